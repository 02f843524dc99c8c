# SPDX-License-Identifier: GPL-2.0-only
"""Boot a kernel in QEMU, run one command, and read the console."""

import os
import select
import shlex
import shutil
import tempfile
from collections.abc import Generator, Iterable, Mapping, Sequence
from pathlib import Path

from . import modules, rootfs
from .host import BUILD, QEMU_DIR, TOP, Word, run, start
from .kernels import Kernel

GUEST_DIR = "/src/kunit/qemu/guest"

# The Cortex-A53 has no pointer authentication, which is slow to emulate.
# With this icount the guest's clock counts instructions, and skips idle time.
QEMU = ("qemu-system-aarch64", "-M", "virt", "-cpu", "cortex-a53", "-m", "1G",
        "-icount", "shift=0,sleep=off", "-nodefaults", "-nic", "none",
        "-display", "none", "-no-reboot")
COMMAND_LINE = ("console=ttyAMA0", "loglevel=7", "printk.devkmsg=on",
                "log_buf_len=1M", "no_console_suspend", "oops=panic",
                "panic=-1", "mitigations=off", "rodata=off", "nokaslr",
                "kunit.enable=1")


class Machine:
    """A kernel, its modules and a root, ready to boot any number of times."""

    def __init__(self, kernel: Kernel, ours: Iterable[Path],
                 packages: Iterable[str] = (), wanted: Iterable[str] = ()):
        self.kernel = kernel
        self.root = rootfs.root(packages)
        BUILD.mkdir(exist_ok=True)
        self._scratch = tempfile.TemporaryDirectory(prefix="run-", dir=BUILD)
        self.scratch = Path(self._scratch.name)
        self.modules = modules.install(kernel, ours, wanted, self.scratch)
        rootfs.byte_compile(QEMU_DIR / "guest", "--invalidation-mode",
                            "checked-hash")

    def __enter__(self) -> "Machine":
        return self

    def __exit__(self, *_: object) -> None:
        self._scratch.cleanup()

    def _initramfs(self, work: Path, argv: Sequence[str],
                   env: Mapping[str, str]) -> Path:
        tree = work / "initramfs"
        tree.mkdir()
        shutil.copy(self.root / "bin/busybox", tree)
        shutil.copy(QEMU_DIR / "guest/init", tree)
        (tree / "job").write_text(
            "".join(f"export {k}={shlex.quote(v)}\n" for k, v in env.items())
            + f"set -- {shlex.join(argv)}\n")
        run("sh", "-c", "find . | cpio -o -H newc -R 0:0 >../initrd", cwd=tree)
        return work / "initrd"

    def boot(self, argv: Sequence[str], env: Mapping[str, str],
             options: Sequence[str] = ()) -> Generator[str, None, None]:
        """Run a command in a new guest, and yield its console's lines.

        It yields an empty line for each second of silence, so that the
        caller can give up on a guest that hangs.
        """
        work = Path(tempfile.mkdtemp(dir=self.scratch))
        command: list[Word] = [
            *QEMU, "-serial", "stdio", "-kernel", self.kernel.image,
            "-initrd", self._initramfs(work, argv, env),
            "-append", " ".join([*COMMAND_LINE, *options])]
        for tag, path in (("root", self.root), ("src", TOP), ("build", BUILD),
                          ("modules", self.modules.parent)):
            command += [
                "-fsdev", f"local,id={tag},security_model=none,"
                f"multidevs=remap,path={str(path).replace(',', ',,')}"
                + ("" if tag == "build" else ",readonly=on"),
                "-device", f"virtio-9p-device,fsdev={tag},mount_tag={tag}"]

        with start(*command) as qemu:
            assert qemu.stdout
            rest = b""
            try:
                while True:
                    if not select.select([qemu.stdout], [], [], 1)[0]:
                        yield ""
                        continue
                    if not (data := os.read(qemu.stdout.fileno(), 65536)):
                        return
                    *lines, rest = (rest + data).split(b"\n")
                    for line in lines:
                        yield line.decode(errors="replace").rstrip("\r")
            finally:
                qemu.kill()


def guest_path(path: Path) -> str:
    """Where the guest sees a file of build/ or of the checkout."""
    if path.is_relative_to(BUILD):
        return str("/build" / path.relative_to(BUILD))
    return str("/src" / path.relative_to(TOP))
