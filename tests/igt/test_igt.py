# SPDX-License-Identifier: GPL-2.0-only
"""Debian's IGT on a simulated panel: a test for each of its programs.

Only the guests of make igt and make soak have it.
"""

import re
from pathlib import Path

import harness
import igt
import sim
from panelcase import PanelCase

VERSION = "2.5"  # of the IGT that the two lists were made for
# Its plane must cover the glass when square, and flip within 50 ms.
GLASS = {"kms_rotation_crc": (32, 32)}


def lines(name):
    text = Path(__file__).with_name(name).read_text()
    return re.findall(r"^[^#\n].*", text.replace("\n    ", " "), re.MULTILINE)


PASSES = {line.split()[0]: line.split()[1:] for line in lines("passes.txt")}
FAILURES = dict(line.split(",") for line in lines("failures.txt"))


class Igt(PanelCase):
    def run_program(self, program):
        listed = {name.partition("@")[2]: verdict
                  for name, verdict in FAILURES.items()
                  if name.startswith(f"{program}@")}
        expected = dict.fromkeys(PASSES[program], "SUCCESS")
        if not igt.version().startswith(f"{VERSION}-"):
            # Another IGT may have dropped or mended some.
            present = igt.subtests(program)
            expected = {name: "SUCCESS" for name in expected.keys() & present}
            if not expected:
                self.skipTest(f"IGT {igt.version()} has none of its subtests")
        elif harness.SOAK:
            expected |= {name: verdict for name, verdict in listed.items()
                         if verdict != "SKIP"}
        names = ["*", *(f"!{name}" for name, verdict in listed.items()
                        if verdict == "SKIP")] if harness.SOAK else expected

        # IGT has no name for an SPI connector, and aborts on one.
        with sim.Board("upd16682a", "8080", extra=sim.panel_timing(
                *GLASS.get(program, (128, 64)))) as board:
            self.assertTrue(board.bound)
            done = igt.call(program, "--run-subtest", ",".join(names))
        Path(harness.output_path(f"igt/{program}.txt")).write_text(done.stdout)

        results = dict(igt.RESULT.findall(done.stdout))
        print(*(f"{list(results.values()).count(verdict)} {verdict}"
                for verdict in sorted(set(results.values()))), sep=", ")
        wrong = [f"{name}: {results.get(name, 'did not run')}"
                 for name in sorted({*results, *expected})
                 if results.get(name) not in (
                     [expected[name]] if name in expected
                     else ["SUCCESS", "SKIP", listed.get(name)])]
        if done.returncode not in igt.EXITS:
            wrong.append(f"exit status {done.returncode}")
        if wrong:
            self.fail("\n".join([f"see build/igt/{program}.txt", *wrong]))


for _program in PASSES if igt.TOP.exists() else ():
    setattr(Igt, f"test_{_program}",
            lambda self, program=_program: self.run_program(program))
