/* Each null or wrong argument must give one critical, and the program must go on. */
#include <easel.h>
#include <math.h>

static int criticals;

static void
count (const char *domain G_GNUC_UNUSED, GLogLevelFlags level G_GNUC_UNUSED,
       const char *message G_GNUC_UNUSED, gpointer data G_GNUC_UNUSED)
{
  criticals++;
}

#define REFUSED(call) do { criticals = 0; call; g_assert_cmpint (criticals, ==, 1); } while (0)

int
main (void)
{
  g_log_set_handler ("Easel", G_LOG_LEVEL_CRITICAL, count, NULL);
  g_autoptr (EaselDocument) document = easel_document_new ();
  g_autoptr (GError) error = NULL;
  const double odd[] = { 1, 2, 3 };
  guint64 line = easel_document_add_line (document, 0, 0, 9, 9);

  REFUSED (g_assert_null (easel_canvas_new ()));
  gtk_init ();
  GtkWidget *widget = easel_canvas_new ();
  EaselCanvas *canvas = EASEL_CANVAS (widget);

  REFUSED (g_assert_cmpuint (easel_document_add_line (NULL, 0, 0, 1, 1), ==, 0));
  REFUSED (easel_document_undo ((EaselDocument *) canvas));
  REFUSED (easel_document_add_line (document, NAN, 0, 1, 1));
  REFUSED (easel_document_add_polygon (document, NULL, 6));
  REFUSED (easel_document_add_polygon (document, odd, 3));
  REFUSED (easel_document_add_polygon (document, odd, (gsize) -2));
  REFUSED (easel_document_add_path (document, "L 1"));
  REFUSED (easel_document_add_text (document, 0, 0, "\xff", NULL));
  REFUSED (easel_document_get_style (document, 99));
  REFUSED (easel_document_get_shapes (document, NULL));
  REFUSED (easel_document_set_style (document, line, NULL, &error));
  REFUSED (easel_document_save (document, (GFile *) document, &error));
  REFUSED (easel_document_load_finish (document, NULL, &error));
  REFUSED (easel_canvas_set_tool (canvas, (EaselTool) 999));
  REFUSED (easel_canvas_set_document (canvas, NULL));
  REFUSED (easel_edit_get_label (NULL));
  REFUSED (easel_style_free (NULL));
  g_assert_no_error (error);

  criticals = 0;
  g_assert_false (easel_document_remove (document, 99, &error));
  g_assert_error (error, EASEL_ERROR, EASEL_ERROR_NOT_FOUND);
  g_assert_cmpint (criticals, ==, 0);

  /* Using a new widget leaves it floating, and one unref then frees it. */
  easel_canvas_set_document (canvas, document);
  easel_canvas_select (canvas, line);
  g_assert_true (g_object_is_floating (widget));
  g_object_add_weak_pointer (G_OBJECT (widget), (gpointer *) &widget);
  g_object_unref (g_object_ref_sink (widget));
  g_assert_null (widget);

  g_print ("survived\n");
  return 0;
}
