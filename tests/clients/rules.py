# SPDX-License-Identifier: GPL-2.0-only
"""The udev rules of the package and of the manual, under Debian's udev."""

import os
import shutil
import subprocess
from pathlib import Path

import manual
from recipes import start_udev
from stage import BOARDS, Failure, Stage

TOOLS = Path("/src/tools")
SAVED = Path("/var/lib/stnlcd")
NOBODY = 65534

# Binding again renames the connector, so the manual's own panel is spared.
BOARD = BOARDS[-1]


def boot(stage: Stage) -> None:
    """Start udev with the driver already bound, as it may be at boot."""
    start_udev(stage)
    stage.run("udevadm trigger --settle -c add -s spi")


def may_write(group: str, name: str, value: int) -> bool:
    return not subprocess.run(
        ["sh", "-c", f"echo {value} >{BOARD.sysfs / name}"], user=NOBODY,
        group=group, extra_groups=[], stderr=subprocess.DEVNULL).returncode


def own_rule(stage: Stage) -> None:
    setting = stage.board.sysfs / "refresh_ms"
    stage.callback(setting.write_text, "0")
    stage.install(manual.block("refresh_ms"))
    boot(stage)
    if setting.read_text() != "5000\n":
        raise Failure("the rule did not set refresh_ms")


def package_rules(stage: Stage) -> None:
    def expect(wanted: int, when: str) -> None:
        stage.run("udevadm settle")
        BOARD.unbind()
        BOARD.bind()
        stage.run("udevadm settle")
        if (found := int(contrast.read_text())) != wanted:
            raise Failure(f"the contrast is {found}, not {wanted}, {when}")

    os.makedirs("/etc/udev/rules.d", exist_ok=True)
    stage.callback(os.unlink, shutil.copy(TOOLS / "60-stnlcd.rules",
                                          "/etc/udev/rules.d"))
    shutil.copy(TOOLS / "stnlcd-udev", "/usr/libexec")
    boot(stage)

    contrast = BOARD.sysfs / "contrast"
    default = int(contrast.read_text())
    for group, name, value, allowed in (
            ("root", "contrast", default - 1, False),
            ("video", "reinit", 1, False), ("video", "invert", 0, True),
            ("video", "contrast", default - 2, True)):
        if may_write(group, name, value) != allowed:
            raise Failure(f"{group} may{' not' * allowed} write {name}")
    expect(default - 2, "after a new start")

    file, = SAVED.iterdir()
    file.write_text(file.read_text().replace(" ", " 0"))
    expect(default, "though the saved one is for another node")


CHECKS = (own_rule, package_rules)
