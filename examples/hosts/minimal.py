#!/usr/bin/python3
"""A canvas and its signals in Python."""
import gi

gi.require_version("Gtk", "4.0")
gi.require_version("Easel", "1.0")
from gi.repository import Easel, Gtk


def on_activate(app: Gtk.Application) -> None:
    canvas = Easel.Canvas()
    canvas.connect("edited", lambda _, edit: print("edited:", edit.get_label(), flush=True))
    canvas.connect("selection-changed", lambda _: print("selected:", len(canvas.get_selection()), flush=True))
    canvas.props.document.add_circle(200, 150, 60)
    Gtk.ApplicationWindow(application=app, child=canvas).present()


app = Gtk.Application()
app.connect("activate", on_activate)
app.run()
