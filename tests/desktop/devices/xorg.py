"""Input devices for Xorg's `inputtest` driver: xorg.py FOLDER_OF_ITS_SOCKETS

The server takes them for hardware, and sends programs XInput 2 events. The layout of each message is
in the server's xf86-input-inputtest-protocol.h.
"""

import socket
import struct
import subprocess
import sys

import commands

SCREEN = (1024, 768)
VERSION, SYNC, MOTION, PROXIMITY, BUTTON, _, TOUCH, PINCH = range(8)
TOUCH_BEGIN, TOUCH_UPDATE, TOUCH_END = 18, 19, 20
PINCH_BEGIN, PINCH_UPDATE, PINCH_END = 27, 28, 29
X, Y, SCROLL_X, SCROLL_Y, PRESSURE = range(5)


def valuators(values: dict[int, float]) -> bytes:
    mask = sum(1 << axis for axis in values)
    return struct.pack("=IQ4x64d512x", 0, mask, *(values.get(axis, 0.0) for axis in range(64)))


def place(x: float, y: float) -> dict[int, float]:
    return {X: x / SCREEN[0] * 0x10000, Y: y / SCREEN[1] * 0x10000}


class Device:
    def __init__(self, path: str) -> None:
        self.stream = socket.socket(socket.AF_UNIX)
        self.stream.connect(path)
        self.write(VERSION, struct.pack("=HH", 1, 1))
        self.stream.recv(12, socket.MSG_WAITALL)

    def write(self, kind: int, body: bytes) -> None:
        self.stream.sendall(struct.pack("=II", 8 + len(body), kind) + body)

    def send(self, kind: int, body: bytes) -> None:
        """Returns once the server has passed the event on."""
        self.write(kind, body)
        self.write(SYNC, b"")
        self.stream.recv(8, socket.MSG_WAITALL)


class Devices:
    def __init__(self, folder: str) -> None:
        self.devices = {name: Device(f"{folder}/{name}") for name in ["pen", "eraser", "touch", "touchpad"]}
        self.pen = self.devices["pen"]
        self.fingers: dict[float, tuple[float, float]] = {}

    def mouse(self, x: float, y: float) -> None:
        subprocess.run(["xdotool", "mousemove", str(round(x)), str(round(y))], check=True)

    def mouse_forget(self) -> None:
        """X11 has no use for it: its places are absolute."""

    def button(self, state: str) -> None:
        subprocess.run(["xdotool", f"mouse{state}", "1"], check=True)

    def touchpad(self, dx: float, dy: float) -> None:
        self.devices["touchpad"].send(MOTION, struct.pack("=I4x", 0) + valuators({X: dx, Y: dy}))

    def scroll(self, dx: float, dy: float) -> None:
        self.devices["touchpad"].send(MOTION, struct.pack("=I4x", 0) + valuators({SCROLL_X: dx, SCROLL_Y: dy}))

    def scroll_stop(self) -> None:
        self.scroll(0, 0)

    def pen_in(self, end: str, x: float, y: float) -> None:
        """Only the eraser is announced as the Wacom driver does it. The tip is as libinput's: no tool."""
        self.pen = self.devices[end]
        if end == "eraser":
            for kind, name, values in [("atom", "Wacom Tool Type", ["ERASER"]), ("int", "Wacom Serial IDs", "1 0 0 7 7".split())]:
                subprocess.run(["xinput", "set-prop", "Tablet eraser", f"--type={kind}", "--format=32", name, *values], check=True)
        self.pen.send(PROXIMITY, struct.pack("=I4x", 1) + valuators(place(x, y)))
        self.pen_move(x, y, 0)

    def pen_move(self, x: float, y: float, pressure: float) -> None:
        self.pen.send(MOTION, struct.pack("=I4x", 1) + valuators(place(x, y) | {PRESSURE: pressure * 1000}))

    def tip(self, is_down: bool) -> None:
        # With no valuators, as libinput's driver sends it.
        self.pen.send(BUTTON, struct.pack("=iiI4x", 1, 1, is_down) + valuators({}))

    def pen_down(self) -> None:
        self.tip(True)

    def pen_up(self) -> None:
        self.tip(False)

    def pen_out(self) -> None:
        self.pen.send(PROXIMITY, struct.pack("=I4x", 0) + valuators({}))

    def touch(self, phase: int, finger: float, x: float, y: float) -> None:
        self.fingers[finger] = (x, y)
        self.devices["touch"].send(TOUCH, struct.pack("=II", int(finger), phase) + valuators(place(x, y)))

    def touch_down(self, finger: float, x: float, y: float) -> None:
        self.touch(TOUCH_BEGIN, finger, x, y)

    def touch_move(self, finger: float, x: float, y: float) -> None:
        self.touch(TOUCH_UPDATE, finger, x, y)

    def touch_up(self, finger: float) -> None:
        self.touch(TOUCH_END, finger, *self.fingers[finger])

    def pinch(self, phase: int, dx: float, dy: float, scale: float) -> None:
        self.devices["touchpad"].send(PINCH, struct.pack("=HHI6d", phase, 2, 0, dx, dy, dx, dy, scale, 0))

    def pinch_begin(self) -> None:
        self.pinch(PINCH_BEGIN, 0, 0, 1)

    def pinch_move(self, dx: float, dy: float, scale: float) -> None:
        self.pinch(PINCH_UPDATE, dx, dy, scale)

    def pinch_end(self) -> None:
        self.pinch(PINCH_END, 0, 0, 1)


if __name__ == "__main__":
    commands.serve(Devices(sys.argv[1]))
