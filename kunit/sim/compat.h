/* SPDX-License-Identifier: GPL-2.0-only */
/* Every difference between kernel versions that matters to the simulator. */
#ifndef STNLCD_SIM_COMPAT_H
#define STNLCD_SIM_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/of.h>

#define sim_gpio_set_t		void
#define SIM_GPIO_SET_DONE

static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}

#endif
