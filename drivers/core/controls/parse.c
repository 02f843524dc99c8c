// SPDX-License-Identifier: GPL-2.0-only
/* Parse what is written to an attribute. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/kstrtox.h>
#include <linux/string.h>

#include "core/internal.h"

int stnlcd_parse_number(struct device *dev, struct device_attribute *attr, const char *buf,
			u32 max, u32 *value)
{
	if (!kstrtou32(buf, 10, value) && *value <= max)
		return 0;

	dev_err(dev, "%s must be a number from 0 to %u\n", attr->attr.name, max);

	return -EINVAL;
}
EXPORT_SYMBOL_NS_GPL(stnlcd_parse_number, "STNLCD");

/* Unlike sscanf(), this notices a number that overflows. */
bool stnlcd_parse_numbers(const char *buf, u32 *values, size_t count)
{
	char text[4 * sizeof("4294967295") + 1], *rest = text;

	if (strscpy(text, buf, sizeof(text)) < 0)
		return false;

	for (size_t i = 0; i < count; i++)
		if (!rest || kstrtou32(strsep(&rest, " "), 10, &values[i]))
			return false;

	return !rest;
}
EXPORT_SYMBOL_NS_GPL(stnlcd_parse_numbers, "STNLCD");

int stnlcd_parse_area(struct device *dev, struct device_attribute *attr, const char *buf,
		      struct stnlcd_area *area)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);
	u32 width, height, n[4];

	*area = (struct stnlcd_area) { };
	if (sysfs_streq(buf, "off"))
		return 0;

	stnlcd_picture_size(&lcd->glass, &width, &height);
	if (!stnlcd_parse_numbers(buf, n, ARRAY_SIZE(n)) || !stnlcd_fits(n[0], n[2], width) ||
	    !stnlcd_fits(n[1], n[3], height)) {
		dev_err(dev, "%s must be off, or x, y, width and height within %ux%u\n",
			attr->attr.name, width, height);
		return -EINVAL;
	}

	drm_rect_init(&area->picture, n[0], n[1], n[2], n[3]);
	area->glass = area->picture;
	stnlcd_picture_to_glass(&lcd->glass, &area->glass);

	return 0;
}
EXPORT_SYMBOL_NS_GPL(stnlcd_parse_area, "STNLCD");
