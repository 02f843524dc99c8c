/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * UltraChip UC1682: 104x80 pixels of 12 bits. Commands have their numbers in
 * revision 0.6 of the data sheet, whose sections have only titles.
 */
#ifndef UC1682_H
#define UC1682_H

#include "stnlcd.h"

#define COLUMNS			104
#define ROWS			80
#define MIN_ROWS		10	/* Control Registers: CEN >= DEN >= DST + 9 */
#define LOW_POWER_ROWS		32	/* Command 31: the most for which it gives the bias */
#define PAIR_BYTES		3	/* Command 22 */

/* VLCD Quick Reference */
#define PM_MAX			255
#define PM_RESET		0x55
#define MIN_VLCD_UV		5000000
#define MAX_VLCD_UV		10300000	/* at ROOM_CELSIUS */
#define MAX_COLD_VLCD_UV	10500000
#define ROOM_CELSIUS		25
#define MIN_CELSIUS		(-30)		/* Absolute Maximum Ratings */

/* Control Registers, PMO: how far a trim can move PM. The sum must stay within PM's range. */
#define TRIM_DOWN		32
#define TRIM_UP			31

/*
 * Power-Down Sequence. Its table waits 1 ms, but its text asks 1.5 RC for the
 * bias capacitors: 1 kohm, and up to 250 times the heaviest panel's 22 nF.
 */
#define DRAIN_MS		9

/* Inferred from UltraChip's later chips, which ask for more than this data sheet does */
#define RESET_US		10000
#define OFF_MS			11

/* It leaves an external VLCD to the board. The default is inferred. */
#define VLCD_DRAIN_MS		100
#define MAX_VLCD_DRAIN_MS	5000

#define BIAS_5			0	/* Command 26 */

enum uc1682_trim { UC1682_NO_OTP, UC1682_KEEP_TRIM, UC1682_IGNORE_TRIM };

/**
 * struct uc1682 - the chip's settings
 * @bias: index of the bias
 * @curve: index of the temperature curve
 * @load: index of the panel's load
 * @line_rate: index of the line rate
 * @color_order: index of the order of the filters
 * @trim: what to do with the OTP memory
 * @trimmed: a trim is known to move the contrast
 * @asked: the chip has said whether it has one
 * @cold_max: the highest PM, trim included, that is safe at the lowest temperature
 * @shades: 8 or 32
 * @mux: rows scanned
 * @partial_first: the first row of a partial display
 * @partial_rows: how many it has, or 0 for none
 * @low_power: a partial display scans only its own rows, and has no shades
 * @other_contrast: that of the mode, low-power or not, which is not in &stnlcd.contrast
 * @sent_first: the first row that the chip was last given
 * @windowed: the chip's window is enabled
 */
struct uc1682 {
	u8 bias;
	u8 curve;
	u8 load;
	u8 line_rate;
	u8 color_order;
	enum uc1682_trim trim;
	bool trimmed;
	bool asked;
	u8 cold_max;
	u32 shades;
	u8 mux;
	u8 partial_first;
	u8 partial_rows;
	bool low_power;
	struct stnlcd_contrast other_contrast;
	u8 sent_first;
	bool windowed;
};

static inline bool uc1682_is_low_power(const struct uc1682 *chip)
{
	return chip->low_power && chip->partial_rows;
}

/* controls.c */
extern const struct attribute_group uc1682_group;

/* settings.c */
void uc1682_probe(struct stnlcd *lcd);
void uc1682_limit_contrast(struct stnlcd *lcd, bool may_be_trimmed);
void uc1682_set_shades(struct stnlcd *lcd, u32 shades);
int uc1682_set_mode(struct stnlcd *lcd, bool low_power, unsigned int first, unsigned int rows);
int uc1682_set_partial(struct stnlcd *lcd, unsigned int first, unsigned int rows);

#endif /* UC1682_H */
