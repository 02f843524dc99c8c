# SPDX-License-Identifier: GPL-2.0-only
# Read chips.txt, and list its overlays. With -v name=OVERLAY, print that one's source.

function overlay(bus, place, parts, rest,    count, part, i, macro) {
	if (name == "")
		print $1 "-" bus
	if (name != $1 "-" bus)
		return

	print "// SPDX-License-" "Identifier: GPL-2.0-only"
	print "/* The " $1 " on a Raspberry Pi's " place ". See Documentation/device-tree.rst. */"
	print "\n/dts-v1/;\n/plugin/;\n"
	print "#ifndef NAME\t/* A module's overlay includes this file, under its own name. */"
	print "#define NAME " name
	print "#endif"
	print "#define CHIP " $1
	if (bus == "i2c")
		print "#define ADDRESS " $5
	for (i = columns + 1; i <= NF; i++) {
		split($i, macro, "=")
		print "#define " macro[1] " " macro[2]
	}
	print ""
	count = split(parts " " $2, part, " ")
	for (i = 1; i <= count; i++)
		print "#include \"" part[i] ".dtsi\""
	printf "%s", rest
}

$1 == "CHIP" {
	columns = NF
}

/^[a-z]/ && $3 != "-" {
	overlay("spi", "SPI bus", "rpi-spi", "\n&display {\n\tspi-max-frequency = <" $3 ">;\n};\n")
}

/^[a-z]/ && $4 != "-" {
	overlay("parallel", "GPIO lines", "rpi-parallel rpi-" $4, "")
}

/^[a-z]/ && $5 != "-" {
	overlay("i2c", "I2C bus", "rpi-i2c", "")
}
