# SPDX-License-Identifier: GPL-2.0-only
"""What goes over the bus: bytes for a commit, and GPIO writes for a byte."""

from collections.abc import Iterator

from PIL import Image

import frames
import kms
import rigs
import sim
import table

SCENES = "all changed", "unchanged", "8x8 glyph", "two corners", "scrolled"
I2C_CLOCKS = 100_000, 400_000
GPIO_HOSTS = "with set_multiple", "without"
MAX_GPIO_WRITES = 2.1, 6.1


def scenes(size: frames.Size) -> Iterator[list[Image.Image]]:
    """For each scene, the frame before it and the frames that count."""
    width, height = size
    noise = frames.noise(size)
    changes: list[list[kms.Rect]] = [
        [(0, 0, width, height)], [], [(16, 24, 24, 32)],
        [(0, 0, 1, 1), (width - 1, height - 1, width, height)]]
    for boxes in changes:
        yield [noise, frames.inverted(noise, *boxes), noise]
    yield frames.scrolling_text(size, height // frames.GLYPH + 1)


def dearest(rig: rigs.Rig) -> Iterator[sim.Counters]:
    """For each scene, the counters of the commit that sent most."""
    with rig.opened() as prepare:
        for scene in scenes(rig.size):
            counts = []
            for image in scene:
                rig.board.reset_counters()
                prepare(image)()
                counts.append(rig.board.counters())
            rig.check(scene[-1])
            yield max(counts[1:])


def most_bytes(rig: rigs.Rig) -> Iterator[int]:
    return (counters.bytes for counters in dearest(rig))


def bytes_sent() -> None:
    rows: list[list[object]] = [
        [rig.name, *map(table.at_most, list(most_bytes(rig)), rig.most_bytes)]
        for rig in (*rigs.OURS, rigs.UC1701X, rigs.PCD8544)]
    rows += [[rig.name, *most_bytes(rig)]
             for rig in (rigs.UC1701, rigs.FB_PCD8544, rigs.SSD130X)]
    table.show("Bytes for a whole-frame commit, commands included", SCENES,
               rows)


def i2c_traffic() -> None:
    """The time on the wire is inversely proportional to the clock."""
    rows: list[list[object]] = []
    for rig in rigs.ON_I2C:
        sent = list(dearest(rig))
        sizes = [counters.bytes for counters in sent]
        rows.append([f"{rig.name}, bytes", *(
            map(table.at_most, sizes, rig.most_bytes) if rig.ours else sizes)])
        rows += [[f"  ms at {hz // 1000} kHz", *(
            f"{counters.wire_ns * rig.board.i2c_hz / hz / 1e6:.1f}"
            for counters in sent)] for hz in I2C_CLOCKS]
    table.show("I2C at 128x64, addresses included", SCENES, rows)


def writes_a_byte(rig: rigs.Rig, most: float) -> str:
    before, after, _ = next(scenes(rig.size))
    with rig.opened() as prepare:
        prepare(before)()
        rig.board.reset_counters()
        prepare(after)()
        counters = rig.board.counters()
        rig.check(after)
    ratio = counters.gpio_writes / counters.bytes
    return table.at_most(ratio, most, 2) if rig.ours else f"{ratio:.2f}"


def gpio_writes() -> None:
    table.show("GPIO writes a byte: 8080 bus, 8 bits, random dots", GPIO_HOSTS,
               [[pair[0].name, *map(writes_a_byte, pair, MAX_GPIO_WRITES)]
                for pair in rigs.ON_8080])
