// SPDX-License-Identifier: GPL-2.0-only
/* Switch a panel's supplies, reset line and backlight. */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include "power.h"
#include "property.h"

/* For the supplies to settle, and for a power-on reset in the chip or on the board */
#define POWER_ON_US	10000

static const struct {
	const char *id;
	const char *property;
} stnlcd_supplies[] = {
	[STNLCD_VDD] = { "vdd", "vdd-supply" },
	[STNLCD_VDD2] = { "vdd2", "vdd2-supply" },
	[STNLCD_VLCD] = { "vlcd", "vlcd-supply" },
};

/* This changes no line and no supply. */
int stnlcd_power_probe(struct stnlcd_power *power, struct stnlcd_node *node)
{
	const struct stnlcd_power_spec *spec = power->spec;
	struct device *dev = node->dev;
	u32 vlcd_uv;

	power->dev = dev;
	for (int i = 0; i < STNLCD_SUPPLIES; i++) {
		struct regulator *supply = devm_regulator_get_optional(dev, stnlcd_supplies[i].id);

		if (supply == ERR_PTR(-ENODEV))
			continue;
		if (IS_ERR(supply))
			return dev_err_probe(dev, PTR_ERR(supply), "cannot get %s\n",
					     stnlcd_supplies[i].property);

		power->supply[i] = supply;
		power->uv[i] = max(regulator_get_voltage(supply), 0);
		if (i != STNLCD_VLCD && spec->max_vdd_uv && power->uv[i] > spec->max_vdd_uv)
			stnlcd_refuse(node, "%s gives %u mV, and the chip stands %u mV\n",
				      stnlcd_supplies[i].property, power->uv[i] / 1000,
				      spec->max_vdd_uv / 1000);
	}

	if (!power->supply[STNLCD_VDD2])
		power->uv[STNLCD_VDD2] = power->uv[STNLCD_VDD];

	vlcd_uv = power->uv[STNLCD_VLCD];
	if (vlcd_uv && (vlcd_uv < spec->min_vlcd_uv || vlcd_uv > spec->max_vlcd_uv))
		stnlcd_refuse(node, "vlcd-supply gives %u mV, and must give %u to %u mV\n",
			      vlcd_uv / 1000, spec->min_vlcd_uv / 1000, spec->max_vlcd_uv / 1000);

	power->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_ASIS);
	if (IS_ERR(power->reset))
		return dev_err_probe(dev, PTR_ERR(power->reset), "cannot get reset-gpios\n");

	power->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(power->backlight))
		return dev_err_probe(dev, PTR_ERR(power->backlight), "cannot get backlight\n");

	/* Its own driver may have lit it. */
	power->lit = true;
	power->cold = true;

	return node->error;
}

/* Switch the supply that is at @place in the chip's order, if the board has it. */
static int stnlcd_switch_supply(struct stnlcd_power *power, unsigned int place, bool on,
				const char **failed)
{
	enum stnlcd_supply which = power->spec->order[place];
	struct regulator *supply = power->supply[which];
	int ret = !supply ? 0 : on ? regulator_enable(supply) : regulator_disable(supply);

	if (ret)
		*failed = stnlcd_supplies[which].property;
	else
		power->enabled = place + on;

	return ret;
}

/* On an error all is off again, and @failed is the property of the part at fault. */
int stnlcd_power_on(struct stnlcd_power *power, const char **failed)
{
	int ret = gpiod_direction_output(power->reset, 1);

	if (ret)
		*failed = "reset-gpios";

	while (!ret && power->enabled < STNLCD_SUPPLIES)
		ret = stnlcd_switch_supply(power, power->enabled, true, failed);

	if (ret)
		return stnlcd_power_off(power, failed) ?: ret;

	fsleep(POWER_ON_US);

	return 0;
}

/* The supplies after one that fails stay on, to keep the order, until the next call. */
int stnlcd_power_off(struct stnlcd_power *power, const char **failed)
{
	struct regulator *vdd = power->supply[STNLCD_VDD];
	int ret = 0;

	if (!power->enabled)
		return 0;

	while (!ret && power->enabled)
		ret = stnlcd_switch_supply(power, power->enabled - 1, false, failed);

	/* A high line would feed a chip that is off, but a reset would wake one that is not. */
	if (vdd && !regulator_is_enabled(vdd)) {
		gpiod_direction_output(power->reset, 1);
		power->cold = true;
	}

	return ret;
}

int stnlcd_power_reset(struct stnlcd_power *power)
{
	int ret = 0;

	for (int active = 1; power->reset && active >= 0 && !ret; active--) {
		ret = gpiod_direction_output(power->reset, active);
		fsleep(power->spec->reset_us);
	}

	return ret;
}

/* A backlight that fails does not stop the picture. Each call tries it again. */
void stnlcd_power_light(struct stnlcd_power *power, bool on)
{
	int ret;

	if (power->lit == on && !power->light_failed)
		return;

	ret = on ? backlight_enable(power->backlight) : backlight_disable(power->backlight);
	if (ret && !power->light_failed)
		dev_err_ratelimited(power->dev, "the backlight failed (%pe); retrying\n",
				    ERR_PTR(ret));

	power->lit = on;
	power->light_failed = ret;
}
