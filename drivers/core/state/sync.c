// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keep the chip in step with what is asked of it: find its target state, and choose
 * when to try for it. Commits, sysfs, LEDs and power management only note a request
 * and call stnlcd_sync(), which is also what a retry calls: recovery from a fault
 * has no path of its own.
 */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/ktime.h>
#include <linux/workqueue.h>

#include "core/internal.h"

#define MIN_BACKOFF_MS	10U
#define MAX_BACKOFF_MS	640U
#define HALT_ATTEMPTS	3

static void stnlcd_end_attempt(struct stnlcd *lcd)
{
	struct stnlcd_core *core = to_core(lcd);
	int error = lcd->bus->error;

	if (!error) {
		/* Counted from its end, however slow a refresh is, the bus gets a rest. */
		if (core->needs & STNLCD_NEEDS_REFRESH)
			core->refreshed_at = ktime_get();
		core->needs = 0;
		core->recoveries += !!core->backoff_ms;
		core->backoff_ms = 0;
		return;
	}

	if (!core->backoff_ms)
		dev_err_ratelimited(lcd->dev, "%s failed (%pe); retrying\n",
				    lcd->bus->error_source, ERR_PTR(error));

	/* One missing acknowledge may be noise. After two, the chip may have been unplugged. */
	if (lcd->bus->type->acknowledged && core->backoff_ms && stnlcd_is_set_up(core)) {
		core->state = STNLCD_UNKNOWN;
		core->power.cold = true;
	}

	core->needs |= STNLCD_NEEDS_REFRESH;
	core->errors++;
	core->backoff_ms = clamp(2 * core->backoff_ms, MIN_BACKOFF_MS, MAX_BACKOFF_MS);
	core->retry_at = stnlcd_in_ms(core->backoff_ms);
}

static void stnlcd_attempt(struct stnlcd *lcd)
{
	const struct stnlcd_segment_ops *segments = lcd->chip->segments;
	struct stnlcd_core *core = to_core(lcd);
	const struct stnlcd_inputs inputs = {
		.phase = core->phase,
		.kms = core->kms,
		.test_card = core->test_card,
		.has_contents = segments && segments->has_contents(lcd),
		.keeps_power = core->blank_to_standby || lcd->stays_powered,
		.inherited = core->state == STNLCD_INHERITED && !(core->needs & STNLCD_NEEDS_RESET),
	};

	stnlcd_bus_clear(lcd->bus);
	stnlcd_reach(lcd, stnlcd_target(&inputs));
	stnlcd_end_attempt(lcd);
}

/* When the next refresh is due, or KTIME_MAX */
static ktime_t stnlcd_refresh_at(const struct stnlcd_core *core)
{
	if (!core->refresh_ms || !stnlcd_is_set_up(core))
		return KTIME_MAX;

	return ktime_add_ms(core->refreshed_at, core->refresh_ms);
}

/* With nothing due, no timer runs. */
static void stnlcd_schedule(struct stnlcd *lcd)
{
	struct stnlcd_core *core = to_core(lcd);
	ktime_t when;
	s64 left_ms;

	if (core->backoff_ms)
		when = core->retry_at;
	else if (core->state == STNLCD_DRAINING)
		when = core->drained_at;
	else
		when = stnlcd_refresh_at(core);

	if (core->power.light == STNLCD_LIGHT_FAILED)
		when = min(when, stnlcd_in_ms(MAX_BACKOFF_MS));

	if (when == KTIME_MAX || core->phase != STNLCD_RUNNING) {
		cancel_delayed_work(&core->work);
		return;
	}

	left_ms = max_t(s64, ktime_ms_delta(when, ktime_get()), 0);
	mod_delayed_work(system_freezable_wq, &core->work, msecs_to_jiffies(left_ms + 1));
}

int stnlcd_sync(struct stnlcd *lcd)
{
	struct stnlcd_core *core = to_core(lcd);

	lockdep_assert_held(&lcd->lock);

	if (core->phase == STNLCD_RETAINED)
		return 0;

	/* Each call puts the work off, so a busy client must do the refresh itself. */
	if (stnlcd_is_due(stnlcd_refresh_at(core)))
		core->needs |= STNLCD_NEEDS_REFRESH;

	if (!core->backoff_ms || stnlcd_is_due(core->retry_at))
		stnlcd_attempt(lcd);
	stnlcd_schedule(lcd);

	return lcd->bus->error;
}
EXPORT_SYMBOL_NS_GPL(stnlcd_sync, "STNLCD");

void stnlcd_recover(struct stnlcd *lcd, int error)
{
	mutex_lock(&lcd->lock);
	if (!to_core(lcd)->backoff_ms) {
		stnlcd_bus_clear(lcd->bus);
		stnlcd_bus_fail(lcd->bus, error, NULL);
		stnlcd_end_attempt(lcd);
		stnlcd_schedule(lcd);
	}
	mutex_unlock(&lcd->lock);
}
EXPORT_SYMBOL_NS_GPL(stnlcd_recover, "STNLCD");

void stnlcd_lock_and_sync(struct stnlcd *lcd)
{
	mutex_lock(&lcd->lock);
	stnlcd_sync(lcd);
	mutex_unlock(&lcd->lock);
}

static void stnlcd_work(struct work_struct *work)
{
	stnlcd_lock_and_sync(&container_of(work, struct stnlcd_core, work.work)->lcd);
}

static void stnlcd_restart_work(struct work_struct *work)
{
	stnlcd_lock_and_sync(&container_of(work, struct stnlcd_core, restart_work)->lcd);
}

void stnlcd_apply(struct stnlcd *lcd, unsigned int needs)
{
	to_core(lcd)->needs |= needs;
	stnlcd_sync(lcd);
}
EXPORT_SYMBOL_NS_GPL(stnlcd_apply, "STNLCD");

void stnlcd_set_blank_mode(struct stnlcd *lcd, bool standby)
{
	mutex_lock(&lcd->lock);
	to_core(lcd)->blank_to_standby = standby;
	stnlcd_sync(lcd);
	mutex_unlock(&lcd->lock);
}
EXPORT_SYMBOL_NS_GPL(stnlcd_set_blank_mode, "STNLCD");

/* Start again from a reset, at once. Even a blank panel may need it, if its supply stays on. */
int stnlcd_reinit(struct stnlcd *lcd)
{
	int ret;

	mutex_lock(&lcd->lock);
	to_core(lcd)->needs |= STNLCD_NEEDS_RESET;
	to_core(lcd)->retry_at = 0;
	ret = stnlcd_sync(lcd);
	mutex_unlock(&lcd->lock);

	return ret;
}

/* No work runs after a halt, so its retries are made here. */
static void stnlcd_attempt_now(struct stnlcd *lcd)
{
	for (int i = 0; i < HALT_ATTEMPTS; i++) {
		stnlcd_attempt(lcd);
		if (!lcd->bus->error)
			break;
		fsleep(MIN_BACKOFF_MS * USEC_PER_MSEC);
	}
	to_core(lcd)->backoff_ms = 0;
}

/* A dead bus cannot keep the panel on, though lines that are stuck high keep VDD on. */
static void stnlcd_switch_off(struct stnlcd *lcd)
{
	struct stnlcd_core *core = to_core(lcd);

	core->phase = STNLCD_HALTED;
	stnlcd_attempt_now(lcd);

	/* The chip may have heard a stop that failed. After its wait, the bus may be back. */
	if (core->state == STNLCD_UNKNOWN) {
		stnlcd_sleep_until(core->drained_at);
		stnlcd_attempt_now(lcd);
	}
	if (core->state == STNLCD_UNKNOWN) {
		core->state = STNLCD_DRAINING;
		core->drained_at = 0;
	}

	if (core->state == STNLCD_DRAINING) {
		stnlcd_sleep_until(core->drained_at);
		stnlcd_attempt_now(lcd);
	}
}

static bool stnlcd_shows(const struct stnlcd_core *core)
{
	return core->state == STNLCD_ON || core->state == STNLCD_INHERITED;
}

/*
 * The system is going down. Return true if the picture is to stay. If not, send the
 * stop and leave its wait to stnlcd_halt(), so that all panels drain side by side.
 * A segment chip's outputs may have consumers, which must be shut down first.
 */
bool stnlcd_begin_shutdown(struct stnlcd *lcd)
{
	struct stnlcd_core *core = to_core(lcd);
	bool retained;

	mutex_lock(&lcd->lock);
	if (core->phase == STNLCD_RUNNING && core->retain_shutdown) {
		stnlcd_attempt_now(lcd);
		if (stnlcd_shows(core) && !lcd->bus->error)
			core->phase = STNLCD_RETAINED;
	}
	if (core->phase == STNLCD_RUNNING && !lcd->chip->segments) {
		core->phase = STNLCD_HALTED;
		stnlcd_attempt_now(lcd);
	}
	retained = core->phase == STNLCD_RETAINED && core->retain_shutdown;
	mutex_unlock(&lcd->lock);

	return retained;
}

/* Switch the panel off for good. */
void stnlcd_halt(struct stnlcd *lcd)
{
	mutex_lock(&lcd->lock);
	stnlcd_switch_off(lcd);
	mutex_unlock(&lcd->lock);

	cancel_delayed_work_sync(&to_core(lcd)->work);
}

/* Switch it off until stnlcd_resume(), unless it wakes the system or is healthy and retained. */
void stnlcd_suspend(struct stnlcd *lcd, bool may_retain)
{
	struct stnlcd_core *core = to_core(lcd);
	bool retain;

	mutex_lock(&lcd->lock);
	retain = may_retain && core->retain_suspended && !core->backoff_ms;

	if (retain && stnlcd_shows(core)) {
		core->phase = STNLCD_RETAINED;
	} else if ((retain && core->state == STNLCD_STANDBY) ||
		   (lcd->stays_powered && device_may_wakeup(lcd->dev))) {
		core->phase = STNLCD_SUSPENDED;
		/* The driver may have another kind of standby for this. */
		core->needs |= STNLCD_NEEDS_REFRESH;
		stnlcd_attempt_now(lcd);
	} else {
		stnlcd_switch_off(lcd);
	}
	mutex_unlock(&lcd->lock);

	cancel_delayed_work_sync(&core->work);
}

bool stnlcd_is_suspended(struct stnlcd *lcd)
{
	return to_core(lcd)->phase == STNLCD_SUSPENDED;
}
EXPORT_SYMBOL_NS_GPL(stnlcd_is_suspended, "STNLCD");

void stnlcd_resume(struct stnlcd *lcd)
{
	struct stnlcd_core *core = to_core(lcd);

	mutex_lock(&lcd->lock);
	/* Nothing has watched the chip, and hibernation takes its power. */
	if (core->phase == STNLCD_SUSPENDED || core->phase == STNLCD_RETAINED)
		core->needs |= STNLCD_NEEDS_REFRESH;
	core->phase = STNLCD_RUNNING;
	stnlcd_sync(lcd);
	mutex_unlock(&lcd->lock);
}

/* From here until stnlcd_run(), requests are only noted. */
int stnlcd_sync_init(struct stnlcd *lcd)
{
	int ret;

	INIT_DELAYED_WORK(&to_core(lcd)->work, stnlcd_work);
	INIT_WORK(&to_core(lcd)->restart_work, stnlcd_restart_work);

	ret = stnlcd_flush_init(lcd);
	if (ret)
		return ret;

	return stnlcd_icons_init(lcd);
}

static void stnlcd_sync_remove(void *lcd)
{
	if (to_core(lcd)->first_sync)
		async_synchronize_cookie(to_core(lcd)->first_sync + 1);
	stnlcd_halt(lcd);
}

/* Take charge of the chip, until unbinding. */
int stnlcd_sync_probe(struct stnlcd *lcd)
{
	int ret;

	ret = stnlcd_reset_attach(lcd);
	if (ret)
		return ret;

	ret = stnlcd_power_attach(lcd);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(lcd->dev, stnlcd_sync_remove, lcd);
	if (ret)
		return ret;

	mutex_lock(&lcd->lock);
	stnlcd_bus_clear(lcd->bus);
	stnlcd_reset_lock(lcd);
	ret = stnlcd_sequence_probe(lcd);
	stnlcd_reset_unlock(lcd);
	if (!ret)
		stnlcd_end_attempt(lcd);
	mutex_unlock(&lcd->lock);

	return ret;
}

static void stnlcd_first_sync(void *lcd, async_cookie_t cookie)
{
	stnlcd_lock_and_sync(lcd);
}

/*
 * Act on requests from now on. Probe itself stays in order, so that cards keep their
 * numbers, but it does not wait for the start that a console has asked for.
 */
void stnlcd_run(struct stnlcd *lcd)
{
	mutex_lock(&lcd->lock);
	to_core(lcd)->phase = STNLCD_RUNNING;
	stnlcd_schedule(lcd);
	mutex_unlock(&lcd->lock);

	/* A segment chip has no console, and its probe can still fail. */
	if (!lcd->chip->segments)
		to_core(lcd)->first_sync = async_schedule(stnlcd_first_sync, lcd);
}
