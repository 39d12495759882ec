"""The C library, as hosts see it once it is installed. `make test` runs this with PREFIX set."""
import multiprocessing
import os
import re
import subprocess
import tempfile
import threading
import unittest
from pathlib import Path

import gi

gi.require_version("Easel", "1.0")
gi.require_version("Gdk", "4.0")
gi.require_version("Gtk", "4.0")
from gi.repository import Easel, Gdk, Gio, GLib, Gtk, Pango

PREFIX = Path(os.environ["PREFIX"])
HERE = Path(__file__).parent
HOSTS = HERE.parent.parent / "examples/hosts"
Gtk.init()


def output(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def rgba(name):
    color = Gdk.RGBA()
    color.parse(name)
    return color


def pixel(document, x, y):
    """Red, green and blue."""
    return tuple(document.render(x, y, 1, 1, 1).get_data())[2::-1]


def is_dark(x, y):
    dump = subprocess.run(["xwd", "-root", "-silent"], check=True, capture_output=True).stdout
    field = lambda index: int.from_bytes(dump[4 * index : 4 * index + 4], "big")
    start = field(0) + 12 * field(19) + y * field(12) + x * field(11) // 8
    # The screen is black where there is no window yet, and the page is white.
    return 0 < dump[start] < 200 and dump[start - 10 * field(11) // 8] == 255


def compile_c(source, folder):
    program = str(Path(folder) / source.stem)
    flags = output("pkg-config", "--cflags", "--libs", "easel-1").split()
    subprocess.run(["cc", "-Wall", "-Wextra", "-Werror", source, "-o", program, *flags], check=True)
    return program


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
        self.assertRegex(lines[-1], r"survived 2\d\d functions and \d\d properties")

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
        self.assertEqual(len(enumerations), 22)
        for members, name in enumerations:
            prefix = "EASEL_" + re.sub(r"(?<=.)([A-Z])", r"_\1", name).upper() + "_"
            declared = [member.removeprefix(prefix).lower().replace("_", "-") for member in re.findall(r"\w+", members)]
            registered = getattr(Easel, name)
            self.assertEqual(declared, [registered(number).value_nick for number in range(len(registered.__enum_values__))])

    def test_the_desktop_files_are_valid(self):
        self.assertEqual(output("desktop-file-validate", PREFIX / "share/applications/org.easel.Paint.desktop"), "")
        output("appstreamcli", "validate", "--no-net", PREFIX / "share/metainfo/org.easel.Paint.metainfo.xml")
        guess = "from gi.repository import Gio; print(Gio.content_type_guess(None, open('%s', 'rb').read())[0])"
        sample = HERE.parent / "samples/version-1.easel"
        self.assertEqual(output("env", f"XDG_DATA_DIRS={PREFIX}/share", "/usr/bin/python3", "-c", guess % sample), "application/x-easel\n")


class MinimalHosts(unittest.TestCase):
    def drive(self, *command):
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as host:
            watchdog = threading.Timer(180, host.kill)
            watchdog.start()
            try:
                self.assertEqual(host.stdout.readline(), "edited: Add Circle\n")
                while subprocess.run(["xdotool", "getactivewindow", "getwindowpid"], capture_output=True, text=True).stdout.strip() != str(host.pid):
                    self.assertIsNone(host.poll())
                # Once the circle's right edge shows, the window also takes input.
                while not is_dark(260, 150):
                    self.assertIsNone(host.poll())
                output(*"xdotool mousemove 260 150 mousedown 1 mousemove 300 200 mouseup 1".split())
                self.assertEqual([host.stdout.readline() for _ in range(2)], ["selected: 1\n", "edited: Move\n"])
            finally:
                watchdog.cancel()
                host.kill()

    def test_c(self):
        with tempfile.TemporaryDirectory() as folder:
            self.drive(compile_c(HOSTS / "minimal.c", folder))

    def test_python(self):
        self.drive(HOSTS / "minimal.py")

    def test_gjs(self):
        self.drive(HOSTS / "minimal.js")


class FromPython(unittest.TestCase):
    def test_the_examples_in_the_manual_run_as_written(self):
        for page, printed in [("c-and-python.md", "[1]\n[]\n"), ("painting.md", "Go now\n")]:
            manual = (HERE.parent.parent / "docs" / page).read_text()
            self.assertEqual(output("/usr/bin/python3", "-c", re.search(r"```python\n(.*?)```", manual, re.S)[1]), printed)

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


if __name__ == "__main__":
    unittest.main()
