"""Input devices for a Wayland compositor: wayland.py COMPOSITOR_SOCKET RELAY_SOCKET

The mouse and the touchpad's scrolling go through the compositor, as a virtual pointer. The rest is sent
to the newest window by the relay. The numbers are opcodes from the protocols' XML.
"""

import sys
import time

import commands
from relay import Relay
from wire import DISPLAY, Connection, Message, message

LEFT_BUTTON = 0x110
# Objects that the compositor makes are numbered from here, in order.
TABLET = 0xFF000000
TOOLS = {"pen": (TABLET + 1, 0x140), "eraser": (TABLET + 2, 0x141)}
SERIAL = 1


def now() -> int:
    return int(time.monotonic() * 1000)


class Pointer:
    """A zwlr_virtual_pointer_v1."""

    REGISTRY, CALLBACK, MANAGER, POINTER = 2, 3, 4, 5

    def __init__(self, compositor: str) -> None:
        self.connection = Connection.to(compositor)
        name = "zwlr_virtual_pointer_manager_v1"
        offered = [event for event in self.ask([message(DISPLAY, 1, self.REGISTRY)]) if event.target == self.REGISTRY]
        number = next(event.word(0) for event in offered if event.text(1) == name)
        self.ask([message(self.REGISTRY, 0, number, name, 1, self.MANAGER), message(self.MANAGER, 0, 0, self.POINTER)])

    def ask(self, requests: list[Message]) -> list[Message]:
        """Returns once the compositor has carried them out."""
        self.connection.send([*requests, message(DISPLAY, 0, self.CALLBACK)])
        events: list[Message] = []
        while not any(event.target == self.CALLBACK for event in events):
            events += self.connection.receive()[0]
        return events

    def frame(self, *requests: tuple[int | float, ...]) -> None:
        self.ask([message(self.POINTER, int(opcode), *rest) for opcode, *rest in [*requests, (4,)]])


class Devices:
    def __init__(self, compositor: str, path: str) -> None:
        self.pointer = Pointer(compositor)
        self.relay = Relay(compositor, path)
        self.tool = 0
        self.at: tuple[float, float] | None = None

    def mouse(self, x: float, y: float) -> None:
        # An absolute motion is a share of the screen, whose size changes. So it starts from the corner.
        if self.at is None:
            self.pointer.frame((1, now(), 0, 0, 1, 1))
        from_x, from_y = self.at or (0.0, 0.0)
        self.pointer.frame((0, now(), x - from_x, y - from_y))
        self.at = (x, y)

    def mouse_forget(self) -> None:
        """For when the screen's edge has stopped the pointer, or its scale has changed."""
        self.at = None

    def button(self, state: str) -> None:
        self.pointer.frame((2, now(), LEFT_BUTTON, int(state == "down")))

    def scroll(self, dx: float, dy: float) -> None:
        finger = (5, 1)
        self.pointer.frame(*[part for axis, by in [(1, dx), (0, dy)] if by for part in [(3, now(), axis, by), finger]])

    def scroll_stop(self) -> None:
        self.pointer.frame((6, now(), 0), (5, 1), (6, now(), 1), (5, 1))

    def window(self) -> int:
        return self.relay.newest().windows[-1]

    def emit(self, target: int | str, *events: tuple[int | float | str, ...]) -> None:
        client = self.relay.newest()
        number = client.find(target) if isinstance(target, str) else target
        client.send([message(number, int(opcode), *rest) for opcode, *rest in events])

    def plug_in_tablet(self) -> None:
        self.relay.newest().made_up = [TABLET, *(tool for tool, _ in TOOLS.values())]
        self.emit("zwp_tablet_seat_v2", (0, TABLET))
        self.emit(TABLET, (0, "Tablet"), (3,))
        for tool, kind in TOOLS.values():
            self.emit("zwp_tablet_seat_v2", (1, tool))
            self.emit(tool, (0, kind), (3, 2), (4,))  # Its type, that it has pressure, and done.

    def pen_frame(self, *events: tuple[int | float, ...]) -> None:
        self.emit(self.tool, *events, (18, now()))

    def pen_in(self, end: str, x: float, y: float) -> None:
        if not self.relay.newest().made_up:
            self.plug_in_tablet()
        self.tool = TOOLS[end][0]
        self.pen_frame((6, SERIAL, TABLET, self.window()), (10, x, y), (11, 0))

    def pen_move(self, x: float, y: float, pressure: float) -> None:
        self.pen_frame((10, x, y), (11, round(pressure * 65535)))

    def pen_down(self) -> None:
        self.pen_frame((8, SERIAL))

    def pen_up(self) -> None:
        self.pen_frame((11, 0), (9,))

    def pen_out(self) -> None:
        self.pen_frame((7,))

    def touch_down(self, finger: float, x: float, y: float) -> None:
        self.emit("wl_touch", (0, SERIAL, now(), self.window(), int(finger), x, y), (3,))

    def touch_move(self, finger: float, x: float, y: float) -> None:
        self.emit("wl_touch", (2, now(), int(finger), x, y), (3,))

    def touch_up(self, finger: float) -> None:
        self.emit("wl_touch", (1, SERIAL, now(), int(finger)), (3,))

    def touch_cancel(self) -> None:
        self.emit("wl_touch", (4,))

    def pinch_begin(self) -> None:
        self.emit("zwp_pointer_gesture_pinch_v1", (0, SERIAL, now(), self.window(), 2))

    def pinch_move(self, dx: float, dy: float, scale: float) -> None:
        self.emit("zwp_pointer_gesture_pinch_v1", (1, now(), dx, dy, scale, 0.0))

    def pinch_end(self) -> None:
        self.emit("zwp_pointer_gesture_pinch_v1", (2, SERIAL, now(), 0))


if __name__ == "__main__":
    commands.serve(Devices(*sys.argv[1:]))
