// SPDX-License-Identifier: GPL-2.0-only
/* Switch a panel's supplies, reset line and backlight. */

#include <linux/backlight.h>
#include <linux/delay.h>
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

	for (int i = 0; i < STNLCD_SUPPLIES; i++) {
		struct regulator *supply = devm_regulator_get_optional(dev, stnlcd_supplies[i].id);

		if (supply == ERR_PTR(-ENODEV))
			continue;
		if (IS_ERR(supply))
			return dev_err_probe(dev, PTR_ERR(supply), "cannot get %s\n",
					     stnlcd_supplies[i].property);

		power->supply[i] = supply;
		power->uv[i] = max(regulator_get_voltage(supply), 0);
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

/* Switch off the first @count supplies of the chip's order. */
static void stnlcd_disable_supplies(struct stnlcd_power *power, int count)
{
	while (count--) {
		struct regulator *supply = power->supply[power->spec->order[count]];

		if (supply)
			regulator_disable(supply);
	}
}

/* On an error all is off again, and @failed is the property of the part at fault. */
int stnlcd_power_on(struct stnlcd_power *power, const char **failed)
{
	int ret = gpiod_direction_output(power->reset, 1);

	if (ret) {
		*failed = "reset-gpios";
		return ret;
	}

	for (int i = 0; i < STNLCD_SUPPLIES; i++) {
		enum stnlcd_supply which = power->spec->order[i];

		ret = power->supply[which] ? regulator_enable(power->supply[which]) : 0;
		if (ret) {
			*failed = stnlcd_supplies[which].property;
			stnlcd_disable_supplies(power, i);
			return ret;
		}
	}

	fsleep(POWER_ON_US);

	return 0;
}

void stnlcd_power_off(struct stnlcd_power *power)
{
	struct regulator *vdd = power->supply[STNLCD_VDD];

	stnlcd_disable_supplies(power, STNLCD_SUPPLIES);

	/* A high line would feed a chip that is off, but a reset would wake one that is not. */
	if (vdd && !regulator_is_enabled(vdd)) {
		gpiod_direction_output(power->reset, 1);
		power->cold = true;
	}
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

/* A backlight that fails does not stop the picture, and is tried again with the next change. */
void stnlcd_power_light(struct stnlcd_power *power, bool on)
{
	struct backlight_device *backlight = power->backlight;

	if (power->lit != on && !(on ? backlight_enable(backlight) : backlight_disable(backlight)))
		power->lit = on;
}
