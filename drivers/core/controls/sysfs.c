// SPDX-License-Identifier: GPL-2.0-only
/* The attributes that panels share. See Documentation/ABI/testing/sysfs-driver-stnlcd. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/kobject.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "core/internal.h"

/* Any faster, and refreshes could leave the bus no time for anything else. */
#define MIN_REFRESH_MS	50
#define MAX_REFRESH_MS	3600000

const char *const stnlcd_dither_names[] = {
	[STNLCD_DITHER_AUTO] = "auto",
	[STNLCD_DITHER_NONE] = "none",
	[STNLCD_DITHER_ORDERED] = "ordered",
	[STNLCD_DITHER_DIFFUSION] = "diffusion",
};

static const char *const stnlcd_blank_modes[] = { "off", "standby" };

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", lcd->contrast.value);
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);
	struct stnlcd_contrast *contrast = &lcd->contrast;
	char event[sizeof("STNLCD_CONTRAST=4294967295")], *envp[] = { event, NULL };
	u32 value;
	int ret = stnlcd_parse_number(dev, attr, buf, contrast->max, &value);

	if (ret)
		return ret;

	mutex_lock(&lcd->lock);
	/* A partial display may have lowered the limit since we looked. */
	stnlcd_set_contrast(dev, contrast, min(value, contrast->max));
	contrast->given = true;
	stnlcd_apply(lcd, STNLCD_NEEDS_TUNING);

	/* For udev to store. A partial display may have a contrast of its own. */
	snprintf(event, sizeof(event), "STNLCD_CONTRAST=%u", contrast->value);
	if (!to_core(lcd)->partial_rows)
		kobject_uevent_env(&dev->kobj, KOBJ_CHANGE, envp);
	mutex_unlock(&lcd->lock);

	return count;
}
static DEVICE_ATTR_RW(contrast);

static ssize_t min_contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", lcd->contrast.safe_min);
}
static DEVICE_ATTR_RO(min_contrast);

static ssize_t max_contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", stnlcd_safe_max(&lcd->contrast));
}
static DEVICE_ATTR_RO(max_contrast);

static ssize_t dither_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", stnlcd_dither_names[to_core(lcd)->dither]);
}

static ssize_t dither_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);
	int dither = stnlcd_parse_word(buf, stnlcd_dither_names, ARRAY_SIZE(stnlcd_dither_names));

	if (dither < 0)
		return stnlcd_invalid(dev, attr, buf, "auto, none, ordered or diffusion");

	mutex_lock(&lcd->lock);
	to_core(lcd)->dither = dither;
	stnlcd_draw_invalidate(lcd);
	mutex_unlock(&lcd->lock);

	return stnlcd_redraw(lcd) ?: count;
}
static DEVICE_ATTR_RW(dither);

static ssize_t invert_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n",
			  to_core(lcd)->ram.frame.ones_are_dark != lcd->ram.ones_are_dark);
}

static ssize_t invert_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);
	u32 invert;

	if (!stnlcd_parse_numbers(buf, &invert, 1) || invert > 1)
		return stnlcd_invalid(dev, attr, buf, "0 or 1");

	mutex_lock(&lcd->lock);
	to_core(lcd)->ram.frame.ones_are_dark = lcd->ram.ones_are_dark ^ invert;
	stnlcd_draw_invalidate(lcd);
	mutex_unlock(&lcd->lock);

	return stnlcd_redraw(lcd) ?: count;
}
static DEVICE_ATTR_RW(invert);

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", to_core(lcd)->refresh_ms);
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);
	u32 ms;

	if (!stnlcd_parse_numbers(buf, &ms, 1) || (ms && ms < MIN_REFRESH_MS) ||
	    ms > MAX_REFRESH_MS)
		return stnlcd_invalid(dev, attr, buf, "0, or from %u to %u", MIN_REFRESH_MS,
				      MAX_REFRESH_MS);

	mutex_lock(&lcd->lock);
	to_core(lcd)->refresh_ms = ms;
	stnlcd_sync(lcd);
	mutex_unlock(&lcd->lock);

	return count;
}
static DEVICE_ATTR_RW(refresh_ms);

static ssize_t reinit_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	u32 one;

	if (!stnlcd_parse_numbers(buf, &one, 1) || one != 1)
		return stnlcd_invalid(dev, attr, buf, "1");

	return stnlcd_reinit(dev_get_drvdata(dev)) ?: count;
}
static DEVICE_ATTR_WO(reinit);

static ssize_t blank_mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", stnlcd_blank_modes[to_core(lcd)->blank_to_standby]);
}

static ssize_t blank_mode_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);
	int mode = stnlcd_parse_word(buf, stnlcd_blank_modes, ARRAY_SIZE(stnlcd_blank_modes));

	if (mode < 0)
		return stnlcd_invalid(dev, attr, buf, "off or standby");

	stnlcd_set_blank_mode(lcd, mode);

	return count;
}
static DEVICE_ATTR_RW(blank_mode);

static ssize_t partial_display_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);
	struct stnlcd_core *core = to_core(lcd);
	ssize_t len;

	mutex_lock(&lcd->lock);
	if (core->partial_rows)
		len = sysfs_emit(buf, "%u %u\n", core->partial_first, core->partial_rows);
	else
		len = sysfs_emit(buf, "off\n");
	mutex_unlock(&lcd->lock);

	return len;
}

/* The user counts rows of the picture, or its columns if the glass lies on its side. */
static int stnlcd_set_partial(struct stnlcd *lcd, u32 first, u32 rows)
{
	struct stnlcd_core *core = to_core(lcd);
	struct drm_rect band = DRM_RECT_INIT(0, first, 1, rows);
	int needs;

	if (rows == core->partial_rows && first == core->partial_first)
		return 0;

	/* A band could lie across the end of the ring, and the start line may not apply to it. */
	if (lcd->glass.wrap) {
		dev_err(lcd->dev, "partial_display must be off where vback-porch wraps round\n");
		return -EINVAL;
	}

	if (lcd->glass.rotation % 180)
		drm_rect_init(&band, first, 0, rows, 1);
	stnlcd_picture_to_glass(&lcd->glass, &band);

	needs = lcd->chip->ops->set_partial(lcd, band.y1, rows);
	if (needs < 0)
		return needs;

	core->partial_first = first;
	core->partial_rows = rows;
	stnlcd_apply(lcd, needs);

	return 0;
}

static ssize_t partial_display_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);
	u32 height = drm_rect_height(&lcd->glass.area), band[2] = { };
	int ret;

	if (!stnlcd_is_off(buf) && (!stnlcd_parse_numbers(buf, band, ARRAY_SIZE(band)) ||
				    !stnlcd_fits(band[0], band[1], height)))
		return stnlcd_invalid(dev, attr, buf,
				      "off, or a first row and a count within %u rows", height);

	mutex_lock(&lcd->lock);
	ret = stnlcd_set_partial(lcd, band[0], band[1]);
	mutex_unlock(&lcd->lock);
	if (ret)
		return ret;

	/* A partial display may have fewer levels. */
	return stnlcd_redraw(lcd) ?: count;
}
static DEVICE_ATTR_RW(partial_display);

static struct attribute *stnlcd_attrs[] = {
	&dev_attr_blank_mode.attr,
	&dev_attr_contrast.attr,
	&dev_attr_dither.attr,
	&dev_attr_invert.attr,
	&dev_attr_max_contrast.attr,
	&dev_attr_min_contrast.attr,
	&dev_attr_partial_display.attr,
	&dev_attr_refresh_ms.attr,
	&dev_attr_reinit.attr,
	NULL
};

static umode_t stnlcd_attr_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct stnlcd *lcd = dev_get_drvdata(kobj_to_dev(kobj));

	if ((attr == &dev_attr_partial_display.attr && !lcd->chip->ops->set_partial) ||
	    (attr == &dev_attr_blank_mode.attr && lcd->stays_powered) ||
	    (attr == &dev_attr_dither.attr && lcd->chip->segments) ||
	    (attr == &dev_attr_invert.attr && lcd->chip->segments))
		return 0;

	return attr->mode;
}

const struct attribute_group stnlcd_group = {
	.attrs = stnlcd_attrs,
	.is_visible = stnlcd_attr_is_visible,
};
EXPORT_SYMBOL_NS_GPL(stnlcd_group, "STNLCD");
