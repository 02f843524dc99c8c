# SPDX-License-Identifier: GPL-2.0-only
# Read modules.txt, and list its modules. With -v name=MODULE, print that one's include.
# With -v flags=1 as well, print its row as the macros that module.dtsi needs.

function number(property, key) {
	if (key in row)
		print property " = <" row[key] ">;"
}

function print_include(    vendor) {
	vendor = row["VENDOR"] ","
	print "// SPDX-License-" "Identifier: GPL-2.0-only"
	print "/* The module " name " on any board. Include this last in the panel's node. */\n"
	print "compatible = \"" vendor row["CHIP"] "\";"
	number("spi-max-frequency", "SPEED")
	if ("FLIP" in row)
		print "flip-" row["FLIP"] ";"
	if ("INVERTED" in row)
		print vendor "inverted;"
	number(vendor "duty", "DUTY")
	number(vendor "bias", "BIAS")
	number(vendor "resistor-ratio-percent", "RATIO")
	number(vendor "contrast", "CONTRAST")
	print "\npanel-timing {"
	number("\thactive", "WIDTH")
	number("\tvactive", "HEIGHT")
	number("\thback-porch", "X")
	print "};"
}

$1 == "NAME" {
	columns = split($0, column)
}

/^[a-z0-9]/ && name == "" {
	print $1
}

/^[a-z0-9]/ && $1 == name {
	if (NF < columns) {
		print FILENAME ":" FNR ": " name " has no " column[NF + 1] >"/dev/stderr"
		exit 1
	}
	for (i = 1; i <= NF; i++) {
		if (i > columns && split($i, word, "="))
			row[word[1]] = word[2]
		else if ($i != "-")
			row[column[i]] = $i
	}
	if (!("SPEED" in row) && !("I2C" in row))
		row["SPEED"] = 4000000

	if (flags)
		for (key in row)
			print "-D" key "=" row[key]
	else
		print_include()
}
