// SPDX-License-Identifier: GPL-2.0-only
/* Gather a tile and the eight around it, and find the pixels in them that have given tones. */

#include <linux/string.h>

#include "window.h"

#define STEP_INK	TONE(60)	/* from a paper to the text on it */
#define MANY_GLYPHS	3		/* the round end of a bar fills fewer tiles */

static void stnlcd_widen(struct stnlcd_gamut *gamut, struct stnlcd_gamut by)
{
	gamut->lo = min(gamut->lo, by.lo);
	gamut->hi = max(gamut->hi, by.hi);
}

/* @ink has the tones of the tiles with glyphs. Text starts halfway from its paper. */
static void stnlcd_find_inks(struct stnlcd_window *w, struct stnlcd_gamut ink, int glyphs)
{
	bool dark = ink.lo + STEP_INK <= w->paper.lo, light = ink.hi >= w->paper.hi + STEP_INK;

	w->dark_ink = dark ? STNLCD_TONES(0, (ink.lo + w->paper.lo) / 2) : STNLCD_NO_TONES;
	w->light_ink = light ? STNLCD_TONES((ink.hi + w->paper.hi) / 2, TONE_MAX) : STNLCD_NO_TONES;
	w->dim_ink = STNLCD_NO_TONES;
	if (glyphs < MANY_GLYPHS || ink.hi - ink.lo < STEP_INK)
		return;

	/* The paper of a bar looks much like a large letter, but has a frame beyond its tone. */
	if (!dark && ink.hi < PALE && w->rim.hi <= ink.hi + STEP_FAINT)
		w->dim_ink = STNLCD_TONES(ink.hi - STEP_FAINT, TONE_MAX);
	else if (!light && ink.lo >= DARK && w->rim.lo >= ink.lo - STEP_FAINT)
		w->dim_ink = STNLCD_TONES(0, ink.lo + STEP_FAINT - 1);
}

void stnlcd_add_surveys(struct stnlcd_window *w, const struct stnlcd_shadow *shadow, int tx, int ty)
{
	struct stnlcd_gamut ink = STNLCD_NO_TONES, rim = ink, paper = ink, page = ink;
	int best = 0, glyphs = 0, drawn = 0, photographed = 0, mottled = 0;

	for (int y = max(ty - 1, 0); y < min(ty + 2, shadow->down); y++) {
		for (int x = max(tx - 1, 0); x < min(tx + 2, shadow->across); x++) {
			const struct stnlcd_tile *tile = stnlcd_tile_at(shadow, x, y);

			mottled += tile->mottled;
			if (tile->glyph)
				stnlcd_widen(&ink, tile->all);
			else if (tile->drawn >= 0)
				stnlcd_widen(&rim, tile->all);
			if (tile->drawn < 0) {
				photographed -= tile->drawn;
				continue;
			}

			drawn += tile->drawn;
			glyphs += tile->glyph;
			stnlcd_widen(&paper, tile->paper);
			if (tile->drawn > best && tile->paper.lo == tile->paper.hi) {
				best = tile->drawn;
				page = tile->paper;
			}
		}
	}

	w->paper = paper;
	w->rim = rim;
	w->page = page;
	w->drawn = drawn;
	w->photographed = photographed;
	w->mottled = mottled;
	stnlcd_find_inks(w, ink, glyphs);
}

/* The columns that have one tone in all eight rows from @y on */
static __always_inline u64 stnlcd_even_columns(const struct stnlcd_window *w, int y)
{
	u64 differ = 0;

#pragma GCC unroll 7
	for (int i = 1; i < STNLCD_TILE; i++)
		differ |= stnlcd_tones(w, 0, y) ^ stnlcd_tones(w, 0, y + i);

	return lanes_eq(differ, 0);
}

/* Beyond the edge of the glass, the last tone repeats as far as REACH. */
void stnlcd_copy_tones(struct stnlcd_window *w, const struct stnlcd_shadow *shadow, int tx, int ty)
{
	const int n = STNLCD_TILE;
	int x0 = shadow->left + tx * n, y0 = shadow->top + ty * n;
	bool first = !tx, last = tx + 1 == shadow->across;

	w->left = x0 - n >= shadow->area.x1;
	w->right = x0 + 2 * n <= shadow->area.x2;

	for (int dy = -(ty > 0); dy <= (ty + 1 < shadow->down); dy++) {
		for (int dx = -!first; dx <= !last; dx++) {
			const struct stnlcd_tile *tile = stnlcd_tile_at(shadow, tx + dx, ty + dy);
			u8 *to = &w->tone[n + dy * n][n + dx * n];

#pragma GCC unroll 8
			for (int y = 0; y < n; y++)
				lanes_store(to + y * 3 * n, lanes_load(tile->tone[y]));
		}
	}

	for (int y = 0; y < REACH && !ty; y++)
		memcpy(w->tone[n - 1 - y], w->tone[n], 3 * n);
	for (int y = 0; y < REACH && ty + 1 == shadow->down; y++)
		memcpy(w->tone[2 * n + y], w->tone[2 * n - 1], 3 * n);
	for (int y = n - REACH; y < 2 * n + REACH && first; y++)
		lanes_store(w->tone[y], LANES(w->tone[y][n]));
	for (int y = n - REACH; y < 2 * n + REACH && last; y++)
		lanes_store(w->tone[y] + 2 * n, LANES(w->tone[y][2 * n - 1]));

	w->above = y0 - n >= shadow->area.y1 ? stnlcd_even_columns(w, -n) : 0;
	w->below = y0 + 2 * n <= shadow->area.y2 ? stnlcd_even_columns(w, n) : 0;
}

/* The middle tile's pixels whose tone is at least @tone */
u64 stnlcd_from(const struct stnlcd_window *w, int tone)
{
	u64 mask = 0;

	if (tone <= 0 || tone > TONE_MAX)
		return tone <= 0 ? U64_MAX : 0;

#pragma GCC unroll 8
	for (int y = 0; y < STNLCD_TILE; y++)
		mask |= lanes_mask(lanes_reach(stnlcd_tones(w, 0, y), tone), y);

	return mask;
}

struct stnlcd_marks stnlcd_mark(const struct stnlcd_window *w, struct stnlcd_gamut tones)
{
	struct stnlcd_marks marks = { };

	for (int y = 0; y < ROWS && stnlcd_has_tones(tones); y++)
		marks.rows[y] =
			lanes_mask(lanes_among(stnlcd_tones(w, -REACH, y - REACH), tones), 0) |
			lanes_mask(lanes_among(stnlcd_tones(w, REACH, y - REACH), tones), 1);

	return marks;
}

/* Spread the marks by @steps each way, and invert them. Return the middle tile's. */
u64 stnlcd_beyond(struct stnlcd_marks *marks, int steps)
{
	u16 *rows = marks->rows;
	u64 mask = 0;

	while (steps--) {
		for (u32 y = 0, above = 0; y < ROWS; y++) {
			u32 all = above | rows[y] | (y + 1 < ROWS ? rows[y + 1] : 0);

			above = rows[y];
			rows[y] = all | all << 1 | all >> 1;
		}
	}
	for (int y = 0; y < ROWS; y++)
		rows[y] = ~rows[y];
	for (int y = 0; y < STNLCD_TILE; y++)
		mask |= (u64)(u8)(rows[REACH + y] >> REACH) << STNLCD_TILE * y;

	return mask;
}
