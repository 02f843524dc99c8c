// SPDX-License-Identifier: GPL-2.0-only
/* The LCD supply of the uPD16682A and its relatives: its voltage, limits and shutdown. */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "upd16682a.h"

/* ST7567A p.59, ST7567S p.36 */
#define VG_HEADROOM_MV	200

unsigned int upd16682a_duty(const struct upd16682a *lcd)
{
	return lcd->r.duty ?: lcd->duty;
}

/* The N of a bias of 1/N (ST7565R p.43, ST7567A p.41 and p.48, UC1701x p.16) */
unsigned int upd16682a_bias(const struct upd16682a *lcd)
{
	if (lcd->r.bias)
		return lcd->r.bias;
	if (upd16682a_duty(lcd) == 65)
		return lcd->r.low_bias ? 7 : 9;
	if (upd16682a_duty(lcd) > 33)
		return lcd->r.low_bias ? 6 : 8;

	return lcd->r.low_bias ? 5 : 6;
}

/* Inferred: where F8h and the capacitors disagree, the lower factor holds. */
unsigned int upd16682a_boost(const struct upd16682a *lcd)
{
	unsigned int most = lcd->variant->boosts[lcd->r.boost];

	return min_not_zero(lcd->capacitors, most);
}

bool upd16682a_asleep(const struct upd16682a *lcd)
{
	return lcd->r.power_save || (lcd->variant->sleeps_when_off && !lcd->r.display_on);
}

/* What the regulator works from: NEC's VLCD (10.2), and Sitronix's VOUT */
static unsigned int upd16682a_vlcd(struct sim_chip *chip)
{
	struct upd16682a *lcd = chip->priv;

	if (chip->rated_mv[SIM_VLCD])
		return chip->mv[SIM_VLCD];

	return lcd->r.power & BOOSTER ? upd16682a_boost(lcd) * chip->mv[SIM_VDD2] : 0;
}

/* Equation 10-1, ST7565R p.33, UC1701x p.18, at 25 degrees */
static unsigned int upd16682a_regulator_mv(const struct upd16682a *lcd)
{
	const struct upd16682a_variant *variant = lcd->variant;
	unsigned int alpha = 63 - lcd->r.volume;

	return div_u64((u64)variant->ratios[lcd->r.ratio] * (162 - alpha) * variant->vref_mv,
		       1000 * variant->steps);
}

/* The voltage that reaches the glass, in each of the uses of Table 10-2 */
static unsigned int upd16682a_vlc1(struct sim_chip *chip)
{
	struct upd16682a *lcd = chip->priv;
	unsigned int vlcd = upd16682a_vlcd(chip);

	if (upd16682a_asleep(lcd))
		return 0;
	if (lcd->master)
		return lcd->master->vlc1_mv;
	if (lcd->r.power & REGULATOR)
		return lcd->r.power & FOLLOWER ? min(upd16682a_regulator_mv(lcd), vlcd) : 0;

	return chip->mv[SIM_VLCD];
}

bool upd16682a_driving(struct sim_chip *chip)
{
	struct upd16682a *lcd = chip->priv;

	return sim_powered(chip) && lcd->r.display_on && lcd->vlc1_mv;
}

/* Follow VLC1 after a change of registers or supplies. */
void upd16682a_track(struct sim_chip *chip)
{
	struct upd16682a *lcd = chip->priv;
	unsigned int mv = upd16682a_vlc1(chip);

	if (mv && !lcd->vlc1_mv)
		lcd->started_at = ktime_get();
	else if (!mv && lcd->vlc1_mv && !lcd->r.draining)
		lcd->stopped_at = ktime_get();
	lcd->vlc1_mv = mv;

	if (lcd->r.power_save && lcd->variant->save_drains)
		lcd->charged = false;
	else if (mv && (lcd->r.power || lcd->r.display_on) && !lcd->r.draining)
		lcd->charged = true;
}

/* A reset has begun to discharge the LCD supply. */
void upd16682a_drain(struct upd16682a *lcd)
{
	if (lcd->charged)
		lcd->stopped_at = ktime_get();
	lcd->charged = false;
}

static bool upd16682a_outside(unsigned int mv, const struct upd16682a_range *range)
{
	return range->max && (mv < range->min || mv > range->max);
}

static void upd16682a_check_supplies(struct sim_chip *chip)
{
	unsigned int vdd = chip->mv[SIM_VDD], vdd2 = chip->mv[SIM_VDD2];
	struct upd16682a *lcd = chip->priv;
	const struct upd16682a_variant *variant = lcd->variant;
	unsigned int vlcd = upd16682a_vlcd(chip);
	const char *cite = variant->cite.limits;
	bool boosting = lcd->r.power & BOOSTER;

	if (vdd2 > variant->vdd2_limit_mv)
		sim_breach(chip, "voltage", "VDD2 of %u mV, over its absolute maximum (%s)",
			   vdd2, cite);
	else if (upd16682a_outside(vdd, &variant->vdd))
		sim_breach(chip, "voltage", "VDD of %u mV, outside %u to %u mV (%s)",
			   vdd, variant->vdd.min, variant->vdd.max, cite);
	else if (vdd2 && variant->vdd2_over_vdd_mv &&
		 (vdd2 < vdd || vdd2 > vdd + variant->vdd2_over_vdd_mv))
		sim_breach(chip, "voltage", "VDD2 of %u mV with VDD at %u mV (%s)",
			   vdd2, vdd, cite);
	else if (boosting && chip->rated_mv[SIM_VLCD])
		sim_breach(chip, "voltage", "booster on against an external VLCD");
	else if (boosting && (upd16682a_outside(vdd2, &variant->vdd2) ||
			      upd16682a_outside(vlcd, &variant->vout)))
		sim_breach(chip, "voltage", "x%u booster on with VDD2 at %u mV (%s)",
			   upd16682a_boost(lcd), vdd2, cite);
	else if (vlcd && upd16682a_outside(vlcd, &variant->vout))
		sim_breach(chip, "voltage", "VLCD of %u mV, outside %u to %u mV (%s)",
			   vlcd, variant->vout.min, variant->vout.max, cite);
}

/* ST7567A p.59, with boosters that lose nothing. The ST7567S's are inferred to be the same. */
static void upd16682a_check_split_drive(struct sim_chip *chip, unsigned int mv)
{
	struct upd16682a *lcd = chip->priv;
	unsigned int bias = upd16682a_bias(lcd), vdd2 = chip->mv[SIM_VDD2];
	unsigned int vg = 2 * mv / bias;

	if (mv - vg > (upd16682a_boost(lcd) - 1) * vdd2)
		sim_breach(chip, "voltage",
			   "VLC1 set to %u mV, beyond the negative booster (ST7567A p.59)", mv);
	else if (vg + VG_HEADROOM_MV >= vdd2 && !lcd->r.high_power)
		sim_breach(chip, "voltage",
			   "VLC1 set to %u mV at a bias of 1/%u without high power mode (%s)",
			   mv, bias, lcd->variant->cite.bias);
}

void upd16682a_check_voltage(struct sim_chip *chip)
{
	struct upd16682a *lcd = chip->priv;
	const struct upd16682a_variant *variant = lcd->variant;
	unsigned int vlcd = upd16682a_vlcd(chip), mv = upd16682a_regulator_mv(lcd);

	if (lcd->master)
		return;

	upd16682a_check_supplies(chip);
	if (!vlcd || !(lcd->r.power & REGULATOR))
		return;

	if (mv >= vlcd)
		sim_breach(chip, "voltage", "VLC1 set to %u mV with VLCD at %u mV", mv, vlcd);
	else if (variant->max_mv && mv > variant->max_mv)
		sim_breach(chip, "voltage", "VLC1 set to %u mV, over %u mV (%s)",
			   mv, variant->max_mv, variant->cite.limits);
	else if (variant->max_vd_mv && mv > variant->max_vd_mv * upd16682a_bias(lcd))
		sim_breach(chip, "voltage",
			   "VLC1 set to %u mV at a bias of 1/%u: VD over %u mV (%s)",
			   mv, upd16682a_bias(lcd), variant->max_vd_mv, variant->cite.bias);
	else if (variant->split_drive && (lcd->r.power & BOOSTER))
		upd16682a_check_split_drive(chip, mv);
}

/* ST7565R p.48: the lowest code serves every factor up to its own. */
void upd16682a_check_capacitors(struct sim_chip *chip)
{
	struct upd16682a *lcd = chip->priv;
	const u8 *boosts = lcd->variant->boosts;

	if (!lcd->master && lcd->capacitors && (lcd->r.power & BOOSTER) &&
	    boosts[lcd->r.boost] != max_t(u32, lcd->capacitors, boosts[0]))
		sim_breach(chip, "voltage", "booster on at code %u with capacitors for x%u (%s)",
			   lcd->r.boost, lcd->capacitors, lcd->variant->cite.commands);
}

static void upd16682a_judge_cut(struct sim_chip *chip, const char *supply, bool timed)
{
	struct upd16682a *lcd = chip->priv;
	const struct upd16682a_variant *variant = lcd->variant;
	const char *shutdown = variant->save_drains ? "power save" : "a reset";
	s64 waited = ktime_ms_delta(ktime_get(), lcd->stopped_at);

	if (lcd->charged)
		sim_breach(chip, "power-off", "%s cut without %s (%s)",
			   supply, shutdown, variant->cite.power_off);
	else if (timed && lcd->stopped_at && waited < lcd->drain_ms)
		sim_breach(chip, "wait", "%s cut %lld ms after %s, under %u ms (%s)",
			   supply, waited, shutdown, lcd->drain_ms, variant->cite.power_off);
}

void upd16682a_power_off(struct sim_chip *chip)
{
	upd16682a_judge_cut(chip, "VDD", true);
}

void upd16682a_supply(struct sim_chip *chip, enum sim_supply supply)
{
	struct upd16682a *lcd = chip->priv;

	/* The datasheets that give the discharge a time hold VDD2 to it too. */
	if (chip->mv[supply])
		upd16682a_check_voltage(chip);
	else if (!upd16682a_vlc1(chip))
		upd16682a_judge_cut(chip, supply == SIM_VLCD ? "VLCD" : "VDD2",
				    supply == SIM_VDD2 && lcd->variant->drain_ms);

	upd16682a_track(chip);
}
