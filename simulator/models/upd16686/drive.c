// SPDX-License-Identifier: GPL-2.0-only
/*
 * The uPD16686/16687's LCD power circuit: its voltages, limits and sequences.
 *
 * Our copy of the datasheet lacks the flow charts of 3.8.1, 6 and 8 but has
 * their waits. The order of the steps is inferred:
 *
 *   on:  leave HALT or standby with HPM = 11, wait, running HPM, display on
 *   off: display off, volume 0, wait, supply off
 *
 * Standby and HALT stop the power circuit (8), so volume 0 is taken to drain
 * nothing in them, nor while R32 has the regulator off.
 *
 * The waits belong to the on-chip booster; none is given for an external supply.
 */
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/seq_file.h>
#include <linux/string.h>

#include "upd16686.h"

/* Section 9, recommended operating range */
#define VDD1_MIN_MV		1700
#define VDD2_MIN_MV		2400
#define VDD_MAX_MV		3600
#define VOUT_MIN_MV		5500
#define VOUT_MAX_MV		18000
#define HEADROOM_MV		500

#define HPM_ACTIVATION		3
#define TCS_EXTERNAL		3

enum upd16686_fault {
	FAULT_VOUT,
	FAULT_HEADROOM,
	FAULT_VDD2,
	FAULT_REFERENCE,
	FAULT_TWO_SOURCES,
	FAULT_EXTERNAL_LOW,
	FAULT_AC,
};

static bool upd16686_running(const struct upd16686 *u)
{
	return u->started && !(u->reg[R_CONTROL1] & (R0_STBY | R0_HALT));
}

static unsigned int upd16686_volume(const struct upd16686 *u)
{
	return u->reg[upd16686_partial(u) ? R_PARTIAL_VOLUME : R_VOLUME];
}

/* Tables 3-9 and 3-10 */
static unsigned int upd16686_boost(const struct upd16686 *u)
{
	if (upd16686_partial(u))
		return 2 + FIELD_GET(R34_BST, u->reg[R_POWER3]);
	return 4 + FIELD_GET(R34_FBS, u->reg[R_POWER3]);
}

/* 1 + Rb/Ra, Table 3-13 */
static unsigned int upd16686_ratio(const struct upd16686 *u)
{
	static const u8 ratios[] = { 5, 8, 12, 13, 16, 19, 21, 24 };
	u8 r33 = u->reg[R_POWER2];

	return ratios[upd16686_partial(u) ? FIELD_GET(R33_PVR, r33) : FIELD_GET(R33_VRR, r33)];
}

/* The VLCD that the regulator aims at: 3.6.3 with Tables 3-11 and 3-12 */
static unsigned int upd16686_target_mv(const struct upd16686 *u)
{
	const unsigned int vreg_mv[] = { 880, 800, 750, u->vrs_mv };
	unsigned int volume = upd16686_volume(u);
	unsigned int alpha = volume ? 255 - volume : 384;

	return upd16686_ratio(u) * vreg_mv[FIELD_GET(R32_TCS, u->reg[R_POWER1])] *
	       (384 - alpha) / 384;
}

/* Table 3-8 */
static void upd16686_find_voltages(struct sim_chip *chip)
{
	struct upd16686 *u = chip->priv;
	struct upd16686_drive *drive = &u->drive;
	u8 r32 = u->reg[R_POWER1];

	drive->vout_mv = chip->mv[SIM_VLCD];
	drive->lcd_mv = 0;
	if (!upd16686_running(u))
		return;

	/* Inferred from 4.30: the adjustment adds eighths of VDD2. */
	if (r32 & R32_BOOSTER)
		drive->vout_mv = chip->mv[SIM_VDD2] *
				 (8 * upd16686_boost(u) + u->reg[R_BOOST_ADJUST]) / 8;

	if (!(r32 & R32_REGULATOR))
		drive->lcd_mv = chip->mv[SIM_VLCD];
	else if (r32 & R32_FOLLOWER)
		drive->lcd_mv = min(upd16686_target_mv(u), drive->vout_mv);
}

/* Section 3.7.5: duty >= inversion cycle >= shift */
static bool upd16686_ac_fits(const struct upd16686 *u)
{
	const u8 *ac = &u->reg[upd16686_partial(u) ? R_PARTIAL_AC_CYCLE : R_AC_CYCLE];
	unsigned int cycle = ac[0] + 1, shift = ac[1];

	return u->view.rows >= cycle && cycle >= shift;
}

static unsigned long upd16686_find_faults(struct sim_chip *chip)
{
	struct upd16686 *u = chip->priv;
	struct upd16686_drive *drive = &u->drive;
	unsigned int vdd2 = chip->mv[SIM_VDD2], external = chip->mv[SIM_VLCD];
	u8 r32 = u->reg[R_POWER1];
	bool booster = r32 & R32_BOOSTER, regulator = r32 & R32_REGULATOR;
	unsigned long faults = 0;

	if (drive->vout_mv > VOUT_MAX_MV)
		faults |= BIT(FAULT_VOUT);
	if (regulator && drive->lcd_mv && upd16686_target_mv(u) + HEADROOM_MV > drive->vout_mv)
		faults |= BIT(FAULT_HEADROOM);
	if (booster && external && upd16686_running(u))
		faults |= BIT(FAULT_TWO_SOURCES);

	/* The reset command starts the booster on any board, so the rest waits for DISP. */
	if (!drive->on)
		return faults;

	if (booster && (vdd2 < VDD2_MIN_MV || vdd2 > VDD_MAX_MV || vdd2 < chip->mv[SIM_VDD]))
		faults |= BIT(FAULT_VDD2);
	if (regulator && FIELD_GET(R32_TCS, r32) == TCS_EXTERNAL && !u->vrs_mv)
		faults |= BIT(FAULT_REFERENCE);
	if (!booster && external < VOUT_MIN_MV)
		faults |= BIT(FAULT_EXTERNAL_LOW);
	if (!upd16686_ac_fits(u))
		faults |= BIT(FAULT_AC);
	return faults;
}

static void upd16686_report(struct sim_chip *chip, unsigned long faults)
{
	struct upd16686 *u = chip->priv;

	if (faults & BIT(FAULT_VOUT))
		sim_breach(chip, "voltage", "VOUT is %u mV, over %u (9)",
			   u->drive.vout_mv, VOUT_MAX_MV);
	if (faults & BIT(FAULT_HEADROOM))
		sim_breach(chip, "voltage", "VLCD is set to %u mV, not %u under VOUT, %u (9)",
			   upd16686_target_mv(u), HEADROOM_MV, u->drive.vout_mv);
	if (faults & BIT(FAULT_VDD2))
		sim_breach(chip, "voltage", "VDD2 is %u mV: under VDD1 or outside %u..%u (9)",
			   chip->mv[SIM_VDD2], VDD2_MIN_MV, VDD_MAX_MV);
	if (faults & BIT(FAULT_REFERENCE))
		sim_breach(chip, "voltage", "TCS selects VRS, which has no reference (4.25)");
	if (faults & BIT(FAULT_TWO_SOURCES))
		sim_breach(chip, "voltage", "the booster runs against an external supply (3.6.1)");
	if (faults & BIT(FAULT_EXTERNAL_LOW))
		sim_breach(chip, "voltage", "no booster, and an external %u mV, under %u (9)",
			   chip->mv[SIM_VLCD], VOUT_MIN_MV);
	if (faults & BIT(FAULT_AC))
		sim_breach(chip, "command", "duty >= AC cycle >= shift is broken (3.7.5)");
}

static bool upd16686_display_on(const struct upd16686 *u)
{
	return upd16686_running(u) && u->reg[R_CONTROL1] & R0_DISP;
}

/* Keep the times from which the waits count. */
static void upd16686_track(struct upd16686 *u, ktime_t now)
{
	struct upd16686_drive *drive = &u->drive;
	bool boosting = upd16686_running(u) && u->reg[R_POWER1] & R32_BOOSTER && drive->vout_mv;
	bool activating = boosting && FIELD_GET(R32_HPM, u->reg[R_POWER1]) == HPM_ACTIVATION;
	bool normal = boosting && drive->lcd_mv && !upd16686_partial(u);

	if (drive->activating)
		drive->activated_ms = max(drive->activated_ms,
					  ktime_ms_delta(now, drive->activated_at));
	else
		drive->activated_at = now;
	drive->activating = activating;
	if (!boosting)
		drive->activated_ms = -1;

	if (drive->normal)
		drive->partial_ready_at = ktime_add_ms(now, u->partial_settle_ms);
	drive->normal = normal;

	if (boosting && drive->lcd_mv) {
		drive->charged = true;
	} else if (!upd16686_running(u) || !(u->reg[R_POWER1] & R32_OP)) {
		drive->charged |= ktime_before(now, drive->discharged_at);
	} else if (drive->charged && !upd16686_volume(u) && !(u->reg[R_CONTROL1] & R0_DISP)) {
		drive->charged = false;
		drive->discharged_at = ktime_add_ms(now, u->drain_ms);
	}

	drive->on = upd16686_display_on(u);
}

static void upd16686_judge_display_on(struct sim_chip *chip, ktime_t now)
{
	struct upd16686 *u = chip->priv;
	struct upd16686_drive *drive = &u->drive;

	if (drive->activating)
		sim_breach(chip, "order", "display on with HPM still 11 (6.1)");
	else if (drive->activated_ms < 0)
		sim_breach(chip, "order", "display on without a start at HPM = 11 (6.1, 8)");
	else if (drive->activated_ms < u->settle_ms)
		sim_breach(chip, "wait", "display on after %lld ms at HPM = 11, not %u (6.1, 8)",
			   drive->activated_ms, u->settle_ms);

	if (upd16686_partial(u) && ktime_before(now, drive->partial_ready_at))
		sim_breach(chip, "wait", "partial display on within %u ms of normal (3.8.1)",
			   u->partial_settle_ms);
}

/* Follow, and judge, a change of registers or supplies. */
void upd16686_drive_update(struct sim_chip *chip)
{
	struct upd16686 *u = chip->priv;
	struct upd16686_drive *drive = &u->drive;
	ktime_t now = ktime_get();
	bool was_on = drive->on;
	unsigned long faults;

	upd16686_find_voltages(chip);
	upd16686_track(u, now);
	if (drive->on && !was_on && u->reg[R_POWER1] & R32_BOOSTER)
		upd16686_judge_display_on(chip, now);

	faults = upd16686_find_faults(chip);
	upd16686_report(chip, faults & ~drive->faults);
	drive->faults = faults;
}

/* Follow a change that the host did not make, as if its waits were over. */
void upd16686_drive_assume(struct sim_chip *chip)
{
	struct upd16686 *u = chip->priv;

	upd16686_find_voltages(chip);
	u->drive.activated_ms = u->settle_ms;
	upd16686_track(u, ktime_get());
	u->drive.faults = upd16686_find_faults(chip);
}

void upd16686_drive_power_on(struct sim_chip *chip)
{
	struct upd16686 *u = chip->priv;
	unsigned int vdd = chip->mv[SIM_VDD];

	memset(&u->drive, 0, sizeof(u->drive));
	upd16686_drive_update(chip);
	if (vdd < VDD1_MIN_MV || vdd > VDD_MAX_MV)
		sim_breach(chip, "voltage", "VDD1 is %u mV, outside %u..%u (9)",
			   vdd, VDD1_MIN_MV, VDD_MAX_MV);
}

static void upd16686_judge_cut(struct sim_chip *chip, const char *supply)
{
	struct upd16686 *u = chip->priv;
	struct upd16686_drive *drive = &u->drive;

	if (drive->on)
		sim_breach(chip, "power-off", "%s cut with the display on (6.2, 6.4)", supply);
	else if (drive->charged)
		sim_breach(chip, "power-off",
			   "%s cut before display off and volume 0, out of standby (6.2)", supply);
	else if (ktime_before(ktime_get(), drive->discharged_at))
		sim_breach(chip, "power-off", "%s cut within %u ms of volume 0 (6.2)",
			   supply, u->drain_ms);
}

void upd16686_drive_power_off(struct sim_chip *chip)
{
	upd16686_judge_cut(chip, "VDD1");
}

void upd16686_drive_supply(struct sim_chip *chip, enum sim_supply supply)
{
	struct upd16686 *u = chip->priv;
	bool booster = u->reg[R_POWER1] & R32_BOOSTER;

	if (!chip->mv[supply] && supply == (booster ? SIM_VDD2 : SIM_VLCD))
		upd16686_judge_cut(chip, booster ? "VDD2" : "VOUT");
	upd16686_drive_update(chip);
}

/* The RMS voltage on a dot: @steps of the bias while its row is scanned, and one otherwise */
static unsigned int upd16686_rms_mv(const struct upd16686 *u, unsigned int steps)
{
	unsigned int rows = upd16686_partial(u) ? upd16686_partial_rows(u) : u->view.duty;
	unsigned long step_mv;

	if (!upd16686_showing(u))
		return 0;

	step_mv = u->drive.lcd_mv / u->view.bias;
	return int_sqrt(step_mv * step_mv / rows * (steps * steps + rows - 1));
}

void upd16686_drive_show(struct sim_chip *chip, struct seq_file *m)
{
	struct upd16686 *u = chip->priv;
	u8 r32 = u->reg[R_POWER1];

	seq_printf(m, "contrast=%u\n", u->reg[R_VOLUME]);
	seq_printf(m, "partial_contrast=%u\n", u->reg[R_PARTIAL_VOLUME]);
	seq_printf(m, "power_control=%lu\n", FIELD_GET(R32_OP, r32));
	seq_printf(m, "drive_mode=%lu\n", FIELD_GET(R32_HPM, r32));
	seq_printf(m, "temperature_curve=%lu\n", FIELD_GET(R32_TCS, r32));
	seq_printf(m, "boost=%u\n", upd16686_boost(u));
	seq_printf(m, "boost_adjust=%u\n", u->reg[R_BOOST_ADJUST]);
	seq_printf(m, "resistor_ratio=%u\n", upd16686_ratio(u));
	seq_printf(m, "dot_on_mv=%u\n", upd16686_rms_mv(u, u->view.bias));
	seq_printf(m, "dot_off_mv=%u\n", upd16686_rms_mv(u, u->view.bias - 2));
	seq_printf(m, "vout_mv=%u\n", sim_powered(chip) ? u->drive.vout_mv : 0);
}
