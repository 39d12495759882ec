"""The library and the app in Chinese, installed and from the checkout."""
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from running import Host, output, xdotool

PREFIX = Path(os.environ["PREFIX"])
LOCALES = tempfile.TemporaryDirectory()
IN_CHINESE = ["env", f"LOCPATH={LOCALES.name}", "LC_ALL=zh_CN.UTF-8"]

HOST = """
import locale, sys
locale.setlocale(locale.LC_ALL, "")
locale.textdomain(sys.argv[1])
import gi
gi.require_version("Easel", "1.0")
gi.require_version("Gtk", "4.0")
from gi.repository import Easel, GLib, Gtk
Gtk.init()
canvas = Easel.Canvas()
document = canvas.get_document()
document.connect("changed", lambda _, edit: print(edit.get_label()))
print(canvas.props.hint)
shape = document.add_rect(0, 0, 9, 9, 0)
print(document.props.undo_label)
document.begin_batch("Move")
document.translate(shape, 1, 1)
document.end_batch()
print(document.props.undo_label)
try:
    document.translate(99, 1, 1)
except GLib.Error as error:
    print(error.message)
print(locale.textdomain(None))
"""


def setUpModule():
    subprocess.run(["localedef", "-i", "zh_CN", "-f", "UTF-8", f"{LOCALES.name}/zh_CN.UTF-8"], check=True)


def tearDownModule():
    LOCALES.cleanup()


class Translations(unittest.TestCase):
    def test_people_get_chinese_and_programs_keep_their_own_words_and_domain(self):
        lines = output(*IN_CHINESE, "/usr/bin/python3", "-c", HOST, "messages").splitlines()
        hint, error = "单击选择图形，或拖出方框选择多个。", "没有 ID 为 99 的图形"
        self.assertEqual(lines, [hint, "Add Rectangle", "添加矩形", "Move", "Move", error, "messages"])

    def test_a_host_that_has_no_chinese_stays_in_one_language(self):
        lines = output(*IN_CHINESE, "/usr/bin/python3", "-c", HOST, "a-host-in-english").splitlines()
        self.assertEqual((lines[2], lines[-1]), ("Add Rectangle", "a-host-in-english"))

    def test_the_app_is_in_chinese_installed_and_where_it_was_built(self):
        title = lambda: subprocess.run(["xdotool", "getactivewindow", "getwindowname"], capture_output=True, text=True).stdout
        for program in [PREFIX / "bin/easel-paint", PREFIX.parent / "debug/examples/easel-paint"]:
            self.assertIn("可编辑的图形", output(*IN_CHINESE, program, "--help"))
            with Host(*IN_CHINESE, program) as app:
                app.until("its title", lambda: title().startswith("未命名"))
                # A key is lost if it comes before the window has the focus.
                app.until("the window from a UI file", lambda: xdotool("key F1 sleep 0.2") or title().startswith("键盘快捷键"))

    def test_the_desktop_files_have_chinese(self):
        self.assertIn("GenericName[zh_CN]=绘图程序", (PREFIX / "share/applications/org.easel.Paint.desktop").read_text())
        self.assertRegex((PREFIX / "share/metainfo/org.easel.Paint.metainfo.xml").read_text(), '<summary xml:lang="zh.CN">用始终')
