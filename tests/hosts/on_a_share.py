"""Saves to a gvfs share. It needs a session bus of its own: dbus-run-session on_a_share.py FOLDER."""
import os
import subprocess
import sys
import time
from pathlib import Path

import gi

gi.require_version("Easel", "1.0")
from gi.repository import Easel, Gio

folder = Path(sys.argv[1])
# This backend serves the local disk, as others serve SMB and SFTP.
subprocess.run(["gio", "mount", "localtest://"], check=True)
file = Gio.File.new_for_uri(f"localtest://{folder}/a.easel")
assert not file.is_native()

# With FUSE the share also gets a path. Some containers have no FUSE, and then that half cannot occur.
deadline = time.monotonic() + 10
while file.get_path() is None and os.access("/dev/fuse", os.W_OK) and time.monotonic() < deadline:
    time.sleep(0.05)

document, other = Easel.Document(), Easel.Document()
for count in range(1, 4):
    document.add_line(0, 0, count, count)
    assert document.save(file) and other.load(file) and len(other.get_shapes()) == count
    assert count == 1 or (folder / "a.easel").stat().st_mode & 0o777 == 0o640
    (folder / "a.easel").chmod(0o640)

if file.get_path() is not None:
    for _ in range(2):
        subprocess.run([Path(os.environ["PREFIX"]) / "bin/easel", "convert", file.get_path(), file.get_path()], check=True)
assert os.listdir(folder) == ["a.easel"]
