// SPDX-License-Identifier: GPL-2.0-only
/* Switch a panel's supplies and backlight. */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/notifier.h>
#include <linux/regulator/consumer.h>
#include <linux/sched.h>

#include "core/internal.h"

/* For the supplies to settle, and for a power-on reset in the chip or on the board */
#define POWER_ON_US	10000

/* More than can ever be blanked: see stnlcd_claim_backlight() */
#define PHANTOM_DISPLAYS	SHRT_MAX

bool stnlcd_holds_supply(struct stnlcd *lcd, enum stnlcd_supply which)
{
	return to_core(lcd)->power.held & BIT(which);
}
EXPORT_SYMBOL_NS_GPL(stnlcd_holds_supply, "STNLCD");

bool stnlcd_is_cold(struct stnlcd *lcd)
{
	return to_core(lcd)->power.cold;
}
EXPORT_SYMBOL_NS_GPL(stnlcd_is_cold, "STNLCD");

/* A supply that the board does not describe is always on. */
static bool stnlcd_is_on(struct stnlcd *lcd, enum stnlcd_supply which)
{
	struct regulator *supply = to_core(lcd)->power.supply[which];

	return !supply || regulator_is_enabled(supply);
}

/*
 * A high line would feed a chip that has no VDD. But low ones select a chip that
 * has it, and a reset wakes it, and only the regulator knows whether its other
 * users keep it on. This runs under the regulator's lock, and VDD changes only
 * while we do not hold it, when nothing else of ours touches the lines.
 */
static int stnlcd_vdd_event(struct notifier_block *block, unsigned long event, void *unused)
{
	struct stnlcd *lcd = &container_of(block, struct stnlcd_core, power.vdd_notifier)->lcd;
	struct stnlcd_power *power = &to_core(lcd)->power;
	struct stnlcd_bus *bus = lcd->bus;
	int ret;

	switch (event) {
	case REGULATOR_EVENT_PRE_DISABLE:
		ret = stnlcd_reset_hold(lcd);
		if (!ret)
			ret = stnlcd_bus_park(bus);

		/* VDD waits for lines that are stuck, unless nobody would switch it off later. */
		if (ret && READ_ONCE(power->retrier) == current) {
			stnlcd_bus_fail(bus, ret, NULL);
			return NOTIFY_BAD;
		}

		power->cold = true;
		return NOTIFY_OK;
	case REGULATOR_EVENT_DISABLE:
		/*
		 * A regulator with no switch of its own announces a change that may
		 * not come. Its lock is recursive.
		 */
		if (stnlcd_is_on(lcd, STNLCD_VDD))
			stnlcd_bus_unpark(bus);
		return NOTIFY_OK;
	case REGULATOR_EVENT_ABORT_DISABLE:
	case REGULATOR_EVENT_ENABLE:
		/* stnlcd_power_on() tries again, and reports a failure. */
		stnlcd_bus_unpark(bus);
		return NOTIFY_OK;
	default:
		return NOTIFY_DONE;
	}
}

/* Switch one supply, if the board has it. On an error, @failed is its property. */
static int stnlcd_power_switch(struct stnlcd *lcd, enum stnlcd_supply which, bool on,
			       const char **failed)
{
	struct stnlcd_power *power = &to_core(lcd)->power;
	struct regulator *supply = power->supply[which];
	int ret;

	if (!supply || on == !!(power->held & BIT(which)))
		return 0;

	ret = on ? regulator_enable(supply) : regulator_disable(supply);
	if (ret) {
		*failed = stnlcd_supplies[which].property;
		return ret;
	}

	power->held ^= BIT(which);
	if (on)
		return 0;

	if (which == STNLCD_VLCD && lcd->vlcd_drain_ms && !stnlcd_is_on(lcd, which))
		msleep(lcd->vlcd_drain_ms);

	if (which == STNLCD_VDD && lcd->chip->power.off_ms && !stnlcd_is_on(lcd, which))
		msleep(lcd->chip->power.off_ms);

	return 0;
}

void stnlcd_switch_vlcd(struct stnlcd *lcd, bool on)
{
	const char *failed = NULL;
	int ret;

	if (lcd->bus->error)
		return;

	ret = stnlcd_power_switch(lcd, STNLCD_VLCD, on, &failed);
	stnlcd_bus_fail(lcd->bus, ret, failed);
}
EXPORT_SYMBOL_NS_GPL(stnlcd_switch_vlcd, "STNLCD");

/* Return a supply that is still on and forbids @which to go off, or STNLCD_SUPPLIES. */
static enum stnlcd_supply stnlcd_kept_by(struct stnlcd *lcd, enum stnlcd_supply which)
{
	if (stnlcd_is_above_vdd(lcd, which) && stnlcd_is_on(lcd, STNLCD_VDD))
		return STNLCD_VDD;

	if (which == STNLCD_VDD && lcd->chip->power.vlcd_needs_vdd &&
	    stnlcd_has_supply(lcd, STNLCD_VLCD) && stnlcd_is_on(lcd, STNLCD_VLCD))
		return STNLCD_VLCD;

	return STNLCD_SUPPLIES;
}

/*
 * A supply that another needs, or that follows one that fails, stays on until the
 * next call. The bus keeps any error.
 */
void stnlcd_power_off(struct stnlcd *lcd)
{
	struct stnlcd_power *power = &to_core(lcd)->power;
	const char *failed = NULL;
	int ret = 0;

	stnlcd_clock_off(lcd);

	WRITE_ONCE(power->retrier, current);
	for (int i = STNLCD_SUPPLIES - 1; i >= 0 && !ret; i--) {
		enum stnlcd_supply which = lcd->chip->power.order[i];

		if (power->held & BIT(which) && stnlcd_kept_by(lcd, which) == STNLCD_SUPPLIES)
			ret = stnlcd_power_switch(lcd, which, false, &failed);
	}
	WRITE_ONCE(power->retrier, NULL);

	stnlcd_bus_fail(lcd->bus, ret, failed);
}

/* On an error, which the bus also keeps, all is off again that can be. */
int stnlcd_power_on(struct stnlcd *lcd)
{
	const struct stnlcd_power_spec *spec = &lcd->chip->power;
	int ret = stnlcd_reset_hold(lcd);
	const char *failed = ret ? "reset-gpios" : NULL;

	for (int i = 0; i < STNLCD_SUPPLIES && !ret; i++)
		if (spec->order[i] != STNLCD_VLCD || !spec->late_vlcd)
			ret = stnlcd_power_switch(lcd, spec->order[i], true, &failed);

	if (!ret)
		ret = stnlcd_bus_unpark(lcd->bus);

	/* Any sooner, the clock would feed the chip through its input. */
	if (!ret && !spec->late_clock) {
		ret = stnlcd_clock_on(lcd);
		failed = "clocks";
	}

	if (ret) {
		stnlcd_power_off(lcd);
		stnlcd_bus_fail(lcd->bus, ret, failed);
		return lcd->bus->error;
	}

	fsleep(POWER_ON_US);

	return 0;
}

/*
 * Take hold of what the boot loader left on, and change nothing. Return false if the
 * chip cannot be running, or on an error: an ordinary start then has its own try.
 */
bool stnlcd_power_inherit(struct stnlcd *lcd)
{
	const struct stnlcd_power_spec *spec = &lcd->chip->power;
	const char *failed;

	for (int i = 0; i < STNLCD_SUPPLIES; i++) {
		if (!stnlcd_is_on(lcd, i)) {
			dev_info(lcd->dev,
				 "%s is off, so there is no picture to keep: it may need regulator-boot-on\n",
				 stnlcd_supplies[i].property);
			return false;
		}
	}

	for (int i = 0; i < STNLCD_SUPPLIES; i++)
		if (stnlcd_power_switch(lcd, spec->order[i], true, &failed))
			return false;

	to_core(lcd)->power.cold = spec->needs_full_start || !stnlcd_reset_was_given(lcd);

	return !stnlcd_reset_release(lcd) && !stnlcd_clock_on(lcd);
}

/*
 * The backlight class counts the unblanked frame buffers of all displays, and puts
 * out every backlight when that count falls to zero. Keep ours far from there.
 */
static void stnlcd_claim_backlight(struct backlight_device *backlight, bool claim)
{
	if (!backlight)
		return;

	mutex_lock(&backlight->ops_lock);
	if (claim)
		backlight->use_count += PHANTOM_DISPLAYS;
	else
		backlight->use_count = max(backlight->use_count - PHANTOM_DISPLAYS, 0);
	mutex_unlock(&backlight->ops_lock);
}

/* No regulator can be held beyond unbinding, so only the board can keep one on from here. */
static void stnlcd_power_detach(void *data)
{
	struct stnlcd *lcd = data;
	struct stnlcd_power *power = &to_core(lcd)->power;
	const char *failed;

	stnlcd_claim_backlight(power->backlight, false);
	stnlcd_clock_off(lcd);

	for (int i = STNLCD_SUPPLIES - 1; i >= 0; i--) {
		enum stnlcd_supply which = lcd->chip->power.order[i];
		enum stnlcd_supply keeper = stnlcd_kept_by(lcd, which);

		if (!(power->held & BIT(which)))
			continue;

		stnlcd_power_switch(lcd, which, false, &failed);
		if (keeper != STNLCD_SUPPLIES && !stnlcd_is_on(lcd, which))
			dev_warn(lcd->dev,
				 "%s goes off while %s stays on: the chip needs it to be regulator-always-on\n",
				 stnlcd_supplies[which].property, stnlcd_supplies[keeper].property);
	}
}

/* From now until unbinding, keep the lines of the bus low whenever VDD is off. */
int stnlcd_power_attach(struct stnlcd *lcd)
{
	struct stnlcd_power *power = &to_core(lcd)->power;
	struct regulator *vdd = power->supply[STNLCD_VDD];
	int ret;

	power->cold = true;
	power->vdd_notifier.notifier_call = stnlcd_vdd_event;

	ret = stnlcd_is_on(lcd, STNLCD_VDD) ? 0 : stnlcd_bus_park(lcd->bus);
	if (!ret && vdd)
		ret = devm_regulator_register_notifier(vdd, &power->vdd_notifier);
	if (ret)
		return dev_err_probe(lcd->dev, ret, "cannot make the bus follow vdd-supply\n");

	stnlcd_claim_backlight(power->backlight, true);

	return devm_add_action_or_reset(lcd->dev, stnlcd_power_detach, lcd);
}

/* A backlight that fails does not stop the picture. Each call tries it again. */
void stnlcd_power_light(struct stnlcd *lcd, bool on)
{
	struct stnlcd_power *power = &to_core(lcd)->power;
	enum stnlcd_light target = on ? STNLCD_LIGHT_ON : STNLCD_LIGHT_OFF;
	int ret;

	if (power->light == target)
		return;

	ret = on ? backlight_enable(power->backlight) : backlight_disable(power->backlight);
	if (ret && power->light != STNLCD_LIGHT_FAILED)
		dev_err_ratelimited(lcd->dev, "the backlight failed (%pe); retrying\n",
				    ERR_PTR(ret));

	power->light = ret ? STNLCD_LIGHT_FAILED : target;
}
