# SPDX-License-Identifier: GPL-2.0-only
"""The host's half of make demo: a picture goes in, and enlarged glass out."""

import ast
import shutil
from pathlib import Path

from PIL import Image, ImageDraw, ImageOps

from . import modules, picture, script, stock
from .host import BUILD, say
from .machine import GUEST_DIR, Machine, guest_path

OUTPUT = BUILD / "demo"
ZOOM = 4
MARGIN = 20
BACKGROUND = (200, 204, 196)


def enlarge(glass: Image.Image) -> Image.Image:
    return glass.resize((glass.width * ZOOM, glass.height * ZOOM),
                        Image.Resampling.NEAREST)


def sheet(rows: list[list[Path]]) -> Image.Image:
    """Pictures on a grid, each under its name."""
    images = {path: Image.open(path) for row in rows for path in row}
    step = max(image.width for image in images.values()) + MARGIN
    heights = [max(images[path].height for path in row) + MARGIN
               for row in rows]
    page = Image.new("RGB", (step * max(map(len, rows)) + MARGIN,
                             sum(heights) + MARGIN), BACKGROUND)
    for index, row in enumerate(rows):
        for column, path in enumerate(row):
            x, y = MARGIN + column * step, MARGIN + sum(heights[:index])
            page.paste(images[path], (x, y))
            ImageDraw.Draw(page).text((x, y - 13), path.stem, "black")
    return page


def run(name: str) -> bool:
    photo = picture.load(name or str(picture.photograph()))
    kernel = stock.kernel()
    program = GUEST_DIR / "demo.py"
    with Machine(kernel, modules.build(kernel)) as machine:
        work = machine.scratch / "demo"
        work.mkdir()
        # The guest is slow, so scale here. Our photograph may be cropped.
        for chip, size in ast.literal_eval(script.ask(program, "--sizes")):
            fitted = (ImageOps.pad(photo, size, Image.Resampling.LANCZOS,
                                   "white") if name else
                      ImageOps.fit(photo, size, Image.Resampling.LANCZOS))
            (work / f"{chip}.rgb").write_bytes(fitted.tobytes())
        say(f"Booting Linux {kernel.release}")
        script.execute(machine, program, [guest_path(work)],
                       ["fbcon=font:VGA8x8", "fbcon=nodefer"],
                       script.overlay_source(program), timeout=300)

        shutil.rmtree(OUTPUT, ignore_errors=True)
        OUTPUT.mkdir()
        rows: dict[str, list[Path]] = {}
        for path in sorted(work.glob("*.ppm")):
            _, chip, scene = path.stem.split("-", 2)
            target = OUTPUT / f"{chip}-{scene}.png"
            enlarge(Image.open(path)).save(target)
            rows.setdefault(chip, []).append(target)
    sheet(list(rows.values())).save(OUTPUT / "all.png")
    say(f"The glass is in {OUTPUT}: all.png has every picture")
    return True
