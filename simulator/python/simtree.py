# SPDX-License-Identifier: GPL-2.0-only
"""The device tree of a simulated board. It imports on the host too."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from simchips import CHIPS

# The lines of a board's GPIO chip, after D0 to D7 (board/board.h).
DC, CS, WR, RD, E, RW, RESET, SDO, SLAVE_CS, SCL, SDA = range(8, 19)
ACTIVE_LOW = {CS, WR, RD, RESET, SDO}
SPIDEV_CHIP_SELECT = 7

# The lines of an SPI bus's wires (board/hosts/wires.c)
SCK, MOSI, MISO, CS0 = range(4)

# What an SMBus host may offer (linux/i2c.h)
SMBUS_WRITES = {"byte": 0x40000, "byte-data": 0x100000, "block": 0x8000000}
OPEN_DRAIN = 6  # as the flags of a GPIO line

# True is an empty property and False none. Text that starts with <, [ or a
# quote is device-tree source; other text is a string.
Value = bool | int | str | Sequence[int] | Sequence[str]


class Bus(NamedTuple):
    family: str  # as the driver sees it: "spi", "i2c" or "parallel"
    kind: str  # the board's stnlcd,bus
    pins: Mapping[str, int]
    data_lines: int = 0


_I80 = {"dc": DC, "cs": CS, "wr": WR, "rd": RD}
_M68 = {"dc": DC, "cs": CS, "e": E, "rw": RW}
_STB = {"cs": CS, "e": E}
BUSES = {
    "spi": Bus("spi", "spi", {"dc": DC}),
    "spi-no-cs": Bus("spi", "spi-no-cs", {"dc": DC}),  # the UC1682's S8uc
    "spi-9bit": Bus("spi", "spi-9bit", {}),  # its S9
    "i2c": Bus("i2c", "i2c", {}),
    "i2c-gpio": Bus("i2c", "i2c", {}),  # the kernel's own host
    "8080": Bus("parallel", "8080", _I80, 8),
    "8080-4": Bus("parallel", "8080", _I80, 4),
    "6800": Bus("parallel", "6800", _M68, 8),
    "6800-4": Bus("parallel", "6800", _M68, 4),
    "stb": Bus("parallel", "stb", _STB, 8),
    "stb-4": Bus("parallel", "stb", _STB, 4),
}


def buses(chip: str, family: str) -> list[str]:
    """Those of this family that a chip has."""
    return [bus for bus in CHIPS[chip].buses if BUSES[bus].family == family]


def _source(value: Value) -> str:
    if isinstance(value, str):
        return value if value.startswith(("<", "[", '"')) else f'"{value}"'
    if isinstance(value, int):
        return f"<{value}>" if value >= 0 else f"<({value})>"
    return ", ".join(map(_source, value))


def node(name: str, props: Mapping[str, Value | None], rest: str = "") -> str:
    """The source of a node. A property that is None or False is left out."""
    lines = [f"{key};" if value is True else f"{key} = {_source(value)};"
             for key, value in props.items()
             if value is not None and value is not False]
    return "\n".join([name + " {", *lines, rest, "};\n"])


def panel_timing(width: int, height: int, x: int = 0, y: int = 0) -> str:
    """The node for a glass of this size whose first SEG and COM are x, y."""
    return node("panel-timing", {
        "hactive": width, "vactive": height, "hback-porch": x,
        "vback-porch": y, "hfront-porch": 0, "vfront-porch": 0,
        "hsync-len": 0, "vsync-len": 0, "clock-frequency": 0})


def overlay(*fragments: str) -> str:
    """The source of an overlay that adds these nodes under the root."""
    return "/dts-v1/;\n/plugin/;\n" + "".join(
        node("&{/}", {}, text) for text in fragments)


@dataclass(eq=False)
class Wiring:
    """A board, and the panel node wired to it.

    In any text, &board is the board's GPIO chip, interrupt controller and
    backlight; &vdd, &vdd2 and &vlcd are its supplies; &panel is the panel.
    """

    chip: str
    bus: str = ""  # by default the chip's first

    # The panel node. Omitting reset-gpios, cs-gpios or a supply also changes
    # the board: /RESET is pulsed at power-on, chip select is tied active, or
    # the supply is always on.
    props: Mapping[str, Value] = field(default_factory=dict)
    omit: Collection[str] = ()
    extra: str = ""  # more source for the panel node
    root: str = ""  # nodes that come and go with it, such as its consumers
    driver: bool = True  # False: a node that no driver matches

    # The board
    name: str = ""  # by default the first free one of sim0, sim1, ...
    chip_props: Mapping[str, Value] = field(default_factory=dict)
    vdd_mv: int = 0  # 0: the chip's usual
    vdd2_mv: int = 0  # 0: tied to VDD
    vlcd_mv: int = 0  # 0: not supplied
    always_on: bool = False  # the supplies cannot be switched off
    left_running: bool = False  # as a boot loader left it
    backlight: bool = False
    clock_hz: int | None = None  # a clock for the chip, that the host starts
    late: Sequence[str] = ()  # of the supplies, gpio, backlight and clock
    gpio_sleep_us: int | None = None  # 0: may sleep, but takes no time
    gpio_single_writes: bool = False  # the GPIO chip has no set_multiple
    gpio_posted_ns: int | None = None  # its writes land up to this late
    select: bool = False  # on SPI, the chip is selected by select-gpios
    pair: bool = False  # a master and a slave. On SPI this implies select
    floating: str = "hold"  # undriven data lines read hold, low or high
    seed: int = 1

    # The SPI host
    only_8_bits: bool = False
    only_msb_first: bool = False
    max_transfer: int | None = None
    max_message: int | None = None
    min_hz: int | None = None
    wire_time: bool = False  # transfers take their time on the wire
    late_clock: bool = False  # SCK takes its idle level after chip select
    gated_clock: bool = False  # there is no clock without chip select
    auto_select: bool = False  # its own chip select frames each transfer
    auto_select_word: bool = False  # or only a message of one word
    no_cpha: bool = False
    host_cs_gpios: bool = False  # its chip selects are GPIO lines
    spi_gpio: bool = False  # the kernel's spi-gpio in its place
    spidev: bool = False  # with a spidev device beside the chip
    share: "Wiring | None" = None  # use this board's host instead
    tied: Collection[str] = ()  # and these of its lines: "dc", "reset"
    chip_select: int = 0

    # I2C. Its host also takes wire_time and share.
    address: int = 0  # as the chip is strapped; 0: its usual
    weak_ack: bool = False  # the chip works, but the host sees no acknowledge
    i2c_hz: int = 400_000
    mangling: bool = True  # the host can ignore a missing acknowledge
    max_write: int | None = None  # bytes in a message, after the address
    one_message: bool = False  # in a transfer
    smbus_only: Collection[str] = ()  # these SMBUS_WRITES are all it can do

    def __post_init__(self) -> None:
        if self.chip not in CHIPS:
            raise ValueError(f"no chip {self.chip}; try {', '.join(CHIPS)}")
        self.bus = self.bus or CHIPS[self.chip].buses[0]
        if self.bus not in CHIPS[self.chip].buses:
            raise ValueError(f"the {self.chip} has no bus {self.bus}; try "
                             + ", ".join(CHIPS[self.chip].buses))
        self.vdd_mv = self.vdd_mv or CHIPS[self.chip].vdd_mv
        self.address = self.address or CHIPS[self.chip].i2c_address
        if self.share and "i2c-gpio" in (self.bus, self.share.bus):
            raise ValueError("i2c-gpio cannot be shared")
        if self.share and self.share.chip_select == self.chip_select:
            self.chip_select += 1
        self.select |= self.pair and self.spi
        if self.select and not self.spi:
            raise ValueError(f"select is for SPI, not for {self.bus}")
        if self.share and self.share.has_wires and self.cs_high:
            raise ValueError("on GPIO chip selects, only the host's own "
                             "board can be active high")
        if unknown := set(self.omit) - set(self._panel_props()):
            raise ValueError(f"cannot omit {', '.join(sorted(unknown))}: "
                             "the panel node has no such property")

    @property
    def spi(self) -> bool:
        return BUSES[self.bus].family == "spi"

    @property
    def i2c(self) -> bool:
        return BUSES[self.bus].family == "i2c"

    @property
    def reg(self) -> int:
        """Where the panel's node says that the chip is, on SPI or I2C."""
        reg = self.props.get("reg")
        if isinstance(reg, int):
            return reg
        return self.address if self.i2c else self.chip_select

    @property
    def parallel(self) -> bool:
        return BUSES[self.bus].family == "parallel"

    @property
    def host(self) -> str:
        """The name of the SPI or I2C host's node."""
        return f"{(self.share or self).name}-{BUSES[self.bus].family}"

    @property
    def has_wires(self) -> bool:
        return self.spi_gpio or self.host_cs_gpios

    @property
    def segments(self) -> bool:
        """Whether the chip drives segments, and has no RAM of dots."""
        return not CHIPS[self.chip].size

    @property
    def cs_high(self) -> bool:
        """Whether the host's chip select for this board is active high."""
        return self.segments and not self.select

    @property
    def has_reset(self) -> bool:
        return not self.segments and "reset-gpios" not in self.omit

    def supplies(self) -> dict[str, int]:
        """The voltage in mV of each supply that is wired."""
        rails = {"vdd": self.vdd_mv, "vdd2": self.vdd2_mv,
                 "vlcd": self.vlcd_mv}
        return {name: mv for name, mv in rails.items() if mv}

    def pins(self) -> dict[str, int]:
        """The control lines that the chip has on this bus."""
        if self.segments:
            return {"sdo": SDO}
        pins = {**BUSES[self.bus].pins, "reset": RESET}
        if CHIPS[self.chip].framing != "dc":
            pins.pop("dc", None)
        return pins

    def labels(self) -> dict[str, str]:
        """The path of each node of the board that the panel may refer to."""
        labels = {f"{self.name}_{supply}": f"{self.name}/{supply}"
                  for supply in self.supplies()}
        labels[f"{self.name}_board"] = self.name
        if self.share and self.tied:
            labels[f"{self.share.name}_board"] = self.share.name
        if not self.parallel:
            labels[self.host.replace("-", "_")] = self.host
        return labels

    def _qualify(self, text: str) -> str:
        for label in "board", "vdd", "vlcd", "panel":  # vdd covers vdd2
            text = text.replace(f"&{label}", f"&{self.name}_{label}")
        return text

    def _wires(self) -> tuple[str, dict[str, Value]]:
        """The node of the bus's wires, and the host's properties for them."""
        if not self.has_wires:
            return "", {}
        label = f"{self.name}_wires"
        high = self.chip_select if self.cs_high else None
        props: dict[str, Value] = {"cs-gpios": [
            f"<&{label} {CS0 + index} {index != high:d}>"
            for index in range(SPIDEV_CHIP_SELECT + 1)]}
        if self.spi_gpio:
            props |= {"compatible": "spi-gpio",
                      "num-chipselects": SPIDEV_CHIP_SELECT + 1,
                      "sck-gpios": f"<&{label} {SCK} 0>",
                      "mosi-gpios": f"<&{label} {MOSI} 0>",
                      "miso-gpios": f"<&{label} {MISO} 0>"}
        return node(f"{label}: {self.name}-wires", {
            "compatible": "stnlcd,sim-wires",
            "gpio-controller": True, "#gpio-cells": 2,
            "stnlcd,host": f"<&{self.name}_spi>"}), props

    def _i2c_host_node(self) -> str:
        props: dict[str, Value | None] = {
            "compatible": "stnlcd,sim-i2c",
            "clock-frequency": self.i2c_hz,
            "stnlcd,wire-time": self.wire_time,
            "stnlcd,mangling": self.mangling and not self.smbus_only,
            "stnlcd,max-write": self.max_write,
            "stnlcd,one-message": self.one_message,
            "stnlcd,smbus-only":
                sum(SMBUS_WRITES[name] for name in self.smbus_only) or None}
        if self.bus == "i2c-gpio":
            props = {"compatible": "i2c-gpio",
                     "scl-gpios": f"<&board {SCL} {OPEN_DRAIN}>",
                     "sda-gpios": f"<&board {SDA} {OPEN_DRAIN}>",
                     "i2c-gpio,delay-us": -(-500_000 // self.i2c_hz)}
        return node(f"{self.name}_i2c: {self.host}",
                    {**props, "#address-cells": 1, "#size-cells": 0})

    def _host_node(self) -> str:
        if self.i2c:
            return self._i2c_host_node()
        wires, props = self._wires()
        return wires + node(f"{self.name}_spi: {self.host}", {
            "compatible": "stnlcd,sim-spi",
            "#address-cells": 1, "#size-cells": 0,
            "stnlcd,8-bit-only": self.only_8_bits,
            "stnlcd,msb-first-only": self.only_msb_first,
            "stnlcd,max-transfer": self.max_transfer,
            "stnlcd,max-message": self.max_message,
            "stnlcd,wire-time": self.wire_time,
            "stnlcd,min-hz": self.min_hz,
            "stnlcd,late-clock": self.late_clock,
            "stnlcd,gated-clock": self.gated_clock,
            "stnlcd,auto-select": self.auto_select,
            "stnlcd,auto-select-word": self.auto_select_word,
            "stnlcd,no-cpha": self.no_cpha,
            **props,
        }, node(f"spidev@{SPIDEV_CHIP_SELECT}", {
            "compatible": "rohm,dh2228fv", "reg": SPIDEV_CHIP_SELECT,
            "spi-max-frequency": 1_000_000}) if self.spidev else "")

    def board_nodes(self) -> str:
        """The source of the board and its SPI or I2C host."""
        supplies = "".join(node(f"{self.name}_{name}: {name}", {
            "regulator-name": f"{self.name}-{name}",
            "regulator-min-microvolt": mv * 1000,
            "regulator-max-microvolt": mv * 1000,
            "regulator-always-on":
                self.always_on or f"{name}-supply" in self.omit,
        }) for name, mv in self.supplies().items())
        host = self.host.replace("-", "_")
        tied = sum(1 << self.pins()[name] for name in self.tied)
        ours = self.driver and "compatible" not in self.props
        board = node(f"{self.name}_board: {self.name}", {
            "compatible": "stnlcd,sim-board",
            "gpio-controller": True, "#gpio-cells": 2,
            "interrupt-controller": True, "#interrupt-cells": 2,
            "#address-cells": 0,
            # A reference is what gives a node the phandle that a panel in a
            # later overlay needs.
            "stnlcd,parts": [f"<&{part}>"
                             for part in ("board", *self.supplies())],
            "stnlcd,chip": self.chip + "-pair" * self.pair,
            "stnlcd,bus": BUSES[self.bus].kind,
            "stnlcd,data-lines": BUSES[self.bus].data_lines or None,
            "stnlcd,spi": self.spi and f"<&{host} {self.chip_select}>",
            "stnlcd,tied": f"<&{self.share.name}_board {tied}>"
            if self.share and tied else None,
            "stnlcd,i2c": self.i2c and f"<&{host} {self.address}>",
            "stnlcd,weak-ack": self.weak_ack,
            "stnlcd,no-reset": not self.has_reset,
            "stnlcd,cs-tied": "cs-gpios" in self.omit,
            "stnlcd,left-running": self.left_running,
            "stnlcd,backlight": self.backlight,
            "stnlcd,external-clock-hz": self.clock_hz,
            "#clock-cells": 0 if self.clock_hz else None,
            "stnlcd,late": self.late or None,
            "stnlcd,gpio-sleep-us": self.gpio_sleep_us,
            "stnlcd,gpio-single-writes": self.gpio_single_writes,
            "stnlcd,gpio-posted-ns": self.gpio_posted_ns,
            "stnlcd,select-pin": self.select,
            **{flag: name not in self.omit
               for name, flag in CHIPS[self.chip].wired.items()},
            "stnlcd,float": self.floating,
            "stnlcd,seed": self.seed,
            **(CHIPS[self.chip].strict if ours else {}),
            **self.chip_props,
        }, supplies)
        own_host = not self.parallel and not self.share
        return self._qualify(board + (self._host_node() if own_host else ""))

    def _panel_props(self) -> dict[str, Value]:
        chip = CHIPS[self.chip]
        props: dict[str, Value] = {
            "compatible": f"{chip.vendor},{self.chip}" if self.driver
            else "stnlcd,sim-raw"}
        if not self.parallel:
            props["reg"] = self.reg
        if self.spi:
            props["spi-max-frequency"] = chip.spi_hz
        if self.parallel:
            props["data-gpios"] = [f"<&board {pin} 0>" for pin
                                   in range(BUSES[self.bus].data_lines)]
        for name, pin in self.pins().items():
            owner = (f"{self.share.name}_board"
                     if self.share and name in self.tied else "board")
            props[f"{name}-gpios"] = f"<&{owner} {pin} {pin in ACTIVE_LOW:d}>"
        for name in self.supplies():
            props[f"{name}-supply"] = f"<&{name}>"
        if self.backlight:
            props["backlight"] = "<&board>"
        if self.clock_hz:
            props["clocks"] = "<&board>"
        if self.select:
            props["select-gpios"] = f"<&board {CS} {not self.segments:d}>"
        if self.pair:
            props["cs-gpios" if self.parallel else "select-gpios"] = [
                f"<&board {pin} 1>" for pin in (CS, SLAVE_CS)]
        props |= dict.fromkeys(chip.wired, True)
        if self.cs_high:
            props["spi-cs-high"] = True
        if self.segments:
            props["interrupts-extended"] = f"<&board {SDO} 2>"  # falling
        return {**props, **self.props}

    def panel_nodes(self) -> str:
        """The source of the panel, and of what comes with it."""
        props = {key: value for key, value in self._panel_props().items()
                 if key not in self.omit}
        label = f"{self.name}_panel: "
        if self.parallel:
            panel = node(f"{label}{self.name}-panel", props, self.extra)
        else:
            panel = node(self.host, {}, node(
                f"{label}panel@{self.reg:x}", props, self.extra))
        return self._qualify(panel + self.root)


def boot_overlay(*boards: Wiring) -> str:
    """One overlay of these boards and their panels, to merge before boot.

    A board without a name is named after its place in the list.
    """
    for index, board in enumerate(boards):
        board.name = board.name or f"sim{index}"
    return overlay(*(board.board_nodes() for board in boards),
                   *(board.panel_nodes() for board in boards))
