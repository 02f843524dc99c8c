# SPDX-License-Identifier: GPL-2.0-only
"""Boot a kernel in QEMU, run one command, and read the console."""

import os
import re
import select
import shlex
import shutil
import tempfile
from collections.abc import Generator, Iterable, Mapping, Sequence
from pathlib import Path

from . import modules, rootfs
from .host import BUILD, RUNNER, TOP, Error, Word, run, start
from .kernels import Kernel

GUEST_DIR = RUNNER / "guest"
# What any program in a guest may import
LIBRARIES = (GUEST_DIR, TOP / "simulator/python", TOP / "demo")
# What a stock kernel needs to mount its root
BOOT_MODULES = ("virtio_mmio", "9pnet_virtio", "9p")
# What the test kernel has built in, for tests and scripts on a stock one
STOCK_MODULES = ("evdev", "fixed", "gpio_backlight", "leds-gpio", "pwm_bl",
                 "spidev")

# The Cortex-A53 has no pointer authentication, which is slow to emulate.
# Without LPAE, a 32-bit kernel reaches no device above 4 GiB.
PROCESSORS = {"arm64": ("-cpu", "cortex-a53"),
              "armhf": ("-cpu", "cortex-a15", "-M", "highmem=off")}
# With this icount the guest's clock counts instructions, and skips idle time.
QEMU = ("qemu-system-aarch64", "-M", "virt", "-m", "768",
        "-icount", "shift=0,sleep=off", "-nodefaults", "-nic", "none",
        "-display", "none", "-no-reboot")
# Under icount the CPUs take turns, which end at any timer of QEMU's. So that
# turns are short, a filter on a hub with nothing attached ticks every 50 us.
SHORT_TURNS = ("-netdev", "hubport,id=none,hubid=0", "-object",
               "filter-buffer,id=turns,netdev=none,interval=50")
COMMAND_LINE = ("console=ttyAMA0", "loglevel=7", "printk.devkmsg=on",
                "log_buf_len=1M", "no_console_suspend", "oops=panic",
                "panic=-1", "mitigations=off", "rodata=off", "nokaslr",
                "kunit.enable=1", "kunit.autorun=1")


def device_tree(work: Path, overlays: str,
                architecture: str = "arm64") -> Path:
    """Merge overlays into QEMU's own tree, as a boot loader would."""
    tree = work / "tree.dtb"
    run(*QEMU, *PROCESSORS[architecture], "-M", "dumpdtb=tree.dtb", cwd=work)
    blobs = []
    for number, text in enumerate(overlays.split("/dts-v1/;")[1:]):
        source = work / f"overlay{number}.dts"
        source.write_text("/dts-v1/;" + text)
        blobs.append(source.with_suffix(".dtbo"))
        run("dtc", "-q", "-@", "-o", blobs[-1], "-O", "dtb", source)
    if not blobs:
        raise Error("an overlay's source starts with /dts-v1/;")
    run("fdtoverlay", "-i", tree, "-o", tree, *blobs)
    return tree


class Machine:
    """A kernel, its modules and a root, ready to boot any number of times."""

    def __init__(self, kernel: Kernel, ours: Iterable[Path],
                 packages: Iterable[str] = (), wanted: Iterable[str] = (),
                 root: Path | None = None):
        self.kernel = kernel
        self.root = root or rootfs.root(packages, kernel.architecture)
        if kernel.stock:
            wanted = [*wanted, *BOOT_MODULES, *STOCK_MODULES]
        BUILD.mkdir(exist_ok=True)
        self._scratch = tempfile.TemporaryDirectory(prefix="run-", dir=BUILD)
        self.scratch = Path(self._scratch.name)
        self.modules = modules.install(kernel, ours, wanted, self.scratch)
        # The host's directories by tag. The guest's init mounts these four.
        self.shares = {"root": self.root, "src": TOP, "build": BUILD,
                       "modules": self.modules.parent}
        rootfs.byte_compile("--invalidation-mode", "checked-hash",
                            *LIBRARIES, TOP / "tests")

    def __enter__(self) -> "Machine":
        return self

    def __exit__(self, *_: object) -> None:
        self._scratch.cleanup()

    def _initramfs(self, work: Path, argv: Sequence[str],
                   env: Mapping[str, str]) -> Path:
        tree = work / "initramfs"
        tree.mkdir()
        shutil.copy(self.root / "bin/busybox", tree)
        shutil.copy(GUEST_DIR / "init", tree)
        if self.kernel.stock:
            needed = run("modprobe", "-C", os.devnull, "-d", self.scratch,
                         "-S", self.kernel.release, "--show-depends", "-a",
                         *BOOT_MODULES)
            paths = re.findall(r"^insmod (.*\.ko)", needed, re.MULTILINE)
            for number, path in enumerate(dict.fromkeys(paths)):
                shutil.copy(path, tree / f"{number:02}.ko")
        env = {"PYTHONPATH": ":".join(map(guest_path, LIBRARIES)), **env}
        (tree / "job").write_text(
            "".join(f"export {k}={shlex.quote(v)}\n" for k, v in env.items())
            + f"set -- {shlex.join(argv)}\n")
        run("sh", "-c", "find . | cpio -o -H newc -R 0:0 >../initrd", cwd=tree)
        return work / "initrd"

    def boot(self, argv: Sequence[str], env: Mapping[str, str],
             options: Sequence[str] = (), overlays: str = "",
             cpus: int = 1) -> Generator[str, None, None]:
        """Run a command in a new guest, and yield its console's lines.

        options go on the kernel's command line. overlays is the source of any
        number of overlays, to be in the device tree from the start.

        It yields an empty line for each second of silence, so that the
        caller can give up on a guest that hangs.
        """
        work = Path(tempfile.mkdtemp(dir=self.scratch))
        command: list[Word] = [
            *QEMU, *PROCESSORS[self.kernel.architecture],
            "-serial", "stdio", "-kernel", self.kernel.image,
            "-initrd", self._initramfs(work, argv, env),
            "-append", " ".join([*COMMAND_LINE, *options])]
        if cpus > 1:
            command += ["-smp", str(cpus), *SHORT_TURNS]
        if overlays:
            command += ["-dtb", device_tree(work, overlays,
                                            self.kernel.architecture)]
        for tag, path in self.shares.items():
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
