/* SPDX-License-Identifier: GPL-2.0-only */
/* The supplies, as a chip's driver sees them. It includes this through stnlcd.h. */
#ifndef STNLCD_INTERFACE_POWER_H
#define STNLCD_INTERFACE_POWER_H

#include <linux/types.h>

/**
 * DOC: Who switches them
 *
 * The core switches the supplies, a clock, the reset line and the backlight. A
 * driver says what its chip asks of them, and can ask what the board provides.
 */

struct stnlcd;

/**
 * enum stnlcd_supply - a supply that the device tree can give
 * @STNLCD_VDD: vdd-supply, for the logic
 * @STNLCD_VDD2: vdd2-supply, for the booster
 * @STNLCD_VLCD: vlcd-supply, in place of the booster
 * @STNLCD_SUPPLIES: how many there are
 */
enum stnlcd_supply {
	STNLCD_VDD,
	STNLCD_VDD2,
	STNLCD_VLCD,
	STNLCD_SUPPLIES
};

/**
 * struct stnlcd_range - the voltages at which a chip works
 * @min_uv: the lowest
 * @max_uv: the highest, or 0 to take any
 */
struct stnlcd_range {
	u32 min_uv;
	u32 max_uv;
};

/**
 * struct stnlcd_power_spec - what a chip asks of its supplies
 * @order: in which they come on. They go off in the reverse. Those before VDD
 *	may never be below it, and so stay on for as long as it does.
 * @vlcd_needs_vdd: VDD stays on for as long as an external LCD supply does
 * @late_vlcd: the driver switches that supply on, by stnlcd_switch_vlcd()
 * @late_clock: the driver starts the clock, by stnlcd_start_clock()
 * @needs_reset_line: the board must have reset-gpios
 * @needs_full_start: a refresh cannot take the chip over from a state that is not known
 * @min_vdd_uv: the lowest VDD that probe accepts
 * @max_vdd_uv: the highest VDD and VDD2, as a rule their absolute maximum rating
 * @max_boosted_uv: the highest VDD while the booster makes the LCD supply, if that is less
 * @vdd: its operating range. Outside it, probe only warns.
 * @vdd2: likewise
 * @max_vdd2_gap_uv: how far VDD2 may be above VDD, or 0 for any amount
 * @min_vlcd_uv: the lowest external LCD supply
 * @max_vlcd_uv: the highest, or 0 if the driver takes none
 * @reset_us: the longer of a reset pulse and the recovery from it. The core allows 1 ms or more.
 * @drains_in_reset: the reset line, if there is one, is held from the chip's stop on
 * @drain_ms: from the chip's stop until a supply may go off
 * @off_ms: how long VDD must then stay off
 */
struct stnlcd_power_spec {
	enum stnlcd_supply order[STNLCD_SUPPLIES];
	bool vlcd_needs_vdd;
	bool late_vlcd;
	bool late_clock;
	bool needs_reset_line;
	bool needs_full_start;
	u32 min_vdd_uv;
	u32 max_vdd_uv;
	u32 max_boosted_uv;
	struct stnlcd_range vdd;
	struct stnlcd_range vdd2;
	u32 max_vdd2_gap_uv;
	u32 min_vlcd_uv;
	u32 max_vlcd_uv;
	u32 reset_us;
	bool drains_in_reset;
	u32 drain_ms;
	u32 off_ms;
};

/**
 * stnlcd_has_supply - ask whether the board gives a supply a regulator of its own
 * @lcd: the panel
 * @which: the supply
 *
 * Return: true if it does.
 */
bool stnlcd_has_supply(struct stnlcd *lcd, enum stnlcd_supply which);

/**
 * stnlcd_supply_uv - get the voltage that a supply had at probe
 * @lcd: the panel
 * @which: the supply. A VDD2 that the board does not give is tied to VDD.
 *
 * Return: microvolts, or 0 if they are unknown.
 */
u32 stnlcd_supply_uv(struct stnlcd *lcd, enum stnlcd_supply which);

/**
 * stnlcd_holds_supply - ask whether the core has switched a supply on
 * @lcd: the panel, locked
 * @which: the supply
 *
 * Return: true if it has. Other users of the regulator do not count.
 */
bool stnlcd_holds_supply(struct stnlcd *lcd, enum stnlcd_supply which);

/**
 * stnlcd_switch_vlcd - switch an external LCD supply, as one more step of a sequence
 * @lcd: the panel, locked, whose chip has &stnlcd_power_spec.late_vlcd
 * @on: which way. Like traffic, it is dropped once the bus has an error.
 */
void stnlcd_switch_vlcd(struct stnlcd *lcd, bool on);

/**
 * stnlcd_read_clock - take the clock of the property "clocks", if there is one
 * @lcd: the panel, at probe. Any error is left in &stnlcd.node.
 * @min_hz: the lowest rate that the chip takes
 * @max_hz: the highest
 *
 * The core runs it from when the supplies are on until just before they go off.
 *
 * Return: its rate, or 0.
 */
u32 stnlcd_read_clock(struct stnlcd *lcd, u32 min_hz, u32 max_hz);

/**
 * stnlcd_was_pulsed - ask whether a pulse on the reset line came before &stnlcd_chip_ops.reset
 * @lcd: the panel, locked
 *
 * Return: false if the board has no such line, or another panel needs it to stay idle.
 */
bool stnlcd_was_pulsed(struct stnlcd *lcd);

/**
 * stnlcd_wait_for_reset - wait after a reset command, for as long as after a pulse
 * @lcd: the panel
 */
void stnlcd_wait_for_reset(struct stnlcd *lcd);

#endif /* STNLCD_INTERFACE_POWER_H */
