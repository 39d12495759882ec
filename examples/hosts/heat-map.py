#!/usr/bin/python3
"""A heat map of 50,000 cells. Point at one, and those with nearly its value stay bright while the others fade."""
import math

import gi

gi.require_version("Gtk", "4.0")
gi.require_version("Easel", "1.0")
from gi.repository import Easel, Gtk

COLUMNS, ROWS, SIDE, LEVELS = 250, 200, 4, 48
RAMP = [(24, 16, 72), (110, 30, 130), (200, 60, 90), (250, 150, 40), (252, 245, 170)]


def level_at(column: int, row: int) -> int:
    x, y = column / 32, row / 32
    value = math.sin(x + 1.4 * math.sin(y * 0.9)) + math.cos(y * 1.3 - 0.8 * math.sin(x * 1.1)) + 0.4 * math.sin(2.7 * x + 2.1 * y)
    return int((value + 2.4) / 4.8 * (LEVELS - 0.001))


def color_of(level: int, is_faded: bool) -> int:
    """As 0xRRGGBBAA."""
    step, share = divmod(level / LEVELS * (len(RAMP) - 1), 1)
    channels = (low + (high - low) * share for low, high in zip(RAMP[int(step)], RAMP[int(step) + 1]))
    return int.from_bytes([*(round(140 + 0.45 * channel if is_faded else channel) for channel in channels), 255], "big")


def on_activate(app: Gtk.Application) -> None:
    canvas = Easel.Canvas(tool=Easel.Tool.NONE, show_page=False, show_pixel_grid=False, pick_tolerance=0, vexpand=True)
    document, status = canvas.props.document, Gtk.Label(label="Point at a cell.", margin_top=6, margin_bottom=6)
    document.props.history_limit = 0

    places = [(column, row) for row in range(ROWS) for column in range(COLUMNS)]
    levels = [level_at(*place) for place in places]
    style = Easel.Style()
    style.set_stroke(None)
    style.set_crisp(True)  # Cells that abut then show no seam at any zoom.
    cells = document.add_rects([number for column, row in places for number in (column * SIDE, row * SIDE, SIDE, SIDE)], style)
    index_of = {cell: index for index, cell in enumerate(cells)}
    shown = -1

    def show(chosen: int | None) -> None:
        nonlocal shown
        if chosen != shown:
            shown = chosen
            palette = [color_of(level, chosen is not None and abs(level - chosen) > 2) for level in range(LEVELS)]
            document.set_fills(cells, [palette[level] for level in levels])

    def on_entered(_canvas: Easel.Canvas, event: Easel.PointerEvent) -> None:
        index = index_of[event.get_shape()]
        status.set_text("Column {}, row {}: level {}".format(*places[index], levels[index]))
        show(levels[index])

    show(None)
    canvas.connect("shape-entered", on_entered)
    canvas.connect("shape-left", lambda *_: None if canvas.props.hovered_id else show(None))
    canvas.set_scroll_bounds(0, 0, COLUMNS * SIDE, ROWS * SIDE)
    canvas.zoom_to_fit(0, 0, COLUMNS * SIDE, ROWS * SIDE, 8)

    column = Gtk.Box(orientation=Gtk.Orientation.VERTICAL)
    column.append(canvas)
    column.append(status)
    Gtk.ApplicationWindow(application=app, title="Heat Map", child=column, default_width=1000, default_height=828).present()


app = Gtk.Application()
app.connect("activate", on_activate)
app.run()
