# SPDX-License-Identifier: GPL-2.0-only
"""Fetch and unpack Debian's packages, without installing them or being root.

apt runs on a state directory of its own in the cache, with the machine's
mirrors and proxy settings.
"""

import contextlib
import functools
import os
import re
import tempfile
import time
from collections.abc import Iterable, Iterator
from pathlib import Path

from . import cache
from .host import Error, run, run_long, say

SUITE = "bookworm"
KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"
LISTS_LIFETIME = 3600  # seconds; mirrors drop the packages of older lists


@functools.cache
def mirrors() -> dict[str, str]:
    """The machine's Debian mirrors, by the label of their archive."""
    found = {}
    for line in run("apt-get", "indextargets", "--format",
                    "$(LABEL) $(REPO_URI)").splitlines():
        label, _, uri = line.rpartition(" ")
        found[label] = uri
    if "Debian" not in found:
        raise Error("apt knows no Debian mirror: this needs a Debian host, "
                    "on which 'apt-get update' has run")
    return found


def sources(suite: str = SUITE) -> list[str]:
    """The lines of a sources.list for a suite."""
    suites = {"Debian": suite}
    # Debian 12 has Linux 6.12 only there, so a root of 13 must know it too.
    if suite in (SUITE, "trixie"):
        suites["Debian-Security"] = f"{suite}-security"
    return [f"deb [signed-by={KEYRING}] {mirrors()[label]} {name} main"
            for label, name in suites.items() if label in mirrors()]


def throw_away_root(title: str, log: Path, packages: Iterable[str],
                    hooks: Iterable[str], suite: str = SUITE,
                    variant: str = "essential") -> None:
    """Install a new Debian, run mmdebstrap's hooks on it, and delete it."""
    run_long(title, log, "mmdebstrap", f"--variant={variant}", "--verbose",
             f"--include={','.join(packages)}",
             *(f"--customize-hook={hook}" for hook in hooks),
             suite, "/dev/null", *sources(suite))


def host_architecture() -> str:
    return run("dpkg", "--print-architecture").strip()


def by_age(pattern: str, names: Iterable[str]) -> list[str]:
    """The names that match, from the lowest numbers to the highest."""
    matches = sorted(name for name in names if re.fullmatch(pattern, name))
    if not matches:
        raise Error(f"Debian has no package like {pattern}")
    return sorted(matches,
                  key=lambda name: list(map(int, re.findall(r"\d+", name))))


class Archive:
    """One suite of Debian, for one architecture."""

    def __init__(self, architecture: str = "arm64", suite: str = SUITE):
        self.architecture = architecture
        self.suite = suite
        self.state = cache.directory() / f"apt-{suite}-{architecture}"

    def _apt(self, *argv: str, cwd: Path | None = None) -> str:
        options = {
            "APT::Architecture": self.architecture,
            "APT::Architectures": self.architecture,
            "APT::Install-Recommends": "false",
            "APT::Sandbox::User": "root",
            "Acquire::Languages": "none",
            "Acquire::Retries": "3",
            "Dir::Cache": self.state,
            "Dir::Cache::pkgcache": "pkgcache.bin",
            "Dir::Etc::Preferences": os.devnull,
            "Dir::Etc::PreferencesParts": self.state / "empty",
            "Dir::Etc::SourceList": self.state / "sources.list",
            "Dir::Etc::SourceParts": self.state / "empty",
            "Dir::State": self.state,
            "Dir::State::status": os.devnull,
        }
        return run(*argv, *(f"-o{k}={v}" for k, v in options.items()),
                   f"-c{self.state}/apt.conf", cwd=cwd)

    @contextlib.contextmanager
    def _opened(self) -> Iterator[None]:
        with cache.locked(self.state):
            stamp = self.state / "updated"
            if (not stamp.exists()
                    or time.time() - stamp.stat().st_mtime > LISTS_LIFETIME):
                for name in "lists/partial", "archives/partial", "empty":
                    (self.state / name).mkdir(parents=True, exist_ok=True)
                # The machine's hooks are meant for the machine's own state.
                (self.state / "apt.conf").write_text(
                    "#clear APT::Update::Post-Invoke;\n"
                    "#clear APT::Update::Post-Invoke-Success;\n")
                (self.state / "sources.list").write_text(
                    "\n".join(sources(self.suite)) + "\n")
                say(f"Reading Debian {self.suite}'s list of "
                    f"{self.architecture} packages")
                self._apt("apt-get", "-q", "--error-on=any", "update")
                stamp.touch()
            yield

    def by_age(self, pattern: str) -> list[str]:
        """The packages whose names match, the oldest first."""
        with self._opened():
            text = self._apt("apt-cache", "search", "--names-only", ".")
        return by_age(pattern, (line.partition(" ")[0]
                                for line in text.splitlines()))

    def dependency(self, package: str, pattern: str) -> str:
        """The name of the package's dependency that matches a pattern."""
        with self._opened():
            text = self._apt("apt-cache", "depends", package)
        match = re.search(rf"Depends: <?({pattern})>?$", text, re.MULTILINE)
        if not match:
            raise Error(f"{package} depends on nothing like {pattern}")
        return match[1]

    def unpack(self, packages: Iterable[str], into: Path,
               dependencies: bool = False) -> None:
        """Put the packages' files in a directory. Their scripts do not run."""
        names = sorted(set(packages))
        with tempfile.TemporaryDirectory(dir=into) as scratch:
            with self._opened():
                say(f"Downloading {' '.join(names)}")
                if dependencies:
                    self._apt("apt-get", "-qy", "--download-only", "install",
                              f"-oDir::Cache::archives={scratch}", *names)
                else:
                    self._apt("apt-get", "-q", "download", *names,
                              cwd=Path(scratch))
            debs = sorted(Path(scratch).glob("*.deb"))
            say(f"Unpacking {len(debs)} package{'s' * (len(debs) > 1)}")
            for deb in debs:
                run("bash", "-o", "pipefail", "-c",
                    'dpkg-deb --fsys-tarfile "$0" | tar -x -C "$1" '
                    "--keep-directory-symlink --no-same-owner", deb, into)
