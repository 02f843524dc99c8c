// SPDX-License-Identifier: GPL-2.0-only
/*
 * Warn of each property of the node that has no effect. The readers record the
 * names that they ask for, so there is no list of ours to keep in step with them.
 */

#include <linux/ctype.h>
#include <linux/device.h>
#include <linux/of.h>
#include <linux/string.h>

#include "core/internal.h"

/* What the kernel's buses and frameworks read, or boot loaders. A final * is any ending. */
static const char *const stnlcd_standard[] = {
	"#address-cells", "#size-cells", "assigned-clock*", "bootph-*", "clock-names",
	"compatible", "gpio-line-names", "gpio-ranges", "gpio-reserved-ranges",
	"interrupt-names", "interrupt-parent", "interrupts", "interrupts-extended", "label",
	"linux,phandle", "name", "ngpios", "phandle", "pinctrl-*", "power-domain*", "reg",
	"reg-names", "rx-sample-delay-ns", "spi-3wire", "spi-cpha", "spi-cpol", "spi-cs-high",
	"spi-cs-hold-delay-ns", "spi-cs-inactive-delay-ns", "spi-cs-setup-delay-ns",
	"spi-lsb-first", "spi-max-frequency", "spi-rx-bus-width", "spi-rx-delay-us",
	"spi-tx-bus-width", "spi-tx-delay-us", "status", "u-boot,*",
};

/* The names of fbtft, Zephyr and other panels, without any vendor; and ours */
static const struct {
	const char *theirs;
	const char *ours;
} stnlcd_synonyms[] = {
	{ "a0-gpios cd-gpios cmd-data-gpios data-cmd-gpios rs-gpios", "dc-gpios" },
	{ "res-gpios reset-pin rst-gpios rstb-gpios", "reset-gpios" },
	{ "db-gpios", "data-gpios" },
	{ "cs-gpios", "select-gpios, or give cs-gpios in the SPI host's node" },
	{ "backlight-gpios bl-gpios led-gpios", "backlight, with a gpio-backlight node" },
	{ "power-supply vcc-supply vci-supply vddio-supply vin-supply", "vdd-supply" },
	{ "buswidth", "dc-gpios for 8 bits, and leave that out for 9" },
	{ "rotate", "rotation" },
	{ "display-timings", "panel-timing" },
	{ "width hactive", "hactive in panel-timing" },
	{ "height vactive", "vactive in panel-timing" },
	{ "col-offset column-offset hback-porch segment-offset x-offset",
	  "hback-porch in panel-timing" },
	{ "com-offset display-offset line-offset page-offset vback-porch y-offset",
	  "vback-porch in panel-timing" },
	{ "segment-invdir segment-remap", "flip-horizontal" },
	{ "com-invdir", "flip-vertical" },
	{ "color-inversion inversion-on invert", "inverted" },
	{ "gamma", "contrast" },
	{ "regulation-ratio", "resistor-ratio-percent" },
};

static const char *stnlcd_without_vendor(const char *name)
{
	const char *comma = strchr(name, ',');

	return comma ? comma + 1 : name;
}

static bool stnlcd_is_among(const char *words, const char *word)
{
	for (size_t len; *words; words += len + (words[len] == ' ')) {
		len = strcspn(words, " ");
		if (len == strlen(word) && !strncasecmp(words, word, len))
			return true;
	}

	return false;
}

/* Whether @edits letters that are added, dropped or changed can make @a into @b */
static bool stnlcd_is_near(const char *a, const char *b, int edits)
{
	for (; *a && (tolower(*a) == *b || (*a == '_' && *b == '-')); a++)
		b++;

	if (!*a || !*b)
		return strlen(a) + strlen(b) <= edits;

	return edits && (stnlcd_is_near(a + 1, b, edits - 1) ||
			 stnlcd_is_near(a, b + 1, edits - 1) ||
			 stnlcd_is_near(a + 1, b + 1, edits - 1));
}

/* Of @count @names, one that @node lacks and that is within @edits of @name, vendors apart */
static const char *stnlcd_nearest(const struct device_node *node, const char *const *names,
				  size_t count, const char *name, int edits)
{
	for (size_t i = 0; i < count; i++)
		if (!of_find_property(node, names[i], NULL) && !strchr(names[i], '*') &&
		    stnlcd_is_near(name, stnlcd_without_vendor(names[i]), edits))
			return names[i];

	return NULL;
}

/* What the writer of @name may have meant, or NULL */
static const char *stnlcd_guess(const struct stnlcd_node *node, const char *name)
{
	const struct stnlcd_record *record = node->record;
	const struct device_node *np = node->dev->of_node;
	const char *guess = NULL;

	name = stnlcd_without_vendor(name);
	for (int i = 0; i < ARRAY_SIZE(stnlcd_synonyms); i++) {
		const char *ours = stnlcd_synonyms[i].ours;

		if (stnlcd_is_among(stnlcd_synonyms[i].theirs, name))
			return stnlcd_nearest(np, record->names, record->count, ours, 0) ?: ours;
	}

	for (int edits = 0; edits <= min_t(int, strlen(name) / 4, 2) && !guess; edits++)
		guess = stnlcd_nearest(np, record->names, record->count, name, edits) ?:
			stnlcd_nearest(np, stnlcd_standard, ARRAY_SIZE(stnlcd_standard), name,
				       edits);

	return guess;
}

/* A bus's host may read properties that have its own vendor or name as their prefix. */
static bool stnlcd_is_for_host(struct device *dev, const char *name)
{
	size_t len = strcspn(name, ",");
	const char *compatible;
	struct property *list;

	if (!name[len] || !dev->parent || !dev->parent->of_node)
		return false;

	of_property_for_each_string(dev->parent->of_node, "compatible", list, compatible)
		if ((!strncmp(compatible, name, len) && compatible[len] == ',') ||
		    !strncmp(stnlcd_without_vendor(compatible), name, len))
			return true;

	return false;
}

static bool stnlcd_is_read(const struct stnlcd_node *node, const char *name)
{
	const struct stnlcd_record *record = node->record;
	size_t len = strlen(name);

	/* gpiolib takes "-gpio" for "-gpios". */
	for (unsigned int i = 0; i < record->count; i++)
		if (!strcmp(record->names[i], name) ||
		    (strstr(name, "-gpio") && strstarts(record->names[i], name) &&
		     !strcmp(record->names[i] + len, "s")))
			return true;

	for (int i = 0; i < ARRAY_SIZE(stnlcd_standard); i++) {
		len = strcspn(stnlcd_standard[i], "*");
		if (!strncmp(stnlcd_standard[i], name, stnlcd_standard[i][len] ? len : len + 1))
			return true;
	}

	return stnlcd_is_for_host(node->dev, name);
}

static void stnlcd_check_name(const struct stnlcd_node *node, const char *name, bool is_node)
{
	const char *guess;

	if (stnlcd_is_read(node, name))
		return;

	/* A refusal ends the reading early, so then only a missing line can be explained. */
	guess = stnlcd_guess(node, name);
	if (node->error && (!guess || match_string(node->record->names, node->record->count,
						   guess) < 0 || !strstr(guess, "-gpios")))
		return;

	if (guess)
		dev_warn(node->dev, "%s is ignored: use %s\n", name, guess);
	else if (strstr(name, "-supply"))
		dev_warn(node->dev, "%s is ignored: the chip's main supply is vdd-supply\n", name);
	else if (!is_node)
		dev_warn(node->dev,
			 "%s is ignored: it has no meaning for this chip with these settings, so remove it\n",
			 name);
}

/* Call this when all readers have had their turn, or one has refused the node. */
void stnlcd_warn_of_unread(const struct stnlcd_node *node)
{
	struct device_node *np = node->dev->of_node, *child;
	struct property *property;

	if (!np || node->error == -EPROBE_DEFER)
		return;

	for_each_property_of_node(np, property)
		stnlcd_check_name(node, property->name, false);

	/* Other frameworks have nodes here too, so only a name that we know of counts. */
	for_each_available_child_of_node(np, child)
		stnlcd_check_name(node, kbasename(child->full_name), true);
}
