#!/usr/bin/python3
"""A node editor. Drag a node to move it, or drag from an output to an input to wire them. Ctrl+Z undoes."""
import gi

gi.require_version("Gtk", "4.0")
gi.require_version("Easel", "1.0")
from gi.repository import Easel, Gdk, Gio, Gtk

WIDTH, HEAD, ROW = 170, 30, 30


def rgba(name: str) -> Gdk.RGBA:
    color = Gdk.RGBA()
    color.parse(name)
    return color


class NodeEditor(Easel.Canvas):
    def __init__(self) -> None:
        super().__init__(show_page=False, tool_names=["select"], menu_model=Gio.Menu(), css_classes=["nodes"])
        self.document = self.props.document
        self.sockets: dict[int, tuple[int, str, bool]] = {}  # For each dot: its node, its port, whether it is an output
        self.wire = 0  # The one being dragged
        self.connect("shape-pressed", self.on_pressed)
        self.connect("shape-motion", self.on_motion)
        self.connect("shape-released", self.on_released)
        self.connect("move-requested", lambda _, move: move.set_target(*(max(at, 10) for at in move.get_target())))

    def add_part(self, node: int, shape: int, color: str) -> int:
        self.document.set_fill(shape, rgba(color))
        self.document.set_stroke(shape, None, 0)
        self.document.set_parent(shape, node)
        return shape

    def add_text(self, node: int, x: float, y: float, text: str, font: str, anchor: Easel.Anchor) -> None:
        options = Easel.TextOptions()
        options.set_anchor(anchor)
        options.set_vertical_anchor(Easel.VerticalAnchor.MIDDLE)
        self.add_part(node, self.document.add_text_with_options(x, y, text, font, options), "#f2f2f2")

    def add_node(self, x: float, y: float, title: str, color: str, inputs: list[str], outputs: list[str], room: int = 0) -> int:
        """Its parts are given in its own coordinates, so they do not depend on where it is."""
        document = self.document
        node = document.add_group()
        document.set_position(node, x, y)
        document.set_name(node, title)
        document.set_permissions(node, Easel.Permissions.MOVE)
        self.add_part(node, document.add_rect(0, 0, WIDTH, HEAD + ROW * len(inputs + outputs) + room + 8, 8), "#3a3f4b")
        self.add_part(node, document.add_path(f"M0 {HEAD}V8Q0 0 8 0H{WIDTH - 8}Q{WIDTH} 0 {WIDTH} 8V{HEAD}Z"), color)
        self.add_text(node, 12, HEAD / 2, title, "Sans Bold 13", Easel.Anchor.START)
        for row, name in enumerate(outputs + inputs):
            is_output = row < len(outputs)
            x, y = WIDTH * is_output, HEAD + ROW * (row + 0.6)
            self.add_text(node, x - 14 if is_output else 14, y, name, "Sans 13", Easel.Anchor.END if is_output else Easel.Anchor.START)
            dot = self.add_part(node, document.add_circle(x, y, 6), "#f6d32d")
            document.set_cursor(dot, "crosshair")
            document.set_port(node, name, x, y)
            self.sockets[dot] = node, name, is_output
        return node

    def add_wire(self, node: int, port: str) -> int:
        """A curve's arms go along with its bound ends."""
        wire = self.document.add_bezier([0, 0, 70, 0, -70, 0, 0, 0])
        self.document.set_stroke(wire, rgba("#f6d32d"), 2.5)
        self.document.set_permissions(wire, Easel.Permissions.DELETE)
        self.document.restack(wire, Easel.Restack.TO_BACK)
        self.document.bind(wire, Easel.End.START, node, port)
        return wire

    def on_pressed(self, _canvas: Easel.Canvas, event: Easel.PointerEvent) -> bool:
        node, port, is_output = self.sockets.get(event.get_shape(), (0, "", False))
        if not is_output or event.get_button() != Gdk.BUTTON_PRIMARY:
            return False  # The select tool gets the drag.
        self.document.begin_batch("Connect")
        self.wire = self.add_wire(node, port)
        self.on_motion(self, event)
        return True

    def on_motion(self, _canvas: Easel.Canvas, event: Easel.PointerEvent) -> bool:
        if self.wire:
            x, y = event.get_point()
            source, _ = self.document.get_binding(self.wire, Easel.End.START)
            sockets = (self.sockets[shape] for shape in self.get_shapes_at(x, y) if shape in self.sockets)
            node, port = next(((node, port) for node, port, is_output in sockets if not is_output and node != source), (0, None))
            self.document.bind(self.wire, Easel.End.FINISH, node, port)
            self.document.set_points(self.wire, [*self.document.get_points(self.wire)[:4], x - 70, y, x, y])
        return False

    def on_released(self, _canvas: Easel.Canvas, event: Easel.PointerEvent) -> bool:
        if self.wire:
            target, _ = self.document.get_binding(self.wire, Easel.End.FINISH)
            if target and not event.is_cancelled():
                self.document.end_batch()
            else:
                self.document.cancel_batch()
            self.wire = 0
        return False


def on_activate(app: Gtk.Application) -> None:
    css = Gtk.CssProvider()
    css.load_from_data(b"easel-canvas.nodes { background-color: #22252c; }")
    Gtk.StyleContext.add_provider_for_display(Gdk.Display.get_default(), css, Gtk.STYLE_PROVIDER_PRIORITY_APPLICATION)

    editor = NodeEditor()
    photo = editor.add_node(40, 50, "Photo", "#1c71d8", [], ["Image", "Alpha"])
    number = editor.add_node(40, 260, "Number", "#26a269", [], ["Value"], room=42)
    blur = editor.add_node(330, 120, "Blur", "#9141ac", ["Source", "Radius"], ["Image"])
    output = editor.add_node(620, 200, "Output", "#c64600", ["Image", "Mask"], [])
    for source, sink in [((photo, "Image"), (blur, "Source")), ((blur, "Image"), (output, "Image"))]:
        editor.document.bind(editor.add_wire(*source), Easel.End.FINISH, *sink)
    editor.document.clear_history()

    entry = Gtk.Entry(text="4", width_chars=1, max_width_chars=1, width_request=WIDTH - 24)
    entry.connect("activate", lambda entry: print("value:", entry.get_text(), flush=True))
    editor.put_widget(entry, number, 12, HEAD + ROW + 6)
    editor.connect("edited", lambda _, edit: print("edited:", edit.get_label(), edit.get_kind().value_nick, flush=True))
    Gtk.ApplicationWindow(application=app, title="Node Editor", child=editor, default_width=840, default_height=440).present()


app = Gtk.Application()
app.connect("activate", on_activate)
app.run()
