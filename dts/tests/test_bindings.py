# SPDX-License-Identifier: GPL-2.0-only
"""The bindings are sound, refuse bad nodes, and agree with the drivers."""

import functools
import re
import unittest

from ruamel.yaml import YAML

from tools import (BINDINGS, KERNEL, SCHEMAS, TOP, compile_tree,
                   processed_schema, run, validate)

SPI = "reg = <0>; dc-gpios = <&gpio 0 0>;"
I2C = "reg = <0x3c>;"
LINE = "<&gpio 0 0>"
PARALLEL = f"cs-gpios = {LINE}; dc-gpios = {LINE};"
EIGHT = f"{PARALLEL} data-gpios = {', '.join([LINE] * 8)};"
FOUR = f"{PARALLEL} data-gpios = {', '.join([LINE] * 4)};"
RESET = f"reset-gpios = {LINE};"
WR = f"wr-gpios = {LINE};"
SEGMENTS = ('reg = <0>; spi-cs-high; rohm,commons = <4>;'
            'rohm,frames = "D1-D8 KM", "W9 001";')
TWO = f"select-gpios = {LINE}, {LINE};"
SANYO = "reg = <0>; spi-cs-high;"
DIGIT = ("digits { #address-cells = <1>; #size-cells = <0>;"
         "digit@0 { reg = <0>; rohm,segments = <1 2 3 4 5 6 7>; }; };")


def glass(width, height):
    return f"panel-timing {{ hactive = <{width}>; vactive = <{height}>; }};"


def icon(number, more=""):
    return ("icons { #address-cells = <1>; #size-cells = <0>;"
            f"led@{number:x} {{ reg = <{number}>; {more} }}; }};")


# A compatible, a good node, and the change that spoils it
SPOILT = [
    ("nec,upd16680", "reg = <0>;", ";", f"; dc-gpios = {LINE};"),
    ("nec,upd16680", "reg = <0>; nec,duty = <53>;" + glass(100, 39),
     "<53>", "<40>"),
    ("nec,upd16680", "reg = <0>;" + icon(99), "<99>", "<100>"),
    ("nec,upd16682a", SPI, "dc-gpios", "reset-gpios"),
    ("nec,upd16682a", SPI, "reg = <0>;", ""),
    ("nec,upd16682a", SPI + "nec,bias = <7>;", "<7>", "<8>"),
    ("nec,upd16682a", SPI + "nec,inverted;", "inverted", "invert"),
    ("nec,upd16682a", SPI + "rotation = <90>;", "90", "45"),
    ("nec,upd16682a", SPI + "nec,resistor-ratio-percent = <350>;", "35", "30"),
    ("nec,upd16682a", SPI + glass(132, 65), "132", "133"),
    ("nec,upd16682a", SPI + glass(132, 65), "vactive", "vback-porch"),
    ("nec,upd16682a", SPI + icon(0, 'default-state = "on";'), '"on', '"keep'),
    ("nec,upd16682a", SPI + "vlcd-supply = <1>; nec,external-divider;",
     "vlcd", "vdd"),
    ("nec,upd16682a", EIGHT + WR, EIGHT, FOUR),
    ("nec,upd16682a", EIGHT + WR, WR, ""),
    ("nec,upd16682a", EIGHT + WR, WR, f"{WR} reg = <0>;"),
    ("nec,upd16682a", EIGHT + WR, WR, f"{WR} select-gpios = {LINE};"),
    ("nec,upd16682a", EIGHT + WR, WR, f"{WR} spi-max-frequency = <1>;"),
    ("nec,upd16682a", SPI, SPI, SPI + WR),
    ("nec,upd16682a", EIGHT + WR, WR, f"{WR} e-gpios = {LINE};"),
    ("nec,upd16682a", EIGHT + WR, WR, f"{WR} rw-gpios = {LINE};"),
    ("nec,upd16682a", EIGHT + WR, "cs-gpios", "reset-gpios"),
    ("nec,upd16682a", SPI + TWO + glass(264, 65), "264", "265"),
    ("nec,upd16682a", SPI + TWO + glass(133, 65), f", {LINE}", ""),
    ("sitronix,st7565p", SPI + TWO + icon(132), f", {LINE}", ""),
    ("sitronix,st7567a", SPI, SPI, SPI + TWO),
    ("nec,upd16686", SPI, SPI, SPI + TWO),
    ("sitronix,st7565r", SPI, "dc-gpios", "reset-gpios"),
    ("sitronix,st7565r", SPI + "vdd-supply = <1>;", "vdd", "vlcd"),
    ("sitronix,st7565r", SPI + icon(132), "<132>", "<133>"),
    ("sitronix,st7565p", SPI + icon(131), icon(131), icon(132)),
    ("sitronix,st7567a", SPI + "sitronix,boost = <5>;", "<5>", "<6>"),
    ("sitronix,st7567a", SPI + "sitronix,duty = <55>;", "55", "53"),
    ("sitronix,st7567s", SPI, "dc-gpios", "reset-gpios"),
    ("sitronix,st7567s", SPI, SPI, SPI + "ignore-nak;"),
    ("sitronix,st7567s", EIGHT + WR, "dc-gpios", "reset-gpios"),
    ("sitronix,st7567s", I2C + "ignore-nak;", "0x3c", "0x3b"),
    ("sitronix,st7567s", I2C + icon(131), icon(131), icon(132)),
    ("sitronix,st7567a", I2C, ";", f"; dc-gpios = {LINE};"),
    ("sitronix,st7567a", I2C, ";", "; spi-max-frequency = <1>;"),
    ("sitronix,st7565r", SPI, SPI, I2C),
    ("ultrachip,uc1701x", SPI, SPI, I2C),
    ("ultrachip,uc1701x", SPI + "ultrachip,bias = <7>;", "bias", "boost"),
    ("ultrachip,uc1609", I2C + "ignore-nak;", "0x3c", "0x3d"),
    ("ultrachip,uc1609", "reg = <0>;" + icon(191), icon(191), icon(192)),
    ("ultrachip,uc1609", EIGHT + WR, "dc-gpios", "reset-gpios"),
    ("ultrachip,uc1609", EIGHT + WR, EIGHT, FOUR),
    ("ultrachip,uc1609", SPI + glass(192, 65), "192", "193"),
    ("nxp,pcd8544", SPI + RESET, RESET, ""),
    ("nxp,pcd8544", SPI + RESET, "dc-gpios", "select-gpios"),
    ("nxp,pcd8544", SPI + RESET, SPI, EIGHT + WR),
    ("nxp,pcd8544", SPI + RESET + "nxp,contrast = <89>;", "89", "90"),
    ("nec,upd16687", SPI + "nec,gray-levels = <0 1 2 32>;", "32", "33"),
    ("nec,upd16687", SPI + "nec,gray-levels = <0 1 2 32>;", " 32", ""),
    ("nec,upd16686", SPI + 'nec,drive-mode = "normal";', "normal", "fast"),
    ("ultrachip,uc1682", FOUR + WR, "dc-gpios", "reset-gpios"),
    ("ultrachip,uc1682", FOUR + WR, "data-gpios =", f"data-gpios = {LINE},"),
    ("ultrachip,uc1682", SPI + "ultrachip,line-rate-hz = <10000>;", "10", "9"),
    ("ultrachip,uc1682", SPI, SPI, SPI + icon(0)),
    ("ultrachip,uc1682", SPI + "ultrachip,low-power-contrast = <255>;",
     "255", "256"),
    ("nec,upd16686", SPI + "retain-state-suspended;", "ded;", ";"),
    ("nec,upd16686", SPI + "retain-state-shutdown;", "down;", ";"),
    ("sitronix,st7565r", SPI + 'default-state = "keep";', "keep", "on"),
    ("onnn,lc75853", SANYO + 'default-state = "off";', "off", "on"),
    ("rohm,bu97550", SEGMENTS, "<4>", "<6>"),
    ("rohm,bu97550", SEGMENTS, "rohm,commons = <4>;", ""),
    ("rohm,bu97550", SEGMENTS, "high;", "high; spi-cpol;"),
    ("rohm,bu97550", SEGMENTS, "high;", "high; linux,keymap = <1>;"),
    ("rohm,bu97550", SEGMENTS + DIGIT, " 7>", " 7 8>"),
    ("rohm,bu97550", SEGMENTS + icon(1), "led@1 { reg = <1>",
     "led@0 { reg = <0>"),
    ("rohm,bu97550", SEGMENTS, "high;", "high; rohm,wakeup-rows = <1>;"),
    ("rohm,bu97550", SEGMENTS, "high;", "high; rohm,needs-ghost-filter;"),
    ("rohm,bu97550", SEGMENTS + "rohm,outputs = <9>; lines-initial-states ="
     "<511>;", "511", "512"),
    ("onnn,lc75853", SANYO + "retain-state-suspended;", "ded;", ";"),
    ("onnn,lc75853", SANYO, "spi-cs-high;", ""),
    ("onnn,lc75853", SANYO, "high;", 'high; firmware-name = "x";'),
    ("onnn,lc75854", SANYO + "rohm,bias = <2>;", "<2>", "<4>"),
    ("onnn,lc75854", SANYO + "rohm,outputs = <2>;", "<2>", "<1>"),
]


def tree(compatible, body):
    reg = re.match(r"reg = <(\w+)>", body)
    name = f"display@{int(reg[1], 0):x}" if reg else "display"
    bus = "i2c" if reg and reg[1] != "0" else "spi"
    return compile_tree(f"""/dts-v1/; / {{
        compatible = "foo"; model = "foo";
        #address-cells = <1>; #size-cells = <1>;
        gpio: gpio {{ gpio-controller; #gpio-cells = <2>; }};
        {bus} {{
            #address-cells = <1>; #size-cells = <0>;
            {name} {{ compatible = "{compatible}"; {body} }};
        }};
    }};""".encode(), "-q")


def properties(binding):
    """Those of a binding, and of our others that it includes."""
    schema = YAML(typ="safe").load(binding)
    found = dict(schema["properties"])
    for part in schema.get("allOf", []):
        included = binding.parent / part.get("$ref", "").rstrip("#")
        if included in BINDINGS:
            found = properties(included) | found
    return found


def driver(compatible):
    """The source of the module that has this compatible.

    It is the file that names it, the files beside that which name none, and
    the functions that they call in headers.
    """
    texts = {path: path.read_text() for path in TOP.glob("drivers/**/*.[ch]")}
    tables = {path for path, text in texts.items() if ".compatible =" in text}
    table, = (path for path in tables if f'"{compatible}"' in texts[path])
    source = "".join(texts[path] for path in sorted(table.parent.glob("*.c"))
                     if path == table or path not in tables)
    headers = "".join(texts[path] for path in texts if path.suffix == ".h")
    return source + "".join(
        body for name, body in re.findall(r"(\w+)\([^()]*\)(\n{.*?\n})",
                                          headers, re.DOTALL)
        if f"{name}(" in source)


@functools.cache
def drivers():
    """Each chip's binding, its driver, and its properties."""
    return [(binding, driver(binding.stem), known) for binding in BINDINGS
            if "," in binding.stem
            and "compatible" in (known := properties(binding))]


class Bindings(unittest.TestCase):
    maxDiff = None

    def test_style(self):
        rules = KERNEL / "Documentation/devicetree/bindings/.yamllint"
        run("sh", "-c", '/usr/bin/yamllint --strict -c "$@" >&2', "-", rules,
            *BINDINGS)

    def test_meta_schema(self):
        processed_schema()
        for binding in BINDINGS:
            with self.subTest(binding.name):
                run("/usr/bin/dt-doc-validate", "-u", SCHEMAS,
                    SCHEMAS / binding.parent.name / binding.name)

    def test_examples(self):
        trees = {path.name: compile_tree(
                     run("/usr/bin/dt-extract-example", path),
                     "-Wno-avoid_unnecessary_addr_size")
                 for path in BINDINGS if "\nexamples:" in path.read_text()}
        self.assertTrue(trees)
        self.assertEqual(validate(trees), {name: set() for name in trees})

    def test_bad_nodes_are_refused(self):
        trees = {}
        for case in SPOILT:
            compatible, body, old, new = case
            trees[case, "good"] = tree(compatible, body)
            trees[case, "bad"] = tree(compatible, body.replace(old, new, 1))
        for (case, kind), findings in validate(trees).items():
            with self.subTest(case=case, kind=kind):
                findings = {text for text in findings if "display" in text}
                self.assertEqual(bool(findings), kind == "bad", findings)

    def test_names_match_the_drivers_and_the_manual(self):
        manual = [path.read_text()
                  for path in TOP.glob("Documentation/**/*.rst")]
        for binding, source, known in drivers():
            with self.subTest(binding.stem):
                vendor = binding.stem.partition(",")[0]
                # Those of its child nodes too
                own = {*re.findall(rf"(?m)^ +({vendor},[\w-]+):$",
                                   binding.read_text()),
                       *(name for name in known if "," in name
                         and not name.startswith(("linux,", "keypad,")))}
                read = set(re.findall(
                    rf'(?<!compatible = )"({vendor},[\w-]+)"', source))
                self.assertEqual(own, read)
                pages = "".join(page for page in manual
                                if f"``{binding.stem}``" in page)
                self.assertEqual([n for n in read if f"``{n}``" not in pages],
                                 [])

    def test_ratios_match_the_rows_of_the_upd16682a(self):
        family = driver("nec,upd16682a")
        rows = {tuple(map(int, row.split(",")))
                for row in re.findall(r"\.ratios = \{(.*?)\}", family)}
        self.assertEqual(rows, {
            tuple(schema["enum"]) for _, source, known in drivers()
            for name, schema in known.items()
            if source == family and "-ratio-" in name})

    def test_choices_match_the_drivers(self):
        start = r'read_(choice|word)\([^,]+,\s+"(\w+,[\w-]+)",'
        checked = 0
        for binding, source, known in drivers():
            calls = re.findall(start + r"\s+(\w+),\s+(\w+)\)", source)
            self.assertEqual([call[:2] for call in calls],
                             re.findall(start, source))
            checked += len(calls)
            for kind, name, table, default in calls:
                with self.subTest(binding.stem, name=name):
                    values = re.search(table + r"\[\] = \{(.*?)\}", source)[1]
                    values = re.findall(r"[\w-]+", values)
                    self.assertEqual(list(map(str, known[name]["enum"])),
                                     values)
                    if default.isdigit():
                        self.assertEqual(str(known[name]["default"]),
                                         values[int(default)]
                                         if kind == "word" else default)
        self.assertTrue(checked)
