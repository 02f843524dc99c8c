// SPDX-License-Identifier: GPL-2.0-only
/*
 * The BU97550's keys, as an input device ("Key Scan Operation Functions"). While
 * any key is down the chip asks, by a low SDO, to be read after every scan.
 * Nothing tells of the last release but that the requests stop.
 */

#include <linux/gpio/consumer.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/interrupt.h>
#include <linux/pm_wakeirq.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "bu97550.h"

#define MAX_KEYS	(BU97550_SCAN_LINES * BU97550_KEY_INPUTS)

#define POLL_MS		20
#define MAX_POLL_MS	1000

/* For user space to take the event before the system may sleep again */
#define WAKEUP_MS	100

/* More than a repeated scan, on the slowest oscillator that the datasheet allows */
static unsigned int bu97550_rescan_ms(const struct bu97550 *chip)
{
	u32 hz = chip->external_clock ? chip->clock_hz : chip->variant->slowest_hz;

	return chip->variant->rescan_periods * MSEC_PER_SEC / hz + 1;
}

/* Return 1 if the chip has key data, or 0, or an error. */
static int bu97550_keys_wait(struct bu97550 *chip)
{
	struct spi_controller *host = chip->spi->controller;
	struct gpio_desc *sdo = chip->keypad.sdo;
	int ret;

	if (!sdo)
		return bu97550_sample_miso(chip);

	/* An expander may need this very bus, which then cannot be locked. */
	ret = gpiod_get_value_cansleep(sdo);
	if (ret <= 0 || gpiod_cansleep(sdo))
		return ret;

	/* On a shared MISO, that may have been another device's reply. */
	spi_bus_lock(host);
	ret = gpiod_get_value(sdo);
	spi_bus_unlock(host);

	return ret;
}

/* Return 1 with the keys that are down, 0 if the chip has no news, or an error. */
static int bu97550_get_keys(struct bu97550 *chip, u32 *keys)
{
	int ret = -EAGAIN;

	mutex_lock(&chip->lock);
	if (chip->live) {
		ret = bu97550_keys_wait(chip);
		if (ret > 0)
			ret = bu97550_fetch_keys(chip, keys) ?: 1;
		if (ret < 0)
			bu97550_report_error(chip, ret);
	}
	mutex_unlock(&chip->lock);

	return ret;
}

/*
 * "Multiple Key Presses": without diodes, the chip is right about any two keys, about
 * any on one scan line, and about three on one input.
 */
static bool bu97550_is_ambiguous(u32 keys)
{
	unsigned int count = hweight32(keys), lines = 0;
	u32 inputs = 0;

	for (; keys; keys >>= BU97550_KEY_INPUTS) {
		u32 line = keys & GENMASK(BU97550_KEY_INPUTS - 1, 0);

		lines += !!line;
		inputs |= line;
	}

	return count > 2 && lines > 1 && (count > 3 || hweight32(inputs) > 1);
}

static void bu97550_report_keys(struct bu97550_keypad *keypad, u32 keys)
{
	unsigned int first_line = BU97550_SCAN_LINES - keypad->rows;
	unsigned int row_shift = get_count_order(keypad->columns);
	const unsigned short *keymap = keypad->input->keycode;

	/* A key that is not seen is surely up. */
	if (keypad->has_ghosts && bu97550_is_ambiguous(keys))
		keys &= keypad->down;

	for (unsigned int row = 0; row < keypad->rows; row++) {
		for (unsigned int column = 0; column < keypad->columns; column++) {
			unsigned int scan = MATRIX_SCAN_CODE(row, column, row_shift);
			u32 key = BIT((first_line + row) * BU97550_KEY_INPUTS + column);
			/* The input core releases every key at a suspend. */
			bool dropped = keymap[scan] && !test_bit(keymap[scan], keypad->input->key);

			if ((keys ^ keypad->down) & key || (keys & key && dropped)) {
				input_event(keypad->input, EV_MSC, MSC_SCAN, scan);
				input_report_key(keypad->input, keymap[scan], keys & key);
			}
		}
	}

	input_sync(keypad->input);
	keypad->down = keys;
}

static void bu97550_look_in(struct bu97550_keypad *keypad, s64 ms)
{
	queue_delayed_work(system_freezable_wq, &keypad->work, msecs_to_jiffies(max_t(s64, ms, 0)));
}

static void bu97550_keypad_work(struct work_struct *work)
{
	struct bu97550 *chip = container_of(to_delayed_work(work), struct bu97550, keypad.work);
	struct bu97550_keypad *keypad = &chip->keypad;
	bool overdue = ktime_after(ktime_get(), keypad->released_at);
	u32 keys = 0;
	int ret = bu97550_get_keys(chip, &keys);
	/* The chip never asks with no key down, so SDO is stuck: do not let it storm. */
	bool stuck = ret > 0 && !keys;

	/* A read starts another scan, and so may one that failed. */
	if (ret && ret != -EAGAIN)
		keypad->released_at = ktime_add_ms(ktime_get(), bu97550_rescan_ms(chip));

	if (ret > 0 || (overdue && (!ret || ret == -EAGAIN)))
		bu97550_report_keys(keypad, keys);

	if (!keypad->irq)
		bu97550_look_in(keypad, keypad->poll_ms);
	else if (keypad->down || stuck)
		bu97550_look_in(keypad, ktime_ms_delta(keypad->released_at, ktime_get()) + 1);

	/* After an error, this runs again when the chip is back. */
	if (ret >= 0 && !stuck && atomic_xchg(&keypad->masked, false))
		enable_irq(keypad->irq);
}

/* Take a press that the chip still holds. The work is frozen, so this can stand in for it. */
void bu97550_flush_keys(struct stnlcd *lcd)
{
	struct bu97550 *chip = lcd->priv;

	if (chip->keypad.input)
		bu97550_keypad_work(&chip->keypad.work.work);
}

/*
 * SDO also carries data, so an interrupt is only a reason to look. The look
 * waits for the bus, and the chip keeps its key data even over a suspend.
 */
static irqreturn_t bu97550_keypad_irq(int irq, void *data)
{
	struct bu97550 *chip = data;

	disable_irq_nosync(irq);
	atomic_set(&chip->keypad.masked, true);

	/* End a suspend that has begun: until it is read, SDO can make no other edge. */
	pm_wakeup_dev_event(chip->lcd->dev, WAKEUP_MS, true);
	mod_delayed_work(system_freezable_wq, &chip->keypad.work, 0);

	return IRQ_HANDLED;
}

static void bu97550_listen(struct bu97550 *chip, struct delayed_work *work)
{
	mutex_lock(&chip->lock);
	chip->listener = work;
	mutex_unlock(&chip->lock);
}

static void bu97550_keypad_stop(void *data)
{
	struct bu97550 *chip = data;
	struct bu97550_keypad *keypad = &chip->keypad;
	struct device *dev = chip->lcd->dev;

	bu97550_listen(chip, NULL);
	if (keypad->irq)
		disable_irq(keypad->irq);
	cancel_delayed_work_sync(&keypad->work);

	dev_pm_clear_wake_irq(dev);
	device_init_wakeup(dev, false);
}

static int bu97550_keypad_start(struct bu97550 *chip)
{
	struct bu97550_keypad *keypad = &chip->keypad;
	struct device *dev = chip->lcd->dev;
	int ret;

	INIT_DELAYED_WORK(&keypad->work, bu97550_keypad_work);

	if (keypad->irq) {
		/* The first look enables it. */
		atomic_set(&keypad->masked, true);
		ret = devm_request_any_context_irq(dev, keypad->irq, bu97550_keypad_irq,
						   IRQF_NO_AUTOEN, dev_name(dev), chip);
		if (ret < 0)
			return dev_err_probe(dev, ret, "cannot request the interrupt\n");
	}

	ret = devm_add_action_or_reset(dev, bu97550_keypad_stop, chip);
	if (ret)
		return ret;

	if (device_property_present(dev, "wakeup-source")) {
		ret = device_init_wakeup(dev, true);
		if (!ret)
			ret = dev_pm_set_wake_irq(dev, keypad->irq);
		if (ret)
			return dev_err_probe(dev, ret, "cannot set up wakeup-source\n");
	}

	bu97550_listen(chip, &keypad->work);
	bu97550_look_in(keypad, 0);

	return 0;
}

int bu97550_add_keypad(struct bu97550 *chip)
{
	struct bu97550_keypad *keypad = &chip->keypad;
	struct device *dev = chip->lcd->dev;
	struct input_dev *input;
	int ret;

	if (!IS_REACHABLE(CONFIG_INPUT_MATRIXKMAP) || !keypad->rows)
		return 0;

	bu97550_check_read_rate(chip);

	input = devm_input_allocate_device(dev);
	if (!input)
		return -ENOMEM;

	input->name = devm_kasprintf(dev, GFP_KERNEL, "%s keypad", chip->variant->name);
	if (!input->name)
		return -ENOMEM;

	keypad->input = input;
	input->phys = dev_name(dev);
	input->id.bustype = BUS_SPI;
	input_set_capability(input, EV_MSC, MSC_SCAN);
	if (device_property_present(dev, "autorepeat"))
		__set_bit(EV_REP, input->evbit);

	ret = matrix_keypad_build_keymap(NULL, NULL, keypad->rows, keypad->columns, NULL, input);
	if (!ret)
		ret = input_register_device(input);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the keypad\n");

	return bu97550_keypad_start(chip);
}

/* The kernel's parser takes any key code, and a key twice. */
static void bu97550_check_keymap(struct bu97550_keypad *keypad, struct stnlcd_node *node)
{
	int count = fwnode_property_count_u32(node->fwnode, "linux,keymap");
	unsigned int most = keypad->rows * keypad->columns;
	u32 entries[MAX_KEYS], seen = 0;

	if (count <= 0 || count > most ||
	    fwnode_property_read_u32_array(node->fwnode, "linux,keymap", entries, count)) {
		stnlcd_refuse(node, "linux,keymap must have 1 to %u keys\n", most);
		return;
	}

	for (int i = 0; i < count; i++) {
		unsigned int row = KEY_ROW(entries[i]), column = KEY_COL(entries[i]);

		if (row >= keypad->rows || column >= keypad->columns ||
		    KEY_VAL(entries[i]) > KEY_MAX) {
			stnlcd_refuse(node,
				      "linux,keymap: %#010x must have a row to %u, a column to %u and a code to %u\n",
				      entries[i], keypad->rows - 1, keypad->columns - 1, KEY_MAX);
			return;
		}

		if (seen & BIT(row * keypad->columns + column))
			stnlcd_refuse(node, "linux,keymap has row %u, column %u twice\n", row,
				      column);
		seen |= BIT(row * keypad->columns + column);
	}
}

static void bu97550_read_wake_rows(struct bu97550 *chip)
{
	unsigned int most = BIT(chip->variant->field_bits[BU97550_BU]) - 2;
	struct bu97550_keypad *keypad = &chip->keypad;
	struct stnlcd_node *node = &chip->lcd->node;
	u32 rows = stnlcd_read_range(node, "rohm,wakeup-rows", 1, keypad->rows, keypad->rows);

	if (rows == keypad->rows)
		return;

	if (rows > most)
		stnlcd_refuse(node, "rohm,wakeup-rows must be up to %u, or all %u, on the %s\n",
			      most, keypad->rows, chip->variant->name);
	keypad->wake_rows = rows;
}

void bu97550_read_keypad(struct bu97550 *chip)
{
	struct bu97550_keypad *keypad = &chip->keypad;
	struct stnlcd_node *node = &chip->lcd->node;
	bool wakes = stnlcd_read_flag(node, "wakeup-source");

	keypad->has_ghosts = stnlcd_read_flag(node, "rohm,needs-ghost-filter");
	if (stnlcd_has(node, "rohm,wakeup-rows"))
		stnlcd_require(node, "wakeup-source");
	if (wakes || keypad->has_ghosts ||
	    stnlcd_has(node, "keypad,num-rows") ||
	    stnlcd_has(node, "keypad,num-columns"))
		stnlcd_require(node, "linux,keymap");
	/* SDO may be wired on a board that has no keys. */
	stnlcd_has(node, "sdo-gpios");
	if (node->error || !stnlcd_has(node, "linux,keymap"))
		return;

	if (!IS_REACHABLE(CONFIG_INPUT_MATRIXKMAP))
		stnlcd_refuse(node, "linux,keymap needs CONFIG_INPUT_MATRIXKMAP\n");

	keypad->rows = stnlcd_read_range(node, "keypad,num-rows", 1, BU97550_SCAN_LINES,
					 BU97550_SCAN_LINES);
	keypad->columns = stnlcd_read_range(node, "keypad,num-columns", 1, BU97550_KEY_INPUTS,
					    BU97550_KEY_INPUTS);
	keypad->poll_ms = stnlcd_read_range(node, "poll-interval", 1, MAX_POLL_MS, POLL_MS);
	keypad->irq = max(chip->spi->irq, 0);
	stnlcd_read_flag(node, "autorepeat");
	bu97550_read_wake_rows(chip);
	bu97550_check_keymap(keypad, node);

	keypad->sdo = stnlcd_read_gpio(node, "sdo-gpios", false, GPIOD_IN);
	if (!keypad->irq && !keypad->sdo)
		stnlcd_refuse(node, "linux,keymap needs interrupts or sdo-gpios\n");
	if (!keypad->irq && wakes)
		stnlcd_refuse(node, "wakeup-source needs interrupts\n");
}
