// SPDX-License-Identifier: GPL-2.0-only
/* Read the properties of a uPD16682A or a relative, and keep its voltage within limits. */

#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "nec.h"
#include "upd16682a.h"

/* Section 10.3.1: VLC1 = ratio * VEV * (VOLUME_OFFSET + volume) / VOLUME_STEPS */
#define VOLUME_STEPS		162
#define VOLUME_OFFSET		99

#define USUAL_BOOST		4
#define LOWEST_DUTY		33
#define LINE_CLOCKS		4	/* Section 14; twice that at duty 33: ST7565R p. 58 */

/* ST7567A p. 59, whose table is in steps of half a volt */
#define MIDDLE_HEADROOM_UV	200000
#define MIDDLE_STEP_UV		500000
#define USUAL_VDD2_UV		3300000

/* What the two bias commands mean at each duty: ST7565R p. 43 */
static const u32 upd16682a_full_biases[] = { 9, 7 };
static const u32 upd16682a_mid_biases[] = { 8, 6 };
static const u32 upd16682a_low_biases[] = { 6, 5 };

/* ST7565R p. 48. The ST7567A agrees as far as it goes. */
static const u8 upd16682a_boost_codes[] = { [5] = 1, [6] = 3 };

/* Section 10.2: where capacitors choose the boost, the property only reports it. */
static u32 upd16682a_read_boost(struct stnlcd *lcd)
{
	const struct upd16682a_variant *variant = upd16682a_variant(lcd);
	const struct upd16682a_supply *supply = variant->supply;
	u32 vdd2_uv = stnlcd_supply_uv(lcd, STNLCD_VDD2);
	u32 limit_uv = supply->max_boost_uv ?: U32_MAX;
	bool too_high = USUAL_BOOST * vdd2_uv > limit_uv;
	const char *name = variant->names->boost;
	struct stnlcd_node *node = &lcd->node;
	struct upd16682a *chip = lcd->priv;
	u32 boost;

	if (!supply->max_boost)
		return 0;

	boost = stnlcd_read_range(node, name, supply->min_boost, supply->max_boost,
				  USUAL_BOOST - too_high);
	chip->boost = upd16682a_boost_codes[boost];
	if (!(chip->stages & NEC_BOOSTER))
		return 0;

	if (boost * vdd2_uv > limit_uv)
		stnlcd_refuse(node, "%s of %u makes %u mV, and the limit is %u mV\n", name, boost,
			      boost * vdd2_uv / 1000, limit_uv / 1000);
	else if (too_high && !stnlcd_has(node, name))
		dev_warn(node->dev,
			 "%s is missing, so 3 is assumed: a board wired for 4 makes %u mV, and the limit is %u mV\n",
			 name, USUAL_BOOST * vdd2_uv / 1000, limit_uv / 1000);

	return boost;
}

/*
 * ST7567A p. 59: the middle level, 2 * VLCD / bias, must stay under VDD2, and the
 * negative booster, which has one stage less, must span the rest.
 */
static u32 upd16682a_bipolar_limit(struct stnlcd *lcd, u32 boost, u32 bias)
{
	u32 vdd2_uv = stnlcd_supply_uv(lcd, STNLCD_VDD2) ?: USUAL_VDD2_UV;
	u32 middle_uv = vdd2_uv - min_t(u32, vdd2_uv, MIDDLE_HEADROOM_UV);

	return min(rounddown(middle_uv * bias / 2, MIDDLE_STEP_UV),
		   vdd2_uv * (boost - 1) * bias / (bias - 2));
}

static void upd16682a_scale_volume(struct stnlcd *lcd)
{
	const struct upd16682a_supply *supply = upd16682a_variant(lcd)->supply;
	struct upd16682a *chip = lcd->priv;
	u32 full_uv = supply->vref_uv / 100 * supply->ratios[chip->ratio];

	lcd->contrast.step_uv = DIV_ROUND_UP(full_uv, VOLUME_STEPS);
	lcd->contrast.base_uv = VOLUME_OFFSET * lcd->contrast.step_uv;
}

/* Trees that ask for more than this limit are in use, so they get the nearest voltage. */
static void upd16682a_limit_step(struct stnlcd *lcd, u32 bias)
{
	const struct upd16682a_variant *variant = upd16682a_variant(lcd);
	struct stnlcd_contrast *contrast = &lcd->contrast;
	u32 asked_uv = contrast->base_uv + contrast->value * contrast->step_uv;
	u32 limit_uv = variant->supply->max_step_uv * bias;
	struct upd16682a *chip = lcd->priv;

	while (contrast->base_uv > limit_uv && chip->ratio) {
		chip->ratio--;
		upd16682a_scale_volume(lcd);
	}
	contrast->max = min(contrast->max, (limit_uv - contrast->base_uv) / contrast->step_uv);
	if (asked_uv <= limit_uv)
		return;

	contrast->value = contrast->max;
	dev_warn(lcd->dev,
		 "the settings give %u mV, and 1/%u bias allows %u mV: using %s %u and %s %u instead\n",
		 asked_uv / 1000, bias, limit_uv / 1000, variant->names->ratio,
		 variant->supply->ratios[chip->ratio], variant->names->contrast, contrast->value);
}

static void upd16682a_read_voltage(struct stnlcd *lcd, u32 bias)
{
	const struct upd16682a_variant *variant = upd16682a_variant(lcd);
	const struct upd16682a_supply *supply = variant->supply;
	struct stnlcd_node *node = &lcd->node;
	struct upd16682a *chip = lcd->priv;
	u32 boost, source_uv, limit_uv;
	bool board_resistors;

	chip->stages = supply->replaceable ? nec_read_stages(lcd) :
					     NEC_BOOSTER | NEC_REGULATOR | NEC_FOLLOWER;
	chip->ratio = stnlcd_read_choice(node, variant->names->ratio, supply->ratios,
					 supply->default_ratio);

	boost = upd16682a_read_boost(lcd);
	source_uv = boost ? boost * stnlcd_supply_uv(lcd, STNLCD_VDD2) :
			    stnlcd_supply_uv(lcd, STNLCD_VLCD);
	limit_uv = min_not_zero(source_uv, supply->max_vlcd_uv);
	if (supply->bipolar)
		limit_uv = min(limit_uv, upd16682a_bipolar_limit(lcd, boost, bias));

	board_resistors = supply->replaceable && stnlcd_read_flag(node, "nec,external-resistors");
	if (!board_resistors && chip->stages & NEC_REGULATOR)
		upd16682a_scale_volume(lcd);
	stnlcd_read_contrast(node, variant->names->contrast, &lcd->contrast, limit_uv);
	if (supply->max_step_uv && !node->error)
		upd16682a_limit_step(lcd, bias);
}

/* Straps select the duty, so the property only reports it. */
static u32 upd16682a_read_duty(struct stnlcd *lcd)
{
	const struct upd16682a_variant *variant = upd16682a_variant(lcd);

	if (!variant->duty_count)
		return FULL_DUTY;

	return variant->duties[stnlcd_read_choice_n(&lcd->node, variant->names->duty,
						    variant->duties, variant->duty_count,
						    FULL_DUTY)];
}

/* Section 8: the slave goes on where the master ends, and scans the same rows in step with it. */
static u32 upd16682a_read_seam(struct stnlcd *lcd)
{
	const char *name = upd16682a_variant(lcd)->names->master_columns;
	struct stnlcd_node *node = &lcd->node;

	if (stnlcd_bus_has_slave(lcd->bus))
		return stnlcd_read_range(node, name, 1, COLUMNS, COLUMNS);

	if (name && stnlcd_has(node, name))
		stnlcd_refuse(node, "%s needs a slave, as a second line of %s\n", name,
			      stnlcd_bus_select_name(lcd->bus));

	return 0;
}

void upd16682a_size_ram(struct stnlcd *lcd)
{
	struct stnlcd_ram_spec *ram = &lcd->ram;
	struct upd16682a *chip = lcd->priv;

	/* At a lower duty, COMS does not follow the last row in RAM. */
	chip->duty = upd16682a_read_duty(lcd);
	if (chip->duty != FULL_DUTY)
		ram->rows = chip->duty - 1;

	ram->addressing.seam = upd16682a_read_seam(lcd);
	ram->columns += ram->addressing.seam;
}

static void upd16682a_place_icons(struct stnlcd *lcd)
{
	/* COMS is either the last row of the glass, or a row of icons. */
	if (lcd->glass.coms > RING_ROWS)
		lcd->icons.first = upd16682a_static_icon(lcd);
	else
		lcd->ram.rows = RING_ROWS;
	lcd->icons.count = upd16682a_static_icon(lcd) + upd16682a_variant(lcd)->has_indicator;
	lcd->icons.first_blinking = upd16682a_static_icon(lcd);
}

static unsigned int upd16682a_frame_rate(struct stnlcd *lcd, u32 duty)
{
	const struct upd16682a_variant *variant = upd16682a_variant(lcd);
	bool mid = duty != FULL_DUTY && duty != LOWEST_DUTY;
	const struct upd16682a_clock *clock = mid ? &variant->mid_duty_clock : &variant->clock;
	u32 hz = clock->max_hz ? stnlcd_read_clock(lcd, clock->min_hz, clock->max_hz) : 0;

	if (hz)
		return DIV_ROUND_CLOSEST(hz, LINE_CLOCKS * duty * (duty == LOWEST_DUTY ? 2 : 1));

	if (stnlcd_has(&lcd->node, "clocks"))
		stnlcd_refuse(&lcd->node, "clocks is not supported with this chip\n");

	return mid && variant->mid_duty_line_hz ?
	       DIV_ROUND_CLOSEST(variant->mid_duty_line_hz, duty) : lcd->frame_hz;
}

void upd16682a_probe(struct stnlcd *lcd)
{
	const struct upd16682a_variant *variant = upd16682a_variant(lcd);
	const u32 *biases = upd16682a_mid_biases;
	struct upd16682a *chip = lcd->priv;
	u32 duty = chip->duty;

	upd16682a_place_icons(lcd);
	if (variant->board_waits)
		nec_read_waits(lcd);
	lcd->frame_hz = upd16682a_frame_rate(lcd, duty);

	if (duty == FULL_DUTY)
		biases = upd16682a_full_biases;
	else if (duty == LOWEST_DUTY)
		biases = upd16682a_low_biases;

	chip->bias = stnlcd_read_choice_n(&lcd->node, variant->names->bias, biases,
					  ARRAY_SIZE(upd16682a_full_biases), biases[0]);
	upd16682a_read_voltage(lcd, biases[chip->bias]);
}
