# SPDX-License-Identifier: GPL-2.0-only
"""The boards under measurement, and one way to give any of them a frame."""

import contextlib
import functools
import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from PIL import Image, ImageOps

import kms
import sim
from simchips import SIZES, each_case
from simtree import Value

ROTATIONS = 0, 90

Commit = Callable[[], object]
Prepare = Callable[[Image.Image], Commit]


@dataclass(frozen=True, eq=False)
class Rig:
    name: str
    board: sim.Board
    size: tuple[int, int]  # of the upright picture
    ours: bool = True
    like_fbtft: bool = False  # mirrored and negative, as fb_uc1701 draws
    most_bytes: Sequence[int] = ()  # its target for each of wire.SCENES

    @contextlib.contextmanager
    def opened(self) -> Iterator[Prepare]:
        """Yield a function that stores a frame, and returns its commit.

        A commit is of the whole frame, with no damage hints. It returns when
        the frame has been sent.
        """
        if (self.board.sysfs / "drm").exists():
            with kms.Card(self.board.sysfs) as card:
                fb = card.show(Image.new("RGB", self.size))

                def prepare(image: Image.Image) -> Commit:
                    fb.draw(image)
                    return functools.partial(card.commit, fb)

                yield prepare
        else:
            with open(f"/dev/{self.fbdev}", "wb", buffering=0) as file:
                def write(pixels: bytes) -> None:
                    os.pwrite(file.fileno(), pixels, 0)
                    os.fsync(file.fileno())

                yield lambda image: functools.partial(
                    write, kms.pack(image, "RGB565"))

    @contextlib.contextmanager
    def dithering(self, dither: str) -> Iterator[None]:
        """Mainline's drivers have no choice."""
        if self.ours:
            (self.board.sysfs / "dither").write_text(dither)
        yield
        if self.ours:
            (self.board.sysfs / "dither").write_text("auto")

    @property
    def fbdev(self) -> str:
        name, = os.listdir(self.board.sysfs / "graphics")
        return name

    def glass(self) -> Image.Image:
        glass = self.board.glass()
        if self.like_fbtft:
            glass = ImageOps.invert(ImageOps.mirror(glass))
        return glass.crop((0, 0, *self.size))

    def check(self, image: Image.Image) -> None:
        """A figure counts only if its frame arrived."""
        readable = self.ours or self.like_fbtft
        if readable and self.glass().tobytes() != image.tobytes():
            raise SystemExit(f"{self.name}: the glass is not the frame")


def _ours(chip: str, bus: str = "", rotation: int = 0,
          single_writes: bool = False) -> Rig:
    width, height = CASES[chip].get("glass", SIZES[chip])
    return Rig(f"{chip}, turned" if rotation else chip,
               sim.Board(chip, bus, props={"rotation": rotation},
                         extra=sim.panel_timing(width, height),
                         gpio_single_writes=single_writes),
               (height, width) if rotation % 180 else (width, height),
               most_bytes=CASES[chip]["most_bytes"])


def _ssd130x(name: str, props: dict[str, Value]) -> Rig:
    """The uPD16682A's board counts the traffic, whatever it makes of it."""
    return Rig(name, sim.Board("upd16682a", props=props, omit=["vdd-supply"]),
               (128, 64), ours=False)


def _twins(bus: str, single_writes: bool = False) -> tuple[Rig, Rig]:
    """Our driver and fb_uc1701 on one kind of chip, with the same glass."""
    props: dict[str, Value] = {"compatible": "UltraChip,uc1701", "buswidth": 8}
    omit = ["vdd-supply"]
    if sim.BUSES[bus].family == "parallel":
        props["db-gpios"] = [f"<&board {pin} 0>" for pin in range(8)]
        omit.append("data-gpios")
    ours = sim.Board(
        "uc1701x", bus, gpio_single_writes=single_writes,
        props={"flip-horizontal": True, "ultrachip,inverted": True},
        extra=sim.panel_timing(102, 64, 30))
    theirs = sim.Board("uc1701x", bus, gpio_single_writes=single_writes,
                       props=props, omit=omit)
    return (Rig("uc1701x", ours, (102, 64), like_fbtft=True,
                most_bytes=(848, 0, 11, 12, 114)),
            Rig("fb_uc1701", theirs, (102, 64), ours=False, like_fbtft=True))


def _on_i2c(name: str, compatible: str = "") -> Rig:
    """The ST7567S's board counts the traffic of any driver for 128x64."""
    props: dict[str, Value] = {"compatible": compatible, "width-mm": 37,
                               "height-mm": 27} if compatible else {}
    return Rig(name, sim.Board("st7567s", "i2c", props=props,
                               omit=["vdd-supply", "reset-gpios"],
                               extra=sim.panel_timing(128, 64)),
               (128, 64), ours=not compatible,
               most_bytes=(1100, 0, 18, 20, 150))


# The chip that is compared with ssd130x comes first.
COMPARED = "upd16682a"
CASES = dict(sorted(each_case("bench"), key=lambda row: row[0] != COMPARED))

TURNED = {(chip, rotation): _ours(chip, rotation=rotation)
          for chip in CASES for rotation in ROTATIONS}
OURS = [TURNED[chip, 0] for chip in CASES]
SSD130X = _ssd130x("ssd130x", {"compatible": "solomon,ssd1306"})
# Like the uPD16682A, this one needs an address for each page.
SH1106 = _ssd130x("ssd130x, SH1106",
                  {"compatible": "sinowealth,sh1106", "solomon,width": 128})
UC1701X, UC1701 = _twins("spi")
# Each on a GPIO chip with set_multiple, and on one without
ON_8080: list[list[Rig]] = [
    *([_ours(chip, "8080", single_writes=single) for single in (False, True)]
      for chip in CASES if "8080" in sim.CHIPS[chip].buses),
    *([many, single] for many, single
      in zip(_twins("8080"), _twins("8080", single_writes=True)))]

ON_I2C = [_on_i2c("st7567s"), _on_i2c("ssd130x-i2c", "solomon,ssd1306"),
          _on_i2c("st7571-i2c", "sitronix,st7567")]
PCD8544 = Rig("pcd8544", sim.Board("pcd8544"), (84, 48),
              most_bytes=(522, 0, 11, 8, 522))
FB_PCD8544 = Rig("fb_pcd8544", sim.Board(
    "pcd8544", omit=["vdd-supply"],
    props={"compatible": "philips,pcd8544", "buswidth": 8}), (84, 48),
    ours=False)

ALL = [*TURNED.values(), SSD130X, SH1106, UC1701X, UC1701, *ON_I2C, PCD8544,
       FB_PCD8544, *(rig for pair in ON_8080 for rig in pair)]
OVERLAY = sim.boot_overlay(*(rig.board for rig in ALL))
