"""The commands that play input devices, and the socket that takes them.

Each is a line, and is answered by "ok" or by what went wrong. Places are in the desktop's units, from
the corner of a window that is at the screen's corner.

    mouse X Y | mouse forget  button down|up            touchpad DX DY (X11 only)
    pen in pen|eraser X Y     pen move X Y PRESSURE     pen down|up|out
    touch down|move ID X Y    touch up ID               touch cancel
    pinch begin|end           pinch move DX DY SCALE    scroll DX DY | scroll stop
"""

import os
import socket
from typing import Any


def argument(word: str) -> float | str:
    try:
        return float(word)
    except ValueError:
        return word


def run(devices: Any, line: str) -> None:
    """Calls the method named by the first two words, or else by the first."""
    words = line.split()
    length = 2 if hasattr(devices, "_".join(words[:2])) else 1
    getattr(devices, "_".join(words[:length]))(*map(argument, words[length:]))


def serve(devices: Any) -> None:
    path = os.environ["EASEL_DEVICES"]
    server = socket.socket(socket.AF_UNIX)
    # The name appears only when it can be connected to.
    server.bind(path + ".new")
    server.listen()
    os.rename(path + ".new", path)
    while True:
        connection, _ = server.accept()
        with connection, connection.makefile() as lines:
            for line in lines:
                try:
                    run(devices, line)
                    answer = "ok"
                except Exception as error:
                    answer = repr(error)
                connection.sendall(answer.encode() + b"\n")
