// SPDX-License-Identifier: GPL-2.0-only
/* What it takes to suspend the guest: an alarm on its own clock, and a root that survives. */

#include <linux/device.h>
#include <linux/platform_device.h>
#include <linux/suspend.h>

#include "board/board.h"
#include "board/compat.h"

static int sim_keep_awake(struct device *dev, void *unused)
{
	dev_pm_syscore_device(dev, true);

	return 0;
}

/* Resuming resets a virtio device, and 9p cannot get over that. */
void sim_sleep_init(void)
{
	struct device_driver *virtio = driver_find("virtio-mmio", &platform_bus_type);

	if (virtio)
		WARN_ON(driver_for_each_device(virtio, NULL, NULL, sim_keep_awake));
}

static enum hrtimer_restart sim_alarm_expired(struct hrtimer *alarm)
{
	struct sim_board *board = container_of(alarm, struct sim_board, alarm);
	unsigned long flags;

	spin_lock_irqsave(&board->lock, flags);
	sim_event(board, "alarm", true);
	board->counters.bits_at_alarm = board->counters.bits;
	spin_unlock_irqrestore(&board->lock, flags);
	pm_system_wakeup();

	return HRTIMER_NORESTART;
}

static void sim_alarm_release(void *alarm)
{
	hrtimer_cancel(alarm);
}

/* QEMU's RTC keeps the host's time, so its alarm could ring before the guest is asleep. */
int sim_alarm_add(struct sim_board *board)
{
	hrtimer_setup(&board->alarm, sim_alarm_expired, CLOCK_MONOTONIC, HRTIMER_MODE_REL);

	return devm_add_action_or_reset(board->dev, sim_alarm_release, &board->alarm);
}
