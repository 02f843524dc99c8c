// SPDX-License-Identifier: GPL-2.0-only
/* Parse what is written to an attribute. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/string_helpers.h>

#include "core/internal.h"

#define MAX_ECHO	40

int stnlcd_invalid(struct device *dev, struct device_attribute *attr, const char *buf,
		   const char *fmt, ...)
{
	va_list args;
	struct va_format allowed = { .fmt = fmt, .va = &args };
	size_t len = strnlen(buf, MAX_ECHO);
	char got[4 * MAX_ECHO + 1] = "";

	len -= len && buf[len - 1] == '\n';
	string_escape_mem(buf, len, got, sizeof(got) - 1, ESCAPE_HEX | ESCAPE_NAP, NULL);

	va_start(args, fmt);
	dev_err(dev, "%s must be %pV, not \"%s\"\n", attr->attr.name, &allowed, got);
	va_end(args);

	return -EINVAL;
}
EXPORT_SYMBOL_NS_GPL(stnlcd_invalid, "STNLCD");

int stnlcd_parse_word(const char *buf, const char *const *words, size_t count)
{
	buf = skip_spaces(buf);
	for (size_t i = 0; i < count; i++) {
		size_t len = strlen(words[i]);

		if (!strncasecmp(buf, words[i], len) && !*skip_spaces(buf + len))
			return i;
	}

	return -EINVAL;
}
EXPORT_SYMBOL_NS_GPL(stnlcd_parse_word, "STNLCD");

bool stnlcd_is_off(const char *buf)
{
	static const char *const off = "off";

	return !stnlcd_parse_word(buf, &off, 1);
}

/* Unlike sscanf(), this notices a number that overflows. */
bool stnlcd_parse_numbers(const char *buf, u32 *values, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		char word[MAX_ECHO];
		size_t len;

		buf = skip_spaces(buf);
		len = strcspn(buf, " \t\r\n");
		if (len >= sizeof(word))
			return false;

		strscpy(word, buf, len + 1);
		if (kstrtou32(word, 10, &values[i]))
			return false;
		buf += len;
	}

	return !*skip_spaces(buf);
}
EXPORT_SYMBOL_NS_GPL(stnlcd_parse_numbers, "STNLCD");

int stnlcd_parse_number(struct device *dev, struct device_attribute *attr, const char *buf,
			u32 max, u32 *value)
{
	if (stnlcd_parse_numbers(buf, value, 1) && *value <= max)
		return 0;

	return stnlcd_invalid(dev, attr, buf, "a number from 0 to %u", max);
}
EXPORT_SYMBOL_NS_GPL(stnlcd_parse_number, "STNLCD");

int stnlcd_parse_area(struct device *dev, struct device_attribute *attr, const char *buf,
		      struct stnlcd_area *area)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);
	u32 width, height, n[4];

	*area = (struct stnlcd_area) { };
	if (stnlcd_is_off(buf))
		return 0;

	stnlcd_picture_size(&lcd->glass, &width, &height);
	if (!stnlcd_parse_numbers(buf, n, ARRAY_SIZE(n)) || !stnlcd_fits(n[0], n[2], width) ||
	    !stnlcd_fits(n[1], n[3], height))
		return stnlcd_invalid(dev, attr, buf, "off, or x, y, width and height within %ux%u",
				      width, height);

	drm_rect_init(&area->picture, n[0], n[1], n[2], n[3]);
	area->glass = area->picture;
	stnlcd_picture_to_glass(&lcd->glass, &area->glass);

	return 0;
}
EXPORT_SYMBOL_NS_GPL(stnlcd_parse_area, "STNLCD");
