# SPDX-License-Identifier: GPL-2.0-only
"""The recipes of the manual, as its pages print them."""

import re
import textwrap
from pathlib import Path

MANUAL = Path(__file__).resolve().parents[2] / "Documentation"
PAGES = ("using.rst", "console.rst", "kms.rst", "sysfs.rst")


def block(phrase: str) -> str:
    """The one literal block that holds a phrase."""
    pages = "".join((MANUAL / page).read_text() for page in PAGES)
    blocks = re.findall(r"::\n\n((?:    .*\n|\n)+)", pages)
    found = [text for text in blocks if phrase in text]
    if len(found) != 1:
        raise LookupError(f"{len(found)} blocks of {', '.join(PAGES)} hold "
                          f"{phrase!r}, where one should")
    return textwrap.dedent(found[0]).strip()
