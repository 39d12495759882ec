"""Gives NULL and wrong values to every function in the header and to every property. It must survive."""
import ctypes
import itertools
import math
import os
import re
import tempfile
from ctypes import c_char_p, c_double, c_int, c_size_t, c_uint32, c_uint64, c_void_p
from pathlib import Path
from typing import Any, Callable

PREFIX = Path(os.environ["PREFIX"])
# Its symbols include those of the libraries that it links to.
LIBRARY = ctypes.CDLL(str(PREFIX / "lib/libeasel.so.1"))
DOUBLES = [math.nan, math.inf, -math.inf, -1.0, 0.0, 5e-324, 1e9, 1e308]
STRINGS = [None, b"", b"\xff\xfe", b"%s%n<&", b"M 1e999 0 L", b"Sans 0", b"Sans 1e9", b"x" * 100_000]
ATTRIBUTES = [b"0 2 weight 700", b"3 99 size 2000000000", b"0 9 size -1", b"0 1 rise 5", b"3 1 weight 99999"]
ENUMS = [-1, 999, 2**31 - 1]


def call(name: str, result: Any, *arguments: Any) -> Any:
    function = LIBRARY[name]
    function.restype = result
    value = function(*arguments)
    return c_void_p(value) if result is c_void_p else value


def run_main_loop() -> None:
    while call("g_main_context_iteration", c_int, None, 0):
        pass


@ctypes.CFUNCTYPE(None, c_char_p, c_int, c_char_p, c_void_p)
def on_log(_domain: bytes, _level: int, message: bytes, _data: int) -> None:
    if b"internal error" in message:
        print("panic:", message.decode(errors="replace"), flush=True)


@ctypes.CFUNCTYPE(None, c_void_p, c_void_p, c_void_p)
def on_changed(_document: int, edit: int, _data: int) -> None:
    global EDIT
    EDIT = call("easel_edit_copy", c_void_p, c_void_p(edit))


call("gtk_init", None)
call("g_log_set_default_handler", c_void_p, on_log, None)
FOLDER = tempfile.TemporaryDirectory()
STRANGER = call("g_menu_new", c_void_p)
WINDOW = call("gtk_window_new", c_void_p)
call("gtk_window_present", None, WINDOW)
EDIT = c_void_p()


def new_bytes(data: bytes) -> c_void_p:
    return call("g_bytes_new", c_void_p, data, c_size_t(len(data)))


def new_canvas() -> tuple[c_void_p, c_void_p]:
    """A canvas on the screen with shape 1, a polyline, and shape 2, a text, both selected."""
    canvas = call("easel_canvas_new", c_void_p)
    call("gtk_window_set_child", None, WINDOW, canvas)
    document = call("easel_canvas_get_document", c_void_p, canvas)
    call("g_signal_connect_data", c_uint64, document, b"changed", on_changed, None, None, 0)
    call("easel_document_add_polyline", c_uint64, document, (c_double * 6)(0, 0, 50, 9, 9, 50), c_size_t(6))
    call("easel_document_add_text", c_uint64, document, c_double(9), c_double(9), b"text", None)
    call("easel_canvas_set_selection", None, canvas, (c_uint64 * 2)(1, 2), c_size_t(2))
    return canvas, document


@ctypes.CFUNCTYPE(c_void_p, c_void_p, c_void_p, c_void_p)
def on_menu_requested(_canvas: int, event: int, _data: int) -> int:
    global POINTER_EVENT
    POINTER_EVENT = call("easel_pointer_event_copy", c_void_p, c_void_p(event))
    return call("g_menu_new", c_void_p).value


def catch_a_pointer_event() -> None:
    """Only a signal gives one."""
    canvas, _ = new_canvas()
    call("g_signal_connect_data", c_uint64, canvas, b"menu-requested", on_menu_requested, None, None, 0)
    call("gtk_widget_activate_action_variant", c_int, canvas, b"menu.popup", None)


def exercise(canvas: c_void_p) -> None:
    """Whatever was accepted must also be safe to lay out, render and undo."""
    call("gtk_widget_allocate", None, canvas, 300, 200, -1, None)
    snapshot = call("gtk_snapshot_new", c_void_p)
    call("gtk_widget_snapshot_child", None, WINDOW, canvas, snapshot)
    call("g_object_unref", None, snapshot)
    document = call("easel_canvas_get_document", c_void_p, canvas)
    surface = call("easel_document_render", c_void_p, document, *map(c_double, (0, 0, 64, 64, 1)), None)
    call("cairo_surface_destroy", None, surface)
    for action in (b"view.fit-selection", b"selection.duplicate", b"history.undo", b"history.undo"):
        call("gtk_widget_activate_action_variant", c_int, canvas, action, None)
    run_main_loop()


def new_paints() -> list[c_void_p]:
    """A gradient, a pattern and a colour."""
    red = (ctypes.c_float * 4)(1, 0, 0, 1)
    shapes = call("easel_document_new", c_void_p)
    call("easel_document_add_circle", c_uint64, shapes, *map(c_double, (4, 4, 3)))
    return [
        call("easel_paint_new_radial_gradient", c_void_p, *map(c_double, (9, 9, 20)), red, red),
        call("easel_paint_new_shapes_pattern", c_void_p, shapes, *map(c_double, (0, 0, 9, 9)), None),
        call("easel_paint_new_color", c_void_p, red),
    ]


def values_for(declaration: str, canvas: c_void_p, document: c_void_p) -> list[Any]:
    """A right value for a parameter, and then wrong ones."""
    kind, name = re.fullmatch(r"(.*?) ?(\w+)", declaration).groups()
    file = call("g_file_new_for_path", c_void_p, f"{FOLDER.name}/a.png".encode())
    table: dict[str, Callable[[], list[Any]]] = {
        "EaselDocument *": lambda: [document, None, STRANGER],
        "EaselCanvas *": lambda: [canvas, None, STRANGER],
        "EaselStyle *": lambda: [call("easel_style_new", c_void_p), None],
        "EaselPaint *": lambda: [*new_paints(), None],
        "EaselTextOptions *": lambda: [call("easel_text_options_new", c_void_p), None],
        "PangoAttrList *": lambda: [call("pango_attr_list_from_string", c_void_p, text) for text in ATTRIBUTES] + [None],
        "EaselEdit *": lambda: [call("easel_edit_copy", c_void_p, EDIT), None],
        "EaselPointerEvent *": lambda: [call("easel_pointer_event_copy", c_void_p, POINTER_EVENT), None],
        "EaselMove *": lambda: [call("g_object_new", c_void_p, c_size_t(call("easel_move_get_type", c_size_t)), None), None, STRANGER],
        "GtkWidget *": lambda: [call("gtk_label_new", c_void_p, b"label"), WINDOW, canvas, None, STRANGER],
        "GtkOrientation": lambda: [0, *ENUMS],
        "GdkTexture *": lambda: [call("gdk_memory_texture_new", c_void_p, 1, 1, 7, new_bytes(b"rgb"), c_size_t(3)), None, STRANGER],
        "cairo_t *": lambda: [call("cairo_create", c_void_p, call("cairo_image_surface_create", c_void_p, 0, side, side)) for side in (9, -1)] + [None],
        "cairo_surface_t *": lambda: [call("cairo_image_surface_create", c_void_p, form, side, side) for form, side in ((0, 9), (2, 9), (0, 0), (0, -1))] + [None],
        "GFile *": lambda: [file, None, STRANGER],
        "GCancellable *": lambda: [None, STRANGER],
        "GAsyncResult *": lambda: [None, STRANGER, call("g_task_new", c_void_p, None, None, None, None)],
        "GBytes *": lambda: [new_bytes(data) for data in (b"BM and pixels", b"")] + [None],
        "GdkRGBA *": lambda: [(ctypes.c_float * 4)(*[value] * 4) for value in (1, math.nan, -9, 1e30)] + [None],
        "char *": lambda: [b"M 0 0 L 9 9", *STRINGS],
        "double": lambda: [c_double(value) for value in [2.0, *DOUBLES]],
        "double *": lambda: [(c_double * 6)(1, 2, 30, 4, value, 60) for value in [5.0, *DOUBLES]] + [None],
        "guint64": lambda: [c_uint64(value) for value in (1, 2, 0, 2**64 - 1)],
        "guint64 *": lambda: [(c_uint64 * 6)(*[value] * 6) for value in (1, 0, 2**64 - 1)] + [None],
        "guint": lambda: [c_uint32(value) for value in (1, 0, 2**32 - 1)],
        "guint32 *": lambda: [(c_uint32 * 6)(*[255] * 6), None],
        "EaselMaskKind *": lambda: [(c_int * 1)(), None],
        "gboolean *": lambda: [(c_int * 1)(), None],
        "char **": lambda: [(c_void_p * 1)(), None],
        "char ***": lambda: [(c_void_p * 1)(), None],
        "gsize": lambda: [c_size_t(value) for value in (6, 0, 1, 2, 2**64 - 1)],
        "gsize *": lambda: [(c_size_t * 1)(), None],
        "gboolean": lambda: [1, -7],
        "GError **": lambda: [None],
        "GAsyncReadyCallback": lambda: [None],
        "gpointer": lambda: [None],
    }
    kind = kind.removeprefix("const ")
    assert kind in table or re.fullmatch(r"Easel\w+", kind), f"no values for {declaration}"
    return table[kind]() if kind in table else [0, *ENUMS]


def try_functions() -> int:
    header = (PREFIX / "include/easel-1/easel.h").read_text()
    functions = re.findall(r"^[a-zA-Z][^(\n]*\b(easel_\w+) \(([^)]*)\)", header, re.M)
    for name, parameters in functions:
        declarations = [" ".join(part.split()) for part in parameters.split(",") if part != "void"]
        for position, declaration in enumerate(declarations):
            for turn in range(len(values_for(declaration, c_void_p(), c_void_p()))):
                print(name, declaration, turn, flush=True)
                canvas, document = new_canvas()
                choices = [values_for(each, canvas, document) for each in declarations]
                arguments = [values[turn if index == position else 0] for index, values in enumerate(choices)]
                if re.search("set_(text|markup)", name) and declaration != "guint64 id":
                    arguments[1] = c_uint64(2)
                call(name, c_void_p, *arguments)
                if name.startswith("easel_style_set") and arguments[0]:
                    call("easel_document_set_style", c_int, document, c_uint64(1), arguments[0], None)
                    call("g_object_set", None, canvas, b"style", arguments[0], None)
                elif name.startswith("easel_text_options_set") and arguments[0]:
                    call("easel_document_set_text_options", c_int, document, c_uint64(2), arguments[0], None)
                elif re.match("easel_paint_(set|add|transform)", name) and arguments[0]:
                    style = call("easel_style_new", c_void_p)
                    call("easel_style_set_stroke_paint", None, style, arguments[0])
                    call("easel_document_set_style", c_int, document, c_uint64(1), style, None)
                exercise(canvas)
    return len(functions)


class ParamSpec(ctypes.Structure):
    _fields_ = [("instance", c_void_p), ("name", c_char_p), ("flags", c_int), ("value_type", c_size_t)]


def wrong_values_of(spec: ParamSpec) -> list[Any]:
    kind = call("g_type_name", c_char_p, c_size_t(call("g_type_fundamental", c_size_t, c_size_t(spec.value_type))))
    own = call("g_type_name", c_char_p, c_size_t(spec.value_type))
    if own == b"GStrv":
        return [None, *[(c_char_p * 2)(text, None) for text in STRINGS]]
    if own == b"GdkRGBA":
        return values_for("GdkRGBA *color", c_void_p(), c_void_p())
    if own == b"PangoFontDescription":
        fonts = [call("pango_font_description_new", c_void_p) for _ in STRINGS]
        for font, family, size in zip(fonts, STRINGS, itertools.cycle([0, 2**31 - 1, 1])):
            call("pango_font_description_set_family", None, font, family)
            call("pango_font_description_set_size", None, font, size)
        return [None, *fonts]
    by_kind = {b"gdouble": [c_double(value) for value in DOUBLES], b"GBoxed": [None], b"gchararray": STRINGS}
    return [None, STRANGER] if kind in (b"GObject", b"GInterface") else by_kind.get(kind, ENUMS)


def try_properties() -> int:
    tried = 0
    for owner in (0, 1):
        count = c_uint32()
        kind = ctypes.cast(new_canvas()[owner], ctypes.POINTER(c_void_p))[0]
        specs = call("g_object_class_list_properties", ctypes.POINTER(ctypes.POINTER(ParamSpec)), c_void_p(kind), ctypes.byref(count))
        inherited = call("g_type_class_peek_parent", c_void_p, c_void_p(kind))
        for spec in (specs[index].contents for index in range(count.value)):
            if call("g_object_class_find_property", c_void_p, inherited, spec.name):
                continue
            tried += 1
            for turn, value in enumerate(wrong_values_of(spec)):
                print(spec.name.decode(), turn, flush=True)
                objects = new_canvas()
                call("g_object_set", None, objects[owner], spec.name, value, None)
                call("g_object_get", None, objects[owner], spec.name, (c_uint64 * 1)(), None)
                exercise(objects[0])
    return tried


catch_a_pointer_event()
print(f"survived {try_functions()} functions and {try_properties()} properties")
