// SPDX-License-Identifier: GPL-2.0-only
/* The UC1609's LCD supply: its voltage, limits and shutdown. */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "uc1609.h"

/* p.49-50 */
#define MIN_VDD_MV	1700
#define MIN_VDD2_MV	2600
#define MAX_VDD_MV	3600
#define VDD2_OVER_MV	1200
#define MAX_VLCD_MV	11500
#define MAX_VD_MV	1320

/* p.41 */
#define DRAIN_MS	3

/* p.44 */
#define PMO_NEGATIVE	BIT(5)

unsigned int uc1609_bias(const struct uc1609 *lcd)
{
	return 6 + lcd->r.br;
}

/* p.20-21. Inferred: the trim cannot take PM out of its range. */
static unsigned int uc1609_pump_mv(const struct uc1609 *lcd)
{
	static const u32 base_uv[] = { 4821000, 5619000, 6420000, 7217000 };
	static const u32 step_uv[] = { 12266, 14298, 16343, 18378 };
	int offset = lcd->pmo & (PMO_NEGATIVE - 1);
	int pm = clamp(lcd->r.pm + (lcd->pmo & PMO_NEGATIVE ? -offset : offset), 0, 255);
	u64 uv = base_uv[lcd->r.br] + step_uv[lcd->r.br] * pm;

	return div_u64(uv * (10000 - 5 * lcd->r.tc * (lcd->celsius - ROOM_CELSIUS)), 10000 * 1000);
}

unsigned int uc1609_vlcd(const struct sim_chip *chip)
{
	const struct uc1609 *lcd = chip->priv;

	if (!sim_powered(chip) || !lcd->r.enabled || !chip->mv[SIM_VDD2])
		return 0;

	return lcd->r.pc & PC_PUMP ? uc1609_pump_mv(lcd) : chip->mv[SIM_VLCD];
}

void uc1609_check_supplies(struct sim_chip *chip)
{
	unsigned int vdd = chip->mv[SIM_VDD], vdd2 = chip->mv[SIM_VDD2];

	if (vdd < MIN_VDD_MV || vdd > MAX_VDD_MV)
		sim_breach(chip, "voltage", "VDD of %u mV, outside %u to %u mV (p.50)",
			   vdd, MIN_VDD_MV, MAX_VDD_MV);
	else if (vdd2 && (vdd2 < MIN_VDD2_MV || vdd2 > MAX_VDD_MV || vdd2 < vdd ||
			  vdd2 > vdd + VDD2_OVER_MV))
		sim_breach(chip, "voltage", "VDD2 of %u mV with VDD at %u mV (p.39, p.49-50)",
			   vdd2, vdd);
}

/* The pump runs only while the display is enabled (p.36), so until then any value is harmless. */
void uc1609_check_vlcd(struct sim_chip *chip)
{
	struct uc1609 *lcd = chip->priv;
	unsigned int mv = uc1609_vlcd(chip), bias = uc1609_bias(lcd);

	if (mv && chip->rated_mv[SIM_VLCD] && lcd->r.pc & PC_PUMP)
		sim_breach(chip, "voltage", "pump on against an external VLCD (p.38)");
	else if (mv > MAX_VLCD_MV)
		sim_breach(chip, "voltage", "VLCD set to %u mV, over %u mV (p.21, p.50)",
			   mv, MAX_VLCD_MV);
	else if (mv > MAX_VD_MV * bias)
		sim_breach(chip, "voltage",
			   "VLCD set to %u mV at a bias of 1/%u: VD over %u mV (p.50)",
			   mv, bias, MAX_VD_MV);
}

/* P.40-41 use the pin. Sleep drains the same capacitors (p.37), and is inferred to be as quick. */
static void uc1609_judge_cut(struct sim_chip *chip, const char *supply)
{
	struct uc1609 *lcd = chip->priv;
	s64 waited = ktime_ms_delta(ktime_get(), lcd->stopped_at);

	if (lcd->r.enabled)
		sim_breach(chip, "power-off", "%s cut without a reset or sleep (p.40)", supply);
	else if (lcd->stopped_at && waited < DRAIN_MS)
		sim_breach(chip, "wait", "%s cut %lld ms after the drain began, under %u ms (p.41)",
			   supply, waited, DRAIN_MS);
}

void uc1609_power_off(struct sim_chip *chip)
{
	uc1609_judge_cut(chip, "VDD");
	if (chip->mv[SIM_VLCD])
		sim_breach(chip, "power-off", "VDD cut under an external VLCD (p.40)");
}

void uc1609_supply(struct sim_chip *chip, enum sim_supply supply)
{
	if (chip->mv[supply]) {
		uc1609_check_supplies(chip);
		uc1609_check_vlcd(chip);
	} else if (supply == SIM_VDD2) {
		uc1609_judge_cut(chip, "VDD2");
	}
}
