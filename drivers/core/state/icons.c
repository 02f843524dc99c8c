// SPDX-License-Identifier: GPL-2.0-only
/* Keep what each icon should show, and send the chip those that have changed. */

#include <linux/device.h>

#include "core/internal.h"

/* Send the range of icons that has changed, or all of them. */
void stnlcd_icons_send(struct stnlcd *lcd, bool all)
{
	struct stnlcd_core *core = to_core(lcd);
	unsigned int first = UINT_MAX, last = 0;

	for (unsigned int i = lcd->icons.first; i < lcd->icons.count; i++) {
		u8 mode = READ_ONCE(core->icon_target[i]);

		if (all || mode != core->icon_mode[i]) {
			core->icon_mode[i] = mode;
			first = min(first, i);
			last = i;
		}
	}

	if (first <= last && lcd->chip->ops->icons)
		lcd->chip->ops->icons(lcd, first, last);
}

int stnlcd_icons_init(struct stnlcd *lcd)
{
	struct stnlcd_core *core = to_core(lcd);

	core->icon_mode = devm_kzalloc(lcd->dev, lcd->icons.count, GFP_KERNEL);
	core->icon_target = devm_kzalloc(lcd->dev, lcd->icons.count, GFP_KERNEL);
	lcd->icons.mode = core->icon_mode;
	lcd->icons.target = core->icon_target;

	return core->icon_mode && core->icon_target ? 0 : -ENOMEM;
}
