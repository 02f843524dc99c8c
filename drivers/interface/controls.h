/* SPDX-License-Identifier: GPL-2.0-only */
/* Settings in sysfs, as a chip's driver sees them. It includes this through stnlcd.h. */
#ifndef STNLCD_INTERFACE_CONTROLS_H
#define STNLCD_INTERFACE_CONTROLS_H

#include <linux/bits.h>
#include <linux/device.h>

#include <drm/drm_rect.h>

/**
 * DOC: An attribute of a driver's own
 *
 * Its store function parses the text, and then under &stnlcd.lock notes the
 * setting and calls stnlcd_apply(). It never talks to the chip itself, which may
 * be off or out of reach.
 */

struct stnlcd;

/**
 * enum stnlcd_change - what it takes to bring a new setting to the chip
 * @STNLCD_NEEDS_TUNING: &stnlcd_chip_ops.tune
 * @STNLCD_NEEDS_RESTART: &stnlcd_chip_ops.setup, with the display off
 * @STNLCD_NEEDS_ALL_ICONS: &stnlcd_chip_ops.icons, which is also called in standby
 */
enum stnlcd_change {
	STNLCD_NEEDS_TUNING = BIT(0),
	STNLCD_NEEDS_RESTART = BIT(1),
	STNLCD_NEEDS_ALL_ICONS = BIT(2),
};

/**
 * struct stnlcd_area - a rectangle of the picture; empty for none
 * @picture: as the user gave it
 * @glass: the SEG and COM outputs that show it
 */
struct stnlcd_area {
	struct drm_rect picture;
	struct drm_rect glass;
};

/**
 * stnlcd_apply - bring a new setting to the chip, now or once it can take it
 * @lcd: the panel, locked
 * @needs: the &enum stnlcd_change that it takes
 */
void stnlcd_apply(struct stnlcd *lcd, unsigned int needs);

/**
 * stnlcd_redraw - draw the picture again, as after a change to &stnlcd_ram_spec.shown_bits
 * @lcd: the panel, not locked
 *
 * Return: 0, or the error of the commit.
 */
int stnlcd_redraw(struct stnlcd *lcd);

/**
 * stnlcd_invalid - log that an attribute refuses a text
 * @dev: the device
 * @attr: the attribute
 * @buf: the text
 * @fmt: what is allowed, to follow "must be"
 * @...: its arguments
 *
 * Return: -EINVAL.
 */
__printf(4, 5) int stnlcd_invalid(struct device *dev, struct device_attribute *attr,
				  const char *buf, const char *fmt, ...);

/**
 * stnlcd_parse_word - find a text in a list, whatever its case and the white space around it
 * @buf: the text
 * @words: the list
 * @count: its length
 *
 * Return: the index in @words, or -EINVAL.
 */
int stnlcd_parse_word(const char *buf, const char *const *words, size_t count);

/**
 * stnlcd_parse_number - parse what was written to an attribute, or log what is allowed
 * @dev: the device
 * @attr: the attribute
 * @buf: the text
 * @max: the highest number that is allowed
 * @value: takes the number
 *
 * Return: 0 or -EINVAL.
 */
int stnlcd_parse_number(struct device *dev, struct device_attribute *attr, const char *buf,
			u32 max, u32 *value);

/**
 * stnlcd_parse_numbers - parse decimal numbers with any white space around them
 * @buf: the text
 * @values: takes the numbers, or some of them if the text is bad
 * @count: how many there must be
 *
 * Return: true if the text is just that.
 */
bool stnlcd_parse_numbers(const char *buf, u32 *values, size_t count);

/**
 * stnlcd_parse_area - parse "X Y WIDTH HEIGHT" or "off", or log what is allowed
 * @dev: the device
 * @attr: the attribute
 * @buf: the text
 * @area: takes the area
 *
 * Return: 0 or -EINVAL.
 */
int stnlcd_parse_area(struct device *dev, struct device_attribute *attr, const char *buf,
		      struct stnlcd_area *area);

/* The attributes that all panels have */
extern const struct attribute_group stnlcd_group;

#endif /* STNLCD_INTERFACE_CONTROLS_H */
