// SPDX-License-Identifier: GPL-2.0-only
/*
 * The reset line. Panels that share one take turns, and leave it alone while another's
 * chip runs. Only a chip that has just got its power must have a pulse even then.
 */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>

#include "core/internal.h"

/* Most data sheets ask for microseconds, but makers' own code allows for a slow edge. */
#define MIN_RESET_US	1000U

/* lockdep's subclass for the lock of a reset line, which is not that of a D/C line */
#define RESET_LINE	1

void stnlcd_wait_for_reset(struct stnlcd *lcd)
{
	fsleep(max(lcd->chip->power.reset_us, MIN_RESET_US));
}
EXPORT_SYMBOL_NS_GPL(stnlcd_wait_for_reset, "STNLCD");

bool stnlcd_was_pulsed(struct stnlcd *lcd)
{
	return to_core(lcd)->power.pulsed;
}
EXPORT_SYMBOL_NS_GPL(stnlcd_was_pulsed, "STNLCD");

void stnlcd_reset_lock(struct stnlcd *lcd)
{
	if (to_core(lcd)->power.reset)
		mutex_lock(&to_core(lcd)->power.reset->turn);
}

void stnlcd_reset_unlock(struct stnlcd *lcd)
{
	if (to_core(lcd)->power.reset)
		mutex_unlock(&to_core(lcd)->power.reset->turn);
}

static bool stnlcd_other_runs(struct stnlcd_core *core)
{
	struct stnlcd_core *other;

	list_for_each_entry(other, &core->power.reset->panels, power.reset_link)
		if (other != core && READ_ONCE(other->state) != STNLCD_OFF)
			return true;

	return false;
}

static int stnlcd_set_reset(struct stnlcd_line *line, bool active)
{
	int ret = gpiod_direction_output(line->desc, active);

	line->level = ret ? -1 : active;

	return ret;
}

/* Keep the chip in reset until its next pulse, if the line is there and free for that. */
int stnlcd_reset_hold(struct stnlcd *lcd)
{
	struct stnlcd_core *core = to_core(lcd);
	struct stnlcd_line *line = core->power.reset;
	int ret = 0;

	if (!line)
		return 0;

	mutex_lock_nested(&line->lock, RESET_LINE);
	if (!stnlcd_other_runs(core))
		ret = stnlcd_set_reset(line, true);
	mutex_unlock(&line->lock);

	return ret;
}

/*
 * The data sheets ask for a reset after power-on. A boot loader that gave one still
 * drives the line, and a board that has no line must make its own.
 */
bool stnlcd_reset_was_given(struct stnlcd *lcd)
{
	struct stnlcd_line *line = to_core(lcd)->power.reset;

	return !line || (gpiod_get_direction(line->desc) != GPIO_LINE_DIRECTION_IN &&
			 !gpiod_get_value_cansleep(line->desc));
}

int stnlcd_reset_release(struct stnlcd *lcd)
{
	struct stnlcd_line *line = to_core(lcd)->power.reset;
	int ret;

	if (!line)
		return 0;

	mutex_lock_nested(&line->lock, RESET_LINE);
	ret = stnlcd_set_reset(line, false);
	mutex_unlock(&line->lock);

	return ret;
}

/* The chip's state must not be OFF. The bus keeps any error. */
void stnlcd_reset_pulse(struct stnlcd *lcd)
{
	struct stnlcd_core *core = to_core(lcd), *other;
	struct stnlcd_power *power = &core->power;
	struct stnlcd_line *line = power->reset;
	int ret = 0;

	if (!line)
		return;

	mutex_lock_nested(&line->lock, RESET_LINE);
	power->pulsed = power->cold || line->level || !stnlcd_other_runs(core);

	for (int active = 1; power->pulsed && active >= 0 && !ret; active--) {
		ret = stnlcd_set_reset(line, active);
		/* The time counts from when a posted write has landed. */
		stnlcd_bus_wait(line->desc, 0);
		stnlcd_wait_for_reset(lcd);
	}

	list_for_each_entry(other, &line->panels, power.reset_link) {
		if (power->pulsed && other != core && other->state != STNLCD_OFF) {
			other->power.was_reset = true;
			queue_work(system_freezable_wq, &other->restart_work);
		}
	}
	mutex_unlock(&line->lock);

	stnlcd_bus_fail(lcd->bus, ret, "reset-gpios");
}

static void stnlcd_reset_join(struct stnlcd *lcd, bool join)
{
	struct stnlcd_power *power = &to_core(lcd)->power;

	stnlcd_reset_lock(lcd);
	mutex_lock_nested(&power->reset->lock, RESET_LINE);
	if (join)
		list_add(&power->reset_link, &power->reset->panels);
	else
		list_del(&power->reset_link);
	mutex_unlock(&power->reset->lock);
	stnlcd_reset_unlock(lcd);
}

static void stnlcd_reset_detach(void *lcd)
{
	stnlcd_reset_join(lcd, false);
	cancel_work_sync(&to_core(lcd)->restart_work);
}

int stnlcd_reset_attach(struct stnlcd *lcd)
{
	if (!to_core(lcd)->power.reset)
		return 0;

	stnlcd_reset_join(lcd, true);

	return devm_add_action_or_reset(lcd->dev, stnlcd_reset_detach, lcd);
}
