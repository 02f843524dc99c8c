# SPDX-License-Identifier: GPL-2.0-only
"""What a guest test can ask of the machine that it runs on."""

import os

from protocol import MARK

_kmsg = os.open("/dev/kmsg", os.O_RDWR | os.O_NONBLOCK)
os.lseek(_kmsg, 0, os.SEEK_END)
_lines: list[str] = []


def report(verb: str, text: str = "") -> None:
    """Tell the host. The level gets it past a quiet console."""
    os.write(_kmsg, f"<2>{MARK}{verb} {text}".encode()[:900] + b"\n")


def kernel_log() -> list[str]:
    """The kernel's messages since this test began, without time stamps."""
    while True:
        try:
            record = os.read(_kmsg, 8192).decode()
        except BlockingIOError:
            return list(_lines)
        except BrokenPipeError:
            _lines.append("BUG: the kernel's log overflowed")
            continue
        text = record.partition(";")[2].partition("\n")[0]
        if not text.startswith(MARK):
            if "\\" in text:  # /dev/kmsg escapes tabs and newlines
                text = text.encode().decode("unicode_escape")
            _lines.extend(text.splitlines())


def forget_kernel_log() -> None:
    """Make kernel_log() start from here."""
    kernel_log()
    _lines.clear()


def output_path(name: str) -> str:
    """The path of a file that the host will find at build/<name>."""
    path = os.path.join("/build", name)
    os.makedirs(os.path.dirname(path), exist_ok=True)
    return path
