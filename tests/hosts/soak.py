"""Runs the live map for ten minutes under a restless user, and fails if its memory grows: soak.py [MINUTES]"""
import random
import re
import sys
import tempfile
import threading
import time
from pathlib import Path

from running import HOSTS, Host, compile_c, xdotool

MINUTES = int(sys.argv[1]) if len(sys.argv) > 1 else 10
# Caches fill during the first minutes. After that, the peak may rise by this much.
SETTLING_MINUTES, MOST_GROWTH_MIB = 3, 8


def resident_mib(host: Host) -> float:
    return int(re.search(r"VmRSS:\s+(\d+)", Path(f"/proc/{host.process.pid}/status").read_text())[1]) / 1024


def fidget(choose: random.Random) -> None:
    place = lambda: f"mousemove {choose.randrange(20, 980)} {choose.randrange(20, 640)}"
    pan, zoom = f"mousedown 1 {place()} {place()} mouseup 1", f"keydown ctrl click --repeat 3 --delay 40 {choose.choice('45')} keyup ctrl"
    xdotool(f"{place()} {choose.choice(['click 1', pan, zoom])} sleep 0.5")


peaks: list[float] = []
with tempfile.TemporaryDirectory() as folder, Host(compile_c(HOSTS / "live-map.c", folder), seconds=60 * MINUTES + 60) as host:
    # It prints the boats that are clicked, and would stop once the pipe was full.
    threading.Thread(target=host.process.stdout.read, daemon=True).start()
    choose = random.Random(1)
    for minute in range(1, MINUTES + 1):
        end, peak = time.monotonic() + 60, 0.0
        while time.monotonic() < end:
            fidget(choose)
            peak = max(peak, resident_mib(host))
        peaks.append(peak)
        print(f"minute {minute}: at most {peak:.1f} MiB", flush=True)
growth = max(peaks) - max(peaks[:SETTLING_MINUTES])
sys.exit(f"memory grew by {growth:.1f} MiB" if growth > MOST_GROWTH_MIB else 0)
