# SPDX-License-Identifier: GPL-2.0-only
"""What is derived from the tree is right, and a model keeps to itself."""

import re
import subprocess
import tempfile
import tomllib
import unittest
from pathlib import Path

from runner.checks import calls
from runner.host import TOP


class Layout(unittest.TestCase):
    def test_a_model_includes_only_the_model_interface(self):
        sources = list(TOP.glob("simulator/models/*/*.[ch]"))
        self.assertTrue(sources)
        for path in sources:
            own = {header.name for header in path.parent.glob("*.h")}
            included = re.findall(r'#include "(.*)"', path.read_text())
            self.assertLessEqual(set(included), {"models/model.h", *own}, path)

    def test_a_test_asks_for_each_case_of_a_chip(self):
        code = "".join(path.read_text() for folder in ("tests", "bench")
                       for path in (TOP / folder).rglob("*.py"))
        known = set(re.findall(r'cases?\("(\w+)"\)', code))
        slow = set(re.findall(r"@slow\b.*?def each_(\w+)", code, re.DOTALL))
        for path in TOP.glob("simulator/models/*/chips.toml"):
            for chip, facts in tomllib.loads(path.read_text()).items():
                cases = facts.get("cases", {})
                self.assertLessEqual(set(cases), known, chip)
                self.assertLessEqual(set(cases.get("slow", ())), slow, chip)

    def test_a_circle_of_calls_is_found(self):
        def build(name, callee):
            (folder / f"{name}.c").write_text(
                f"void {callee}(void); void {name}(void) {{ {callee}(); }}")
            subprocess.run(["gcc", "-c", f"{name}.c"], cwd=folder, check=True)

        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name, callee in "ab", "bc", "cd":
            build(name, callee)
        self.assertEqual(calls.circle(folder), [])
        build("c", "a")
        self.assertCountEqual(calls.circle(folder), [
            "a.c uses b of b.c", "b.c uses c of c.c", "c.c uses a of a.c"])

    def test_dkms_installs_the_modules_that_kconfig_names(self):
        listed = subprocess.run(
            ["bash", "-c", '. "$0" && echo "${BUILT_MODULE_NAME[@]}"',
             TOP / "dkms.conf"], cwd="/", capture_output=True, text=True)
        self.assertCountEqual(listed.stdout.split(), re.findall(
            r"the module is called (\w+)", (TOP / "Kconfig").read_text()))
