// SPDX-License-Identifier: GPL-2.0-only
/* Work out the settings of a UC1682, for the whole glass and for a part of it. */

#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/units.h>

#include "uc1682.h"

/* Each list is in the order of its field's values. */
static const u32 uc1682_biases[] = { 5, 7, 8, 9 };
static const u32 uc1682_base_uv[] = { 4474000, 6206000, 7070000, 7931000 };
static const u32 uc1682_step_uv[] = { 12500, 17500, 20000, 22500 };
static const u32 uc1682_curves[] = { 500, 1000, 1500, 2000 };
static const u32 uc1682_loads_pf[] = { 9000, 12000, 16000, 22000 };
static const u32 uc1682_line_rates[] = { 10000, 12800, 16000, 20000 };
static const u32 uc1682_shades[] = { 8, 32 };
static const char *const uc1682_color_orders[] = { "bgr", "rgb" };
static const char *const uc1682_trims[] = { "none", "keep", "ignore" };

/* Commands 18 and 31. That fewer shades come from the high bits of each colour is inferred. */
void uc1682_set_shades(struct stnlcd *lcd, u32 shades)
{
	struct uc1682 *chip = lcd->priv;

	chip->shades = shades;
	lcd->ram.shown_bits = uc1682_is_low_power(chip) ? 1 : shades == 8 ? 3 : 0;
}

/* VLCD Generation: the colder, the higher */
static void uc1682_read_cold_max(struct stnlcd *lcd)
{
	const struct stnlcd_contrast *contrast = &lcd->contrast;
	struct uc1682 *chip = lcd->priv;
	int celsius = stnlcd_read_signed(&lcd->node, "ultrachip,min-temperature-celsius",
					 MIN_CELSIUS, ROOM_CELSIUS, MIN_CELSIUS);
	u32 rise_ppm = (ROOM_CELSIUS - celsius) * uc1682_curves[chip->curve];
	u32 limit_uv = div_u64((u64)MAX_COLD_VLCD_UV * MEGA, MEGA + rise_ppm);

	chip->cold_max = min(contrast->max, (limit_uv - contrast->base_uv) / contrast->step_uv);
}

/* Narrow the safe contrasts to what a part needs that has a trim, or that @may_be_trimmed. */
void uc1682_limit_contrast(struct stnlcd *lcd, bool may_be_trimmed)
{
	struct stnlcd_contrast *contrast = &lcd->contrast;
	struct uc1682 *chip = lcd->priv;
	u32 most = contrast->max;

	if (!stnlcd_has_supply(lcd, STNLCD_VLCD))
		most = chip->cold_max - (chip->trimmed ? TRIM_UP : 0);

	if (may_be_trimmed) {
		contrast->safe_min = TRIM_DOWN;
		most = min_t(u32, most, PM_MAX - TRIM_UP);
		/* At bias 5 no cold reaches the limit. */
		chip->other_contrast.safe_min = TRIM_DOWN;
		chip->other_contrast.margin = TRIM_UP;
	}
	contrast->margin = contrast->max - most;

	if (!contrast->given && contrast->value > most) {
		dev_info(lcd->dev,
			 "the default contrast is %u, since the cold or a trim could make %u unsafe\n",
			 most, contrast->value);
		contrast->value = most;
	}

	/* A sum that wrapped round would ask for the highest voltage of all. */
	if (chip->trimmed) {
		contrast->floor = TRIM_DOWN;
		contrast->ceiling = min_t(u32, contrast->max, PM_MAX - TRIM_UP);
		chip->other_contrast.floor = TRIM_DOWN;
		chip->other_contrast.ceiling = PM_MAX - TRIM_UP;
	}
	stnlcd_set_contrast(lcd->dev, contrast, contrast->value);
	if (chip->other_contrast.given)
		stnlcd_set_contrast(lcd->dev, &chip->other_contrast, chip->other_contrast.value);
}

static void uc1682_read_contrast(struct stnlcd *lcd, const char *name, u8 bias,
				 struct stnlcd_contrast *contrast)
{
	*contrast = lcd->chip->contrast;
	contrast->base_uv = uc1682_base_uv[bias];
	contrast->step_uv = uc1682_step_uv[bias];
	stnlcd_read_contrast(&lcd->node, name, contrast, MAX_VLCD_UV);
}

static void uc1682_read_drive(struct stnlcd *lcd)
{
	struct stnlcd_node *node = &lcd->node;
	struct uc1682 *chip = lcd->priv;
	u32 load_pf;

	chip->bias = stnlcd_read_choice(node, "ultrachip,bias", uc1682_biases, 9);
	chip->curve = stnlcd_read_choice(node, "ultrachip,temperature-coefficient", uc1682_curves,
					 500);
	chip->line_rate = stnlcd_read_choice(node, "ultrachip,line-rate-hz", uc1682_line_rates,
					     16000);
	uc1682_set_shades(lcd, uc1682_shades[stnlcd_read_choice(node, "ultrachip,shades",
								uc1682_shades, 32)]);
	chip->trim = stnlcd_read_word(node, "ultrachip,otp-trim", uc1682_trims, UC1682_NO_OTP);

	load_pf = stnlcd_read_range(node, "ultrachip,panel-load-picofarads", 1, 22000, 12000);
	while (load_pf > uc1682_loads_pf[chip->load])
		chip->load++;

	uc1682_read_contrast(lcd, "ultrachip,contrast", chip->bias, &lcd->contrast);
	uc1682_read_contrast(lcd, "ultrachip,low-power-contrast", BIAS_5, &chip->other_contrast);
	uc1682_read_cold_max(lcd);

	/* On a bus that can read, uc1682_detect() asks the chip whether it has a trim. */
	chip->trimmed = chip->trim == UC1682_KEEP_TRIM;
	if (!stnlcd_bus_can_read(lcd->bus) && !node->error)
		uc1682_limit_contrast(lcd, chip->trim != UC1682_IGNORE_TRIM);

	/* Command 11: PM then still sets VBIAS, and so the real bias. */
	if (stnlcd_has_supply(lcd, STNLCD_VLCD)) {
		lcd->vlcd_drain_ms = stnlcd_read_range(node, "ultrachip,vlcd-drain-ms", 0,
						       MAX_VLCD_DRAIN_MS, VLCD_DRAIN_MS);
		lcd->contrast.base_uv = stnlcd_supply_uv(lcd, STNLCD_VLCD);
		lcd->contrast.step_uv = 0;
	}
}

void uc1682_probe(struct stnlcd *lcd)
{
	struct stnlcd_node *node = &lcd->node;
	struct uc1682 *chip = lcd->priv;
	unsigned int slowdown;

	chip->color_order = stnlcd_read_word(node, "ultrachip,color-order", uc1682_color_orders, 1);
	uc1682_read_drive(lcd);

	/* Clock & Timing Generator: a short glass is scanned more slowly. */
	chip->mux = max_t(u32, lcd->glass.coms, MIN_ROWS);
	slowdown = chip->mux <= 24 ? 3 : chip->mux <= 38 ? 2 : 1;
	lcd->frame_hz = uc1682_line_rates[chip->line_rate] / slowdown / chip->mux;
}

/* The contrast that gives a dot of a low-power display the RMS voltage of the whole glass */
static u32 uc1682_scale_contrast(struct stnlcd *lcd)
{
	struct uc1682 *chip = lcd->priv;
	const struct stnlcd_contrast *whole = &chip->other_contrast, *low = &lcd->contrast;
	u32 bias = uc1682_biases[chip->bias], low_bias = uc1682_biases[BIAS_5];
	u32 uv = (whole->base_uv + whole->value * whole->step_uv) / bias /
		 stnlcd_rms_steps(low_bias, chip->partial_rows) *
		 stnlcd_rms_steps(bias, chip->mux) * low_bias;

	return clamp(DIV_ROUND_UP(max_t(u32, uv, MIN_VLCD_UV) - low->base_uv, low->step_uv),
		     low->safe_min, stnlcd_safe_max(low));
}

/* Command 31. The contrast in sysfs is that of the mode in use. */
int uc1682_set_mode(struct stnlcd *lcd, bool low_power, unsigned int first, unsigned int rows)
{
	struct uc1682 *chip = lcd->priv;
	bool was_low = uc1682_is_low_power(chip);

	if (rows && rows < MIN_ROWS) {
		dev_err(lcd->dev, "partial_display must have at least %d rows\n", MIN_ROWS);
		return -EINVAL;
	}

	if (low_power && rows > LOW_POWER_ROWS) {
		if (chip->low_power)
			dev_err(lcd->dev, "partial_display must have at most %d rows in low-power\n",
				LOW_POWER_ROWS);
		else
			dev_err(lcd->dev,
				"partial_mode must be shades while partial_display has over %d rows\n",
				LOW_POWER_ROWS);
		return -EINVAL;
	}

	if (low_power && stnlcd_has_supply(lcd, STNLCD_VLCD)) {
		dev_err(lcd->dev, "partial_mode must be shades: the chip cannot lower vlcd-supply\n");
		return -EINVAL;
	}

	chip->low_power = low_power;
	chip->partial_first = rows ? first : 0;
	chip->partial_rows = rows;
	uc1682_set_shades(lcd, chip->shades);

	if (uc1682_is_low_power(chip) != was_low)
		swap(lcd->contrast, chip->other_contrast);
	if (uc1682_is_low_power(chip) && !lcd->contrast.given)
		lcd->contrast.value = uc1682_scale_contrast(lcd);

	return STNLCD_NEEDS_TUNING;
}

int uc1682_set_partial(struct stnlcd *lcd, unsigned int first, unsigned int rows)
{
	struct uc1682 *chip = lcd->priv;

	return uc1682_set_mode(lcd, chip->low_power, first, rows);
}
