# SPDX-License-Identifier: GPL-2.0-only
"""Every simulated chip, from the chips.toml beside its model."""

import tomllib
from collections.abc import (Callable, Hashable, Iterable, Iterator, Mapping,
                             Sequence)
from pathlib import Path
from typing import Any, NamedTuple

MODELS = Path(__file__).resolve().parents[1] / "models"


class Chip(NamedTuple):
    """A table of a chips.toml. Documentation/simulator.rst has the keys."""

    vendor: str
    buses: Sequence[str]
    spi_hz: int
    contrast: int
    module: str
    spi_mode: int = 0
    i2c_address: int = 0
    i2c_dc: str = "control"
    vdd_mv: int = 3000
    supplies: Mapping[str, int] = {}
    framing: str = "dc"
    needs_reset: bool = False
    full_start: bool = False
    needs_frames: bool = False
    wired: Mapping[str, str] = {}
    strict: Mapping[str, int] = {}
    cases: Mapping[str, Sequence[Any]] = {}

    # The rest is for a dot-matrix chip.
    size: Sequence[int] = ()
    depth: Sequence[int] = (1,)
    greys: Sequence[int] = ()
    cell: Sequence[int] = (1, 8, 1)
    ring: int = 0
    icons: Sequence[int] = ()
    static_icons: Sequence[int] = ()
    max_contrast: int = 0
    warm_contrast: int = 0
    known_voltage: bool = True
    above_vdd: str = ""
    late_vlcd: bool = False
    settle: float = 0
    drain: float = 0
    brief_drain: bool = False
    drains_in_reset: bool = False
    resting: str = ""

    @property
    def formats(self) -> list[str]:
        """Those that its plane should offer."""
        packed = [f"R{bits}" for bits in (1, 2)
                  if len(self.depth) == 1 and bits <= self.depth[0]]
        return ["XRGB8888", "ARGB8888", "RGB565", "R8", *packed]


def _load() -> Iterator[tuple[str, Chip]]:
    for path in MODELS.glob("*/chips.toml"):
        try:
            for name, facts in tomllib.loads(path.read_text()).items():
                facts.setdefault("module", path.parent.name)
                yield name, Chip(**facts)
        except (TypeError, tomllib.TOMLDecodeError) as error:
            raise ValueError(f"{path}: {error}") from None


CHIPS = dict(sorted(_load(), key=lambda item: (item[1].vendor, item[0])))
SIZES = {name: (chip.size[0], chip.size[1])
         for name, chip in CHIPS.items() if chip.size}
DOT_MATRIX = tuple(SIZES)
SEGMENTED = tuple(name for name in CHIPS if name not in SIZES)


def covering(traits: Callable[[Chip], Iterable[Hashable]],
             names: Iterable[str] = DOT_MATRIX) -> tuple[str, ...]:
    """Those chips that are the first to have one of their traits."""
    first: dict[Hashable, str] = {}
    for name in names:
        for trait in traits(CHIPS[name]):
            first.setdefault(trait, name)
    return tuple(dict.fromkeys(first.values()))


# Among them these have every packing, framing and usual bus. The core treats
# any other chip as it treats one of them.
TYPICAL = covering(
    lambda chip: [(*chip.cell, *chip.depth), chip.framing, chip.buses[0]])


def cases(name: str) -> dict[str, Sequence[Any]]:
    """Each chip's cases of this name."""
    if not any(name in chip.cases for chip in CHIPS.values()):
        raise LookupError(f"no chips.toml has the cases {name}")
    return {key: chip.cases.get(name, ()) for key, chip in CHIPS.items()}


def each_case(name: str) -> list[tuple[str, Any]]:
    """The same, as pairs of a chip and a case."""
    return [(chip, case) for chip, own in cases(name).items() for case in own]
