"""Builds and runs a host as a program of its own, and plays a user at it."""
import os
import subprocess
import threading
import time
from pathlib import Path
from typing import Callable

from PIL import Image, ImageGrab

HOSTS = Path(__file__).parent.parent.parent / "examples/hosts"
Color = tuple[int, int, int]


def output(*command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def compile_c(source: Path, folder: str) -> str:
    program = str(Path(folder) / source.stem)
    flags = output("pkg-config", "--cflags", "--libs", "easel-1").split()
    subprocess.run(["cc", "-Wall", "-Wextra", "-Werror", source, "-o", program, *flags, "-lm"], check=True)
    return program


def xdotool(commands: str) -> None:
    output("xdotool", *commands.split())


def screenshot() -> Image.Image:
    return ImageGrab.grab(xdisplay=os.environ["DISPLAY"])


class Host:
    """Its window is at the screen's corner. It is killed if it takes longer than `seconds`."""

    def __init__(self, *command: str | Path, seconds: float = 180) -> None:
        xdotool("mouseup 1 mousemove 1500 950")
        self.process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        self.watchdog = threading.Timer(seconds, self.process.kill)
        self.watchdog.start()

    def __enter__(self) -> "Host":
        active = lambda: subprocess.run(["xdotool", "getactivewindow", "getwindowpid"], capture_output=True, text=True)
        self.until("its window", lambda: active().stdout.strip() == str(self.process.pid))
        return self

    def __exit__(self, failure: type | None, *_: object) -> None:
        self.watchdog.cancel()
        self.process.kill()
        rest = self.process.communicate()[0]
        assert failure or not rest, f"it also printed: {rest}"

    def line(self) -> str:
        return self.process.stdout.readline().rstrip("\n")

    def until(self, what: str, is_there: Callable[[], object]) -> None:
        while not is_there():
            assert self.process.poll() is None, f"it ended before {what}: {self.process.stdout.read()}"
            time.sleep(0.02)

    def shows(self, at: tuple[int, int], color: Color) -> None:
        self.until(f"{color} at {at}", lambda: screenshot().getpixel(at) == color)
