// SPDX-License-Identifier: GPL-2.0-only
/* Keep the copy of the picture, and find the tiles in which a new one differs from it. */

#include <linux/string.h>

#include <drm/drm_fourcc.h>

#include "compat.h"
#include "shadow.h"

/* The most rows of tiles by which text is expected to scroll: a line of the tallest font */
#define MAX_MOVE	2

/* Lay tiles over the glass. Return the bytes that stnlcd_shadow_place() needs. */
size_t stnlcd_shadow_init(struct stnlcd_shadow *shadow, const struct drm_rect *area)
{
	shadow->area = *area;
	shadow->left = round_down(area->x1, STNLCD_TILE);
	shadow->top = round_down(area->y1, STNLCD_TILE);
	shadow->across = DIV_ROUND_UP(area->x2 - shadow->left, STNLCD_TILE);
	shadow->down = DIV_ROUND_UP(area->y2 - shadow->top, STNLCD_TILE);
	shadow->whole = (struct drm_rect) {
		area->x1 != shadow->left, area->y1 != shadow->top,
		(area->x2 - shadow->left) / STNLCD_TILE, (area->y2 - shadow->top) / STNLCD_TILE,
	};

	return shadow->down * (sizeof(*shadow->rows) + shadow->across * sizeof(*shadow->tiles)) +
	       (shadow->down * STNLCD_TILE + 1) * stnlcd_shadow_stride(shadow) * sizeof(__le32) +
	       stnlcd_errors_size(shadow);
}

/* @memory is zeroed. */
void stnlcd_shadow_place(struct stnlcd_shadow *shadow, void *memory)
{
	shadow->rows = memory;
	shadow->tiles = (void *)(shadow->rows + shadow->down);
	shadow->pixels = (void *)(shadow->tiles + shadow->down * shadow->across);
	shadow->line = stnlcd_tile_pixels(shadow, 0, shadow->down);
	shadow->errors = (void *)(shadow->line + stnlcd_shadow_stride(shadow));
}

/* Have every tile drawn again. */
void stnlcd_shadow_invalidate(struct stnlcd_shadow *shadow)
{
	for (int ty = 0; ty < shadow->down; ty++) {
		shadow->rows[ty].changed = GENMASK_ULL(shadow->across - 1, 0);
		shadow->rows[ty].moved = false;
	}
}

/* As stnlcd_tile_on_glass(), for a tile at the edge */
u64 stnlcd_edge_on_glass(const struct stnlcd_shadow *shadow, int tx, int ty)
{
	int x = shadow->left + tx * STNLCD_TILE, y = shadow->top + ty * STNLCD_TILE;
	int x1 = max(shadow->area.x1 - x, 0), x2 = min(shadow->area.x2 - x, STNLCD_TILE);
	int y1 = max(shadow->area.y1 - y, 0), y2 = min(shadow->area.y2 - y, STNLCD_TILE);

	return STNLCD_EACH_ROW(BIT_ULL(x2) - BIT_ULL(x1)) &
	       GENMASK_ULL(y2 * STNLCD_TILE - 1, y1 * STNLCD_TILE);
}

static bool stnlcd_differ(const __le32 *old, const __le32 *new, int count)
{
	u64 differ = 0;

	if (count < STNLCD_TILE)
		return memcmp(old, new, count * sizeof(*old));

#pragma GCC unroll 4
	for (int x = 0; x < STNLCD_TILE; x += 2)
		differ |= get_unaligned_le64(old + x) ^ get_unaligned_le64(new + x);

	return differ;
}

/* Of @tiles, those in which two rows differ between @x1 and @x2 */
static u64 stnlcd_differing_tiles(const __le32 *old, const __le32 *new, int x1, int x2, u64 tiles)
{
	for (u64 rest = tiles; rest; rest &= rest - 1) {
		int x = __ffs64(rest) * STNLCD_TILE, from = max(x, x1);

		if (!stnlcd_differ(old + from, new + from, min(x + STNLCD_TILE, x2) - from))
			tiles &= ~(rest & -rest);
	}

	return tiles;
}

/* A client may be drawing meanwhile, so no pixel is copied unless its tile will be drawn. */
static void stnlcd_copy_tiles(__le32 *old, const __le32 *new, int x1, int x2, u64 tiles)
{
	while (tiles) {
		int first, end;

		stnlcd_take_run(&tiles, &first, &end);
		first = max(first * STNLCD_TILE, x1);
		end = min(end * STNLCD_TILE, x2);
		memcpy(old + first, new + first, (end - first) * sizeof(*old));
	}
}

/* The source's pixels for COM @y, as a row of the copy. Only those from @x1 to @x2 are there. */
static __always_inline const __le32 *stnlcd_new_row(const struct stnlcd_shadow *shadow,
						    const struct stnlcd_source *src, int y, int x1,
						    int x2)
{
	if (!src->gamma && src->format == DRM_FORMAT_XRGB8888 &&
	    src->step_x == BITS_PER_TYPE(__le32))
		return stnlcd_source_pixel(src, shadow->left, y);

	stnlcd_source_read_row(src, shadow->left + x1, y, shadow->line + x1, x2 - x1);

	return shadow->line;
}

/* Whether the source's row of tiles @ty equals the copy's row @from */
static bool stnlcd_is_moved(const struct stnlcd_shadow *shadow, const struct stnlcd_source *src,
			    int ty, int from)
{
	int x1 = shadow->area.x1 - shadow->left, x2 = shadow->area.x2 - shadow->left;
	const __le32 *old = stnlcd_tile_pixels(shadow, 0, from);
	int y = shadow->top + ty * STNLCD_TILE;

	for (int end = y + STNLCD_TILE; y < end; y++, old += stnlcd_shadow_stride(shadow))
		if (memcmp(old + x1, stnlcd_new_row(shadow, src, y, x1, x2) + x1,
			   (x2 - x1) * sizeof(*old)))
			return false;

	return true;
}

/* Text scrolls up by whole rows of tiles, of which all is then known. Take such a row. */
static bool stnlcd_take_moved(struct stnlcd_shadow *shadow, const struct stnlcd_source *src, int ty)
{
	struct stnlcd_tile_row *row = &shadow->rows[ty];

	if (ty < shadow->whole.y1)
		return false;

	for (int from = ty + 1; from <= ty + MAX_MOVE && from < shadow->whole.y2; from++) {
		if (shadow->rows[from].changed || !stnlcd_is_moved(shadow, src, ty, from))
			continue;

		memcpy(stnlcd_tile_pixels(shadow, 0, ty), stnlcd_tile_pixels(shadow, 0, from),
		       STNLCD_TILE * stnlcd_shadow_stride(shadow) * sizeof(*shadow->pixels));
		memcpy(stnlcd_tile_at(shadow, 0, ty), stnlcd_tile_at(shadow, 0, from),
		       shadow->across * sizeof(*shadow->tiles));
		row->changed = GENMASK_ULL(shadow->across - 1, 0);
		row->moved = true;

		return true;
	}

	return false;
}

/* Take in the COM outputs from @y to @end, which are in one row of tiles. */
static void stnlcd_take_tiles(struct stnlcd_shadow *shadow, const struct stnlcd_source *src,
			      const struct drm_rect *damage, int y, int end)
{
	int x1 = damage->x1 - shadow->left, x2 = damage->x2 - shadow->left;
	u64 tiles = GENMASK_ULL((x2 - 1) / STNLCD_TILE, x1 / STNLCD_TILE);
	int stride = stnlcd_shadow_stride(shadow), ty = (y - shadow->top) / STNLCD_TILE;
	__le32 *old = shadow->pixels + (y - shadow->top) * stride;
	struct stnlcd_tile_row *row = &shadow->rows[ty];
	size_t size = (x2 - x1) * sizeof(*old);
	/* Where the damage is narrow, drawing all of the row would cost more. */
	bool may_be_moved = !row->changed && x2 - x1 > stride / 2;

	row->moved = false;
	for (; y < end; y++, old += stride) {
		const __le32 *new = stnlcd_new_row(shadow, src, y, x1, x2);

		if (!(tiles & row->changed) && !memcmp(old + x1, new + x1, size))
			continue;

		if (may_be_moved) {
			if (stnlcd_take_moved(shadow, src, ty))
				return;
			may_be_moved = false;
			new = stnlcd_new_row(shadow, src, y, x1, x2);
		}

		row->changed |= stnlcd_differing_tiles(old, new, x1, x2, tiles & ~row->changed);
		stnlcd_copy_tiles(old, new, x1, x2, tiles & row->changed);
	}
}

/**
 * stnlcd_shadow_update - take in a new picture
 * @shadow: the copy, whose tiles are marked if they change
 * @src: the picture
 * @damage: the outputs of the glass at which it may differ from the last
 *
 * Return: whether any tile is now waiting to be drawn.
 */
bool stnlcd_shadow_update(struct stnlcd_shadow *shadow, const struct stnlcd_source *src,
			  const struct drm_rect *damage)
{
	u64 waiting = 0;

	for (int y = damage->y1, end; y < damage->y2 && damage->x1 < damage->x2; y = end) {
		end = min(round_up(y + 1, STNLCD_TILE), damage->y2);
		stnlcd_take_tiles(shadow, src, damage, y, end);
	}

	for (int ty = 0; ty < shadow->down; ty++)
		waiting |= shadow->rows[ty].changed;

	return waiting;
}
