/* SPDX-License-Identifier: GPL-2.0-only */
/* All that the rule of "auto" sees: one tile and the eight around it. */
#ifndef STNLCD_WINDOW_H
#define STNLCD_WINDOW_H

#include "auto.h"

#define DARK		TONE(0x52)	/* paper below this is black */
#define PALE		TONE(0xc0)	/* and from this on, white */
#define REACH		4		/* of a halo */
#define ROWS		(STNLCD_TILE + 2 * REACH)

/**
 * struct stnlcd_window - the nine tiles
 * @paper: the tones of their papers
 * @rim: the tones of those without glyphs, in which a paper may show only as a sliver
 * @dark_ink: the tones of text that is darker than every paper
 * @light_ink: and of text that is lighter
 * @dim_ink: and of grey letters, which may be so large as to pass for paper
 * @page: the plain paper of the tile that looks most drawn
 * @drawn: the sum of the votes for a program
 * @photographed: and of those for a camera
 * @mottled: the places in which a tone drifts
 * @tone: that of each pixel
 * @left: the glass covers the whole tile on that side
 * @right: likewise
 * @above: the columns that have one tone throughout the tile on that side, if it is whole
 * @below: likewise
 */
struct stnlcd_window {
	struct stnlcd_gamut paper, rim, dark_ink, light_ink, dim_ink, page;
	int drawn, photographed, mottled;
	u8 tone[3 * STNLCD_TILE][3 * STNLCD_TILE];
	bool left, right;
	u64 above, below;
};

/* A mark for each pixel of the middle tile, and for those within REACH of it */
struct stnlcd_marks {
	u16 rows[ROWS];
};

/* The eight tones from (@x, @y) on, counted from the first of the middle tile */
static __always_inline u64 stnlcd_tones(const struct stnlcd_window *w, int x, int y)
{
	return lanes_load(&w->tone[STNLCD_TILE + y][STNLCD_TILE + x]);
}

void stnlcd_add_surveys(struct stnlcd_window *w, const struct stnlcd_shadow *shadow, int tx,
			int ty);
void stnlcd_copy_tones(struct stnlcd_window *w, const struct stnlcd_shadow *shadow, int tx, int ty);
u64 stnlcd_from(const struct stnlcd_window *w, int tone);
struct stnlcd_marks stnlcd_mark(const struct stnlcd_window *w, struct stnlcd_gamut tones);
u64 stnlcd_beyond(struct stnlcd_marks *marks, int steps);

#endif /* STNLCD_WINDOW_H */
