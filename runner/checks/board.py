# SPDX-License-Identifier: GPL-2.0-only
"""Show pictures on a Raspberry Pi, with its own SPI and GPIO drivers.

No chip is wired to QEMU's Pi. So a second guest plays what happened on its
pins to the chips' models, and looks at their glass.
"""

import json
import random
import shutil
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from PIL import Image, ImageOps

from .. import console, modules, script, stock
from ..guest.protocol import MARK
from ..host import BUILD, Error, run, say
from ..kernels import Kernel
from ..machine import Machine, guest_path
from . import PROGRAMS, bcm2835, raspi

WORK = BUILD / "board"
REPLAY = PROGRAMS / "replay.py"


class Panel(NamedTuple):
    overlay: str  # its dtoverlay= line
    device: str
    bus: str
    size: tuple[int, int]
    wiring: Mapping[str, int]  # GPIO numbers: the manual's, not the overlay's

    @property
    def chip(self) -> str:
        return Path(self.overlay).name.split("-")[0]

    @property
    def name(self) -> str:
        return f"{self.chip}-{self.bus}"


PANELS = (
    # The example of Documentation/upd16682a.rst
    Panel("raspios/upd16682a-spi,width=128,height=64,boost=3", "spi0.0", "spi",
          (128, 64), {"cs": 8, "dc": 24, "reset": 25}),
    # Mode 3, beside a neighbour in mode 0. This build of the overlay gives
    # SPI0 the pins and chip selects that Raspberry Pi OS's tree would have.
    Panel("upd16680-spi,cs=1,reset-gpio=4", "spi0.1", "spi",
          (100, 51), {"cs": 7, "reset": 4}),
    Panel("upd16682a-parallel,dc-gpio=12,reset-gpio=13,boost=3",
          "display-upd16682a-parallel", "8080", (132, 65),
          {"cs": 5, "wr": 6, "dc": 12, "reset": 13,
           **{f"d{bit}": 16 + bit for bit in range(8)}}),
)


def pictures(panel: Panel) -> dict[str, Image.Image]:
    """Random dots, and then a change to a few of them, in the names' order."""
    width, height = panel.size
    dots = random.Random(panel.name).randbytes(width * height)
    noise = Image.frombytes("1", panel.size, dots).convert("RGB")
    patched, box = noise.copy(), (37, 13, 70, 30)
    patched.paste(ImageOps.invert(noise.crop(box)), box)
    return {"noise": noise, "patch": patched}


def unpack_overlays() -> Path:
    root = WORK / "package"
    run("dpkg-deb", "-x", next(BUILD.glob("stnlcd-dkms_*.deb")), root)
    return root / "usr/share/stnlcd/overlays"


def record(kernel: Kernel, ours: Iterable[Path], overlays: Path) -> Path:
    """Show every picture on the Pi, and return the trace."""
    root, tree, trace = WORK / "root", WORK / "pi.dtb", WORK / "trace"
    for panel in PANELS:
        for name, picture in pictures(panel).items():
            picture.save(WORK / f"{panel.name}-{name}.png")
            path = root / "pictures" / name / panel.device
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(picture.tobytes("raw", "BGRX"))
    tree.write_bytes(raspi.device_tree(
        kernel, overlays, [panel.overlay for panel in PANELS]))
    say(f"Booting Linux {kernel.release} on a Raspberry Pi 3B")
    raspi.boot(kernel, tree, raspi.initramfs(kernel, ours, root), trace,
               WORK / "console.log")
    return trace


def job(panel: Panel, events: Iterable[bcm2835.Event]) -> dict[str, object]:
    """A panel's part of the trace, cut at the marks of guest/raspi-init."""
    tap = bcm2835.Tap(panel.wiring, panel.bus == "spi")
    shown: list[dict[str, object]] = []
    core_hz = begin = writes = 0
    for event in events:
        tap.feed(event)
        if not isinstance(event, bcm2835.Line):
            continue
        match console.message(event.text).removeprefix(MARK).split():
            case "core-clock", rate:
                core_hz = int(rate)
            case "begin", panel.device:
                begin, writes = len(tap.steps), tap.writes
            case "shown", panel.device, name:
                shown.append({"name": name, "begin": begin,
                              "end": len(tap.steps),
                              "writes": tap.writes - writes})
    if [mark["name"] for mark in shown] != list(pictures(panel)):
        raise Error(f"the trace lacks pictures of {panel.device}")
    return {"name": panel.name, "chip": panel.chip, "bus": panel.bus,
            "core_hz": core_hz, "pictures": shown,
            "steps": [vars(step) for step in tap.steps]}


def replay(kernel: Kernel, trace: Path) -> None:
    with trace.open() as file:
        events = list(bcm2835.decode(file))
    jobs = WORK / "jobs.json"
    jobs.write_text(json.dumps([job(panel, events) for panel in PANELS]))
    simulator = [path for path in modules.build(kernel)
                 if modules.name_of(path) == "stnlcd_sim"]
    with Machine(kernel, simulator) as machine:
        script.execute(machine, REPLAY, [guest_path(jobs)],
                       overlays=script.ask(REPLAY, f"--overlays={jobs}"))


def check() -> bool:
    kernel = stock.kernel()
    shutil.rmtree(WORK, ignore_errors=True)
    WORK.mkdir(parents=True)
    ours = [path for path in modules.build(kernel)
            if modules.name_of(path) != "stnlcd_sim"]
    replay(kernel, record(kernel, ours, unpack_overlays()))
    return True
