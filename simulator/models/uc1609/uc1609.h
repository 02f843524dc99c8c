/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of the UC1609's model share. Pages are of the UC1609c's datasheet, A1.0. */
#ifndef STNLCD_SIM_UC1609_H
#define STNLCD_SIM_UC1609_H

#include "models/model.h"

#define SEGS		192
#define LINES		64
#define ICON_PAGE	8

/* p.9 */
#define AC_WRAP		BIT(0)
#define AC_PAGE_FIRST	BIT(1)
#define AC_PAGE_DOWN	BIT(2)
#define PC_PUMP		BIT(2)

/* p.10: CEN >= DEN >= DST + 9 */
#define LEAST_SPAN	9

#define ROOM_CELSIUS	25

/* By the names of p.9-10 */
struct uc1609_registers {
	u8 sl, ca, pa, br, tc, pm, pc, ac, cen, dst, den;
	u8 rate;
	bool inverted;
	bool all_on;
	bool enabled;
	bool mx;
	bool my;
	bool partial;

	u8 pending;			/* the command that awaits its second byte, or 0 */
	u8 latch;			/* of the read pipeline */
	bool second_status;
};

struct uc1609 {
	/* The board */
	s32 celsius;
	u32 pmo;
	bool has_mtp;
	bool full_reset;

	struct uc1609_registers r;
	bool heard;			/* it has had a byte since power-on */
	bool needs_stop;
	u8 pausing;			/* the command that it was last given, if that takes time */
	ktime_t paused_at;
	ktime_t stopped_at;		/* when VLCD began to drain, or 0 if it never came */
};

/* commands.c */
void uc1609_reset(struct sim_chip *chip);
void uc1609_select(struct sim_chip *chip);
void uc1609_write(struct sim_chip *chip, bool dc, u8 byte);
u8 uc1609_read(struct sim_chip *chip, bool dc);

/* drive.c */
unsigned int uc1609_bias(const struct uc1609 *lcd);
unsigned int uc1609_vlcd(const struct sim_chip *chip);
void uc1609_check_supplies(struct sim_chip *chip);
void uc1609_check_vlcd(struct sim_chip *chip);
void uc1609_power_off(struct sim_chip *chip);
void uc1609_supply(struct sim_chip *chip, enum sim_supply supply);

#endif
