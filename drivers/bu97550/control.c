// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turn the target state of a BU97550 into frames, and send those that changed.
 * Any field may share a frame with any other, so the order goes by contents:
 * a field that switches something on follows the data that it will use.
 */

#include <linux/bitrev.h>
#include <linux/device.h>

#include "bu97550.h"

#define KM_NO_KEYS	7	/* control data 1 */
#define BU_NORMAL	0	/* control data 9 */
#define BU_SAVING	7	/* all ones: every scan line is high, so any key is seen */

/* Each order names the fields whose frames go last. */
static const enum bu97550_field bu97550_reset_order[] = { BU97550_PG, BU97550_P };
static const enum bu97550_field bu97550_running_order[] = {
	BU97550_PG, BU97550_P, BU97550_SC, BU97550_BU
};

static const enum bu97550_field bu97550_inverted_order[] = {
	BU97550_P, BU97550_SC, BU97550_BU, BU97550_PG
};

/* Power saving stops the PWMs, but neither general outputs nor keys. */
static bool bu97550_is_normal(const struct bu97550 *chip)
{
	return chip->mode == BU97550_SHOWING ||
	       (chip->mode >= BU97550_BLANK && chip->outputs.pulsing);
}

/*
 * A PWM that power saving stops is inferred to rest low, the active level of an
 * inverted one. So that must be a general output before, and until after.
 */
static bool bu97550_has_inverted_pwm(const struct bu97550 *chip)
{
	return chip->outputs.pulsing & chip->outputs.inverted;
}

/* Control data 1 */
static u16 bu97550_km(const struct bu97550 *chip)
{
	unsigned int rows = chip->keypad.rows, min_rows = chip->variant->min_rows;

	if (!min_rows && (!rows || chip->mode == BU97550_STOPPED))
		return KM_NO_KEYS;

	return BU97550_SCAN_LINES - max(rows, min_rows);
}

/* Control data 9: a code below all ones holds that many of the last scan lines high. */
static u16 bu97550_saving(const struct bu97550 *chip)
{
	return chip->mode == BU97550_SUSPENDED && chip->keypad.wake_rows ?
	       chip->keypad.wake_rows : BU_SAVING;
}

static void bu97550_compose(struct bu97550 *chip)
{
	const struct bu97550_outputs *outputs = &chip->outputs;
	bool showing = chip->mode == BU97550_SHOWING, normal = bu97550_is_normal(chip);
	u16 pulsing = outputs->pulsing & ~(normal ? 0 : outputs->inverted);
	struct bu97550_layout *layout = &chip->layout;
	DECLARE_BITMAP(bits, BU97550_DISPLAY_BITS);

	for (int field = 0; field < BU97550_FIELDS; field++)
		bu97550_put_field(layout, field, chip->setting[field]);

	bu97550_put_field(layout, BU97550_KM, bu97550_km(chip));
	bu97550_put_field(layout, BU97550_P,
			  outputs->count ? outputs->count - chip->variant->min_outputs + 1 : 0);
	bu97550_put_field(layout, BU97550_PG, bitrev16(~pulsing) >> (16 - BU97550_OUTPUTS));
	bu97550_put_field(layout, BU97550_SC, !showing);
	bu97550_put_field(layout, BU97550_BU, normal ? BU_NORMAL : bu97550_saving(chip));

	/* Control data 2: a general output follows its pin's bit for COM1. */
	bitmap_and(bits, chip->picture, chip->segments, BU97550_DISPLAY_BITS);
	for (unsigned int pin = 0; pin < outputs->count; pin++)
		__assign_bit(pin * chip->commons, bits, outputs->high & BIT(pin));
	bu97550_put_display(layout, bits);
}

/* 0 for a frame with no field of @order, and otherwise the place of the latest, from 1 */
static size_t bu97550_rank(const struct bu97550_frame *frame, const enum bu97550_field *order,
			   size_t count)
{
	while (count && !(frame->fields & BIT(order[count - 1])))
		count--;

	return count;
}

static int bu97550_send(struct bu97550 *chip, const enum bu97550_field *order, size_t count)
{
	const struct bu97550_layout *layout = &chip->layout;
	int ret = 0;

	bu97550_compose(chip);

	for (size_t rank = 0; rank <= count; rank++)
		for (unsigned int i = 0; i < layout->count && !ret; i++)
			if (bu97550_rank(&layout->frames[i], order, count) == rank)
				ret = bu97550_send_frame(chip, i);

	if (ret)
		chip->live = false;

	return ret;
}

/* A field may be split over several frames. */
static int bu97550_send_field(struct bu97550 *chip, enum bu97550_field field)
{
	int ret = 0;

	for (unsigned int i = 0; i < chip->layout.count && !ret; i++)
		if (chip->layout.frames[i].fields & BIT(field))
			ret = bu97550_send_frame(chip, i);

	return ret;
}

/* Assume nothing of what the chip holds. */
void bu97550_invalidate(struct bu97550 *chip)
{
	bitmap_zero(chip->serial.known, chip->layout.count);
}

/*
 * Send everything, with the display off. A chip that is not @cold may have its
 * outputs in use, and they keep their levels.
 */
int bu97550_reset(struct bu97550 *chip, bool cold)
{
	int ret = 0;

	chip->live = false;
	chip->mode = BU97550_HELD;
	bu97550_invalidate(chip);

	/*
	 * "Voltage Detection Type Reset Circuit": power saving and display off come
	 * first. The display bits are still random, so no pin may follow them yet.
	 */
	if (cold) {
		bu97550_compose(chip);
		bu97550_put_field(&chip->layout, BU97550_P, 0);
		ret = bu97550_send_field(chip, BU97550_BU);
		if (!ret)
			ret = bu97550_send_field(chip, BU97550_SC);
	} else if (bu97550_has_inverted_pwm(chip)) {
		bu97550_compose(chip);
		ret = bu97550_send_field(chip, BU97550_PG);
	}
	if (ret)
		return ret;

	return bu97550_send(chip, bu97550_reset_order, ARRAY_SIZE(bu97550_reset_order));
}

/* Send what has changed in the picture, the settings and the outputs. */
int bu97550_update(struct bu97550 *chip)
{
	if (bu97550_is_normal(chip) && bu97550_has_inverted_pwm(chip))
		return bu97550_send(chip, bu97550_inverted_order,
				    ARRAY_SIZE(bu97550_inverted_order));

	return bu97550_send(chip, bu97550_running_order, ARRAY_SIZE(bu97550_running_order));
}

int bu97550_enter(struct bu97550 *chip, enum bu97550_mode mode)
{
	bool was_live = chip->live;
	int ret;

	chip->mode = mode;
	ret = bu97550_update(chip);
	chip->live = !ret && mode != BU97550_STOPPED;
	if (chip->live && !was_live && chip->listener)
		mod_delayed_work(system_freezable_wq, chip->listener, 0);

	return ret;
}

/* Keys or outputs met an error. They leave the bus alone until the core has got past it. */
void bu97550_report_error(struct bu97550 *chip, int error)
{
	lockdep_assert_held(&chip->lock);

	chip->live = false;
	WRITE_ONCE(chip->error, error);
	queue_work(system_freezable_wq, &chip->recovery);
}

static void bu97550_recover(struct work_struct *work)
{
	struct bu97550 *chip = container_of(work, struct bu97550, recovery);

	stnlcd_recover(chip->lcd, READ_ONCE(chip->error));
}

static void bu97550_control_stop(void *recovery)
{
	cancel_work_sync(recovery);
}

/* Call this before keys and outputs are registered, so that it outlasts them. */
int bu97550_control_start(struct bu97550 *chip)
{
	INIT_WORK(&chip->recovery, bu97550_recover);

	return devm_add_action_or_reset(chip->lcd->dev, bu97550_control_stop, &chip->recovery);
}
