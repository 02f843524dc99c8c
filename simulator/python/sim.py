# SPDX-License-Identifier: GPL-2.0-only
"""Simulated boards for tests: see Documentation/simulator.rst.

    with sim.Board("upd16682a", "spi", props={"rotation": 90}) as board:
        ...  # use the device at board.sysfs
        picture = board.glass()

It imports on the host too, where boot_overlay() is of use.
"""

import contextlib
import errno
import functools
import itertools
import os
import re
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path
from types import TracebackType
from typing import TYPE_CHECKING, Any, NamedTuple

from simchips import CHIPS
from simraw import Raw
from simtree import (BUSES, SPIDEV_CHIP_SELECT, Wiring, boot_overlay, node,
                     overlay, panel_timing)

if TYPE_CHECKING:
    from PIL import Image

__all__ = ["BUSES", "Board", "CHIPS", "Counters", "boot_overlay", "node",
           "panel_timing"]

DEBUGFS = "/sys/kernel/debug/stnlcd-sim"
PLATFORM = "/sys/devices/platform"
TREE = "/sys/firmware/devicetree/base"

# What each alias left loaded, to spare the seconds that modprobe adds up to.
_modules_after: dict[str, set[str]] = {}


class Counters(NamedTuple):
    bytes: int
    transfers: int
    messages: int
    failures: int  # transfers that returned an error
    gpio_writes: int
    late_data: int  # changes of the data lines within a write strobe
    wire_ns: int
    sim_ns: int  # spent inside the simulator's bus and GPIO callbacks
    resets: int
    power_ons: int
    garbage: int  # moments at which unwritten RAM was on the glass
    disturbances: int  # changes that a viewer would see
    lit_blank: int  # times that the backlight lit a glass with no picture
    bytes_at_alarm: int  # what bytes was as the last suspend ended


def _read(path: str | Path) -> bytes:
    with open(path, "rb", buffering=0) as file:
        return file.readall()


def _write(path: str | Path, text: str) -> None:
    with open(path, "wb", buffering=0) as file:
        file.write(text.encode())


def _request(path: str, data: bytes) -> bytes:
    with open(path, "r+b", buffering=0) as file:
        file.write(data)
        return file.readall()


@functools.cache
def _compile(source: str) -> bytes:
    done = subprocess.run(["/usr/bin/dtc", "-q", "-I", "dts", "-O", "dtb"],
                          input=source.encode(), capture_output=True)
    if done.returncode:
        raise ValueError(f"{done.stderr.decode()}in\n{source}")
    return done.stdout


def _apply(nodes: str, labels: dict[str, str]) -> int:
    """Apply an overlay that may refer to these nodes of the live tree."""
    def phandle(match: re.Match[str]) -> str:
        if match[1] not in labels:
            return match[0]
        return "0x" + _read(f"{TREE}/{labels[match[1]]}/phandle").hex()

    blob = _compile(overlay(re.sub(r"&(\w+)", phandle, nodes)))
    return int.from_bytes(_request(f"{DEBUGFS}/apply", blob), sys.byteorder)


def _load_by_alias(device: Path) -> None:
    """Do as udev does for a new device that has no driver."""
    if (device / "driver").exists():
        return
    alias = _read(device / "modalias").decode().strip()
    key = re.sub(r"^of:N[^T]*", "", alias)  # the node's name does not matter
    if (key not in _modules_after
            or not _modules_after[key] <= set(os.listdir("/sys/module"))):
        subprocess.run(["modprobe", "-q", alias])
        _modules_after[key] = set(os.listdir("/sys/module"))


@dataclass(eq=False)
class Board(Wiring):
    """A board that exists inside a with block. Wiring has most options.

    Leaving the block removes the panel, then the board, and fails if there is
    a breach that was neither taken nor allowed.
    """

    panel: bool = True  # False: wait for add_panel()
    absent: bool = False  # start unplugged

    _board_overlay: int = field(default=0, init=False)
    _panel_overlay: int = field(default=0, init=False)
    _allowed: list[str] = field(default_factory=list, init=False)
    _attached: bool = field(default=False, init=False)

    def attach(self) -> "Board":
        """Use the board of this name that boot_overlay() put in the tree."""
        self.name = self.name or "sim0"
        self._attached = True
        _load_by_alias(Path(PLATFORM, self.name))
        self._load_host()
        self._load_drivers()
        return self

    def __enter__(self) -> "Board":
        if self._attached:
            return self
        if not os.path.exists(DEBUGFS):
            subprocess.run(["modprobe", "stnlcd-sim"], check=True)
        if not os.path.exists(f"{DEBUGFS}/apply"):
            raise RuntimeError(
                "this kernel cannot apply overlays at run time, so boards "
                "need --overlay here: give the runner's script the source "
                "from sim.boot_overlay(), and use `with board.attach():`")
        self.name = self.name or next(
            name for name in map("sim{}".format, itertools.count())
            if not os.path.exists(f"{TREE}/{name}"))

        shared = self.share.labels() if self.share else {}
        self._board_overlay = _apply(self.board_nodes(), shared)
        with contextlib.ExitStack() as undo:
            undo.callback(self._remove)
            if not os.path.exists(f"{DEBUGFS}/{self.name}"):
                raise ValueError("the simulator refused the board: "
                                 "the kernel's log says why")
            self._load_host()
            if self.absent:
                self.unplug()
            if self.panel:
                self.add_panel()
            undo.pop_all()
        return self

    def __exit__(self, kind: type[BaseException] | None,
                 error: BaseException | None,
                 traceback: TracebackType | None) -> None:
        try:
            self.remove_panel()
            left = [breach for breach in self.breaches() if not any(
                re.search(pattern, breach) for pattern in self._allowed)]
        finally:
            self._remove()
        if left:
            text = "\n  ".join([f"{self.chip} on {self.bus}: breaches of the "
                                "datasheet:", *left])
            if not error:
                raise AssertionError(text)
            error.add_note(text)

    def _remove(self) -> None:
        self.remove_panel()
        if self._board_overlay:
            _write(f"{DEBUGFS}/remove", str(self._board_overlay))
            self._board_overlay = 0

    # The panel's device

    def add_panel(self) -> None:
        """Apply the panel's overlay, and load its driver by modalias."""
        self._panel_overlay = _apply(self.panel_nodes(), self.labels())
        self._load_drivers()

    def remove_panel(self) -> None:
        """Remove the panel's overlay. The board stays, to be looked at."""
        if self._panel_overlay:
            _write(f"{DEBUGFS}/remove", str(self._panel_overlay))
            self._panel_overlay = 0

    def _load_host(self) -> None:
        if self.spi and self.has_wires or self.bus == "i2c-gpio":
            _load_by_alias(Path(PLATFORM, self.host))
            self.control("settle")

    def _load_drivers(self) -> None:
        if self.driver:
            _load_by_alias(self.sysfs)
        if self.spidev:
            _load_by_alias(self._spi_device(SPIDEV_CHIP_SELECT))
        self.control("settle")

    def _spi_device(self, chip_select: int) -> Path:
        hosts = Path(PLATFORM, self.host, "spi_master")
        host, = os.listdir(hosts)
        return hosts / host / f"{host}.{chip_select}"

    @property
    def sysfs(self) -> Path:
        """The directory of the panel's SPI, I2C or platform device."""
        if self.parallel:
            return Path(PLATFORM, f"{self.name}-panel")
        if self.i2c:
            adapter, = Path(PLATFORM, self.host).glob("i2c-[0-9]*")
            return adapter / f"{adapter.name[4:]}-{self.reg:04x}"
        return self._spi_device(self.chip_select)

    @property
    def spidev_path(self) -> str:
        """The device file of the neighbour that spidev=True adds."""
        name = self._spi_device(SPIDEV_CHIP_SELECT).name
        return "/dev/" + name.replace("spi", "spidev")

    @property
    def bound(self) -> bool:
        return (self.sysfs / "driver").exists()

    def bind(self) -> bool:
        """Probe the panel's device again. Returns whether it bound."""
        device = self.sysfs
        _load_by_alias(device)
        if not self.bound:
            # A failed probe is an answer here, and no error.
            with contextlib.suppress(OSError):
                _write(device / "subsystem/drivers_probe", device.name)
        self.control("settle")
        return self.bound

    def unbind(self) -> None:
        device = self.sysfs
        _write(device / "driver/unbind", device.name)

    # Observations

    def _file(self, name: str) -> bytes:
        return _read(f"{DEBUGFS}/{self.name}/{name}")

    def _values(self, name: str) -> dict[str, Any]:
        pairs = (line.split("=", 1)
                 for line in self._file(name).decode().splitlines())
        return {key: int(value) if value.removeprefix("-").isdigit()
                else value for key, value in pairs}

    def glass(self) -> "Image.Image":
        """Every SEG x COM dot as it looks, in RGB, SEG0 and COM0 top left."""
        from PIL import Image
        _, size, _, pixels = self._file("glass").split(b"\n", 3)
        width, height = map(int, size.split())
        return Image.frombytes("RGB", (width, height), pixels)

    def icons(self) -> dict[int, str]:
        """The visible icons by number, each "on" or "blink"."""
        return {index: "blink" if mark == "b" else "on" for index, mark
                in enumerate(self._file("icons").decode().strip())
                if mark != "0"}

    def state(self) -> dict[str, Any]:
        """Supplies and registers. Numbers are ints."""
        return self._values("state")

    def counters(self) -> Counters:
        return Counters(**self._values("counters"))

    def reset_counters(self) -> None:
        self.control("clear counters")

    def log(self) -> list[tuple[str, bytes]]:
        """The latest bytes, as runs of "command", "data", "status" or "read".

        Each chip select starts a run. Without D/C every write is a command.
        """
        runs = (line.split(" ", 1)
                for line in self._file("log").decode().splitlines())
        return [(kind, bytes.fromhex(text)) for kind, text in runs]

    def clear_log(self) -> None:
        self.control("clear log")

    def take_events(self) -> list[tuple[str, float]]:
        """What has come or gone since the last call, as ("vdd on", time)."""
        rows = map(str.split, self._file("events").decode().splitlines())
        self.control("clear events")
        return [(f"{name} {'on' if on == '1' else 'off'}", int(ns) / 1e9)
                for ns, name, on in rows]

    def breaches(self) -> list[str]:
        """Each is "kind: text"."""
        return self._file("breaches").decode().splitlines()

    def take_breaches(self) -> list[str]:
        """Return the breaches and clear them, which acknowledges them."""
        breaches = self.breaches()
        self.control("clear breaches")
        return breaches

    def allow(self, *patterns: str) -> None:
        """Let breaches that match a regular expression pass at the end."""
        self._allowed += patterns

    # Faults

    def fail_transfer(self, nth: int = 1, error: int = errno.EIO,
                      after_bytes: int = 0, lasting: bool = False,
                      after_bits: int = 0) -> None:
        """Fail the nth transfer from now; if lasting, all until heal().

        On a parallel bus each GPIO write counts as a transfer.
        """
        self.control(f"fail {nth} {error} {after_bytes} {after_bits} "
                     f"{lasting:d}")

    def withhold_ack(self, nth: int = 1, after_bytes: int = 0,
                     lasting: bool = False) -> None:
        """Make the chip drop out of the nth I2C message from now.

        It takes after_bytes of it, of which the address is the first. If
        lasting, it ignores each later message too, until heal().
        """
        self.control(f"nak {nth} {after_bytes} {lasting:d}")

    def heal(self) -> None:
        self.control("heal")

    def scramble(self, seed: int | None = None) -> None:
        """A surge: RAM and registers take random, legal values."""
        if seed is not None:
            self.control(f"seed {seed}")
        self.control("scramble")

    def unplug(self) -> None:
        self.control("plug 0")

    def replug(self) -> None:
        self.control("plug 1")

    def fail_supply(self, name: str, error: int = errno.EIO) -> None:
        """Make a regulator refuse to switch. An error of 0 mends it."""
        self.control(f"fail-part {name} {error}")

    def fail_gpio(self, error: int = errno.EIO) -> None:
        self.control(f"fail-part gpio {error}")

    def fail_backlight(self, error: int = errno.EIO) -> None:
        self.control(f"fail-part backlight {error}")

    def short_sdo(self, shorted: bool = True) -> None:
        """Hold a BU97550's SDO low, on its interrupt line and on MISO."""
        self.control(f"short-sdo {shorted:d}")

    def appear(self, part: str) -> None:
        """Register a late part, and retry a probe that waits for it."""
        self.control(f"appear {part}")
        deferred = _read("/sys/kernel/debug/devices_deferred").split()
        if self.sysfs.name.encode() in deferred:
            self.bind()

    def suspend(self, seconds: float = 20) -> None:
        """Suspend the whole guest to idle, until this board's alarm rings."""
        self.control(f"alarm {seconds * 1000:.0f}")
        _write("/sys/power/state", "freeze")

    def control(self, line: str) -> bytes:
        """Send a line to the simulator or the model, and return the reply."""
        return _request(f"{DEBUGFS}/{self.name}/control", line.encode())

    @property
    def raw(self) -> Raw:
        """The bus itself, for a board with driver=False."""
        return Raw(self, self.control)
