// SPDX-License-Identifier: GPL-2.0-only
/* Offer the symbols beside the dots as LEDs, with the chip's own blinking. */

#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/leds.h>
#include <linux/property.h>
#include <linux/workqueue.h>

#include "core/internal.h"

#define BLINK_MS	500
#define BLINK_FAST_MS	250

/**
 * struct stnlcd_leds - what the LEDs of a panel share
 * @lcd: the panel
 * @work: takes their modes to the chip
 */
struct stnlcd_leds {
	struct stnlcd *lcd;
	struct work_struct work;
};

struct stnlcd_led {
	struct led_classdev cdev;
	struct stnlcd_leds *leds;
	unsigned int index;
};

static void stnlcd_leds_work(struct work_struct *work)
{
	stnlcd_lock_and_sync(container_of(work, struct stnlcd_leds, work)->lcd);
}

/* Triggers call in any context, so the bus is left to a work item. */
static void stnlcd_led_request(struct stnlcd_led *led, enum stnlcd_icon_mode mode)
{
	WRITE_ONCE(to_core(led->leds->lcd)->icon_target[led->index], mode);
	queue_work(system_freezable_wq, &led->leds->work);
}

/* As the LED class asks, only 0 ends blinking. */
static void stnlcd_led_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct stnlcd_led *led = container_of(cdev, struct stnlcd_led, cdev);

	if (!brightness)
		stnlcd_led_request(led, STNLCD_ICON_OFF);
	else if (READ_ONCE(led->leds->lcd->icons.target[led->index]) == STNLCD_ICON_OFF)
		stnlcd_led_request(led, STNLCD_ICON_ON);
}

/* A rate that the chip lacks is left to the LED class's timer. */
static int stnlcd_led_blink(struct led_classdev *cdev, unsigned long *on_ms, unsigned long *off_ms)
{
	struct stnlcd_led *led = container_of(cdev, struct stnlcd_led, cdev);
	bool blinks_fast = led->leds->lcd->icons.blinks_fast;

	if (!*on_ms && !*off_ms) {
		*on_ms = BLINK_MS;
		*off_ms = BLINK_MS;
	}

	if (*on_ms == BLINK_MS && *off_ms == BLINK_MS) {
		stnlcd_led_request(led, STNLCD_ICON_BLINK);
	} else if (*on_ms == BLINK_FAST_MS && *off_ms == BLINK_FAST_MS && blinks_fast) {
		stnlcd_led_request(led, STNLCD_ICON_BLINK_FAST);
	} else {
		stnlcd_led_request(led, STNLCD_ICON_OFF);
		return -EINVAL;
	}

	return 0;
}

static int stnlcd_add_led(struct stnlcd_leds *leds, struct fwnode_handle *fwnode,
			  unsigned long *taken)
{
	static const char *const states[] = { "off", "on" };
	struct stnlcd *lcd = leds->lcd;
	struct stnlcd_icons *icons = &lcd->icons;
	struct device *dev = lcd->dev;
	struct stnlcd_node node = { .dev = dev, .fwnode = fwnode };
	struct stnlcd_led *led = devm_kzalloc(dev, sizeof(*led), GFP_KERNEL);
	char label[sizeof(":icon") + 10];
	struct led_init_data init_data = {
		.fwnode = fwnode,
		.devicename = dev_name(dev),
		.default_label = label,
	};
	int ret;

	if (!led)
		return -ENOMEM;

	stnlcd_require(&node, "reg");
	if (lcd->chip->segments)
		lcd->chip->segments->claim_icon(lcd, &node);

	led->leds = leds;
	led->index = stnlcd_read_range(&node, "reg", 0, icons->count - 1, icons->first);
	if (led->index < icons->first)
		stnlcd_refuse(&node,
			      "reg %u is a dot of the glass: shorten vactive in panel-timing\n",
			      led->index);
	led->cdev.brightness = stnlcd_read_word(&node, "default-state", states, 0);

	/* A refused reg reads as the first icon, and a glass may leave none. */
	if (!node.error && __test_and_set_bit(led->index, taken))
		stnlcd_refuse(&node, "reg %u is taken by another icon\n", led->index);
	if (node.error)
		return node.error;

	led->cdev.max_brightness = 1;
	led->cdev.brightness_set = stnlcd_led_set;
	if (led->index >= icons->first_blinking)
		led->cdev.blink_set = stnlcd_led_blink;

	WRITE_ONCE(to_core(lcd)->icon_target[led->index],
		   led->cdev.brightness ? STNLCD_ICON_ON : STNLCD_ICON_OFF);
	icons->used = true;

	snprintf(label, sizeof(label), ":icon%u", led->index);
	ret = devm_led_classdev_register_ext(dev, &led->cdev, &init_data);
	if (ret)
		return dev_err_probe(dev, ret, "%pfwP: cannot register the LED\n", fwnode);

	return 0;
}

static void stnlcd_leds_remove(void *work)
{
	cancel_work_sync(work);
}

static int stnlcd_add_leds(struct stnlcd *lcd, struct fwnode_handle *parent)
{
	unsigned long *taken = devm_bitmap_zalloc(lcd->dev, lcd->icons.count, GFP_KERNEL);
	struct stnlcd_leds *leds = devm_kzalloc(lcd->dev, sizeof(*leds), GFP_KERNEL);
	struct fwnode_handle *child;
	int ret;

	if (!taken || !leds)
		return -ENOMEM;

	leds->lcd = lcd;
	INIT_WORK(&leds->work, stnlcd_leds_work);
	ret = devm_add_action_or_reset(lcd->dev, stnlcd_leds_remove, &leds->work);
	if (ret)
		return ret;

	fwnode_for_each_available_child_node(parent, child) {
		ret = stnlcd_add_led(leds, child, taken);
		if (ret) {
			fwnode_handle_put(child);
			return ret;
		}
	}

	return 0;
}

int stnlcd_leds_probe(struct stnlcd *lcd)
{
	struct device *dev = lcd->dev;
	struct fwnode_handle *parent = device_get_named_child_node(dev, "icons");
	int ret;

	if (!parent)
		return 0;

	if (!IS_REACHABLE(CONFIG_LEDS_CLASS))
		ret = dev_err_probe(dev, -EINVAL, "icons need CONFIG_LEDS_CLASS\n");
	else if (!lcd->icons.count)
		ret = dev_err_probe(dev, -EINVAL, "icons: this chip has none\n");
	else
		ret = stnlcd_add_leds(lcd, parent);

	fwnode_handle_put(parent);

	return ret;
}
