// SPDX-License-Identifier: GPL-2.0-only
/* The attributes of a UC1682. See Documentation/ABI/testing/sysfs-driver-stnlcd. */

#include <linux/sysfs.h>

#include "uc1682.h"

static const char *const uc1682_partial_modes[] = { "shades", "low-power" };

static ssize_t shades_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);
	struct uc1682 *chip = lcd->priv;

	return sysfs_emit(buf, "%u\n", chip->shades);
}

static ssize_t shades_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);
	u32 shades;

	if (!stnlcd_parse_numbers(buf, &shades, 1) || (shades != 8 && shades != 32))
		return stnlcd_invalid(dev, attr, buf, "8 or 32");

	mutex_lock(&lcd->lock);
	uc1682_set_shades(lcd, shades);
	stnlcd_apply(lcd, STNLCD_NEEDS_TUNING);
	mutex_unlock(&lcd->lock);

	return stnlcd_redraw(lcd) ?: count;
}
static DEVICE_ATTR_RW(shades);

static ssize_t partial_mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);
	struct uc1682 *chip = lcd->priv;

	return sysfs_emit(buf, "%s\n", uc1682_partial_modes[chip->low_power]);
}

static ssize_t partial_mode_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	int low_power = stnlcd_parse_word(buf, uc1682_partial_modes,
					  ARRAY_SIZE(uc1682_partial_modes));
	struct stnlcd *lcd = dev_get_drvdata(dev);
	struct uc1682 *chip = lcd->priv;
	int needs;

	if (low_power < 0)
		return stnlcd_invalid(dev, attr, buf, "shades or low-power");

	mutex_lock(&lcd->lock);
	needs = uc1682_set_mode(lcd, low_power, chip->partial_first, chip->partial_rows);
	if (needs >= 0)
		stnlcd_apply(lcd, needs);
	mutex_unlock(&lcd->lock);
	if (needs < 0)
		return needs;

	return stnlcd_redraw(lcd) ?: count;
}
static DEVICE_ATTR_RW(partial_mode);

static struct attribute *uc1682_attrs[] = {
	&dev_attr_partial_mode.attr,
	&dev_attr_shades.attr,
	NULL
};

const struct attribute_group uc1682_group = { .attrs = uc1682_attrs };
