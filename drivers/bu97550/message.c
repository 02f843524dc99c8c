// SPDX-License-Identifier: GPL-2.0-only
/*
 * The text on the digits, and its scrolling, as on the kernel's line displays.
 * See Documentation/ABI/testing/sysfs-driver-bu97550.
 */

#include <linux/device.h>
#include <linux/devm-helpers.h>
#include <linux/jiffies.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "bu97550.h"

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"
#define MAX_MESSAGE	4000	/* under a page, at which sysfs would cut a write in two */
#define DEFAULT_STEP_MS	500

/* The bytes of @text that the digits can show at once */
static size_t bu97550_fit(const struct bu97550_digits *digits, const char *text)
{
	DECLARE_BITMAP(unused, BU97550_DISPLAY_BITS) = { };
	const char *rest = text;

	for (unsigned int i = 0; i < digits->count && *rest; i++)
		rest = bu97550_draw_digit(digits, i, rest, unused);

	return rest - text;
}

/* Draw the message from @text on. The start of one that scrolls follows its end. */
static void bu97550_draw_message(struct bu97550_digits *digits, const char *text)
{
	bitmap_zero(digits->lit, BU97550_DISPLAY_BITS);

	for (unsigned int i = 0; i < digits->count && *text; i++) {
		text = bu97550_draw_digit(digits, i, text, digits->lit);
		if (!*text && digits->scroll.needed)
			text = digits->message;
		if (!i)
			digits->scroll.next = text;
	}
}

/*
 * Time the next step of a long message, or stop if the message is not @visible. Only
 * a flush starts the timer, and each step ends in one: so none runs for a dark panel.
 */
void bu97550_pace_message(struct bu97550 *chip, bool visible)
{
	struct bu97550_scroll *scroll = &chip->digits.scroll;
	bool run = visible && scroll->needed && scroll->step_ms;

	lockdep_assert_held(&chip->lcd->lock);

	if (run == scroll->running)
		return;

	scroll->running = run;
	if (run)
		mod_delayed_work(system_freezable_wq, &scroll->work,
				 msecs_to_jiffies(scroll->step_ms));
	else
		cancel_delayed_work(&scroll->work);
}

static void bu97550_scroll_step(struct work_struct *work)
{
	struct bu97550 *chip = container_of(work, struct bu97550, digits.scroll.work.work);
	struct bu97550_scroll *scroll = &chip->digits.scroll;

	mutex_lock(&chip->lcd->lock);
	/* While this waited for the lock, the step may have been called off or timed anew. */
	if (scroll->running && !delayed_work_pending(&scroll->work)) {
		scroll->running = false;
		bu97550_draw_message(&chip->digits, scroll->next);
		stnlcd_sync(chip->lcd);
	}
	mutex_unlock(&chip->lcd->lock);
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);
	struct bu97550 *chip = lcd->priv;
	ssize_t len;

	mutex_lock(&lcd->lock);
	len = sysfs_emit(buf, "%s\n", chip->digits.message);
	mutex_unlock(&lcd->lock);

	return len;
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);
	struct bu97550 *chip = lcd->priv;
	struct bu97550_digits *digits = &chip->digits;
	const char *text = buf + str_has_prefix(buf, BYTE_ORDER_MARK), *end = buf + count;
	char *rest;

	end -= end > text && end[-1] == '\n';
	end -= end > text && end[-1] == '\r';

	if (end - text > MAX_MESSAGE) {
		dev_err(dev, "message must have at most %u bytes\n", MAX_MESSAGE);
		return -EINVAL;
	}

	for (const char *c = text; c < end;) {
		if (!bu97550_next_char(&c)) {
			dev_err(dev,
				"message must be one line of printable ASCII and degree signs, but byte %td is 0x%02x\n",
				c - buf, (u8)c[-1]);
			return -EINVAL;
		}
	}

	mutex_lock(&lcd->lock);
	bu97550_pace_message(chip, false);
	strscpy(digits->message, text, end - text + 1);

	/* Spaces past the last digit hide nothing, so they alone start no scrolling. */
	rest = digits->message + bu97550_fit(digits, digits->message);
	digits->scroll.needed = rest[strspn(rest, " ")];
	if (!digits->scroll.needed)
		*rest = '\0';

	bu97550_draw_message(digits, digits->message);
	stnlcd_sync(lcd);
	mutex_unlock(&lcd->lock);

	return count;
}
static DEVICE_ATTR_RW(message);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);
	struct bu97550 *chip = lcd->priv;

	return sysfs_emit(buf, "%u\n", READ_ONCE(chip->digits.scroll.step_ms));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);
	struct bu97550 *chip = lcd->priv;
	u32 ms;
	int ret;

	ret = stnlcd_parse_number(dev, attr, buf, U32_MAX, &ms);
	if (ret)
		return ret;

	mutex_lock(&lcd->lock);
	bu97550_pace_message(chip, false);
	WRITE_ONCE(chip->digits.scroll.step_ms, ms);
	stnlcd_sync(lcd);
	mutex_unlock(&lcd->lock);

	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static ssize_t num_digits_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);
	struct bu97550 *chip = lcd->priv;

	return sysfs_emit(buf, "%u\n", chip->digits.count);
}
static DEVICE_ATTR_RO(num_digits);

static struct attribute *bu97550_digits_attrs[] = {
	&dev_attr_message.attr,
	&dev_attr_num_digits.attr,
	&dev_attr_scroll_step_ms.attr,
	NULL
};

static umode_t bu97550_digits_are_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct stnlcd *lcd = dev_get_drvdata(kobj_to_dev(kobj));
	struct bu97550 *chip = lcd->priv;

	return chip->digits.count ? attr->mode : 0;
}

const struct attribute_group bu97550_digits_group = {
	.attrs = bu97550_digits_attrs,
	.is_visible = bu97550_digits_are_visible,
};

/* Call this before the core takes charge of the chip, so that no flush follows the work's end. */
int bu97550_message_init(struct bu97550 *chip)
{
	struct bu97550_digits *digits = &chip->digits;
	struct device *dev = chip->lcd->dev;

	digits->message = devm_kzalloc(dev, MAX_MESSAGE + 1, GFP_KERNEL);
	if (!digits->message)
		return -ENOMEM;

	digits->scroll.step_ms = DEFAULT_STEP_MS;

	return devm_delayed_work_autocancel(dev, &digits->scroll.work, bu97550_scroll_step);
}
