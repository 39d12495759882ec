"""The C library, as hosts see it once it is installed. `make test` runs this with PREFIX set."""
import multiprocessing
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

import cairo
import gi

gi.require_version("Easel", "1.0")
gi.require_version("Gdk", "4.0")
gi.require_version("Gtk", "4.0")
from gi.repository import Easel, Gdk, Gio, GLib, Gtk, Pango
from running import compile_c, output

PREFIX = Path(os.environ["PREFIX"])
HERE = Path(__file__).parent
Gtk.init()


def rgba(name):
    color = Gdk.RGBA()
    color.parse(name)
    return color


def pixel(document, x, y):
    """Red, green and blue."""
    return tuple(document.render(x, y, 1, 1, 1).get_data())[2::-1]


class Library(unittest.TestCase):
    def test_the_header_declares_exactly_the_exported_symbols(self):
        header = (PREFIX / "include/easel-1/easel.h").read_text()
        declared = set(re.findall(r"^[a-zA-Z][^(\n]*\b(easel_\w+) \(", header, re.M))
        exported = {line.split()[-1] for line in output("nm", "-D", "--defined-only", PREFIX / "lib/libeasel.so").splitlines()}
        self.assertGreater(len(declared), 100)
        self.assertEqual(declared, exported)
        self.assertIn("[libeasel.so.1]", output("readelf", "-d", PREFIX / "lib/libeasel.so"))

    def test_c_enumerations_and_wrong_arguments(self):
        with tempfile.TemporaryDirectory() as folder:
            self.assertEqual(output(compile_c(HERE / "misuse.c", folder)), "survived\n")

    def test_null_and_wrong_values_for_every_function_and_property(self):
        run = subprocess.run(["/usr/bin/python3", "-B", HERE / "wrong_values.py"], capture_output=True, text=True, errors="replace")
        lines = run.stdout.splitlines()
        self.assertEqual(run.returncode, 0, f"at {lines[-1:]}: {run.stderr[-2000:]}")
        self.assertEqual([pair for pair in zip(lines, lines[1:]) if pair[1].startswith("panic")], [])
        self.assertRegex(lines[-1], r"survived 3\d\d functions and \d\d properties")

    def test_a_file_on_a_gvfs_share_is_saved_again_and_again(self):
        with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryDirectory() as runtime:
            environment = {**os.environ, "GIO_USE_VFS": "gvfs", "GIO_USE_VOLUME_MONITOR": "unix", "XDG_RUNTIME_DIR": runtime}
            command = ["dbus-run-session", "/usr/bin/python3", "-B", HERE / "on_a_share.py", folder]
            # This also waits for the daemons, which keep the pipes open until they have unmounted.
            run = subprocess.run(command, env=environment, capture_output=True, text=True)
        self.assertEqual(run.returncode, 0, run.stderr)

    def test_the_headers_enumerations_match_the_librarys(self):
        header = (PREFIX / "include/easel-1/easel.h").read_text()
        enumerations = re.findall(r"typedef enum \{(.*?)\} Easel(\w+);", header, re.S)
        self.assertEqual(len(enumerations), 27)
        for members, name in enumerations:
            prefix = "EASEL_" + re.sub(r"(?<=.)([A-Z])", r"_\1", name).upper() + "_"
            declared = [member.removeprefix(prefix).lower().replace("_", "-") for member in re.findall(r"EASEL\w+", members)]
            registered = getattr(Easel, name)
            if "<<" in members:
                self.assertEqual(declared, [registered(1 << bit).first_value_nick for bit in range(len(registered.__flags_values__))])
            else:
                self.assertEqual(declared, [registered(number).value_nick for number in range(len(registered.__enum_values__))])

    def test_the_desktop_files_are_valid(self):
        self.assertEqual(output("desktop-file-validate", PREFIX / "share/applications/org.easel.Paint.desktop"), "")
        output("appstreamcli", "validate", "--no-net", PREFIX / "share/metainfo/org.easel.Paint.metainfo.xml")
        guess = "from gi.repository import Gio; print(Gio.content_type_guess(None, open('%s', 'rb').read())[0])"
        sample = HERE.parent / "samples/version-1.easel"
        self.assertEqual(output("env", f"XDG_DATA_DIRS={PREFIX}/share", "/usr/bin/python3", "-c", guess % sample), "application/x-easel\n")


class FromPython(unittest.TestCase):
    def test_the_examples_in_the_manual_run_as_written(self):
        for page, printed in [("c-and-python.md", "[1]\n[]\n"), ("painting.md", "Go now\n")]:
            manual = (HERE.parent.parent / "docs" / page).read_text()
            self.assertEqual(output("/usr/bin/python3", "-c", re.search(r"```python\n(.*?)```", manual, re.S)[1]), printed)

    def test_traces_points_and_scripts(self):
        canvas = Easel.Canvas()
        document = canvas.get_document()
        line = document.add_line(20.5, 10.5, 0, 0)
        canvas.select(line)
        canvas.set_control_point(1, 30.5, 18.5)
        self.assertEqual(canvas.get_control_points(), [20.5, 10.5, 30.5, 18.5])
        [(title, _, _, columns, steps)] = document.trace(line, Easel.Axes.PIXELS_DOWN).unpack()
        self.assertEqual((title, columns, steps[1][0]), ("Bresenham line", ["x", "y", "Decision"], ["21", "11", "2"]))
        self.assertEqual(canvas.trace_last_clip(Easel.Axes.SCENE).unpack(), [])
        script, warnings = document.export_script("out", False)
        self.assertEqual((script.splitlines()[-2], warnings), ("drawLine line1 20 10 30 18 Bresenham", []))

        pivots = []
        canvas.connect("pivot-changed", lambda _: pivots.append(canvas.get_pivot()))
        canvas.set_pivot(3, 4)
        canvas.set_selection([])
        self.assertEqual([pivot[0] and pivot[1:] for pivot in pivots], [(3, 4), False])

    def test_shapes_styles_and_queries(self):
        document = Easel.Document()
        box, line = document.add_rect(10, 10, 50, 30, 0), document.add_polyline([0, 0, 5, 5, 9, 0])
        style = document.get_style(box)
        style.set_fill(rgba("red"))
        style.set_dash([4, 2])
        style.set_cap(Easel.Cap.ROUND)
        document.set_style(box, style)
        document.set_shape_data(box, "key", "välue")
        document.translate(line, 100, 0)
        style = document.get_style(box)
        self.assertEqual((style.get_fill()[1].to_string(), style.get_dash(), style.get_cap()), ("rgb(255,0,0)", [4, 2], Easel.Cap.ROUND))
        self.assertEqual((document.get_shape_at(30, 20, 0), document.get_shapes_in(90, -5, 50, 50)), (box, [line]))
        self.assertEqual((document.get_points(line), document.get_bounds(box)), ([100, 0, 105, 5, 109, 0], (10, 10, 50, 30)))
        self.assertEqual((document.get_shape_data(box, "key"), document.get_name(box)), ("välue", None))
        group = document.group([box, line])
        self.assertEqual((document.get_shapes(), document.get_members(group), document.get_kind(group)), ([group], [box, line], "Group"))
        self.assertEqual(bytes(document.render(30, 20, 1, 1, 1).get_data()), b"\0\0\xff\xff")
        kept = cairo.ImageSurface(cairo.FORMAT_ARGB32, 1, 1)
        document.render_into(kept, 30, 20, 1)
        self.assertEqual(bytes(kept.get_data()), b"\0\0\xff\xff")
        with self.assertRaisesRegex(GLib.Error, "image surface"):
            document.render_into(cairo.RecordingSurface(cairo.CONTENT_COLOR, None), 0, 0, 1)

    def test_gradients_and_patterns(self):
        document = Easel.Document()
        box = document.add_rect(0, 0, 200, 50, 0)
        paint = Easel.Paint.new_linear_gradient(0.5, 0, 100.5, 0, rgba("red"), rgba("blue"))
        paint.add_stop(0.5, rgba("lime"))
        paint.set_spread(Easel.Spread.REFLECT)
        style = Easel.Style()
        style.set_fill_paint(paint)
        document.set_style(box, style)
        document.translate(box, 10, 0)
        self.assertEqual([pixel(document, x, 20) for x in (60, 110, 160)], [(0, 255, 0), (0, 0, 255), (0, 255, 0)])
        kept = document.get_style(box).get_fill_paint()
        self.assertEqual((kept.get_kind(), kept.get_coordinates(), kept.get_n_stops(), kept.get_stop(1)[0]), ("linear-gradient", [0.5, 0, 100.5, 0], 3, 0.5))

        stripes = Easel.Paint.new_shapes_pattern(document, 60, 10, 100, 10)
        self.assertEqual((stripes.get_shapes().get_n_shapes(), stripes.get_texture()), (1, None))
        stripes.transform(1, 0, 0, 1, -20, 0)
        style.set_fill_paint(stripes)
        document.set_style(document.add_rect(0, 100, 400, 50, 0), style)
        self.assertEqual([pixel(document, x, 120) for x in (90, 190, 240)], [(0, 0, 255), (0, 0, 255), (0, 255, 0)])
        style.set_fill(style.get_fill()[1])
        self.assertEqual(style.get_fill_paint().get_kind(), "color")

    def test_effects_on_a_group(self):
        document, veil = Easel.Document(), Easel.Document()
        style = Easel.Style()
        style.set_fill(rgba("yellow"))
        box = document.add_rect(10, 10, 50, 30, 0)
        document.set_style(box, style)
        group = document.group([box])
        whole = document.get_style(group)
        whole.set_shadow(0, 50, 0, rgba("blue"))
        whole.set_blend_mode(Easel.BlendMode.DIFFERENCE)
        document.set_group_style(group, whole)
        self.assertEqual((pixel(document, 20, 20), pixel(document, 50, 70)), ((0, 0, 255), (255, 255, 0)))
        self.assertEqual((document.get_style(group).get_shadow()[:4], document.get_style(box).get_shadow()[0]), ((True, 0, 50, 0), False))
        veil.set_style(veil.add_rect(0, 0, 30, 200, 0), style)
        document.set_soft_mask(group, veil, Easel.MaskKind.ALPHA)
        self.assertEqual((document.has_soft_mask(group), pixel(document, 20, 70), pixel(document, 50, 70)), (True, (255, 255, 0), (255, 255, 255)))
        mask, kind = document.get_soft_mask(group)
        self.assertEqual((mask.get_bounds(mask.get_shapes()[0]), kind), ((0, 0, 30, 200), Easel.MaskKind.ALPHA))
        whole.set_blur(1e6)
        with self.assertRaisesRegex(GLib.Error, "blur of 1000000"):
            document.set_group_style(group, whole)

    def test_anchored_and_styled_text(self):
        document, options = Easel.Document(), Easel.TextOptions()
        options.set_anchor(Easel.Anchor.MIDDLE)
        options.set_width(120)
        label = document.add_markup(100, 20, "a <b>bold</b> &lt;word&gt;", "Sans 12", options)
        self.assertEqual((document.get_text(label), document.get_bounds(label)[0::2]), ("a bold <word>", (40, 120)))
        document.set_text(label, "not a bold <word>", None)
        self.assertEqual((document.get_text_attributes(label).to_string(), document.get_text_options(label).get_width()), ("6 10 weight bold", 120))
        document.set_text_attributes(label, Pango.AttrList.from_string("0 3 underline single"))
        self.assertEqual(document.get_text_attributes(label).to_string(), "0 3 underline single")
        self.assertEqual(document.get_text(document.add_text_with_options(0, 0, "<b>", None, None)), "<b>")
        with self.assertRaisesRegex(GLib.Error, "markup cannot be read"):
            document.set_markup(label, "<b>open")

    def test_groups_places_and_geometry(self):
        document = Easel.Document()
        group, dot, box = document.add_group(), document.add_circle(10, 0, 2), document.add_rect(0, 0, 4, 4, 0)
        document.set_transform(group, 0, 2, -2, 0, 100, 50)
        for shape in (dot, box):
            document.set_parent(shape, group)
        document.restack_below(box, dot)
        document.set_geometry(dot, [20, 0, 5])
        document.set_position(dot, 1, 0)
        self.assertEqual((document.get_bounds(dot), document.get_position(group), document.get_members(group)), ((90, 82, 20, 20), (100, 50), [box, dot]))
        self.assertEqual((document.get_geometry(dot), document.get_transform(dot), document.get_scene_transform(dot)), ([20, 0, 5], (1, 0, 0, 1, 1, 0), (0, 2, -2, 0, 100, 52)))
        self.assertEqual((document.get_shapes_touching(0, 80, 100, 9), document.get_path(box)), ([dot], "M0,0 L4,0 L4,4 L0,4 Z"))
        with self.assertRaisesRegex(GLib.Error, "cannot take 2 numbers"):
            document.set_geometry(dot, [1, 2])

    def test_bindings_labels_and_conduct_survive_a_file(self):
        document, other = Easel.Document(), Easel.Document()
        left, right = document.add_rects([0, 0, 40, 20, 100, 0, 40, 20], None)
        line, label = document.add_connector(0, 0, 1, 1, False), document.add_label(left, "Left", None)
        document.set_port(right, "top", 120, 0)
        document.bind(line, Easel.End.START, left, None)
        document.bind(line, Easel.End.FINISH, right, "top")
        document.set_permissions(left, Easel.Permissions.MOVE | Easel.Permissions.DELETE)
        document.set_tooltip_markup(left, "<i>it</i>")
        document.set_visible(left, False)
        self.assertEqual(other.load_bytes(document.save_bytes("easel")), (True, []))
        other.translate(right, 50, 0)
        self.assertEqual((other.get_points(line)[-2:], other.get_binding(line, Easel.End.FINISH), other.get_ports(right)), ([170, 0], (right, "top"), ["top"]))
        self.assertEqual((other.get_followers(left), other.get_label_of(label), other.is_shown(label)), ([line, label], (left, 0, 0), False))
        self.assertEqual((int(other.get_permissions(left)), other.get_tooltip(left)), (17, "it"))

    def test_bulk_calls_are_one_step_each_or_nothing(self):
        document = Easel.Document()
        first, second = document.add_circles([0, 0, 5, 0, 0, 5], None)
        copies = document.add_copies(first, [70, 10, 90, 10])
        document.set_positions([first, second], [10, 10, 30, 10])
        document.set_fills([first, second, *copies], [0xFF0000FF, 0x00FF00FF, 0x0000FFFF, 0x00000000])
        self.assertEqual([pixel(document, x, 10) for x in (10, 30, 70, 90)], [(255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 255)])
        with self.assertRaisesRegex(GLib.Error, "2 shapes, but values for 1"):
            document.set_fills([first, second], [0])
        with self.assertRaisesRegex(GLib.Error, "no multiple"):
            document.add_lines([1, 2, 3], None)
        for _ in range(3):
            document.undo()
        self.assertEqual(document.get_shapes(), [first, second])

    def test_pictures_are_replaced_in_place_and_printed(self):
        document = Easel.Document()
        picture = document.add_pixels(10, 10, GLib.Bytes(bytes([255, 0, 0] * 4)), 2, 2, 6, False)
        document.scale(picture, 10, 10, 10, 10)
        document.set_texture(picture, Gdk.MemoryTexture.new(1, 1, Gdk.MemoryFormat.R8G8B8, GLib.Bytes(b"\0\0\xff"), 3))
        self.assertEqual((document.get_bounds(picture), pixel(document, 25, 25), document.get_texture(picture).get_width()), ((10, 10, 20, 20), (0, 0, 255), 1))
        surface = cairo.ImageSurface(cairo.FORMAT_RGB24, 1, 1)
        context = cairo.Context(surface)
        context.translate(-20, -20)
        document.paint(context, 0, 0, 50, 50)
        self.assertEqual(bytes(surface.get_data())[:3], b"\xff\0\0")

    def test_layers_guides_and_copies_between_documents(self):
        document = Easel.Document()
        layer = document.add_layer("Top")
        document.set_layer_name(layer, "Notes")
        document.move_layer(layer, 0)
        document.set_guides(Gtk.Orientation.VERTICAL, [5, 9])
        copy, = document.insert(document.extract([document.add_text(0, 0, "a", "Serif Bold 9")]), layer, 30, 0)
        self.assertEqual((document.get_layers(), document.get_layer(layer), document.get_layer_of(copy)), ([layer, 1], ("Notes", True, False, 1), layer))
        self.assertEqual((document.get_guides(Gtk.Orientation.VERTICAL), document.get_guides(Gtk.Orientation.HORIZONTAL)), ([5, 9], []))
        self.assertEqual((document.get_position(copy), document.get_font(copy)), ((30, 0), "Serif Bold 9"))

    def test_failures_are_errors(self):
        document = Easel.Document()
        with self.assertRaises(GLib.Error) as caught:
            document.remove(7)
        self.assertTrue(caught.exception.matches(Easel.error_quark(), Easel.Error.NOT_FOUND))
        with self.assertRaisesRegex(GLib.Error, "limit"):
            document.translate(document.add_line(0, 0, 1, 1), 1e10, 0)

    def test_files_blocking_and_in_the_background(self):
        document, other, loop, outcomes = Easel.Document(), Easel.Document(), GLib.MainLoop(), []
        text = document.add_text(5, 5, "<b>&", "Serif Bold 20")
        with tempfile.TemporaryDirectory() as folder:
            file = Gio.File.new_for_path(f"{folder}/a.easel")
            self.assertTrue(document.props.modified and document.save(file) and not document.props.modified)
            other.load_async(file, None, lambda source, result: (outcomes.append(source.load_finish(result)), loop.quit()))
            loop.run()
        self.assertEqual((outcomes, other.get_text(text)), ([True], "<b>&"))
        with self.assertRaisesRegex(GLib.Error, "a.easel: No such file"):
            other.load(file)

    def test_properties_batches_and_amendments(self):
        canvas, edits = Easel.Canvas(tool_names=["select", "line"], tool=Easel.Tool.LINE, zoom=2), []
        document = canvas.props.document
        canvas.connect("edited", lambda _, edit: edits.append((edit.get_kind(), edit.get_added())))
        document.begin_batch("Two")
        ids = [document.add_circle(0, 0, 1), document.add_circle(9, 9, 1)]
        document.end_batch()
        canvas.set_selection(ids)
        canvas.props.stroke_width = 5
        document.begin_amendment()
        document.translate(ids[0], 1, 1)
        document.end_batch()
        self.assertTrue(canvas.activate_action("history.undo", None))
        self.assertEqual(edits, [(Easel.EditKind.ADD, ids), (Easel.EditKind.STYLE, []), (Easel.EditKind.TRANSFORM, []), (Easel.EditKind.UNDO, [])])
        self.assertEqual((canvas.props.style.get_width(), document.props.undo_label, canvas.get_tool()), (1, "Two", Easel.Tool.LINE))
        self.assertEqual(canvas.to_scene(*canvas.to_widget(7, 8)), (7, 8))

    def test_untracked_changes_and_clearing_the_history(self):
        canvas = Easel.Canvas()
        document = canvas.props.document
        shape = document.add_circle(0, 0, 1)
        canvas.select(shape)
        document.clear_history()
        document.translate(shape, 10, 0)
        document.undo()
        document.begin_untracked()
        document.set_tooltip(shape, "live")
        document.end_batch()
        self.assertEqual((document.props.can_undo, document.props.can_redo, document.props.modified), (False, True, False))
        document.redo()
        self.assertEqual((document.get_tooltip(shape), document.get_bounds(shape)[0], canvas.get_selection()), ("live", 9, [shape]))
        self.assertTrue(canvas.may_change(shape) and document.set_locked(shape, True) and not canvas.may_change(shape))

    def test_a_background_save_has_the_shapes_of_its_call(self):
        document, other, loop = Easel.Document(), Easel.Document(), GLib.MainLoop()
        line = document.add_line(0, 0, 9, 9)
        with tempfile.TemporaryDirectory() as folder:
            file = Gio.File.new_for_path(f"{folder}/a.easel")
            document.save_async(file, None, lambda *_: loop.quit())
            document.clear()
            other.load(file)
            loop.run()
        self.assertEqual((other.get_shapes(), document.props.modified), ([line], True))

    def test_a_child_of_fork_renders_saves_and_loads(self):
        def work(folder):
            document = Easel.Document()
            document.add_text(5, 5, "Hello", f"Serif {20 + os.getpid() % 20}")
            assert document.render(0, 0, 800, 600, 1).get_width() == 800
            for name in ["a.png", "a.pdf", "a.svg", "a.easel"]:
                document.save(Gio.File.new_for_path(f"{folder}/{name}"))
            for name in ["a.svg", "a.easel"]:
                assert document.load(Gio.File.new_for_path(f"{folder}/{name}")) and document.get_shapes()

        with tempfile.TemporaryDirectory() as folder:
            work(folder)
            child = multiprocessing.get_context("fork").Process(target=work, args=[folder])
            child.start()
            child.join(180)
            child.kill()
        self.assertEqual(child.exitcode, 0)
