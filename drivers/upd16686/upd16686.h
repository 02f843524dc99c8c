/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * NEC uPD16686 and uPD16687: 128x128 dots in four greys, and 20 static icons.
 * The two differ only in their pads. Section numbers are those of NEC's data
 * sheet. The order of steps in its sequences (sections 3.8.1, 6 and 8) is inferred.
 */
#ifndef UPD16686_H
#define UPD16686_H

#include "stnlcd.h"

#define COLUMNS			128
#define ROWS			128
#define ICONS			20
#define ICONS_PER_BYTE		4	/* Table 3-22 */
#define FRAME_HZ		70	/* Section 9: typical; a resistor on the board sets it */
#define GREY_LINE_CLOCKS	8	/* Section 3.4 */
#define MONO_LINE_CLOCKS	4

#define GREYS			4
#define GREY_MAX		32	/* Section 4.23 */
#define PARTIAL_DUTIES		3
#define MAX_PARTIAL_ROWS	38
#define CURVE_EXTERNAL		3	/* in R32, after the temperature curves */
#define MAX_BOOST_ADJUST	7	/* Section 4.30: eighths of VDD2 */

/* Section 4.33 gives five bits in its table and four in its diagram. The default suits both. */
#define ICON_CONTRAST_MAX	31
#define ICON_CONTRAST_DEFAULT	15

/* Section 3.6.3: VLCD = ratio * VREG * (VOLUME_OFFSET + volume) / VOLUME_STEPS; volume 0 is off */
#define VOLUME_STEPS		384
#define VOLUME_OFFSET		129
#define VOLUME_MAX		255

/* Section 9, recommended operating range */
#define MIN_VOUT_UV		5500000
#define MAX_VOUT_UV		18000000
#define HEADROOM_UV		500000
#define TYPICAL_VDD2_UV		3000000
#define MAX_VDD2_UV		3600000

#define RESET_US		50	/* Section 9 */
#define SETTLE_MS		400	/* Section 6.1 */
#define PARTIAL_SETTLE_MS	700	/* Section 3.8.1 */
#define DRAIN_MS		1200	/* Section 6.2 */

/* Section 3.3 */
enum upd16686_area { UPD16686_BLINK, UPD16686_INVERT, UPD16686_AREAS };

/**
 * struct upd16686_mode - the settings that normal and partial display each have
 * @bias: index of the bias
 * @boost: index of the boost
 * @ratio: index of the resistor ratio
 * @inversion: lines between AC inversions
 * @shift: lines by which the inversion moves in each frame
 * @greys: the level of each pixel value
 * @settle_ms: the wait on the way into this mode
 */
struct upd16686_mode {
	u8 bias;
	u8 boost;
	u8 ratio;
	u8 inversion;
	u8 shift;
	u32 greys[GREYS];
	u32 settle_ms;
};

/**
 * struct upd16686 - the chip's settings
 * @normal: those for the whole glass
 * @partial: those for a partial display
 * @contrast: the volume for the whole glass. That in use is in &stnlcd.contrast.
 * @partial_contrast: the volume for each @partial_duty
 * @is_partial: which mode is in use
 * @partial_duty: index of the number of rows in a partial display
 * @partial_start: the first of those rows
 * @duty: rows scanned
 * @stages: NEC_* of the supply
 * @drive: index of the drive mode
 * @curve: index of the temperature curve, or CURVE_EXTERNAL
 * @boost_adjust: eighths of VDD2
 * @icon_contrast: 32nds of a pulse
 * @areas: those that blink and that are inverted
 * @new_look: @areas, or the greys in use, have changed since they were sent
 * @is_set_up: it has had its settings since its last reset
 * @resting: the dots are off for standby
 * @control2: a copy of R1
 */
struct upd16686 {
	struct upd16686_mode normal;
	struct upd16686_mode partial;
	struct stnlcd_contrast contrast;
	struct stnlcd_contrast partial_contrast[PARTIAL_DUTIES];
	bool is_partial;
	u8 partial_duty;
	u8 partial_start;
	u8 duty;
	u8 stages;
	u8 drive;
	u8 curve;
	u8 boost_adjust;
	u32 icon_contrast;
	struct stnlcd_area areas[UPD16686_AREAS];
	bool new_look;
	bool is_set_up;
	bool resting;
	u8 control2;
};

static inline struct upd16686_mode *upd16686_mode(struct upd16686 *chip)
{
	return chip->is_partial ? &chip->partial : &chip->normal;
}

/* controls.c */
extern const struct attribute_group upd16686_group;

/* settings.c */
extern const u32 upd16686_partial_rows[PARTIAL_DUTIES];

void upd16686_probe(struct stnlcd *lcd);
void upd16686_choose_scrolling(struct stnlcd *lcd);
int upd16686_set_partial(struct stnlcd *lcd, unsigned int first, unsigned int rows);

#endif /* UPD16686_H */
