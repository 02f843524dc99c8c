// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keep the chip in step with what is wanted of it: choose its state, and when to
 * try for it. Commits, sysfs, LEDs and power management only note their wishes
 * and call stnlcd_sync(), which is also what a retry calls: recovery from a fault
 * has no path of its own.
 */

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/export.h>
#include <linux/ktime.h>
#include <linux/workqueue.h>

#include "core/bus/bus.h"
#include "core/core.h"
#include "deadline.h"
#include "power.h"
#include "sequence.h"
#include "state.h"

#define MIN_BACKOFF_MS	10U
#define MAX_BACKOFF_MS	640U
#define HALT_ATTEMPTS	3

/* Where the chip waits while the system sleeps */
enum stnlcd_rest {
	STNLCD_REST_OFF,
	STNLCD_REST_STANDBY,	/* to wake the system, or to keep its icons */
	STNLCD_REST_SHOWING,	/* and it is sent nothing */
};

/**
 * struct stnlcd_sync - what is wanted of the chip, and how the attempts have gone
 * @lcd: the panel
 * @wishes: those of its users
 * @halted: the system is asleep, or the device is going
 * @retains: the picture is to outlast a suspend
 * @rest: STNLCD_REST_OFF, except from a suspend to its resume
 * @work: does what falls due later: a retry, a refresh or the end of draining
 * @retry_at: when to try again after an error
 * @backoff_ms: the wait before that, or 0 if the last attempt succeeded
 * @errors: attempts that failed
 * @recoveries: successes that followed a failure
 */
struct stnlcd_sync {
	struct stnlcd *lcd;
	struct stnlcd_wishes wishes;
	bool halted;
	bool retains;
	enum stnlcd_rest rest;
	struct delayed_work work;
	ktime_t retry_at;
	unsigned int backoff_ms;
	u64 errors;
	u64 recoveries;
};

static void stnlcd_end_attempt(struct stnlcd *lcd)
{
	struct stnlcd_sync *sync = to_core(lcd)->sync;
	int error = stnlcd_bus_error(lcd->bus);

	if (!error) {
		stnlcd_needs_met(lcd);
		sync->recoveries += !!sync->backoff_ms;
		sync->backoff_ms = 0;
		return;
	}

	if (!sync->backoff_ms)
		dev_err_ratelimited(lcd->dev, "%s failed (%pe); retrying\n",
				    stnlcd_bus_culprit(lcd->bus), ERR_PTR(error));

	stnlcd_need(lcd, STNLCD_NEEDS_REFRESH);
	sync->errors++;
	sync->backoff_ms = clamp(2 * sync->backoff_ms, MIN_BACKOFF_MS, MAX_BACKOFF_MS);
	sync->retry_at = stnlcd_in_ms(sync->backoff_ms);
}

static bool stnlcd_has_contents(struct stnlcd *lcd)
{
	const struct stnlcd_chip_ops *ops = lcd->chip->ops;

	return !stnlcd_wishes(lcd)->blanked && ops->has_contents && ops->has_contents(lcd);
}

static void stnlcd_attempt(struct stnlcd *lcd)
{
	struct stnlcd_sync *sync = to_core(lcd)->sync;
	const struct stnlcd_wishes *wishes = &sync->wishes;
	const struct stnlcd_attempt attempt = {
		.retry = sync->backoff_ms,
		.halted = sync->halted,
		.refreshes = wishes->refresh_ms,
		.has_frame = wishes->active || wishes->test_card,
		.test_card = wishes->test_card,
	};

	stnlcd_bus_clear(lcd->bus);

	if (!sync->halted && (attempt.has_frame || stnlcd_has_contents(lcd)))
		stnlcd_reach_on(lcd, &attempt);
	else if (sync->halted ? stnlcd_is_suspended(lcd) :
				wishes->blank_to_standby || lcd->stays_powered)
		stnlcd_reach_standby(lcd, &attempt);
	else
		stnlcd_reach_off(lcd, &attempt);

	stnlcd_end_attempt(lcd);
}

/* With nothing due, no timer runs. */
static void stnlcd_schedule(struct stnlcd *lcd)
{
	struct stnlcd_sync *sync = to_core(lcd)->sync;
	ktime_t when = sync->retry_at;
	s64 left_ms;

	if (!sync->backoff_ms)
		when = min(stnlcd_drained_at(lcd), stnlcd_refresh_at(lcd, sync->wishes.refresh_ms));

	if (stnlcd_power_light_failed(lcd))
		when = min(when, stnlcd_in_ms(MAX_BACKOFF_MS));

	if (when == KTIME_MAX || sync->halted) {
		cancel_delayed_work(&sync->work);
		return;
	}

	left_ms = max_t(s64, ktime_ms_delta(when, ktime_get()), 0);
	mod_delayed_work(system_freezable_wq, &sync->work, msecs_to_jiffies(left_ms + 1));
}

int stnlcd_sync(struct stnlcd *lcd)
{
	struct stnlcd_sync *sync = to_core(lcd)->sync;

	lockdep_assert_held(&lcd->lock);

	if (sync->rest == STNLCD_REST_SHOWING)
		return 0;

	/* Each call puts the work off, so a busy client must do the refresh itself. */
	if (stnlcd_is_due(stnlcd_refresh_at(lcd, sync->wishes.refresh_ms)))
		stnlcd_need(lcd, STNLCD_NEEDS_REFRESH);

	if (!sync->backoff_ms || stnlcd_is_due(sync->retry_at))
		stnlcd_attempt(lcd);
	stnlcd_schedule(lcd);

	return stnlcd_bus_error(lcd->bus);
}
EXPORT_SYMBOL_GPL(stnlcd_sync);

void stnlcd_recover(struct stnlcd *lcd, int error)
{
	mutex_lock(&lcd->lock);
	if (!to_core(lcd)->sync->backoff_ms) {
		stnlcd_bus_clear(lcd->bus);
		stnlcd_bus_fail(lcd->bus, error, NULL);
		stnlcd_end_attempt(lcd);
		stnlcd_schedule(lcd);
	}
	mutex_unlock(&lcd->lock);
}
EXPORT_SYMBOL_GPL(stnlcd_recover);

static void stnlcd_work(struct work_struct *work)
{
	struct stnlcd *lcd = container_of(to_delayed_work(work), struct stnlcd_sync, work)->lcd;

	mutex_lock(&lcd->lock);
	stnlcd_sync(lcd);
	mutex_unlock(&lcd->lock);
}

struct stnlcd_wishes *stnlcd_wishes(struct stnlcd *lcd)
{
	return &to_core(lcd)->sync->wishes;
}

/* Have the next stnlcd_sync() try at once, even after an error. */
void stnlcd_skip_backoff(struct stnlcd *lcd)
{
	to_core(lcd)->sync->retry_at = 0;
}

void stnlcd_apply(struct stnlcd *lcd, unsigned int needs)
{
	stnlcd_need(lcd, needs);
	stnlcd_sync(lcd);
}
EXPORT_SYMBOL_GPL(stnlcd_apply);

void stnlcd_set_blank_mode(struct stnlcd *lcd, bool standby)
{
	mutex_lock(&lcd->lock);
	stnlcd_wishes(lcd)->blank_to_standby = standby;
	stnlcd_sync(lcd);
	mutex_unlock(&lcd->lock);
}
EXPORT_SYMBOL_GPL(stnlcd_set_blank_mode);

/* Start again from a reset, at once. Even a blank panel may need it, if its supply stays on. */
int stnlcd_reinit(struct stnlcd *lcd)
{
	int ret;

	mutex_lock(&lcd->lock);
	stnlcd_need(lcd, STNLCD_NEEDS_RESET);
	stnlcd_skip_backoff(lcd);
	ret = stnlcd_sync(lcd);
	mutex_unlock(&lcd->lock);

	return ret;
}

static void stnlcd_insist(struct stnlcd *lcd)
{
	for (int i = 0; i < HALT_ATTEMPTS; i++) {
		stnlcd_attempt(lcd);
		if (!stnlcd_bus_error(lcd->bus))
			break;
		fsleep(MIN_BACKOFF_MS * USEC_PER_MSEC);
	}
	to_core(lcd)->sync->backoff_ms = 0;
}

/* If the board asks for it, keep a healthy chip as it is, until stnlcd_resume(). */
void stnlcd_retain(struct stnlcd *lcd)
{
	struct stnlcd_sync *sync = to_core(lcd)->sync;

	mutex_lock(&lcd->lock);
	if (sync->retains && !sync->backoff_ms && stnlcd_is_running(lcd))
		sync->rest = stnlcd_in_standby(lcd) ? STNLCD_REST_STANDBY : STNLCD_REST_SHOWING;
	mutex_unlock(&lcd->lock);
}

/*
 * Switch the panel off and keep it off, unless it is retained. A dead bus cannot
 * prevent that, though lines that are stuck high keep VDD on. A chip that @wakes
 * the system goes only as far as standby.
 */
void stnlcd_halt(struct stnlcd *lcd, bool wakes)
{
	struct stnlcd_sync *sync = to_core(lcd)->sync;

	mutex_lock(&lcd->lock);
	sync->halted = true;
	if (wakes && sync->rest == STNLCD_REST_OFF)
		sync->rest = STNLCD_REST_STANDBY;

	if (sync->rest == STNLCD_REST_STANDBY) {
		/* The driver may have another kind of standby for this. */
		stnlcd_need(lcd, STNLCD_NEEDS_REFRESH);
		stnlcd_insist(lcd);
	} else if (sync->rest == STNLCD_REST_OFF) {
		stnlcd_insist(lcd);
		if (stnlcd_wait_for_drain(lcd))
			stnlcd_insist(lcd);
	}
	mutex_unlock(&lcd->lock);

	cancel_delayed_work_sync(&sync->work);
}

bool stnlcd_is_suspended(struct stnlcd *lcd)
{
	struct stnlcd_sync *sync = to_core(lcd)->sync;

	return sync->halted && sync->rest == STNLCD_REST_STANDBY;
}
EXPORT_SYMBOL_GPL(stnlcd_is_suspended);

void stnlcd_resume(struct stnlcd *lcd)
{
	struct stnlcd_sync *sync = to_core(lcd)->sync;

	mutex_lock(&lcd->lock);
	sync->halted = false;
	/* Nothing has watched the chip, and hibernation takes its power. */
	if (sync->rest != STNLCD_REST_OFF)
		stnlcd_need(lcd, STNLCD_NEEDS_REFRESH);
	sync->rest = STNLCD_REST_OFF;
	stnlcd_sync(lcd);
	mutex_unlock(&lcd->lock);
}

void stnlcd_sync_debugfs(struct stnlcd *lcd, struct dentry *root)
{
	struct stnlcd_sync *sync = to_core(lcd)->sync;

	debugfs_create_u64("errors", 0444, root, &sync->errors);
	debugfs_create_u64("recoveries", 0444, root, &sync->recoveries);
}

/* From here until stnlcd_sync_probe(), wishes are noted and the chip is left alone. */
int stnlcd_sync_init(struct stnlcd *lcd)
{
	struct stnlcd_sync *sync = stnlcd_alloc(lcd, sizeof(*sync));

	if (!sync)
		return -ENOMEM;

	to_core(lcd)->sync = sync;
	sync->lcd = lcd;
	sync->halted = true;
	sync->retains = stnlcd_read_flag(&lcd->node, "retain-state-suspended");
	INIT_DELAYED_WORK(&sync->work, stnlcd_work);

	return lcd->node.error ?: stnlcd_sequence_init(lcd);
}

static void stnlcd_sync_remove(void *lcd)
{
	stnlcd_halt(lcd, false);
}

/* Take charge of the chip, until unbinding. */
int stnlcd_sync_probe(struct stnlcd *lcd)
{
	int ret;

	ret = stnlcd_power_attach(lcd) ?:
	      devm_add_action_or_reset(lcd->dev, stnlcd_sync_remove, lcd);
	if (ret)
		return ret;

	mutex_lock(&lcd->lock);
	stnlcd_bus_clear(lcd->bus);
	ret = stnlcd_sequence_probe(lcd);
	if (!ret) {
		stnlcd_end_attempt(lcd);
		to_core(lcd)->sync->halted = false;
		stnlcd_schedule(lcd);
	}
	mutex_unlock(&lcd->lock);

	return ret;
}
