"""Whatever Rust can do with a document or a canvas, C can. A new Rust method fails here until C has it too."""
import os
import re
import unittest
from pathlib import Path

SOURCE = Path(__file__).parent.parent.parent / "src"
HEADER = (Path(os.environ["PREFIX"]) / "include/easel-1/easel.h").read_text()
GIR = (Path(os.environ["PREFIX"]) / "share/gir-1.0/Easel-1.0.gir").read_text()

# The C type that has each Rust type's methods. A method `x` is found there as `x`, `get_x` or `add_x`, and
# `connect_x` as the signal.
OWNERS = {
    "Scene": "document", "Shape": "document", "Document": "document", "Text": "document", "Bitmap": "document",
    "Canvas": "canvas", "Style": "style", "Edit": "edit", "PointerEvent": "pointer_event", "Move": "move",
    "Paint": "paint", "Gradient": "paint", "Pattern": "paint", "formats": "document",
}

# Methods that C has in another form: a function, a `:property` or a `::signal`.
OTHERWISE = {
    "Scene": {
        "add add_all": "add_rects", "add_to": "move_to_layer", "add_to_group": "set_parent", "ids": "get_shapes",
        "len is_empty": "get_n_shapes", "shape": "get_geometry", "update": "set_geometry", "restyle": "set_style",
        "group_of": "get_group", "local_transform": "get_transform", "set_local_transform": "set_transform",
        "mirror": "scale", "update_layer": "set_layer", "render_bitmap": "render",
    },
    "Shape": {
        "new": "set_geometry", "with_style": "set_style", "transformed": "transform", "is_visible": "get_visible",
        "data": "get_shape_data", "set_data": "set_shape_data", "all_data": "get_shape_data_keys",
        "set_picture": "set_texture",
    },
    "Document": {
        "scene": "extract", "set_scene": "set_scene_of", "edit": "begin_batch", "amend": "begin_amendment",
        "untracked": "begin_untracked", "add": "add_rect", "update": "set_geometry",
    },
    "Text": {
        "new": "add_text", "styled": "set_text_attributes", "from_markup": "add_markup", "frame": "get_bounds",
        "with_content with_font": "set_text", "with_options": "set_text_options", "content": "get_text",
        "options": "get_text_options", "spans": "get_text_attributes",
    },
    "Bitmap": {
        "decode": "add_image", "from_rgba from_rows": "add_pixels", "from_texture": "add_texture",
        "to_texture width height rgba pixel": "get_texture",
    },
    "Canvas": {
        "with_document": ":document", "hovered": ":hovered-id", "layer set_layer": ":layer-id", "restyle": ":style",
        "last_clippings": "trace_last_clip",
        "tools set_tools": ":tool-names", "set_custom_tool": "::shape-pressed", "set_overlay unset_overlay": "::paint-over",
    },
    "Style": {"painted": "set_fill_paint", "stroked": "set_stroke", "filled with_fill": "set_fill"},
    "Paint": {"transformed": "transform"},
    "Gradient": {
        "new linear": "new_linear_gradient", "radial": "new_radial_gradient", "with_spread": "set_spread",
        "transformed": "transform", "stops": "get_stop",
    },
    "Pattern": {
        "of_picture": "new_picture_pattern", "of_shapes": "new_shapes_pattern", "transformed": "transform",
        "with_opacity": "set_opacity", "cell": "get_coordinates", "picture": "get_texture",
    },
    "formats": {"open": "load", "read": "load_bytes", "write": "save_bytes"},
}


def rust_methods() -> set[tuple[str, str]]:
    methods = {("formats", name) for name in re.findall(r"^pub fn (\w+)", (SOURCE / "formats/mod.rs").read_text(), re.M)}
    for path in SOURCE.rglob("*.rs"):
        if path.name != "imp.rs":
            for owner, body in re.findall(r"^impl (\w+) \{\n(.*?)^\}", path.read_text(), re.S | re.M):
                # Those that macros make stand in rows: `name: "signal"`, or `getter, setter: Type = field`.
                names = re.findall(r"^    pub fn (\w+)", body, re.M) + re.findall(r'^ +(connect_\w+): "', body, re.M)
                names += [name for pair in re.findall(r"^ +(\w+), (set_\w+): ", body, re.M) for name in pair]
                methods |= {(owner, name) for name in names if owner in OWNERS}
    return methods


def c_has(owner: str, name: str) -> bool:
    if name.startswith("::"):
        return f'<glib:signal name="{name[2:]}"' in GIR and f"{name}:\n" in HEADER
    if name.startswith(":"):
        return f'<property name="{name[1:]}"' in GIR
    return f"easel_{OWNERS[owner]}_{name} (" in HEADER


class Parity(unittest.TestCase):
    def test_c_has_every_method_of_rusts(self):
        methods = rust_methods()
        listed = {(owner, name): other for owner, rows in OTHERWISE.items() for names, other in rows.items() for name in names.split()}
        self.assertGreater(len(methods), 230)
        self.assertEqual(listed.keys() - methods, set(), "these are listed, but are no longer in Rust")

        def forms(owner: str, name: str) -> list[str]:
            signal = "::" + name.removeprefix("connect_").replace("_", "-")
            return [listed[owner, name]] if (owner, name) in listed else [name, f"get_{name}", f"add_{name}", signal]

        lacking = [f"{owner}::{name}" for owner, name in methods if not any(c_has(owner, form) for form in forms(owner, name))]
        self.assertEqual(sorted(lacking), [])

    def test_every_function_can_be_called_from_python_and_gjs(self):
        functions = re.findall(r'<(?:method|function|constructor) name="\w+"\s+c:identifier="(\w+)"([^>]*)>', GIR)
        self.assertGreater(len(functions), 280)
        self.assertEqual([name for name, rest in functions if 'introspectable="0"' in rest], [])
