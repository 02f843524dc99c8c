// SPDX-License-Identifier: GPL-2.0-only
/* Find the supplies, reset line and backlight that the board provides, and check the voltages. */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "core/internal.h"

const struct stnlcd_supply_name stnlcd_supplies[] = {
	[STNLCD_VDD] = { "vdd", "vdd-supply" },
	[STNLCD_VDD2] = { "vdd2", "vdd2-supply" },
	[STNLCD_VLCD] = { "vlcd", "vlcd-supply" },
};

static bool stnlcd_vdd2_names_vdd(struct fwnode_handle *node)
{
	struct fwnode_handle *vdd = fwnode_find_reference(node, "vdd-supply", 0);
	struct fwnode_handle *vdd2 = fwnode_find_reference(node, "vdd2-supply", 0);

	fwnode_handle_put(vdd);
	fwnode_handle_put(vdd2);

	return !IS_ERR(vdd) && vdd == vdd2;
}

static void stnlcd_check_range(struct stnlcd *lcd, enum stnlcd_supply which,
			       const char *pin, const struct stnlcd_range *range)
{
	struct stnlcd_power *power = &to_core(lcd)->power;
	u32 uv = power->uv[which];

	if (uv && range->max_uv && (uv < range->min_uv || uv > range->max_uv))
		dev_warn(lcd->dev, "%s gets %u mV from %s, and needs %u to %u mV\n", pin,
			 uv / 1000,
			 stnlcd_supplies[power->supply[which] ? which : STNLCD_VDD].property,
			 range->min_uv / 1000, range->max_uv / 1000);
}

/* The board is wired so whether or not the driver binds, and may even work: only warn. */
static void stnlcd_check_ranges(struct stnlcd *lcd)
{
	struct stnlcd_power *power = &to_core(lcd)->power;
	u32 vdd_uv = power->uv[STNLCD_VDD], vdd2_uv = power->uv[STNLCD_VDD2];
	const struct stnlcd_power_spec *spec = &lcd->chip->power;

	stnlcd_check_range(lcd, STNLCD_VDD, "VDD", &spec->vdd);
	stnlcd_check_range(lcd, STNLCD_VDD2, "VDD2", &spec->vdd2);
	if (!vdd_uv || !vdd2_uv)
		return;

	if (stnlcd_is_above_vdd(lcd, STNLCD_VDD2) && vdd2_uv < vdd_uv)
		dev_warn(lcd->dev,
			 "vdd2-supply gives %u mV, and must not be under the %u mV of vdd-supply\n",
			 vdd2_uv / 1000, vdd_uv / 1000);

	if (spec->max_vdd2_gap_uv && vdd2_uv > vdd_uv + spec->max_vdd2_gap_uv)
		dev_warn(lcd->dev,
			 "vdd2-supply gives %u mV, and may be at most %u mV above the %u mV of vdd-supply\n",
			 vdd2_uv / 1000, spec->max_vdd2_gap_uv / 1000, vdd_uv / 1000);
}

static void stnlcd_check_limits(struct stnlcd *lcd, enum stnlcd_supply which, u32 min_uv,
				u32 max_uv, const char *limiter)
{
	const char *property = stnlcd_supplies[which].property;
	u32 uv = to_core(lcd)->power.uv[which];

	if (!uv || !max_uv || (uv >= min_uv && uv <= max_uv))
		return;

	if (min_uv)
		stnlcd_refuse(&lcd->node, "%s gives %u mV, and must give %u to %u mV\n", property,
			      uv / 1000, min_uv / 1000, max_uv / 1000);
	else
		stnlcd_refuse(&lcd->node, "%s gives %u mV, and %s %u mV\n", property, uv / 1000,
			      limiter, max_uv / 1000);
}

static void stnlcd_check_voltages(struct stnlcd *lcd)
{
	const struct stnlcd_power_spec *spec = &lcd->chip->power;

	stnlcd_check_limits(lcd, STNLCD_VDD, spec->min_vdd_uv, spec->max_vdd_uv, "the chip stands");
	stnlcd_check_limits(lcd, STNLCD_VDD2, 0, spec->max_vdd_uv, "the chip stands");
	stnlcd_check_limits(lcd, STNLCD_VLCD, spec->min_vlcd_uv, spec->max_vlcd_uv,
			    "the chip stands");

	if (!stnlcd_has_supply(lcd, STNLCD_VLCD))
		stnlcd_check_limits(lcd, STNLCD_VDD, 0, spec->max_boosted_uv,
				    "the booster takes at most");
	else if (!spec->max_vlcd_uv)
		stnlcd_refuse(&lcd->node, "vlcd-supply is not supported with this chip\n");

	if (!lcd->node.error)
		stnlcd_check_ranges(lcd);
}

/* An LED's node is a child of its driver's, and would be awaited for ever. */
static bool stnlcd_is_led(const struct device_node *np)
{
	return np && (of_device_is_compatible(np->parent, "gpio-leds") ||
		      of_device_is_compatible(np->parent, "pwm-leds"));
}

static struct backlight_device *stnlcd_read_backlight(struct stnlcd_node *node)
{
	struct backlight_device *backlight;
	struct device_node *np;

	if (!stnlcd_has(node, "backlight") || node->error)
		return NULL;

	np = of_parse_phandle(node->dev->of_node, "backlight", 0);
	backlight = devm_of_find_backlight(node->dev);
	if (IS_ERR(backlight) && stnlcd_is_led(np))
		stnlcd_refuse(node,
			      "backlight points at the LED %pOFn: it must be a gpio-backlight, pwm-backlight or led-backlight node\n",
			      np);
	else if (IS_ERR(backlight))
		node->error = dev_err_probe(node->dev, PTR_ERR(backlight),
					    "cannot get backlight: %pOFn is not a backlight, or has no driver yet\n",
					    np);
	of_node_put(np);

	return node->error ? NULL : backlight;
}

/* This changes no line and no supply. */
void stnlcd_read_board(struct stnlcd *lcd)
{
	struct stnlcd_power *power = &to_core(lcd)->power;
	struct stnlcd_node *node = &lcd->node;
	struct device *dev = lcd->dev;

	for (int i = 0; i < STNLCD_SUPPLIES; i++) {
		struct regulator *supply = devm_regulator_get_optional(dev, stnlcd_supplies[i].id);

		stnlcd_has(node, stnlcd_supplies[i].property);
		if (supply == ERR_PTR(-ENODEV))
			continue;
		if (IS_ERR(supply)) {
			node->error = dev_err_probe(dev, PTR_ERR(supply), "cannot get %s\n",
						    stnlcd_supplies[i].property);
			return;
		}

		power->supply[i] = supply;
		power->uv[i] = max(regulator_get_voltage(supply), 0);
	}

	/* Held a second time as VDD2, one regulator would look like a VDD that stays on. */
	if (stnlcd_vdd2_names_vdd(node->fwnode))
		power->supply[STNLCD_VDD2] = NULL;
	if (!power->supply[STNLCD_VDD2])
		power->uv[STNLCD_VDD2] = power->uv[STNLCD_VDD];

	power->reset = stnlcd_read_shared_gpio(node, "reset-gpios",
					       lcd->chip->power.needs_reset_line, GPIOD_ASIS);
	if (power->reset)
		stnlcd_check_polarity(node, "reset-gpios", power->reset->desc, true);

	power->backlight = stnlcd_read_backlight(node);
	stnlcd_check_voltages(lcd);
}

bool stnlcd_has_supply(struct stnlcd *lcd, enum stnlcd_supply which)
{
	return to_core(lcd)->power.supply[which];
}
EXPORT_SYMBOL_NS_GPL(stnlcd_has_supply, "STNLCD");

u32 stnlcd_supply_uv(struct stnlcd *lcd, enum stnlcd_supply which)
{
	return to_core(lcd)->power.uv[which];
}
EXPORT_SYMBOL_NS_GPL(stnlcd_supply_uv, "STNLCD");
