# SPDX-License-Identifier: GPL-2.0-only
"""The host's half of make bench: mainline's drivers, a font and pictures."""

import ast
import re
import shutil
from pathlib import Path

from PIL import Image

from . import kernels, legibility, mainline, modules, picture, script, stock
from .host import BUILD, TOP, say
from .machine import Machine
from .screens import typical

PROGRAM = TOP / "bench/bench.py"
WORK = BUILD / "bench"

# No console draws on any panel until the benchmark puts one there.
OPTIONS = ("drm_kms_helper.fbdev_emulation=0", "fbcon=map:z",
           "fbcon=font:VGA8x8", "fbcon=nodefer", "vt.global_cursor_default=0")


def rivals(kernel: kernels.Kernel, source: Path) -> list[Path]:
    """Build the drivers to compare with, which Debian leaves out."""
    fbtft = WORK / "fbtft"
    shutil.copytree(source / "drivers/staging/fbtft", fbtft,
                    dirs_exist_ok=True)
    # Debian's struct fb_info has no room for a backlight. Our board has none.
    core = fbtft / "fbtft-core.c"
    core.write_text("static struct backlight_device *bl_dev;\n" + re.sub(
        r"(par->info|fb_info)->bl_dev", "bl_dev", core.read_text()))

    return [*modules.build_other(kernel, source / "drivers/gpu/drm/solomon",
                                 "CONFIG_DRM_SSD130X=m",
                                 "CONFIG_DRM_SSD130X_I2C=m",
                                 "CONFIG_DRM_SSD130X_SPI=m"),
            *modules.build_other(kernel, fbtft, "CONFIG_FB_TFT=m",
                                 "CONFIG_FB_TFT_PCD8544=m",
                                 "CONFIG_FB_TFT_UC1701=m"),
            *mainline.st7571(kernel)]


def run(sections: str) -> bool:
    names = re.findall(r"[^\s,]+", sections)
    if names != ["legibility"]:
        measure([name for name in names if name != "legibility"])
    if "legibility" in names:
        legibility.run("all")
    return True


def measure(names: list[str]) -> None:
    kernel = stock.kernel()
    source = kernels.source(kernels.DEFAULT_SERIES)
    built = modules.build(kernel) + rivals(kernel, source)

    font = re.findall(r"0x(\w\w), /\*",
                      (source / "lib/fonts/font_8x8.c").read_text())
    (WORK / "font").write_bytes(bytes.fromhex("".join(font)))
    photo = picture.load(str(picture.photograph()))
    shutil.rmtree(WORK / "frames", ignore_errors=True)
    for size in ast.literal_eval(script.ask(PROGRAM, "--sizes")):
        photo.resize(size, Image.Resampling.LANCZOS).save(
            WORK / "photograph-{}x{}.ppm".format(*size))
        for kind, images in typical.frames(size).items():
            folder = WORK / "frames/{}x{}".format(*size) / kind
            folder.mkdir(parents=True)
            for number, image in enumerate(images):
                image.save(folder / f"{number}.ppm")

    with Machine(kernel, built) as machine:
        say(f"Booting Linux {kernel.release}")
        script.execute(machine, PROGRAM, names, OPTIONS,
                       script.overlay_source(PROGRAM), timeout=1200)
