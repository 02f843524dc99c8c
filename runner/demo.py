# SPDX-License-Identifier: GPL-2.0-only
"""The host's half of make demo: a picture goes in, and enlarged glass out."""

import ast
import shutil

from PIL import Image, ImageDraw, ImageFont, ImageOps

from demo import digitglass

from . import modules, picture, script, stock
from .host import BUILD, TOP, say
from .machine import Machine, guest_path

PROGRAM = TOP / "demo/demo.py"
OUTPUT = BUILD / "demo"
ZOOM = 4
MARGIN = 16
LABEL_HEIGHT, LABEL_ZOOM = 13, 2
BACKGROUND = (200, 204, 196)
# Pillow's bitmap font. The default of Debian 13's has no micro sign.
FONT = getattr(ImageFont, "load_default_imagefont", ImageFont.load_default)()

# The columns of panels.png: a chip, its scene and its label
PANELS = ((("upd16682a", "text", "\xb5PD16682A"),
           ("upd16680", "console", "\xb5PD16680")),
          (("upd16686", "photo-diffusion", "\xb5PD16686"),),
          (("uc1682", "photo", "UC1682"), ("bu97550", "number", "BU97550")))

Shots = dict[str, dict[str, Image.Image]]  # by chip, and then by scene


def enlarged(image: Image.Image, zoom: int) -> Image.Image:
    return image.resize((image.width * zoom, image.height * zoom),
                        Image.Resampling.NEAREST)


def joined(images: list[Image.Image], across: bool,
           gap: int = MARGIN) -> Image.Image:
    """Pictures in a row, or in a column."""
    places, at = [], 0
    for image in images:
        places.append((at, 0) if across else (0, at))
        at += (image.width if across else image.height) + gap
    page = Image.new("RGB", (at - gap, max(image.height for image in images))
                     if across else
                     (max(image.width for image in images), at - gap),
                     BACKGROUND)
    for image, place in zip(images, places):
        page.paste(image, place)
    return page


def labelled(image: Image.Image, text: str) -> Image.Image:
    label = Image.new("RGB", (image.width // LABEL_ZOOM, LABEL_HEIGHT),
                      BACKGROUND)
    ImageDraw.Draw(label).text((0, 0), text, "black", FONT)
    return joined([enlarged(label, LABEL_ZOOM), image], across=False, gap=0)


def save(shots: Shots) -> None:
    shutil.rmtree(OUTPUT, ignore_errors=True)
    OUTPUT.mkdir()
    for chip, scenes in shots.items():
        for scene, image in scenes.items():
            image.save(OUTPUT / f"{chip}-{scene}.png")

    rows = [joined([labelled(image, f"{chip}-{scene}")
                    for scene, image in scenes.items()], across=True)
            for chip, scenes in shots.items()]
    columns = [joined([labelled(shots[chip][scene], label)
                       for chip, scene, label in column], across=False)
               for column in PANELS]
    for name, page in (("all", joined(rows, across=False)),
                       ("panels", joined(columns, across=True))):
        ImageOps.expand(page, MARGIN, BACKGROUND).save(OUTPUT / f"{name}.png")


def run(name: str) -> bool:
    from .screens import qt  # which the checks that use our boards lack

    photo = picture.load(name or str(picture.photograph()))
    kernel = stock.kernel()
    with Machine(kernel, modules.build(kernel)) as machine:
        work = machine.scratch / "demo"
        work.mkdir()
        # The guest is slow, so scale here. Our photograph may be cropped.
        sizes = dict(ast.literal_eval(script.ask(PROGRAM, "--sizes")))
        for chip, size in sizes.items():
            for scene, image in {
                    "photo": picture.placed(photo, size) if name else
                    ImageOps.fit(photo, size, Image.Resampling.LANCZOS),
                    "text": qt.window(qt.LIGHT, size),
                    "text-dark": qt.window(qt.DARK, size)}.items():
                (work / f"{chip}-{scene}.rgb").write_bytes(image.tobytes())
        say(f"Booting Linux {kernel.release}")
        script.execute(machine, PROGRAM, [guest_path(work)],
                       ["fbcon=font:VGA8x8", "fbcon=nodefer"],
                       script.overlay_source(PROGRAM), timeout=300)

        shots: Shots = {}
        for path in sorted(work.glob("*.ppm")):
            _, chip, scene = path.stem.split("-", 2)
            with Image.open(path) as dots:
                shots.setdefault(chip, {})[scene] = (
                    enlarged(dots, ZOOM) if chip in sizes
                    else digitglass.draw(dots))
    save(shots)
    say(f"The glass is in {OUTPUT}: start with panels.png, then all.png")
    return True
