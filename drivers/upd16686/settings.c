// SPDX-License-Identifier: GPL-2.0-only
/* Work out the settings of a uPD16686 or uPD16687, for the whole glass and for a part of it. */

#include <linux/math.h>
#include <linux/property.h>
#include <linux/string.h>

#include "nec.h"
#include "upd16686.h"

/* Each list is in the order of its field's values. */
static const u32 upd16686_biases[] = { 12, 11, 10, 9, 8, 7 };
static const u32 upd16686_partial_biases[] = { 5, 6 };
static const u32 upd16686_boosts[] = { 4, 5, 6, 7, 8, 9 };
static const u32 upd16686_partial_boosts[] = { 2, 3, 4 };
const u32 upd16686_partial_rows[PARTIAL_DUTIES] = { 38, 25, 12 };
static const char *const upd16686_partial_contrasts[PARTIAL_DUTIES] = {
	"nec,partial-contrast", "nec,partial-contrast-25-rows", "nec,partial-contrast-12-rows",
};

static const u32 upd16686_ratios[] = { 500, 800, 1200, 1300, 1600, 1900, 2100, 2400 };
static const u32 upd16686_curves[] = { 900, 1100, 1200 };
static const u32 upd16686_vreg_uv[] = { 880000, 800000, 750000 };
static const char *const upd16686_drives[] = { "normal", "low-power", "high-power" };

/* Return the highest VLCD that a boost allows, and refuse a boost that is too high. */
static u32 upd16686_vlcd_limit(struct stnlcd *lcd, const char *name, u32 boost)
{
	u32 vdd2_uv = stnlcd_supply_uv(lcd, STNLCD_VDD2), vout_uv;
	struct upd16686 *chip = lcd->priv;

	if (!(chip->stages & NEC_BOOSTER))
		return (stnlcd_supply_uv(lcd, STNLCD_VLCD) ?: MAX_VOUT_UV) - HEADROOM_UV;

	/* That the adjustment adds to the boost is inferred, so it never counts as headroom. */
	vout_uv = (vdd2_uv ?: MAX_VDD2_UV) / 8 * (8 * boost + chip->boost_adjust);
	if (vout_uv > MAX_VOUT_UV)
		stnlcd_refuse(&lcd->node,
			      "%s of %u and nec,boost-adjust of %u make %u mV%s, and the limit is %u mV\n",
			      name, boost, chip->boost_adjust, vout_uv / 1000,
			      vdd2_uv ? "" : " at worst, as no vdd2-supply gives its voltage",
			      MAX_VOUT_UV / 1000);

	return boost * (vdd2_uv ?: TYPICAL_VDD2_UV) - HEADROOM_UV;
}

/* @vreg_uv is 0 if the LCD voltage is the board's doing. */
static struct stnlcd_contrast upd16686_volume(struct upd16686_mode *mode, u32 vreg_uv, u32 value)
{
	u32 step_uv = DIV_ROUND_UP(vreg_uv / 100 * upd16686_ratios[mode->ratio], VOLUME_STEPS);

	return (struct stnlcd_contrast) {
		.value = value,
		.max = VOLUME_MAX,
		.base_uv = VOLUME_OFFSET * step_uv,
		.step_uv = step_uv,
	};
}

/* The defaults are the typical point of section 9: 13 V from x5, at 1/10 bias. */
static void upd16686_read_normal(struct stnlcd *lcd, u32 vreg_uv)
{
	static const u32 even_greys[GREYS] = { 0, 11, 21, GREY_MAX };
	struct stnlcd_node *node = &lcd->node;
	struct upd16686 *chip = lcd->priv;
	struct upd16686_mode *mode = &chip->normal;

	mode->bias = stnlcd_read_choice(node, "nec,bias", upd16686_biases, 10);
	mode->boost = stnlcd_read_choice(node, "nec,boost", upd16686_boosts, 5);
	mode->ratio = stnlcd_read_choice(node, "nec,resistor-ratio-percent", upd16686_ratios, 1900);

	chip->contrast = upd16686_volume(mode, vreg_uv, 170);
	stnlcd_read_contrast(node, "nec,contrast", &chip->contrast,
			     upd16686_vlcd_limit(lcd, "nec,boost", upd16686_boosts[mode->boost]));

	/* Section 3.7.5: duty >= cycle >= shift */
	mode->inversion = stnlcd_read_bounded(node, "nec,inversion-lines", 1, chip->duty,
					      chip->duty, "it cannot exceed the duty");
	mode->shift = stnlcd_read_bounded(node, "nec,inversion-shift", 0,
					  min_t(u32, mode->inversion, ROWS - 1), 0,
					  "it cannot exceed nec,inversion-lines");

	memcpy(mode->greys, even_greys, sizeof(mode->greys));
	stnlcd_read_array(node, "nec,gray-levels", GREY_MAX, mode->greys, GREYS);
}

/*
 * Section 3.8.1: fewer rows need less voltage. Return what drives @rows as @volume
 * does the most.
 */
static u32 upd16686_scale_volume(u32 volume, u32 bias, u32 rows)
{
	int steps = (VOLUME_OFFSET + volume) * stnlcd_rms_steps(bias, MAX_PARTIAL_ROWS) /
		    stnlcd_rms_steps(bias, rows);

	return max(steps - VOLUME_OFFSET, 1);
}

static void upd16686_read_partial_contrasts(struct stnlcd *lcd, u32 vreg_uv)
{
	struct stnlcd_node *node = &lcd->node;
	struct upd16686 *chip = lcd->priv;
	struct upd16686_mode *mode = &chip->partial;
	struct stnlcd_contrast *contrast = chip->partial_contrast;
	u32 limit_uv = upd16686_vlcd_limit(lcd, "nec,partial-boost",
					   upd16686_partial_boosts[mode->boost]);
	u32 bias = upd16686_partial_biases[mode->bias];
	bool tuned;

	contrast[0] = upd16686_volume(mode, vreg_uv, 126);
	stnlcd_read_contrast(node, upd16686_partial_contrasts[0], contrast, limit_uv);

	/* A voltage that the board has chosen may be meant for any of the sizes. */
	tuned = !vreg_uv || contrast->given ||
		stnlcd_has(node, "nec,partial-resistor-ratio-percent");

	for (int i = 1; i < PARTIAL_DUTIES; i++) {
		contrast[i] = contrast[0];
		if (!tuned)
			contrast[i].value = upd16686_scale_volume(contrast[0].value, bias,
								  upd16686_partial_rows[i]);
		stnlcd_read_contrast(node, upd16686_partial_contrasts[i], &contrast[i], limit_uv);
	}
}

/* The defaults are the typical point of section 9: 7 V from x3, for 38 rows. */
static void upd16686_read_partial(struct stnlcd *lcd, u32 vreg_uv)
{
	struct stnlcd_node *node = &lcd->node;
	struct upd16686 *chip = lcd->priv;
	struct upd16686_mode *mode = &chip->partial;

	mode->bias = stnlcd_read_choice(node, "nec,partial-bias", upd16686_partial_biases, 6);
	mode->boost = stnlcd_read_choice(node, "nec,partial-boost", upd16686_partial_boosts, 3);
	mode->ratio = stnlcd_read_choice(node, "nec,partial-resistor-ratio-percent",
					 upd16686_ratios, 1200);

	upd16686_read_partial_contrasts(lcd, vreg_uv);

	mode->inversion = stnlcd_read_range(node, "nec,partial-inversion-lines", 1,
					    MAX_PARTIAL_ROWS, MAX_PARTIAL_ROWS);
	mode->shift = stnlcd_read_bounded(node, "nec,partial-inversion-shift", 0,
					  min_t(u32, mode->inversion, MAX_PARTIAL_ROWS - 1), 0,
					  "it cannot exceed nec,partial-inversion-lines");

	memcpy(mode->greys, chip->normal.greys, sizeof(mode->greys));
	stnlcd_read_array(node, "nec,partial-gray-levels", GREY_MAX, mode->greys, GREYS);
}

static void upd16686_read_drive(struct stnlcd *lcd)
{
	struct stnlcd_node *node = &lcd->node;
	struct upd16686 *chip = lcd->priv;
	u32 vreg_uv;

	chip->duty = stnlcd_read_bounded(node, "nec,duty", lcd->glass.coms, ROWS, lcd->glass.coms,
					 "it must scan every row that panel-timing gives");
	chip->stages = nec_read_stages(lcd);
	chip->drive = stnlcd_read_word(node, "nec,drive-mode", upd16686_drives, 0);
	chip->boost_adjust = stnlcd_read_range(node, "nec,boost-adjust", 0, MAX_BOOST_ADJUST, 0);
	chip->curve = stnlcd_read_choice(node, "nec,temperature-coefficient", upd16686_curves, 900);

	vreg_uv = upd16686_vreg_uv[chip->curve];
	if (stnlcd_read_flag(node, "nec,external-reference"))
		chip->curve = CURVE_EXTERNAL;
	if (stnlcd_read_flag(node, "nec,external-resistors") || chip->curve == CURVE_EXTERNAL ||
	    !(chip->stages & NEC_REGULATOR))
		vreg_uv = 0;

	upd16686_read_normal(lcd, vreg_uv);
	upd16686_read_partial(lcd, vreg_uv);
	lcd->contrast = chip->contrast;
}

/* The datasheet has no limits for OSCIN1, so these are the core's. */
static unsigned int upd16686_frame_rate(struct stnlcd *lcd, bool mono)
{
	struct upd16686 *chip = lcd->priv;
	u32 clocks = (mono ? MONO_LINE_CLOCKS : GREY_LINE_CLOCKS) * chip->duty;
	u32 hz = stnlcd_read_clock(lcd, STNLCD_MIN_FRAME_HZ * clocks,
				   STNLCD_MAX_FRAME_HZ * clocks);

	return hz ? DIV_ROUND_CLOSEST(hz, clocks) : lcd->frame_hz;
}

void upd16686_probe(struct stnlcd *lcd)
{
	struct stnlcd_node *node = &lcd->node;
	struct upd16686 *chip = lcd->priv;
	bool mono = stnlcd_read_flag(node, "nec,monochrome");

	/* Section 3.8.2 */
	if (mono) {
		lcd->ram.packing = STNLCD_MONO_ROWS;
		lcd->ram.screens = 2;
	}

	nec_read_waits(lcd);
	chip->normal.settle_ms = lcd->settle_ms;
	chip->partial.settle_ms = stnlcd_read_range(node, "nec,partial-settle-ms", 0,
						    NEC_MAX_WAIT_MS, PARTIAL_SETTLE_MS);

	chip->icon_contrast = stnlcd_read_range(node, "nec,icon-contrast", 0, ICON_CONTRAST_MAX,
						ICON_CONTRAST_DEFAULT);
	upd16686_read_drive(lcd);
	lcd->frame_hz = upd16686_frame_rate(lcd, mono);
}

static struct stnlcd_contrast *upd16686_contrast(struct upd16686 *chip)
{
	return chip->is_partial ? &chip->partial_contrast[chip->partial_duty] : &chip->contrast;
}

/*
 * A partial display ignores the start line (section 3.8.1), and an area would move
 * with it (section 3.3).
 */
void upd16686_choose_scrolling(struct stnlcd *lcd)
{
	struct upd16686 *chip = lcd->priv;
	bool fixed = chip->is_partial;

	for (int i = 0; i < UPD16686_AREAS; i++)
		fixed |= drm_rect_visible(&chip->areas[i].glass);

	stnlcd_set_scrolling(lcd, !fixed);
}

/* Section 3.8.1. The contrast in sysfs is that of the size in use. */
int upd16686_set_partial(struct stnlcd *lcd, unsigned int first, unsigned int rows)
{
	struct upd16686 *chip = lcd->priv;
	unsigned int duty = 0;

	while (rows && rows != upd16686_partial_rows[duty]) {
		if (++duty == ARRAY_SIZE(upd16686_partial_rows)) {
			dev_err(lcd->dev, "partial_display must have 12, 25 or 38 rows\n");
			return -EINVAL;
		}
	}

	if (rows && !(chip->stages & NEC_REGULATOR))
		dev_warn_ratelimited(lcd->dev,
				     "the chip's regulator is not in use: the board must lower the LCD voltage for %u rows\n",
				     rows);

	*upd16686_contrast(chip) = lcd->contrast;
	chip->is_partial = rows;
	chip->partial_duty = duty;
	chip->partial_start = rows ? first : 0;
	lcd->contrast = *upd16686_contrast(chip);
	/* The supply starts anew in either case. */
	lcd->settle_ms = max(chip->normal.settle_ms, rows ? chip->partial.settle_ms : 0);
	upd16686_choose_scrolling(lcd);

	return STNLCD_NEEDS_RESTART;
}
