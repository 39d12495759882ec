"""Passes on all that a program and the compositor say, so that events can be added to it.

A compositor without a screen has no way to be given a pen or a touch screen. The program cannot tell
these events from the compositor's own.
"""

import os
import socket
import threading
from collections.abc import Callable

from wire import DISPLAY, Connection, Message, message

TOUCH_CAPABILITY = 4
# The requests that make the objects we need, and the interface that each makes.
MAKERS = {
    ("wl_display", 1): "wl_registry",
    ("wl_seat", 0): "wl_pointer",
    ("wl_seat", 2): "wl_touch",
    ("zwp_tablet_manager_v2", 0): "zwp_tablet_seat_v2",
    ("zwp_pointer_gestures_v1", 1): "zwp_pointer_gesture_pinch_v1",
    ("xdg_wm_base", 2): "xdg_surface",
}


class Client:
    def __init__(self, stream: socket.socket, compositor: str) -> None:
        self.program = Connection(stream)
        self.compositor = Connection.to(compositor)
        self.interfaces = {DISPLAY: "wl_display"}
        # The wl_surface of each xdg_surface, and of each of those that is a window.
        self.surfaces: dict[int, int] = {}
        self.windows: list[int] = []
        # The objects that the compositor has never heard of.
        self.made_up: list[int] = []
        self.is_open = True
        self.writing = threading.Lock()
        for pump in (self.pass_requests, self.pass_events):
            threading.Thread(target=self.until_closed, args=[pump], daemon=True).start()

    def until_closed(self, pump: Callable[[], list[int]]) -> None:
        try:
            while True:
                for descriptor in pump():
                    os.close(descriptor)
        except OSError:
            self.is_open = False
            for connection in (self.program, self.compositor):
                try:
                    connection.stream.shutdown(socket.SHUT_RDWR)
                except OSError:
                    pass

    def pass_requests(self) -> list[int]:
        requests, descriptors = self.program.receive()
        known = [self.note(request) for request in requests if request.target not in self.made_up]
        self.compositor.send(known, descriptors)
        return descriptors

    def note(self, request: Message) -> Message:
        kind = (self.interfaces.get(request.target, ""), request.opcode)
        if kind in MAKERS:
            self.interfaces[request.word(0)] = MAKERS[kind]
        match kind:
            case ("wl_registry", 0):  # bind
                self.interfaces[request.word(len(request.body) // 4 - 1)] = request.text(1)
            case ("wl_seat", 2):  # get_touch
                # The compositor would refuse it. A region takes up the number, and is ended by the same opcode.
                return message(self.find("wl_compositor"), 1, request.word(0))
            case ("wp_cursor_shape_manager_v1", 2):  # get_tablet_tool_v2
                # The compositor knows no pen, so the pen's cursor is the mouse's.
                return message(request.target, 1, request.word(0), self.find("wl_pointer"))
            case ("xdg_wm_base", 2):  # get_xdg_surface
                self.surfaces[request.word(0)] = request.word(1)
            case ("xdg_surface", 1):  # get_toplevel
                self.windows.append(self.surfaces[request.target])
            case ("xdg_surface", 0) if self.surfaces[request.target] in self.windows:  # destroy
                self.windows.remove(self.surfaces[request.target])
        return request

    def pass_events(self) -> list[int]:
        events, descriptors = self.compositor.receive()
        for event in events:
            match (self.interfaces.get(event.target), event.opcode):
                case ("wl_seat", 0):  # capabilities
                    event.body = message(0, 0, event.word(0) | TOUCH_CAPABILITY).body
                case ("wl_display", 1):  # delete_id
                    self.interfaces.pop(event.word(0), None)
        self.send(events, descriptors)
        return descriptors

    def send(self, events: list[Message], descriptors: list[int] | None = None) -> None:
        with self.writing:
            self.program.send(events, descriptors)

    def find(self, interface: str) -> int:
        return next(number for number, name in list(self.interfaces.items()) if name == interface)


class Relay:
    def __init__(self, compositor: str, path: str) -> None:
        self.clients: list[Client] = []
        server = socket.socket(socket.AF_UNIX)
        server.bind(path)
        server.listen()

        def accept() -> None:
            while True:
                self.clients.append(Client(server.accept()[0], compositor))

        threading.Thread(target=accept, daemon=True).start()

    def newest(self) -> Client:
        """The last program to have started that has a window."""
        return next(client for client in reversed(self.clients) if client.is_open and client.windows)
