/* cc minimal.c $(pkg-config --cflags --libs easel-1) */
#include <easel.h>

static void
on_edited (EaselCanvas *canvas G_GNUC_UNUSED, EaselEdit *edit)
{
  g_autofree char *label = easel_edit_get_label (edit);
  g_print ("edited: %s\n", label);
}

static void
on_selection_changed (EaselCanvas *canvas)
{
  gsize count;
  g_autofree guint64 *ids = easel_canvas_get_selection (canvas, &count);
  g_print ("selected: %" G_GSIZE_FORMAT "\n", count);
}

static void
on_activate (GtkApplication *app)
{
  GtkWidget *window = gtk_application_window_new (app);
  GtkWidget *canvas = easel_canvas_new ();

  g_signal_connect (canvas, "edited", G_CALLBACK (on_edited), NULL);
  g_signal_connect (canvas, "selection-changed", G_CALLBACK (on_selection_changed), NULL);
  easel_document_add_circle (easel_canvas_get_document (EASEL_CANVAS (canvas)), 200, 150, 60);

  gtk_window_set_child (GTK_WINDOW (window), canvas);
  gtk_window_present (GTK_WINDOW (window));
}

int
main (int argc, char **argv)
{
  g_autoptr (GtkApplication) app = gtk_application_new (NULL, G_APPLICATION_NON_UNIQUE);
  g_signal_connect (app, "activate", G_CALLBACK (on_activate), NULL);
  return g_application_run (G_APPLICATION (app), argc, argv);
}
