// SPDX-License-Identifier: GPL-2.0-only
/* The attributes of a uPD16686. See Documentation/ABI/testing/sysfs-driver-stnlcd. */

#include <linux/string.h>
#include <linux/sysfs.h>

#include "upd16686.h"

static ssize_t icon_contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);
	struct upd16686 *chip = lcd->priv;

	return sysfs_emit(buf, "%u\n", chip->icon_contrast);
}

static ssize_t icon_contrast_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);
	struct upd16686 *chip = lcd->priv;
	u32 value;
	int ret = stnlcd_parse_number(dev, attr, buf, ICON_CONTRAST_MAX, &value);

	if (ret)
		return ret;

	mutex_lock(&lcd->lock);
	chip->icon_contrast = value;
	stnlcd_apply(lcd, stnlcd_in_standby(lcd) ? STNLCD_NEEDS_ALL_ICONS : STNLCD_NEEDS_TUNING);
	mutex_unlock(&lcd->lock);

	return count;
}
static DEVICE_ATTR_RW(icon_contrast);

static ssize_t gray_levels_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);
	u32 greys[GREYS];

	mutex_lock(&lcd->lock);
	memcpy(greys, upd16686_mode(lcd->priv)->greys, sizeof(greys));
	mutex_unlock(&lcd->lock);

	return sysfs_emit(buf, "%u %u %u %u\n", greys[0], greys[1], greys[2], greys[3]);
}

static ssize_t gray_levels_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);
	struct upd16686 *chip = lcd->priv;
	u32 greys[GREYS];
	bool good = stnlcd_parse_numbers(buf, greys, GREYS);

	for (int i = 0; i < GREYS; i++)
		good = good && greys[i] <= GREY_MAX;
	if (!good)
		return stnlcd_invalid(dev, attr, buf, "%d numbers from 0 to %d", GREYS, GREY_MAX);

	mutex_lock(&lcd->lock);
	memcpy(upd16686_mode(chip)->greys, greys, sizeof(greys));
	chip->new_look = true;
	stnlcd_apply(lcd, STNLCD_NEEDS_TUNING);
	mutex_unlock(&lcd->lock);

	return count;
}
static DEVICE_ATTR_RW(gray_levels);

static ssize_t upd16686_area_show(struct device *dev, enum upd16686_area which, char *buf)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);
	struct upd16686 *chip = lcd->priv;
	struct drm_rect rect;

	mutex_lock(&lcd->lock);
	rect = chip->areas[which].picture;
	mutex_unlock(&lcd->lock);

	if (!drm_rect_visible(&rect))
		return sysfs_emit(buf, "off\n");

	return sysfs_emit(buf, "%d %d %d %d\n", rect.x1, rect.y1, drm_rect_width(&rect),
			  drm_rect_height(&rect));
}

static int upd16686_area_store(struct device *dev, struct device_attribute *attr,
			       enum upd16686_area which, const char *buf)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);
	struct upd16686 *chip = lcd->priv;
	struct stnlcd_area area;
	int ret = stnlcd_parse_area(dev, attr, buf, &area);

	if (ret)
		return ret;

	mutex_lock(&lcd->lock);
	chip->areas[which] = area;
	chip->new_look = true;
	upd16686_choose_scrolling(lcd);
	stnlcd_apply(lcd, STNLCD_NEEDS_TUNING);
	mutex_unlock(&lcd->lock);

	return 0;
}

static ssize_t blink_area_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return upd16686_area_show(dev, UPD16686_BLINK, buf);
}

static ssize_t blink_area_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	return upd16686_area_store(dev, attr, UPD16686_BLINK, buf) ?: count;
}
static DEVICE_ATTR_RW(blink_area);

static ssize_t invert_area_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return upd16686_area_show(dev, UPD16686_INVERT, buf);
}

static ssize_t invert_area_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	return upd16686_area_store(dev, attr, UPD16686_INVERT, buf) ?: count;
}
static DEVICE_ATTR_RW(invert_area);

static struct attribute *upd16686_attrs[] = {
	&dev_attr_blink_area.attr,
	&dev_attr_gray_levels.attr,
	&dev_attr_icon_contrast.attr,
	&dev_attr_invert_area.attr,
	NULL
};

static umode_t upd16686_attr_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct stnlcd *lcd = dev_get_drvdata(kobj_to_dev(kobj));

	if (attr == &dev_attr_gray_levels.attr && lcd->ram.packing != STNLCD_GREY_ROWS)
		return 0;

	return attr->mode;
}

const struct attribute_group upd16686_group = {
	.attrs = upd16686_attrs,
	.is_visible = upd16686_attr_is_visible,
};
