# SPDX-License-Identifier: GPL-2.0-only
"""Drive a simulated chip with no driver: by bytes, messages or pins."""

import struct
from collections.abc import Callable, Iterable, Mapping

from simchips import CHIPS
from simtree import BUSES, CS, DC, E, RD, RESET, RW, WR, Wiring

SLOW_NS = 1000  # longer than any parallel bus time of any chip
SLOW_HZ = 250_000


def _mask(pins: Iterable[int]) -> int:
    return sum(1 << pin for pin in pins)


def drive(levels: Mapping[int, int], wait_ns: int = SLOW_NS) -> str:
    """A step that drives these lines at once, and then waits."""
    high = _mask(pin for pin, level in levels.items() if level)
    return f"o:{_mask(levels):x}:{high:x}:{wait_ns}"


def release(pins: Iterable[int], wait_ns: int = SLOW_NS) -> str:
    """A step that stops driving these lines."""
    return f"i:{_mask(pins):x}:0:{wait_ns}"


def sample(pins: Iterable[int], wait_ns: int = 0) -> str:
    """A step that reads these lines."""
    return f"g:{_mask(pins):x}:0:{wait_ns}"


def data_levels(value: int, lines: int = 8) -> dict[int, int]:
    """The levels for drive() that put a value on the data lines."""
    return {pin: value >> pin & 1 for pin in range(lines)}


class Raw:
    """The host's end of a board's bus. It keeps well within every limit."""

    def __init__(self, wiring: Wiring, control: Callable[[str], bytes]):
        self.wiring = wiring
        self.control = control
        self.kind = BUSES[wiring.bus].kind
        self.lines = BUSES[wiring.bus].data_lines

    def pins(self, *steps: str) -> list[int]:
        """Run steps with exact timing. Gives each sample(), a bit a line."""
        reply = self.control(" ".join(["pins", *steps]))
        return list(struct.unpack(f"<{len(reply) // 2}H", reply))

    def spi(self, *transfers: bytes | tuple[str, bytes], hz: int = SLOW_HZ,
            mode: int | None = None, bits: int = 8,
            lsb_first: bool = False) -> bytes:
        """Send one message, and return all that came back on MISO.

        A transfer is bytes, or (flags, bytes) with the flags c (cs_change),
        o (cs_off), s (from the stack) and v (from static data).
        """
        if mode is None:
            mode = CHIPS[self.wiring.chip].spi_mode
        words = [f"{item[0]}:{item[1].hex()}" if isinstance(item, tuple)
                 else f":{item.hex()}" for item in transfers]
        return self.control(f"spi {mode | lsb_first << 3} {hz} {bits} "
                            + " ".join(words))

    def i2c(self, *messages: bytes | tuple[str, bytes],
            address: int = 0) -> bytes:
        """Make one transfer, and return the bytes of all its messages.

        A message is bytes, or (flags, bytes) with the flags r (read over
        them), i (ignore a NAK), p (STOP after it) and + (the next address).
        """
        address = address or self.wiring.address
        pairs = [item if isinstance(item, tuple) else ("", item)
                 for item in messages]
        return self.control("i2c " + " ".join(
            f"{flags.replace('+', '')}:{address + ('+' in flags):x}:"
            + data.hex() for flags, data in pairs))

    def smbus(self, message: bytes) -> None:
        """Send the same as an SMBus write of one byte, or of a block."""
        self.control(f"smbus :{self.wiring.address:x}:{message.hex()}")

    def supply(self, name: str, on: bool) -> None:
        """Switch a supply behind its regulator's back."""
        self.control(f"supply {name} {on:d}")

    def reset(self, pulse_ns: int = 1_000_000,
              wait_ns: int = 20_000_000) -> None:
        self.pins(drive({RESET: 0}, pulse_ns), drive({RESET: 1}, wait_ns))

    def start(self) -> None:
        """Switch on VDD2, VDD and VLCD, wait 20 ms, and pulse /RESET."""
        for name in "vdd2", "vdd", "vlcd":
            if name in self.wiring.supplies():
                self.supply(name, True)
        self.pins(drive({}, 20_000_000))
        if self.wiring.has_reset:
            self.reset()

    def command(self, *values: int) -> None:
        """Write bytes with D/C low, under one chip select."""
        self.write(False, bytes(values))

    def data(self, values: bytes) -> None:
        """Write bytes with D/C high, under one chip select."""
        self.write(True, values)

    def write(self, dc: bool, values: bytes) -> None:
        if self.kind == "spi-9bit":
            words = [dc << 8 | value for value in values]
            self.spi(struct.pack(f"={len(words)}H", *words), bits=9)
        elif self.wiring.i2c and CHIPS[self.wiring.chip].i2c_dc == "address":
            self.i2c(("+" * dc, values))
        elif self.wiring.i2c:
            self.i2c(bytes([dc << 6]) + values)
        elif self.wiring.spi:
            self.pins(drive({DC: dc}, 0))
            self.spi(values)
        else:
            self.pins(*self._select(dc), *self._writes(values),
                      drive({CS: 1}))

    def read(self, dc: bool, count: int, after: bytes = b"") -> bytes:
        """Read bytes, having written others under the same chip select."""
        if self.wiring.spi:
            return self.spi(after + bytes(count))[len(after):]
        if self.wiring.i2c:
            return self.i2c(("r" + "+" * dc, bytes(count)))
        data = range(self.lines)
        on, off = map(drive, self._strobe(RD))
        writes = " ".join(self._writes(after)).split()
        cycles = count * 8 // self.lines
        if self.kind == "stb":  # each fall of E gives data, the command's too
            steps = [*writes[:-1], release(data),
                     *([off, sample(data), on] * cycles)[:-1]]
        else:
            turn = [drive({RW: 1})] if self.kind == "6800" else []
            steps = [*writes, release(data), *turn,
                     *[on, sample(data), off] * cycles]
        got = self.pins(*self._select(dc), *steps,
                        drive({CS: 1}), drive({RW: 0}))
        if self.lines == 4:
            got = [high << 4 | low for high, low in zip(got[::2], got[1::2])]
        return bytes(got)

    def _select(self, dc: bool) -> list[str]:
        return [drive({CS: 0}), drive({DC: dc})]

    def _strobe(self, pin_8080: int) -> tuple[dict[int, int], dict[int, int]]:
        if self.kind == "8080":
            return {pin_8080: 0}, {pin_8080: 1}
        return {E: 1}, {E: 0}

    def _writes(self, values: bytes) -> list[str]:
        pulse = " ".join(map(drive, self._strobe(WR)))
        mask = (1 << self.lines) - 1
        shifts = (4, 0) if self.lines == 4 else (0,)
        return [f"o:{mask:x}:{value >> shift & mask:x}:{SLOW_NS} {pulse}"
                for value in values for shift in shifts]
