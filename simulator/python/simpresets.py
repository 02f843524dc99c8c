# SPDX-License-Identifier: GPL-2.0-only
"""A ready-made module's compiled overlay, moved to a simulated board."""

import re
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from simtree import DC, RESET

# The guest has build/ beside the checkout, and the host has it inside.
TOP = Path(__file__).resolve().parents[2]
OVERLAYS = (TOP.parent if TOP == Path("/src") else TOP) / "build/dts/raspios"

# As much of a Raspberry Pi as the overlays need
PI = """/dts-v1/;
/ {
    aliases { spi0 = &spi; };
    gpio: gpio { gpio-controller; #gpio-cells = <2>; };
    i2c1: i2c { };
    pwm: pwm { };
    spi: spi { };
};
"""
LINES = {"dc-gpios": DC, "reset-gpios": RESET}


def names() -> list[str]:
    """The modules. An overlay for a bare chip has its bus in its name."""
    return sorted(path.stem for path in OVERLAYS.glob("*.dtbo")
                  if not path.stem.endswith(("-spi", "-parallel", "-i2c")))


def _run(*command: str | Path, stdin: bytes = b"") -> bytes:
    return subprocess.run(command, input=stdin, stdout=subprocess.PIPE,
                          check=True).stdout


def board_options(name: str) -> dict[str, Any]:
    """What the overlay makes of a Pi's tree, as options for sim.Board."""
    with tempfile.NamedTemporaryFile() as base:
        _run("dtc", "-q", "-@", "-O", "dtb", "-o", base.name,
             stdin=PI.encode())
        merged = _run("fdtoverlay", "-i", base.name, "-o", "-",
                      OVERLAYS / f"{name}.dtbo")
    tree = _run("dtc", "-q", "-I", "dtb", "-O", "dts", stdin=merged).decode()
    tree = re.sub(r"\tphandle = .*", "", tree)
    (node, timing), = re.findall(
        r"display@\w+ \{(.*?)(panel-timing \{.*?\};)", tree, re.DOTALL)
    props = {key: value or True for key, value in
             re.findall(r"([\w,-]+)(?: = (.*))?;", node)}
    for key, line in LINES.items():
        if key in props:
            props[key] = f"<&board {line} {str(props[key]).split()[-1]}"
    props["vdd-supply"] = "<&vdd>"
    microvolts, = re.findall(r"regulator-max-microvolt = <(\w+)>", tree)
    bus = "spi" if "spi-max-frequency" in props else "i2c"
    props["reg"] = int(str(props["reg"]).strip("<>"), 0)
    return {"bus": bus, "props": props, "extra": timing,
            "omit": () if "reset-gpios" in props else ["reset-gpios"],
            "vdd_mv": int(microvolts, 0) // 1000}
