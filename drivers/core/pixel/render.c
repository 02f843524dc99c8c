// SPDX-License-Identifier: GPL-2.0-only
/* Draw the tiles that a change to the picture has reached. */

#include "auto.h"
#include "cell.h"

/* The tiles of a row that have changed, or that touch one which has */
static u64 stnlcd_near_changes(const struct stnlcd_shadow *shadow, int ty)
{
	u64 tiles = 0;

	for (int y = max(ty - 1, 0); y < min(ty + 2, shadow->down); y++)
		tiles |= shadow->rows[y].changed;

	return (tiles | tiles << 1 | tiles >> 1) & GENMASK_ULL(shadow->across - 1, 0);
}

static void stnlcd_render_auto(const struct stnlcd_image *image, struct stnlcd_shadow *shadow,
			       const struct stnlcd_levels *levels)
{
	for (int ty = 0; ty < shadow->down; ty++) {
		const struct stnlcd_tile_row *row = &shadow->rows[ty];

		for (u64 rest = row->moved ? 0 : row->changed; rest; rest &= rest - 1)
			stnlcd_survey(shadow, __ffs64(rest), ty);
	}

	for (int ty = 0; ty < shadow->down; ty++) {
		u64 tiles = stnlcd_near_changes(shadow, ty);
		u64 solid = stnlcd_draw_solid(image, shadow, levels, ty, tiles);

		stnlcd_pack(image, shadow, levels, ty, tiles & ~solid);
		stnlcd_trim(image, shadow, ty, tiles);
	}
}

/*
 * Fill the bits that do not show with copies of those that do. Black and white
 * are then all zeros and all ones, however a chip comes to its fewer levels.
 */
static void stnlcd_spread_bits(const struct stnlcd_image *image, const struct drm_rect *area,
			       unsigned int shown_bits)
{
	const enum stnlcd_packing packing = STNLCD_RGB453_ROWS;
	const u32 highest = 0x884884;	/* the bit of each colour of a cell */
	u32 shown = 0, hidden;

	for (unsigned int i = 0; i < shown_bits; i++)
		shown |= highest >> i;
	hidden = ~shown & GENMASK(23, 0);

	for (int y = area->y1; y < area->y2; y++) {
		for (int x = area->x1 & ~1; x < area->x2; x += 2) {
			u8 *cell = stnlcd_cell(image, x, y, packing);
			u32 bits = get_unaligned_be24(cell) & shown;

			for (u32 copy = bits; copy; bits |= copy)
				copy = copy >> shown_bits & hidden;
			stnlcd_store_cell(cell, bits, packing);
		}
	}
}

/**
 * stnlcd_render - bring an image up to date with the copy of the picture
 * @image: where to draw
 * @shadow: the copy. After a change of @levels or @dither, invalidate it.
 * @levels: tables for @image's packing and for @dither
 * @dither: how to show a colour between two levels
 */
void stnlcd_render(const struct stnlcd_image *image, struct stnlcd_shadow *shadow,
		   const struct stnlcd_levels *levels, enum stnlcd_dither dither)
{
	switch (dither) {
	case STNLCD_DITHER_AUTO:
		stnlcd_render_auto(image, shadow, levels);
		break;
	case STNLCD_DITHER_DIFFUSION:
		stnlcd_diffuse(image, shadow, levels);
		break;
	default:
		for (int ty = 0; ty < shadow->down; ty++) {
			stnlcd_pack(image, shadow, levels, ty, shadow->rows[ty].changed);
			stnlcd_trim(image, shadow, ty, shadow->rows[ty].changed);
		}
		break;
	}

	if (levels->shown_bits)
		stnlcd_spread_bits(image, &shadow->area, levels->shown_bits);

	for (int ty = 0; ty < shadow->down; ty++) {
		shadow->rows[ty].changed = 0;
		shadow->rows[ty].moved = false;
	}
}
