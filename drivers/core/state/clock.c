// SPDX-License-Identifier: GPL-2.0-only
/* A clock that the board gives the chip in place of its oscillator. */

#include <linux/clk.h>
#include <linux/device.h>
#include <linux/export.h>

#include "core/internal.h"

u32 stnlcd_read_clock(struct stnlcd *lcd, u32 min_hz, u32 max_hz)
{
	struct stnlcd_node *node = &lcd->node;
	unsigned long hz;
	struct clk *clk;

	stnlcd_has(node, "clocks");
	clk = node->error ? NULL : devm_clk_get_optional(lcd->dev, NULL);
	if (IS_ERR(clk))
		node->error = dev_err_probe(lcd->dev, PTR_ERR(clk), "cannot get clocks\n");
	if (IS_ERR_OR_NULL(clk))
		return 0;

	hz = clk_get_rate(clk);
	if (hz < min_hz || hz > max_hz) {
		stnlcd_refuse(node, "clocks gives %lu Hz, and must give %u to %u Hz\n", hz, min_hz,
			      max_hz);
		return 0;
	}

	to_core(lcd)->power.clk = clk;

	return hz;
}
EXPORT_SYMBOL_NS_GPL(stnlcd_read_clock, "STNLCD");

int stnlcd_clock_on(struct stnlcd *lcd)
{
	struct stnlcd_power *power = &to_core(lcd)->power;
	int ret;

	if (power->clk_on)
		return 0;

	ret = clk_prepare_enable(power->clk);
	power->clk_on = !ret;

	return ret;
}

void stnlcd_start_clock(struct stnlcd *lcd)
{
	if (!lcd->bus->error)
		stnlcd_bus_fail(lcd->bus, stnlcd_clock_on(lcd), "clocks");
}
EXPORT_SYMBOL_NS_GPL(stnlcd_start_clock, "STNLCD");

void stnlcd_clock_off(struct stnlcd *lcd)
{
	struct stnlcd_power *power = &to_core(lcd)->power;

	if (!power->clk_on)
		return;

	clk_disable_unprepare(power->clk);
	power->clk_on = false;
}
