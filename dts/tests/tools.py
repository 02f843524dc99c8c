# SPDX-License-Identifier: GPL-2.0-only
"""Run dtc and dt-schema, with the kernel source that $KERNEL_SOURCE names."""

import functools
import os
import re
import shutil
import subprocess
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
BINDINGS = sorted(TOP.glob("Documentation/devicetree/bindings/*/*.yaml"))
KERNEL = Path(os.environ["KERNEL_SOURCE"])
WORK = TOP / "build/check-dt"
SCHEMAS = WORK / "schemas"

# For the nodes that the overlays put beside a display
NEIGHBOURS = ("regulator/fixed-regulator.yaml",
              "leds/backlight/gpio-backlight.yaml",
              "leds/backlight/pwm-backlight.yaml")


def run(*command, stdin=b""):
    """Return the output. A complaint is a failure, whatever the status."""
    done = subprocess.run(command, input=stdin, capture_output=True)
    if done.returncode or done.stderr:
        raise AssertionError(f"{command[0]}: {done.stderr.decode()}")
    return done.stdout


def compile_tree(source, *flags):
    """Return the flat form of source, which may include the kernel's files."""
    text = run("cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp",
               f"-I{KERNEL}/scripts/dtc/include-prefixes", stdin=source)
    return run("dtc", "-I", "dts", "-O", "dtb", *flags, stdin=text)


def compile_overlay(source):
    """Return the flat form of source, which may include our own parts."""
    folders = {f"-I{path.parent}" for path in TOP.glob("dts/**/*")}
    folders.add(f"-I{TOP}/build/dts/include")
    text = run("cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp",
               *folders, stdin=source)
    return run("dtc", "-q", "-I", "dts", "-O", "dtb", stdin=text)


def borrow(name):
    """Copy one of the kernel's schemas, and those that it refers to."""
    source = KERNEL / "Documentation/devicetree/bindings" / name
    if source.exists() and not (SCHEMAS / name).exists():
        adopt(source, name)


def adopt(source, name):
    (SCHEMAS / name).parent.mkdir(parents=True, exist_ok=True)
    shutil.copy(source, SCHEMAS / name)
    for ref in re.findall(r"\$ref: (\S+\.yaml)", source.read_text()):
        path = os.path.normpath(Path("/schemas", name).parent / ref)
        borrow(path.removeprefix("/schemas/"))


@functools.cache
def processed_schema():
    """Ours, with only those of the kernel's that they need: all take long."""
    shutil.rmtree(WORK, ignore_errors=True)
    for binding in BINDINGS:
        adopt(binding, f"{binding.parent.name}/{binding.name}")
    for name in NEIGHBOURS:
        borrow(name)
    run("/usr/bin/dt-mk-schema", "-j", "-o", WORK / "schema.json", SCHEMAS)
    return WORK / "schema.json"


def validate(trees):
    """Map the name of each flat tree to the set of dt-validate's findings."""
    schema = processed_schema()
    paths = {name: WORK / f"{index}.dtb" for index, name in enumerate(trees)}
    for name, path in paths.items():
        path.write_bytes(trees[name])

    done = subprocess.run(["/usr/bin/dt-validate", "-m", "-s", schema,
                           *paths.values()], capture_output=True, text=True)
    reports = re.split(r"\n(?!\t)", (done.stdout + done.stderr).strip())
    found = {name: set() for name in trees}
    for report in filter(None, reports):
        file, _, finding = report.partition(":")
        owners = [name for name in paths if str(paths[name]) == file]
        if done.returncode or not owners:
            raise AssertionError(f"dt-validate: {done.stderr}")
        found[owners[0]].add(finding.strip())
    return found
