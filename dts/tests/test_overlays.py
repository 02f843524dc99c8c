# SPDX-License-Identifier: GPL-2.0-only
"""The overlays fit their boards' trees, and each parameter does its job."""

import functools
import itertools
import re
import tempfile
import unittest
from pathlib import Path

import firmware
from fdt import cells, flatten, load, string
from test_bindings import properties
from tools import (BINDINGS, KERNEL, TOP, WORK, compile_overlay, compile_tree,
                   processed_schema, run, validate)

MODULES = re.findall(r"(?m)^[a-z0-9]\S*",
                     (TOP / "dts/modules/modules.txt").read_text())
PLAIN = "awk", "-f", TOP / "dts/chips/plain.awk"
OVERLAYS = {name: TOP / f"build/dts/{name}.dtbo" for name in (
    *sorted(path.stem for path in TOP.glob("dts/**/*.dts")),
    *run(*PLAIN, TOP / "dts/chips/chips.txt").decode().split(), *MODULES)}
PI_OVERLAYS = [name for name in OVERLAYS
               if not re.search("^example-|boneblack", name)]
# A module's overlay has the parameters of its chip's, so these stand for all.
CHIP_OVERLAYS = [name for name in PI_OVERLAYS if name not in MODULES]
RASPIOS = {name: TOP / f"build/dts/raspios/{name}.dtbo"
           for name in PI_OVERLAYS}

PI_4 = "arm/broadcom/bcm2711-rpi-4-b.dts"
PI_ZERO = "arm/broadcom/bcm2835-rpi-zero-w.dts"
BONE = "arm/ti/omap/am335x-boneblack.dts"
SPI0 = "/soc/spi@7e204000"

# What the trees of Raspberry Pi OS add, as far as the overlays meet it
ALIASES = "/ { aliases { spi0 = &spi; spi1 = &spi1; i2c1 = &i2c1; }; };"
PI_OS = ALIASES + """
&gpio { bus_pins: bus-pins { brcm,pins = <9 10 11>; brcm,function = <4>; }; };
&spi {
    pinctrl-names = "default";
    pinctrl-0 = <&bus_pins>;
    cs-gpios = <&gpio 8 1>, <&gpio 7 1>;
    spidev@0 { compatible = "spidev"; reg = <0>; };
    spidev@1 { compatible = "spidev"; reg = <1>; };
};
"""
# The same after dtoverlay=spi0-1cs,cs0_pin=22,no_miso
ONE_CS = PI_OS + """
&bus_pins { brcm,pins = <10 11>; };
&spi { cs-gpios = <&gpio 22 1>; spidev@1 { status = "disabled"; }; };
"""
# The shape of a Pi 5, whose header is on another chip, behind PCIe
PI_5 = b"""/dts-v1/;
/ {
    aliases { spi0 = &spi0; };
    axi { pcie@120000 { rp1 {
        gpio: gpio@d0000 { gpio-controller; #gpio-cells = <2>; };
        i2c1: i2c@74000 { };
        pwm: pwm@98000 { #pwm-cells = <3>; };
        spi0: spi@50000 { cs-gpios = <&gpio 8 1>, <&gpio 7 1>; };
    }; }; };
};
"""

HIGH, LOW, LEVEL_LOW, PIN = 0, 1, 8, 27
POLARITY = {"cs": LOW, "wr": LOW, "rd": LOW, "reset": LOW, "sdo": LOW,
            "dc": HIGH, "e": HIGH, "rw": HIGH}
GLASS = {"width": "hactive", "height": "vactive",
         "x-offset": "hback-porch", "y-offset": "vback-porch"}

OWN_TESTS = {"bus", "cs", "vdd-microvolt", "backlight-gpio", "four-bit",
             "slave-gpio",
             # in test_habits.py
             "dc_pin", "reset_pin", "led_pin", "rotate", "backlight-pwm-gpio",
             "rgb565",
             # in test_i2c_overlays.py
             "addr",
             # in test_segment_overlays.py
             "outputs", "keys", "sdo-gpio", "wakeup-source", "firmware-name"}


@functools.cache
def board(source, more="", labels=True):
    directory = (KERNEL / "scripts/dtc/include-prefixes" / source).parent
    return compile_tree(f"#include <{source}>\n{more}".encode(), "-q",
                        "-i", directory, *["-@"] * labels)


def on_pi(name, *parameters, tree=None, overlays=RASPIOS):
    tree = tree or load(board(PI_4, PI_OS))
    firmware.apply(tree, overlays[name].read_bytes(), *parameters)
    return tree


def displays(tree):
    return {path: node for path, node in tree.walk()
            if node.name.startswith("display") and "vdd-supply" in node.props}


def display(tree):
    node, = displays(tree).values()
    return node


def on_i2c(name):
    return "addr" in parameters(name)


def parameters(name):
    return list(load(OVERLAYS[name].read_bytes()).find("__overrides__").props)


def contents(node):
    """Map the name of each property, here or below, to its value."""
    return {f"{path}/{name}".lstrip("/"): value
            for path, child in node.walk()
            for name, value in child.props.items()}


@functools.cache
def compatible(name):
    return display(on_pi(name)).text("compatible")


@functools.cache
def binding(name):
    """The properties that an overlay's chip takes."""
    known, = (known for known in map(properties, BINDINGS)
              if compatible(name) in str(known.get("compatible")))
    return known


def manual(name):
    """The page on overlays, and those that name this one's compatible."""
    pages = {path.stem: path.read_text()
             for path in TOP.glob("Documentation/*.rst")}
    return pages.pop("device-tree") + "".join(
        text for text in pages.values() if f"``{compatible(name)}``" in text)


def sample(name, parameter):
    """A use of a parameter, and what that must change in the display."""
    tree = on_pi(name)
    before = display(tree).props
    gpio, = tree.find("/soc/gpio@7e200000").cells("phandle")
    line = parameter.removesuffix("-gpio")

    if line == "select":
        if "spi-cs-high" not in before:
            return f"{parameter}={PIN}", {
                "select-gpios": cells(gpio, PIN, LOW)}
        return f"{parameter}={PIN}", {"select-gpios": cells(gpio, PIN, HIGH),
                                      "spi-cs-high": None}
    if line in POLARITY:
        change = {f"{line}-gpios": cells(gpio, PIN, POLARITY[line])}
        if line == "e" and "wr-gpios" in before:
            change["wr-gpios"] = None
        if line == "sdo":
            change["interrupts-extended"] = cells(gpio, PIN, LEVEL_LOW)
        return f"{parameter}={PIN}", change
    if re.fullmatch(r"d\d", line):
        data = list(display(tree).cells("data-gpios"))
        data[3 * int(line[1]) + 1] = PIN
        return f"{parameter}={PIN}", {"data-gpios": cells(*data)}
    if parameter.startswith("no-"):
        prop = f"{parameter[3:]}-gpios"
        return parameter, {prop: None} if prop in before else {}
    if parameter in GLASS:
        return f"{parameter}=9", {f"panel-timing/{GLASS[parameter]}": cells(9)}
    if parameter == "speed":
        # On I2C it is the host's.
        return "speed=400000", ({} if on_i2c(name)
                                else {"spi-max-frequency": cells(400000)})
    if parameter == "upd16687":
        return parameter, {"compatible": string("nec,upd16687")}
    if parameter == "min-temperature-celsius":
        return f"{parameter}=-10", {
            f"ultrachip,{parameter}": b"\xff\xff\xff\xf6"}

    # Any other is the property of the same name, with or without its vendor.
    known = binding(name)
    prop, = (prop for prop in known if prop.split(",")[-1] == parameter)
    if known[prop].get("type") == "boolean":
        if prop in before:
            return f"{parameter}=off", {prop: None}
        return parameter, {prop: b""}
    values = known[prop].get("enum") or [
        known[prop][key] for key in ("minimum", "maximum", "default")
        if key in known[prop]]
    *_, value = (value for value in values if isinstance(value, str)
                 or cells(value) != before.get(prop))
    return f"{parameter}={value}", {
        prop: string(value) if isinstance(value, str) else cells(value)}


def pruned(base, blobs):
    """These flat trees, without the nodes that no change to base touches.

    A node stays if one tree changes it, or if a node that stays may refer to
    it. dt-validate takes its time over each node of a board.
    """
    before = dict(load(base).walk())
    trees = {name: load(blob) for name, blob in blobs.items()}
    owners = {node.props.get("phandle"): path for path, node in before.items()}
    todo = [(path, node) for tree in trees.values()
            for path, node in tree.walk()
            if path not in before or node.props != before[path].props]
    kept = set()
    while todo:
        path, node = todo.pop()
        kept.add(path)
        named = {owners.get(value[at:at + 4]) for value in node.props.values()
                 for at in range(0, len(value), 4)}
        named.add(path.rpartition("/")[0] or "/")
        todo += [(other, before[other]) for other in named - kept
                 if other in before]

    for tree in trees.values():
        for path, node in tree.walk():
            node.children = [child for child in node.children
                             if f"{path.rstrip('/')}/{child.name}" in kept]
    return {name: flatten(tree) for name, tree in trees.items()}


class MergeCase(unittest.TestCase):
    maxDiff = None

    def assert_no_new_findings(self, base, trees):
        """The boards' own trees are not clean, so compare with those."""
        found = validate(pruned(base, {"base": base} | trees))
        for name, blob in trees.items():
            with self.subTest(name):
                self.assertEqual(len(displays(load(blob))), 1)
                self.assertEqual("\n".join(found[name] - found["base"]), "")
                run("dtc", "-I", "dtb", "-O", "dtb", "-q", "-Ereg_format",
                    "-Eunique_unit_address_if_enabled", stdin=blob)


class Merged(MergeCase):
    def fdtoverlay(self, source, names):
        processed_schema()
        base = WORK / "base.dtb"
        base.write_bytes(board(source))
        return {name: run("fdtoverlay", "-i", base, "-o", "-", OVERLAYS[name])
                for name in names}

    def test_a_bad_node_is_seen_among_the_boards_own_findings(self):
        tree = on_pi("gfx-hat", "bias=4")
        found = validate(pruned(board(PI_4, PI_OS), {"bad": flatten(tree)}))
        self.assertIn("sitronix,bias", "".join(found["bad"]))

    def test_raspberry_pi_4(self):
        self.assert_no_new_findings(board(PI_4),
                                    self.fdtoverlay(PI_4, PI_OVERLAYS))

    def test_beaglebone_black(self):
        self.assert_no_new_findings(
            board(BONE), self.fdtoverlay(BONE, ["upd16682a-boneblack"]))

    def test_our_merge_agrees_with_fdtoverlay(self):
        for name, blob in self.fdtoverlay(PI_ZERO, PI_OVERLAYS).items():
            with self.subTest(name):
                ours = on_pi(name, tree=load(board(PI_ZERO)),
                             overlays=OVERLAYS)
                self.assertEqual(contents(ours), contents(load(blob)))

    def test_with_parameters(self):
        # With all that go together, and again with the rest
        trees = {}
        for name in CHIP_OVERLAYS:
            has = set(parameters(name))
            rest = [use for use in ("e-gpio=12", "rw-gpio=13", "four-bit",
                                    "no-reset", "no-dc", "bus=1",
                                    "backlight-pwm-gpio=19")
                    if use.split("=")[0] in has]
            most = ["vdd-microvolt=3000000", "backlight-gpio=4", "cs=1",
                    "outputs=2", "keys", "firmware-name=x"]
            most = [use for use in most if use.split("=")[0] in has]
            most += [sample(name, parameter)[0] for parameter in sorted(
                has - {use.split("=")[0] for use in most + rest}
                - OWN_TESTS | has & {"sdo-gpio", "wakeup-source"})]
            most += ["slave-gpio=26"] * ("slave-gpio" in has)
            for uses in most, rest:
                tree = on_pi(name, *uses, tree=load(board(PI_ZERO, ALIASES)))
                trees[",".join([name, *uses])] = flatten(tree)
        self.assert_no_new_findings(board(PI_ZERO, ALIASES), trees)


class Parameters(unittest.TestCase):
    maxDiff = None

    def having(self, parameter):
        names = [name for name in PI_OVERLAYS if parameter in parameters(name)]
        self.assertTrue(names)
        return names

    def test_each_changes_its_own_property_and_no_other(self):
        for name in (*CHIP_OVERLAYS, "mini12864"):  # which has a table
            before = contents(display(on_pi(name)))
            for parameter in sorted(set(parameters(name)) - OWN_TESTS):
                with self.subTest(overlay=name, parameter=parameter):
                    use, change = sample(name, parameter)
                    after = contents(display(on_pi(name, use)))
                    self.assertEqual(change, {
                        key: after.get(key) for key in before | after
                        if before.get(key) != after.get(key)})

    def test_each_is_in_the_manual(self):
        for name in PI_OVERLAYS:
            pages = manual(name)
            for parameter in parameters(name):
                with self.subTest(overlay=name, parameter=parameter):
                    word = re.sub(r"^d\d", "d0", parameter)
                    self.assertTrue(re.search(rf"``(\w+,)?{word}``", pages))

    def test_each_module_has_its_line_in_the_manual(self):
        for name in MODULES:
            self.assertTrue(re.search(f"``(dtoverlay=)?{name}``",
                                      manual(name)), name)

    def test_a_module_takes_the_parameters_of_its_chip(self):
        for name in MODULES:
            chip = compatible(name).split(",")[1]
            bus = "i2c" if on_i2c(name) else "spi"
            self.assertEqual(parameters(name), parameters(f"{chip}-{bus}"))

    def test_the_gfx_hat_has_the_pins_and_clock_of_its_makers_library(self):
        node = on_pi("gfx-hat").find(f"{SPI0}/display@0")
        self.assertEqual(node.cells("dc-gpios")[1], 6)
        self.assertEqual(node.cells("reset-gpios")[1], 5)
        self.assertEqual(node.cells("spi-max-frequency"), (1000000,))

    def test_default_lines_are_distinct_and_of_the_right_polarity(self):
        for name in (*PI_OVERLAYS, "upd16682a-boneblack"):
            tree = None if name in PI_OVERLAYS else load(board(BONE))
            node, pins = display(on_pi(name, tree=tree, overlays=OVERLAYS)), []
            for prop in filter(lambda p: p.endswith("-gpios"), node.props):
                with self.subTest(overlay=name, property=prop):
                    polarity = (POLARITY | {"data": HIGH}).get(prop[:-6])
                    if polarity is not None:
                        self.assertEqual(set(node.cells(prop)[2::3]),
                                         {polarity})
                    pins += node.cells(prop)[1::3]
            self.assertEqual(len(pins), len(set(pins)), name)

    def test_only_the_chosen_spidev_is_released(self):
        for name in self.having("cs"):
            for uses, cs in ([], 0), (["cs=1"], 1), (["bus=0", "cs=1"], 1):
                with self.subTest(overlay=name, uses=uses):
                    host = on_pi(name, *uses).find(SPI0)
                    self.assertEqual(host.text("status"), "okay")
                    self.assertEqual(host.find(f"display@{cs}").cells("reg"),
                                     (cs,))
                    self.assertEqual(
                        host.find(f"spidev@{cs}").text("status"), "disabled")
                    self.assertNotIn("status",
                                     host.find(f"spidev@{1 - cs}").props)

    def test_all_nodes_of_a_chip_select_agree_on_its_polarity(self):
        for cs in 0, 1:
            host = on_pi("bu97550-spi", f"cs={cs}").find(SPI0)
            self.assertEqual(
                {node.name for node in host.children
                 if "spi-cs-high" in node.props},
                {f"display@{cs}", f"spidev@{cs}"})

    def test_select_gpio_leaves_the_hosts_chip_select_active_low(self):
        host = on_pi("bu97550-spi", f"select-gpio={PIN}").find(SPI0)
        self.assertEqual([key for key in contents(host)
                          if key.endswith("spi-cs-high")], [])

    def test_an_earlier_overlay_keeps_its_pins_and_chip_selects(self):
        for name in self.having("cs"):
            tree = load(board(PI_4, ONE_CS))
            before = contents(tree)
            after = contents(on_pi(name, tree=tree))
            self.assertEqual(
                {key for key in before if before[key] != after[key]},
                {f"{SPI0[1:]}/status"}, name)

    def test_a_pi_5_needs_the_raspios_build_or_a_bus(self):
        base = compile_tree(PI_5, "-@", "-q")
        for name in self.having("cs"):
            for overlays, *uses in ([RASPIOS], [RASPIOS, "bus=0"],
                                    [OVERLAYS, "bus=0"]):
                tree = on_pi(name, *uses, tree=load(base), overlays=overlays)
                self.assertEqual(
                    list(displays(tree)),
                    ["/axi/pcie@120000/rp1/spi@50000/display@0"], name)

    def test_a_mainline_tree_gets_pins_and_chip_selects(self):
        for name in self.having("cs"):
            tree = on_pi(name, tree=load(board(PI_4)), overlays=OVERLAYS)
            host = tree.find(SPI0)
            pins = tree.by_phandle(*host.cells("pinctrl-0"))
            self.assertEqual(pins.cells("brcm,pins"), (9, 10, 11), name)
            self.assertEqual(host.cells("cs-gpios")[1::3], (8, 7), name)

    def test_both_builds_have_the_same_parameters(self):
        for name, path in RASPIOS.items():
            self.assertEqual(parameters(name), list(
                load(path.read_bytes()).find("__overrides__").props))

    def test_both_builds_make_the_same_display(self):
        for name in PI_OVERLAYS:
            first, second = (
                {key: value for key, value in contents(display(on_pi(
                    name, overlays=overlays))).items() if "phandle" not in key}
                for overlays in (OVERLAYS, RASPIOS))
            self.assertEqual(first, second, name)

    def test_the_manuals_lines_apply(self):
        for page, base, overlays in (
                ("README.md", board(PI_4, PI_OS), RASPIOS),
                ("README.md", compile_tree(PI_5, "-@", "-q"), RASPIOS),
                ("Documentation/installing.rst", board(PI_4), OVERLAYS)):
            text = (TOP / page).read_text()
            name, *uses = re.search(r"(?<!`)dtoverlay=(\S+)",
                                    text)[1].split(",")
            copied = re.search(r"cp /usr/share/stnlcd/overlays/(\S+)", text)[1]
            self.assertEqual(TOP / "build/dts" / copied, overlays[name])
            tree = on_pi(name, *uses, tree=load(base), overlays=overlays)
            self.assertEqual(
                display(tree).find("panel-timing").cells("hactive"), (128,))

    def test_the_later_of_two_parameters_for_a_line_wins(self):
        base = compile_tree(PI_5, "-@", "-q")
        for name in CHIP_OVERLAYS:
            uses = dict(sample(name, parameter) for parameter in
                        set(parameters(name)) - OWN_TESTS
                        if re.fullmatch(r"no-.*|\D*-gpio", parameter))
            for first, last in itertools.permutations(uses, 2):
                with self.subTest(overlay=name, uses=f"{first},{last}"):
                    both, alone = (
                        display(on_pi(name, *some, tree=load(base))).props
                        for some in ([first, last], [last]))
                    for prop in uses[last]:
                        self.assertEqual(both.get(prop), alone.get(prop))
                    self.assertFalse({"e-gpios", "wr-gpios"} <= both.keys())

    def test_another_bus_leaves_spi0_alone(self):
        before = contents(load(board(PI_4, PI_OS)).find(SPI0))
        for name, overlays in itertools.product(self.having("cs"),
                                                (OVERLAYS, RASPIOS)):
            tree = on_pi(name, "bus=1", "cs=2", overlays=overlays)
            self.assertEqual(list(displays(tree)),
                             ["/soc/spi@7e215080/display@2"])
            self.assertEqual(contents(tree.find(SPI0)), before)

    def test_two_panels_keep_their_own_supplies_and_backlights(self):
        for name in self.having("cs"):
            tree = on_pi(name, "vdd-microvolt=3300000", "backlight-gpio=4")
            on_pi(name, "cs=1", "vdd-microvolt=3000000", "backlight-gpio=12",
                  tree=tree)
            found = []
            for node in displays(tree).values():
                vdd = tree.by_phandle(*node.cells("vdd-supply"))
                light = tree.by_phandle(*node.cells("backlight"))
                found.append(vdd.cells("regulator-min-microvolt") +
                             vdd.cells("regulator-max-microvolt") +
                             light.cells("gpios")[1:])
            self.assertEqual(found, [(3300000, 3300000, 4, HIGH),
                                     (3000000, 3000000, 12, HIGH)], name)

    def test_a_slaves_line_follows_the_masters(self):
        for name in self.having("slave-gpio"):
            line = "cs" if "cs-gpio" in parameters(name) else "select"
            tree = on_pi(name, f"{line}-gpio=22", "slave-gpio=27")
            gpio, = tree.find("/soc/gpio@7e200000").cells("phandle")
            self.assertEqual(display(tree).cells(f"{line}-gpios"),
                             (gpio, 22, LOW, gpio, 27, LOW), name)

    def test_four_bits_take_their_pins_in_any_order(self):
        pins = [f"d{bit}-gpio={bit + 1}" for bit in range(4)]
        for name in self.having("four-bit"):
            for uses, expected in ((["four-bit"], (16, 17, 18, 19)),
                                   (["four-bit", *pins], (1, 2, 3, 4)),
                                   ([*pins, "four-bit"], (1, 2, 3, 4))):
                data = display(on_pi(name, *uses)).cells("data-gpios")
                self.assertEqual(data[1::3], expected, name)


class Rows(unittest.TestCase):
    def test_a_simple_chip_needs_only_a_row(self):
        table = (b"CHIP PART SPI PARALLEL I2C\n"
                 b"x1 simple 250000 - - VENDOR=acme SEGS=84 COMS=48\n")
        self.assertEqual(run(*PLAIN, stdin=table), b"x1-spi\n")
        source = run(*PLAIN, "-v", "name=x1-spi", stdin=table)
        tree = load(board(PI_4))
        firmware.apply(tree, compile_overlay(source), "contrast=3")
        self.assertLessEqual({
            "compatible": string("acme,x1"), "acme,contrast": cells(3),
            "spi-max-frequency": cells(250000),
            "panel-timing/hactive": cells(84),
            "panel-timing/vactive": cells(48)}.items(),
            contents(display(tree)).items())


class Installed(unittest.TestCase):
    def test_the_sources_compile_by_themselves_to_the_same_overlays(self):
        def compiled(top):
            return {path.relative_to(top): path.read_bytes()
                    for path in top.rglob("*.dtbo")}

        with tempfile.TemporaryDirectory() as scratch:
            make = "env", "-u", "MAKEFLAGS", "make", "-C"
            run(*make, TOP, "dtbs_install", f"OVERLAY_DIR={scratch}")
            installed = compiled(Path(scratch))
            self.assertEqual(len(installed), len(OVERLAYS) + len(RASPIOS))
            self.assertCountEqual(
                (path.stem for path in Path(scratch).glob("include/*.dtsi")),
                MODULES)
            run(*make, f"{scratch}/source")
            self.assertEqual(compiled(Path(scratch, "source/build")),
                             installed)
