"""The example hosts, with real input, against the installed library."""
import re
import tempfile
import unittest

from running import HOSTS, Color, Host, compile_c, screenshot, xdotool

NAVY, ORANGE = (26, 56, 107), (230, 97, 0)
BACKGROUND, WIRE, GREEN = (0x22, 0x25, 0x2C), (0xF6, 0xD3, 0x2D), (0x26, 0xA2, 0x69)


def places_of(color: Color, box: tuple[int, int, int, int]) -> list[tuple[int, int]]:
    left, top, right, _ = box
    pixels = enumerate(screenshot().crop(box).getdata())
    return [(left + index % (right - left), top + index // (right - left)) for index, pixel in pixels if pixel == color]


class Minimal(unittest.TestCase):
    def drive(self, *command):
        with Host(*command) as host:
            self.assertEqual(host.line(), "edited: Add Circle")
            # Once the circle's right edge shows on the white page, the window also takes input.
            host.until("the circle", lambda: 0 < screenshot().getpixel((260, 150))[0] < 200 and places_of((255,) * 3, (250, 150, 251, 151)))
            xdotool("mousemove 260 150 mousedown 1 mousemove 300 200 mouseup 1")
            self.assertEqual([host.line(), host.line()], ["selected: 1", "edited: Move"])

    def test_c(self):
        with tempfile.TemporaryDirectory() as folder:
            self.drive(compile_c(HOSTS / "minimal.c", folder))

    def test_python(self):
        self.drive(HOSTS / "minimal.py")

    def test_gjs(self):
        self.drive(HOSTS / "minimal.js")


class Examples(unittest.TestCase):
    def test_the_live_map_moves_and_takes_a_click_and_a_right_click(self):
        area = (100, 100, 700, 600)

        def press_on_a_boat(host, button):
            """A boat may have sailed on by the time of the press. The chosen one turns orange."""
            while not places_of(ORANGE, area):
                host.until("the boats", lambda: places_of(NAVY, area))
                x, y = places_of(NAVY, area)[0]
                xdotool(f"mousemove {x + 8} {y + 7} click {button} sleep 1")
                if not places_of(ORANGE, area):
                    xdotool("key Escape")
            return re.fullmatch(r"(Boat \d+) is chosen", host.line())[1]

        with tempfile.TemporaryDirectory() as folder:
            program = compile_c(HOSTS / "live-map.c", folder)
            with Host(program) as host:
                press_on_a_boat(host, 1)
                before = places_of(ORANGE, area)
                # It is not editable, so the boat stays and sails on.
                xdotool("key Delete ctrl+x")
                host.until("the boat to move", lambda: (now := places_of(ORANGE, (0, 0, 1000, 700))) and now[0] != before[0])
            with Host(program) as host:
                name = press_on_a_boat(host, 3)
                xdotool("key h")
                self.assertEqual(host.line(), f"{name} is hidden")
                host.until("the boat to go", lambda: not places_of(ORANGE, area))

    def test_the_node_editor_wires_moves_and_types(self):
        has_wire = lambda x, top, bottom: places_of(WIRE, (x, top, x + 1, bottom))
        with Host(HOSTS / "node-editor.py") as host:
            host.shows((150, 275), GREEN)
            # A wire that is dropped on nothing is no step. One that is dropped on an input is.
            xdotool("mousemove 211 309 mousedown 1 mousemove 300 350 mousemove 400 400")
            host.until("the preview", lambda: has_wire(300, 300, 400))
            xdotool("mouseup 1")
            host.until("the preview to go", lambda: not has_wire(300, 300, 400))
            xdotool("mousemove 211 309 mousedown 1 mousemove 300 300 mousemove 331 229 mouseup 1")
            self.assertEqual(host.line(), "edited: Connect add")

            # The node stops at the margin, takes its wire and its entry along, and cannot be deleted.
            xdotool("mousemove 150 275 mousedown 1 mousemove 100 290 mousemove 20 315 mouseup 1 key Delete ctrl+d")
            self.assertEqual(host.line(), "edited: Move transform")
            host.shows((15, 325), GREEN)
            host.until("the wire to follow", lambda: has_wire(192, 335, 355))
            xdotool("mousemove 120 383 click 1 key End 2 Return")
            self.assertEqual(host.line(), "value: 42")

            xdotool("mousemove 500 400 click 1 key ctrl+z ctrl+z")
            self.assertEqual([host.line(), host.line()], ["edited: Move undo", "edited: Connect undo"])
            host.shows((15, 325), BACKGROUND)

    def test_the_heat_map_recolours_under_the_pointer(self):
        # A dark cell and a bright one.
        dark, bright = (500, 300), (420, 660)
        with Host(HOSTS / "heat-map.py") as host:
            host.until("the cells", lambda: 0 < screenshot().getpixel(dark)[1] < 50)
            before = [screenshot().getpixel(at) for at in (dark, bright)]
            for pointed, other in [(0, 1), (1, 0)]:
                xdotool("mousemove {} {}".format(*(dark, bright)[pointed]))
                host.until("the others to fade", lambda: screenshot().getpixel((dark, bright)[other]) != before[other])
                host.shows((dark, bright)[pointed], before[pointed])
            xdotool("mousemove 1500 950")
            host.shows(dark, before[0])

    def test_the_tutorial_runs_as_written(self):
        page = (HOSTS.parent.parent / "docs/embedding.md").read_text()
        with Host("/usr/bin/python3", "-c", "\n".join(re.findall(r"```python\n(.*?)```", page, re.S))) as host:
            host.shows((330, 210), (173, 216, 230))
            xdotool("mousemove 340 210 mousedown 1 mousemove 400 150 mousemove 440 50 mouseup 1")
            self.assertEqual(host.line(), "pressed Hall")
            host.until("the cable to straighten", lambda: min(screenshot().getpixel((380, 91))) < 150)

    def test_a_gjs_host_writes_a_tool_and_answers_signals(self):
        with Host("gjs", "-m", HOSTS.parent.parent / "tests/hosts/tool.js") as host:
            host.shows((300, 20), (0, 0, 255))
            xdotool("mousemove 101 101 mousedown 1 mousemove 150 150 mousemove 201 181 mouseup 1")
            self.assertEqual(host.line(), "Draw: 100,100,100,80,0")
            xdotool("mousemove 150 150 mousedown 1 mousemove 200 200 mousemove 250 250 mouseup 1")
            self.assertEqual(host.line(), "Move: 100,0")
            xdotool("click 3")
            self.assertEqual(host.line(), "menu for 0")
