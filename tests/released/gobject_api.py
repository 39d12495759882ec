"""Lists what a program in C, Python or GJS can rely on, a line each: gobject_api.py CHECKOUT BUILT

BUILT holds libeasel.so and Easel-1.0.gir. The library and its typelib must be on the search paths.
"""
import re
import subprocess
import sys
from pathlib import Path
from typing import Iterator
from xml.etree import ElementTree

import gi

gi.require_version("Gtk", "4.0")
gi.require_version("Easel", "1.0")
from gi.repository import Easel, GLib, GObject, Gtk

CHECKOUT, BUILT = map(Path, sys.argv[1:])
CORE, C = "{http://www.gtk.org/introspection/core/1.0}", "{http://www.gtk.org/introspection/c/1.0}"


def from_the_header() -> Iterator[str]:
    symbols = subprocess.run(["nm", "-D", "--defined-only", BUILT / "libeasel.so"], check=True, capture_output=True, text=True)
    yield from (f"symbol {line.split()[-1]}" for line in symbols.stdout.splitlines())
    yield from (f"macro {name}" for name in re.findall(r"^#define (\w+)", (CHECKOUT / "data/easel.h").read_text(), re.M))
    for element in ElementTree.parse(BUILT / "Easel-1.0.gir").iter():
        name = element.get(f"{C}identifier")
        if element.tag == f"{CORE}member":
            yield f"value {name} = {element.get('value')}"
        elif name and element.tag != f"{CORE}function-macro":
            parts = []
            for part in element.iter():
                if part.tag in (f"{CORE}return-value", f"{CORE}instance-parameter", f"{CORE}parameter"):
                    c_type = next(filter(None, (kind.get(f"{C}type") or kind.get("name") for kind in part.iterfind(".//*"))))
                    notes = [part.get("direction"), part.get("transfer-ownership"), part.get("nullable") and "nullable"]
                    parts.append(" ".join([c_type, *(f"({note})" for note in notes if note and note != "none")]))
            yield f"function {name}{' throws' * bool(element.get('throws'))}: {', '.join(parts)}"


def from_the_classes() -> Iterator[str]:
    for kind in (Easel.Document, Easel.Canvas):
        owner = kind.__gtype__
        yield f"class {owner.name}: {owner.parent.name}"
        for spec in GObject.list_properties(kind):
            if spec.owner_type == owner:
                yield f"property {owner.name}:{spec.name} {spec.value_type.name}"
                if isinstance(default := kind().get_property(spec.name), (int, float)):
                    yield f"default {owner.name}:{spec.name} {float(default)}"
                if spec.flags & GObject.ParamFlags.WRITABLE:
                    yield f"writable {owner.name}:{spec.name} from {getattr(spec, 'minimum', '')} to {getattr(spec, 'maximum', '')}"
        for signal in (GObject.signal_query(name, kind) for name in GObject.signal_list_names(kind)):
            yield f"signal {owner.name}::{signal.signal_name} {[each.name for each in signal.param_types]} {signal.return_type.name}"
    for kind in (getattr(Easel, name) for name in dir(Easel) if name[0].isupper()):
        if isinstance(kind, type) and issubclass(kind, GObject.GEnum):
            yield from (f"nick {kind.__gtype__.name} {number} {value.value_nick}" for number, value in kind.__enum_values__.items())


def actions() -> Iterator[str]:
    """GTK cannot list a widget's actions, so every likely name in the source is tried on a canvas."""
    source = "".join(path.read_text() for path in (CHECKOUT / "src").rglob("*.rs"))
    window = Gtk.Window(child=Easel.Canvas())
    window.get_child().share_actions(window)
    for name in set(re.findall(r'"([a-z]+\.[a-z-]+)"', source)):
        target = GLib.Variant("s", "select") if name == "tool.choose" else None
        if window.activate_action(name, target):
            yield f"action {name}"


Gtk.init()
print("\n".join(sorted({*from_the_header(), *from_the_classes(), *actions()})))
