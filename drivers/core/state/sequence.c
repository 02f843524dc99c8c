// SPDX-License-Identifier: GPL-2.0-only
/*
 * Take the chip from one state to another, by the operations of its driver.
 *
 * A change of state that fails ends in UNKNOWN, and starts again from a reset.
 * An update that fails is followed by a refresh, which does not flicker. Where
 * the bus can read, a refresh first looks for a chip that has lost its state.
 */

#include <linux/export.h>

#include "core/internal.h"

static void stnlcd_enter(struct stnlcd *lcd, enum stnlcd_state state)
{
	struct stnlcd_core *core = to_core(lcd);

	if (core->state != STNLCD_OFF)
		core->state = lcd->bus->error ? STNLCD_UNKNOWN : state;
}

/* Whether a change of state must begin with a reset: a failure may have lost any command. */
static bool stnlcd_must_reset(const struct stnlcd_core *core)
{
	return core->state == STNLCD_UNKNOWN || core->state == STNLCD_INHERITED ||
	       core->needs & STNLCD_NEEDS_RESET || (stnlcd_is_set_up(core) && core->backoff_ms);
}

/* Have the chip take the next byte as a command. */
static void stnlcd_resync(struct stnlcd *lcd)
{
	stnlcd_bus_resync(lcd->bus);
	if (lcd->chip->ops->resync)
		lcd->chip->ops->resync(lcd);
}

/* Assume nothing of the chip: not its RAM, nor that it awaits a command. */
static void stnlcd_invalidate(struct stnlcd *lcd)
{
	struct stnlcd_core *core = to_core(lcd);

	stnlcd_resync(lcd);
	stnlcd_ram_invalidate(&core->ram);
	core->needs |= STNLCD_NEEDS_REFRESH | STNLCD_NEEDS_FRAME | STNLCD_NEEDS_ALL_ICONS;
}

static void stnlcd_reset(struct stnlcd *lcd)
{
	struct stnlcd_core *core = to_core(lcd);

	if (core->state == STNLCD_OFF && stnlcd_power_on(lcd))
		return;

	core->state = STNLCD_UNKNOWN;
	core->needs &= ~STNLCD_NEEDS_RESET;
	stnlcd_reset_pulse(lcd);

	stnlcd_invalidate(lcd);
	if (lcd->chip->ops->reset)
		lcd->chip->ops->reset(lcd);
	if (!lcd->bus->error)
		core->power.cold = false;
}

static bool stnlcd_can_check(struct stnlcd *lcd)
{
	return lcd->bus->can_read && lcd->chip->ops->detect;
}

static void stnlcd_fail_check(struct stnlcd *lcd)
{
	stnlcd_bus_fail(lcd->bus, -EIO, "the check of the chip");
}

/* A chip that was lost may still be unplugged, and has not recovered until it answers. */
static void stnlcd_reset_and_find(struct stnlcd *lcd)
{
	struct stnlcd_core *core = to_core(lcd);

	stnlcd_reset(lcd);
	if (core->lost && !lcd->chip->ops->detect(lcd))
		stnlcd_fail_check(lcd);
	if (!lcd->bus->error)
		core->lost = false;
}

/* Return true if a refresh is due and cannot be made. The bus then has an error. */
static bool stnlcd_check_failed(struct stnlcd *lcd)
{
	struct stnlcd_core *core = to_core(lcd);

	if (!(core->needs & STNLCD_NEEDS_REFRESH) || !stnlcd_can_check(lcd))
		return false;

	stnlcd_bus_resync(lcd->bus);
	if (!lcd->chip->ops->is_intact(lcd) && !lcd->bus->error) {
		stnlcd_fail_check(lcd);
		core->state = STNLCD_UNKNOWN;
		core->lost = true;
	}

	return lcd->bus->error;
}

static void stnlcd_send_contents(struct stnlcd *lcd)
{
	struct stnlcd_core *core = to_core(lcd);
	bool has_frame = core->kms == STNLCD_KMS_ACTIVE || core->test_card;

	if (lcd->chip->segments)
		lcd->chip->segments->flush(lcd, has_frame ? core->ram.frame.data : NULL,
					   core->test_card);
	else if (core->needs & STNLCD_NEEDS_FRAME)
		stnlcd_flush(lcd);
	stnlcd_icons_send(lcd, core->needs & STNLCD_NEEDS_ALL_ICONS);
}

/*
 * The RAM fills while the LCD supply rises. To take over from a boot loader is a
 * refresh, but with the same wait, since the chip may never have been lit.
 */
static void stnlcd_start(struct stnlcd *lcd)
{
	struct stnlcd_core *core = to_core(lcd);
	bool takes_over = core->state == STNLCD_INHERITED && !core->power.cold &&
			  !(core->needs & STNLCD_NEEDS_RESET);
	ktime_t settled_at;

	if (takes_over) {
		stnlcd_invalidate(lcd);
	} else {
		stnlcd_power_light(lcd, false);

		/* Whoever asks for refreshes does not trust a chip in standby to keep its state. */
		if (!stnlcd_is_set_up(core) || core->refresh_ms ||
		    core->needs & (STNLCD_NEEDS_RESET | STNLCD_NEEDS_REFRESH))
			stnlcd_reset_and_find(lcd);
	}

	lcd->chip->ops->setup(lcd, takes_over);
	settled_at = stnlcd_in_ms(lcd->settle_ms);

	core->needs |= STNLCD_NEEDS_FRAME;
	stnlcd_send_contents(lcd);
	if (!lcd->bus->error)
		stnlcd_sleep_until(settled_at);

	lcd->chip->ops->enable(lcd);
	stnlcd_enter(lcd, STNLCD_ON);
}

static void stnlcd_update(struct stnlcd *lcd)
{
	struct stnlcd_core *core = to_core(lcd);
	bool refresh = core->needs & STNLCD_NEEDS_REFRESH;

	if (stnlcd_check_failed(lcd))
		return;

	if (refresh) {
		stnlcd_invalidate(lcd);
		lcd->chip->ops->setup(lcd, true);
	} else if (core->needs & STNLCD_NEEDS_TUNING) {
		lcd->chip->ops->tune(lcd);
	}

	stnlcd_send_contents(lcd);
	if (refresh)
		lcd->chip->ops->enable(lcd);
}

static void stnlcd_reach_on(struct stnlcd *lcd)
{
	struct stnlcd_core *core = to_core(lcd);

	if (core->state == STNLCD_ON &&
	    !(core->needs & (STNLCD_NEEDS_RESTART | STNLCD_NEEDS_RESET)))
		stnlcd_update(lcd);
	else
		stnlcd_start(lcd);

	if (!lcd->bus->error)
		stnlcd_power_light(lcd, true);
}

/* The frame and the settings can wait for the next start, but some icons show in standby. */
static void stnlcd_reach_standby(struct stnlcd *lcd)
{
	struct stnlcd_core *core = to_core(lcd);

	stnlcd_power_light(lcd, false);
	if (!stnlcd_is_set_up(core) || stnlcd_must_reset(core)) {
		stnlcd_reset_and_find(lcd);
		lcd->chip->ops->setup(lcd, false);
	} else if (stnlcd_check_failed(lcd)) {
		return;
	} else if (core->needs & STNLCD_NEEDS_REFRESH) {
		stnlcd_invalidate(lcd);
	}

	if (core->state != STNLCD_STANDBY || core->needs & STNLCD_NEEDS_REFRESH)
		lcd->chip->ops->standby(lcd);

	stnlcd_icons_send(lcd, core->needs & STNLCD_NEEDS_ALL_ICONS);
	stnlcd_enter(lcd, STNLCD_STANDBY);
}

static void stnlcd_stop(struct stnlcd *lcd)
{
	struct stnlcd_core *core = to_core(lcd);

	lcd->chip->ops->stop(lcd);
	if (lcd->chip->power.drains_in_reset && !lcd->bus->error)
		stnlcd_bus_fail(lcd->bus, stnlcd_reset_hold(lcd), "reset-gpios");
	core->drained_at = stnlcd_in_ms(lcd->drain_ms);
	stnlcd_enter(lcd, STNLCD_DRAINING);
}

static void stnlcd_release(struct stnlcd *lcd)
{
	if (lcd->chip->ops->release)
		lcd->chip->ops->release(lcd);

	/* A halt cannot wait for the bus to return. */
	if (to_core(lcd)->phase == STNLCD_HALTED)
		stnlcd_bus_clear(lcd->bus);
	stnlcd_enter(lcd, STNLCD_OFF);
}

static void stnlcd_reach_off(struct stnlcd *lcd)
{
	struct stnlcd_core *core = to_core(lcd);

	stnlcd_power_light(lcd, false);

	if (stnlcd_must_reset(core)) {
		stnlcd_reset(lcd);
		stnlcd_stop(lcd);
	} else if (stnlcd_is_set_up(core)) {
		/* No refresh follows this, so noise must not make the chip miss it. */
		stnlcd_resync(lcd);
		stnlcd_stop(lcd);
	}

	if (core->state == STNLCD_DRAINING && stnlcd_is_due(core->drained_at))
		stnlcd_release(lcd);

	if (core->state == STNLCD_OFF && !lcd->bus->error)
		stnlcd_power_off(lcd);
}

/* Go as far towards @target as can be done now. The bus keeps any error. */
void stnlcd_reach(struct stnlcd *lcd, enum stnlcd_state target)
{
	struct stnlcd_core *core = to_core(lcd);

	stnlcd_reset_lock(lcd);
	if (core->power.was_reset && core->state != STNLCD_OFF)
		core->state = STNLCD_UNKNOWN;
	core->power.was_reset = false;

	if (target == STNLCD_ON)
		stnlcd_reach_on(lcd);
	else if (target == STNLCD_STANDBY)
		stnlcd_reach_standby(lcd);
	else if (target == STNLCD_OFF)
		stnlcd_reach_off(lcd);
	stnlcd_reset_unlock(lcd);
}

bool stnlcd_in_standby(struct stnlcd *lcd)
{
	return to_core(lcd)->state == STNLCD_STANDBY;
}
EXPORT_SYMBOL_NS_GPL(stnlcd_in_standby, "STNLCD");

/* Keep or stop a chip that the boot loader left running, and look for it if the bus can read. */
int stnlcd_sequence_probe(struct stnlcd *lcd)
{
	struct stnlcd_core *core = to_core(lcd);
	int ret = 0;

	if (core->inherits && stnlcd_power_inherit(lcd)) {
		core->state = STNLCD_INHERITED;
		return 0;
	}

	stnlcd_power_light(lcd, false);
	stnlcd_reset(lcd);

	if (core->state == STNLCD_OFF)
		ret = dev_err_probe(lcd->dev, lcd->bus->error, "cannot switch %s\n",
				    lcd->bus->error_source);
	else if (stnlcd_can_check(lcd) && !lcd->chip->ops->detect(lcd))
		ret = dev_err_probe(lcd->dev, lcd->bus->error ?: -ENODEV,
				    "the chip does not answer: check its supply, its bus straps and data-gpios\n");

	stnlcd_stop(lcd);

	return ret;
}
