# SPDX-License-Identifier: GPL-2.0-only
"""make check-pictures: show the corpus on simulated glass, and judge it."""

import itertools
import shutil
from concurrent.futures import ThreadPoolExecutor

from PIL import Image

from bench import table

from . import modules, script, stock
from .host import BUILD, CORES, RUNNER, Error, say
from .machine import Machine, guest_path
from .screens import corpus, judges, score
from .screens.scene import HEIGHT, WIDTH, Scene

PROGRAM = RUNNER / "checks/guest/screens.py"
OUTPUT = BUILD / "pictures"

# A column's head, and the chip and format that make it
GLASSES = {"1 bit": ("upd16682a", "XRGB8888"),
           "1 bit, RGB565": ("upd16682a", "RGB565"),
           "4 greys": ("upd16686", "XRGB8888"),
           "colour": ("uc1682", "XRGB8888"),
           "colour, RGB565": ("uc1682", "RGB565")}
PARTS = {"tuned": corpus.TUNED, "held-out": corpus.HELD_OUT}
SAMPLE = 5  # CI takes every fifth of the tuned scenes of each kind
# The points that its text is allowed: in some rows, one letter is worth two.
SAMPLE_SLACK = 2


def sample(scenes: list[Scene]) -> list[Scene]:
    kinds = {scene.kind: itertools.cycle(range(SAMPLE)) for scene in scenes}
    return [scene for scene in scenes if not next(kinds[scene.kind])]


def show(scenes: list[Scene]) -> dict[str, list[Image.Image]]:
    """Each column's glasses."""
    kernel = stock.kernel()
    with Machine(kernel, modules.build(kernel)) as machine:
        source = machine.scratch / "scenes"
        source.write_bytes(b"".join(scene.image.tobytes() for scene in scenes))
        say(f"Showing {len(scenes)} scenes on Linux {kernel.release}")
        script.execute(machine, PROGRAM, [guest_path(source), *map(
                           ".".join, GLASSES.values())],
                       ["drm_kms_helper.fbdev_emulation=0"],
                       script.overlay_source(PROGRAM), timeout=3600)
        strips = {head: Image.frombytes(
            "RGB", (WIDTH, HEIGHT * len(scenes)),
            source.with_name(".".join(glass)).read_bytes())
            for head, glass in GLASSES.items()}
    return {head: [strip.crop((0, y, WIDTH, y + HEIGHT))
                   for y in range(0, strip.height, HEIGHT)]
            for head, strip in strips.items()}


def judge(title: str, scenes: list[Scene], slack: int = 0) -> None:
    columns = {"rounding": [judges.rounded(scene.image, (1,))
                            for scene in scenes], **show(scenes)}
    with ThreadPoolExecutor(CORES) as pool:
        rounding, *ours = pool.map(
            lambda head: score.score(scenes, columns[head], "colour" in head),
            columns)

    rows = []
    for name in ours[-1]:
        least = score.target(name, rounding) - slack * name.startswith("text")
        rows.append([
            name, f"{rounding[name]:.1f}" if name in rounding else "-",
            *(table.judged(f"{scores[name]:.1f}", scores[name] >= least)
              if name in scores else "-" for scores in ours), f"{least:.1f}"])
    table.show(f"{title}: percent that is read or right", [*columns, "target"],
               rows)

    pictured = [[scene.image for scene in scenes], *columns.values()]
    for kind in {scene.kind for scene in scenes}:
        score.contact_sheet(
            [[image for image, scene in zip(column, scenes)
              if scene.kind == kind] for column in pictured],
            OUTPUT / f"{title}-{kind}.png".replace(" ", "-"))


def run(part: str) -> bool:
    if part not in ("", *PARTS, "all"):
        raise Error(f"T={part}: choose from {', '.join(PARTS)}, all")
    shutil.rmtree(OUTPUT, ignore_errors=True)
    OUTPUT.mkdir(parents=True)
    if not part:
        judge("sample", sample(corpus.scenes(*corpus.TUNED)), SAMPLE_SLACK)
    for title, batches in PARTS.items():
        if part in (title, "all"):
            judge(title, corpus.scenes(*batches))
    say(f"{table.tally[True]} targets met, {table.tally[False]} missed. "
        f"The glass is in {OUTPUT}")
    return not table.tally[False]
