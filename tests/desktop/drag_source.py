"""Another program, from whose window a file can be dragged: drag_source.py copy|move FILE

As a file manager might, it deletes the file when it is told that a move has succeeded.
"""

import os
import sys

import gi

gi.require_versions({"Gdk": "4.0", "Gtk": "4.0"})
from gi.repository import Gdk, GLib, Gtk


def say(word: str) -> None:
    print(word, flush=True)


def begin(_source: Gtk.DragSource, drag: Gdk.Drag) -> None:
    say("dragging")
    drag.connect("notify::selected-action", lambda *_: drag.get_selected_action() and say("accepted"))


def end(_source: Gtk.DragSource, _drag: Gdk.Drag, must_delete: bool) -> None:
    if must_delete:
        os.remove(path)
    loop.quit()


action, path = sys.argv[1:]
Gtk.init()
uris = GLib.Bytes.new(f"{GLib.filename_to_uri(os.path.abspath(path))}\r\n".encode())
source = Gtk.DragSource(
    content=Gdk.ContentProvider.new_for_bytes("text/uri-list", uris),
    actions=Gdk.DragAction.MOVE if action == "move" else Gdk.DragAction.COPY,
)
source.connect("drag-begin", begin)
source.connect("drag-end", end)
label = Gtk.Label(label="Drag me")
label.add_controller(source)
motion = Gtk.EventControllerMotion()
motion.connect("motion", lambda *_: say("hovered"))
label.add_controller(motion)
window = Gtk.Window(title="Drag source", child=label, default_width=150, default_height=100)
window.connect("notify::is-active", lambda *_: say("ready"))
window.present()
loop = GLib.MainLoop()
loop.run()
