# SPDX-License-Identifier: GPL-2.0-only
"""The guest's half of make bench: see Documentation/performance.rst.

Usage: bench.py [SECTION...]. A missed target is reported, and is no error.
"""

import sys
import time

import console
import cpu
import latency
import memory
import pacing
import quality
import rigs
import table
import wire

# Frame buffers and the console come last, since they stay and would disturb
# the others.
SECTIONS = {"bytes": wire.bytes_sent, "i2c": wire.i2c_traffic,
            "gpio": wire.gpio_writes,
            "cpu": cpu.instructions, "pacing": pacing.pacing,
            "memory": memory.memory, "quality": quality.quality,
            "latency": latency.latency, "console": console.console}


def main(names: list[str]) -> None:
    if unknown := set(names) - set(SECTIONS):
        sys.exit(f"no section {', '.join(sorted(unknown))}: "
                 f"choose from {', '.join(SECTIONS)}, legibility")
    for rig in rigs.ALL:
        if not rig.board.attach().bound:
            sys.exit(f"{rig.name} did not bind")
    time.sleep(2)

    for name, section in SECTIONS.items():
        if name in names or not names:
            section()

    for rig in rigs.ALL:
        if rig.ours and (breaches := rig.board.breaches()):
            sys.exit("\n".join([f"{rig.name} broke its datasheet:",
                                *breaches]))
    print(f"{table.tally[True]} targets met, {table.tally[False]} missed")


if __name__ == "__main__":
    if sys.argv[1:] == ["--overlays"]:
        print(rigs.OVERLAY)
    elif sys.argv[1:] == ["--sizes"]:
        print({rig.size for rig in rigs.ALL})
    else:
        main(sys.argv[1:])
