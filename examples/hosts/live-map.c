/* A live map: 2,000 boats move over a picture. Click one to choose it, or right-click it for a menu.
 * cc live-map.c $(pkg-config --cflags --libs easel-1) -lm */
#include <easel.h>
#include <math.h>

enum { BOATS = 2000, WIDTH = 4000, HEIGHT = 2800, CELL = 4 };

static const GdkRGBA WHITE = { 1, 1, 1, 1 }, NAVY = { 0.10, 0.22, 0.42, 1 }, ORANGE = { 0.90, 0.38, 0, 1 };

static EaselDocument *document;
static GtkLabel *status;
static guint64 boats[BOATS], chosen;
static double places[2 * BOATS], courses[BOATS];

/* The land is where this is above 0. */
static double
altitude (double x, double y)
{
  return sin (x / 310 + 2 * sin (y / 470)) * cos (y / 260 + 1.5 * sin (x / 530)) + 0.22 * sin (x / 83 + y / 121)
         + 0.09 * sin (x / 37 - y / 29) - 0.55;
}

static void
add_chart (void)
{
  const int columns = WIDTH / CELL, rows = HEIGHT / CELL;
  guchar *rgb = g_malloc (3 * columns * rows), *next = rgb;
  for (int row = 0; row < rows; row++)
    for (int column = 0; column < columns; column++)
      {
        double up = altitude (column * CELL, row * CELL), land = CLAMP (0.5 + up * 40, 0, 1);
        const double sea[] = { 190 + 45 * up, 222 + 28 * up, 240 + 10 * up }, ground[] = { 236 - 130 * up, 228 - 60 * up, 190 - 110 * up };
        for (int channel = 0; channel < 3; channel++)
          *next++ = sea[channel] * (1 - land) + ground[channel] * land;
      }
  g_autoptr (GBytes) pixels = g_bytes_new_take (rgb, 3 * columns * rows);
  guint64 chart = easel_document_add_pixels (document, 0, 0, pixels, columns, rows, 3 * columns, FALSE, NULL);
  easel_document_scale (document, chart, CELL, CELL, 0, 0, NULL);
  easel_document_set_takes_pointer (document, chart, FALSE, NULL);
}

static void
add_boats (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  for (int i = 0; i < BOATS; i++)
    {
      g_autofree char *number = g_strdup_printf ("%d", i + 1), *name = g_strdup_printf ("Boat %d", i + 1);
      g_autofree char *tooltip = g_markup_printf_escaped ("<b>%s</b>\nRight-click for more", name);
      boats[i] = easel_document_add_rect (document, -19, -9, 38, 18, 9);
      easel_document_set_fill (document, boats[i], &NAVY, NULL);
      easel_document_set_stroke (document, boats[i], &WHITE, 1, NULL);
      easel_document_set_pin (document, boats[i], 0, 0, NULL);
      easel_document_set_name (document, boats[i], name, NULL);
      easel_document_set_tooltip_markup (document, boats[i], tooltip, NULL);
      easel_document_set_cursor (document, boats[i], "pointer", NULL);

      guint64 label = easel_document_add_label (document, boats[i], number, "Sans 11", NULL);
      easel_document_set_fill (document, label, &WHITE, NULL);
      easel_document_set_takes_pointer (document, label, FALSE, NULL);

      courses[i] = g_rand_double_range (random, 0, 2 * G_PI);
      do
        {
          places[2 * i] = g_rand_double_range (random, 0, WIDTH);
          places[2 * i + 1] = g_rand_double_range (random, 0, HEIGHT);
        }
      while (altitude (places[2 * i], places[2 * i + 1]) > -0.1);
    }
}

static gboolean
sail (GtkWidget *canvas G_GNUC_UNUSED, GdkFrameClock *clock, gpointer data G_GNUC_UNUSED)
{
  static gint64 last;
  double distance = 12 * MIN (gdk_frame_clock_get_frame_time (clock) - last, 200000) / 1e6;
  last = gdk_frame_clock_get_frame_time (clock);
  for (int i = 0; i < BOATS; i++)
    {
      double x = places[2 * i] + distance * cos (courses[i]), y = places[2 * i + 1] + distance * sin (courses[i]);
      if (x < 0 || y < 0 || x > WIDTH || y > HEIGHT || altitude (x, y) > -0.1)
        courses[i] += 2;
      else
        places[2 * i] = x, places[2 * i + 1] = y;
    }
  easel_document_set_positions (document, boats, BOATS, places, 2 * BOATS, NULL);
  return G_SOURCE_CONTINUE;
}

static void
report (const char *news)
{
  g_autofree char *name = easel_document_get_name (document, chosen);
  g_autofree char *line = g_strdup_printf ("%s %s", name, news);
  gtk_label_set_text (status, line);
  g_print ("%s\n", line);
}

static gboolean
on_pressed (EaselCanvas *canvas G_GNUC_UNUSED, EaselPointerEvent *event)
{
  guint64 boat = easel_pointer_event_get_shape (event);
  if (boat == 0)
    return FALSE; /* The pan tool gets the drag. */
  if (chosen != 0)
    easel_document_set_fill (document, chosen, &NAVY, NULL);
  chosen = boat;
  easel_document_set_fill (document, boat, &ORANGE, NULL);
  easel_document_restack (document, boat, EASEL_RESTACK_TO_FRONT, NULL);
  report ("is chosen");
  return easel_pointer_event_get_button (event) == GDK_BUTTON_PRIMARY;
}

static GMenuModel *
on_menu_requested (EaselCanvas *canvas G_GNUC_UNUSED, EaselPointerEvent *event)
{
  GMenu *menu = g_menu_new ();
  if (easel_pointer_event_get_shape (event) != 0)
    g_menu_append (menu, "_Hide This Boat", "app.hide");
  else
    g_menu_append (menu, "Show the _Whole Map", "view.fit-page");
  return G_MENU_MODEL (menu);
}

static void
on_hide (GSimpleAction *action G_GNUC_UNUSED, GVariant *parameter G_GNUC_UNUSED, gpointer data G_GNUC_UNUSED)
{
  easel_document_set_visible (document, chosen, FALSE, NULL);
  report ("is hidden");
}

static void
on_activate (GtkApplication *app)
{
  GtkWidget *canvas = g_object_new (EASEL_TYPE_CANVAS, "editable", FALSE, "tool", EASEL_TOOL_PAN, "show-page", FALSE,
                                    "show-pixel-grid", FALSE, "min-zoom", 0.25, "max-zoom", 8.0, "vexpand", TRUE, NULL);
  document = easel_canvas_get_document (EASEL_CANVAS (canvas));
  g_object_set (document, "history-limit", 0, NULL);
  easel_document_begin_untracked (document);
  add_chart ();
  add_boats ();
  easel_document_end_batch (document);
  easel_canvas_set_scroll_bounds (EASEL_CANVAS (canvas), 0, 0, WIDTH, HEIGHT);

  g_signal_connect (canvas, "shape-pressed", G_CALLBACK (on_pressed), NULL);
  g_signal_connect (canvas, "menu-requested", G_CALLBACK (on_menu_requested), NULL);
  g_action_map_add_action_entries (G_ACTION_MAP (app), &(GActionEntry) { .name = "hide", .activate = on_hide }, 1, NULL);
  gtk_widget_add_tick_callback (canvas, sail, NULL, NULL);

  GtkWidget *column = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0), *window = gtk_application_window_new (app);
  status = g_object_new (GTK_TYPE_LABEL, "label", "Click a boat. Drag to pan; Control and the wheel zoom.",
                         "margin-top", 6, "margin-bottom", 6, NULL);
  gtk_box_append (GTK_BOX (column), canvas);
  gtk_box_append (GTK_BOX (column), GTK_WIDGET (status));
  g_object_set (window, "title", "Live Map", "default-width", 1000, "default-height", 700, "child", column, NULL);
  gtk_window_present (GTK_WINDOW (window));
}

int
main (int argc, char **argv)
{
  g_autoptr (GtkApplication) app = gtk_application_new (NULL, G_APPLICATION_NON_UNIQUE);
  g_signal_connect (app, "activate", G_CALLBACK (on_activate), NULL);
  return g_application_run (G_APPLICATION (app), argc, argv);
}
