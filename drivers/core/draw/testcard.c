// SPDX-License-Identifier: GPL-2.0-only
/* The test card. Documentation/troubleshooting.rst says how to read it. */

#include <linux/slab.h>

#include <drm/drm_fourcc.h>

#include "core/internal.h"

#define BLACK		0x000000
#define WHITE		0xffffff

#define MARK_SIZE	3
#define MARK_PITCH	(MARK_SIZE + 1)
#define MARK_INSET	4
#define RULER_PITCH	4

/*
 * Whether a pixel is in one of a row of @count squares. @dx and @dy count from
 * the corner at which the row starts.
 */
static bool stnlcd_in_marks(int dx, int dy, int count)
{
	dx -= MARK_INSET;
	dy -= MARK_INSET;

	return dy >= 0 && dy < MARK_SIZE && dx >= 0 && dx < count * MARK_PITCH &&
	       dx % MARK_PITCH < MARK_SIZE;
}

static u32 stnlcd_card_pixel(int x, int y, int width, int height, bool colour)
{
	int right = width - 1 - x, below = height - 1 - y;
	int inner = width - 2 * MARK_INSET, along = x - MARK_INSET;

	/* A border, with a tick for every fourth pixel along the top and the left */
	if (!x || !y || !right || !below)
		return BLACK;
	if ((y == 1 && x % RULER_PITCH == 0) || (x == 1 && y % RULER_PITCH == 0))
		return BLACK;

	/* One to four squares, clockwise from the top left */
	if (stnlcd_in_marks(x, y, 1) || stnlcd_in_marks(right, y, 2) ||
	    stnlcd_in_marks(right, below, 3) || stnlcd_in_marks(x, below, 4))
		return BLACK;

	if (along < 0 || along >= inner || y < height / 3 || below < height / 3)
		return WHITE;

	/* A ramp from black to white, over bars of red, green and blue */
	if (colour && y >= height / 2)
		return 0xff0000 >> (8 * (3 * along / inner));

	return 0x010101 * (255 * along / max(inner - 1, 1));
}

int stnlcd_draw_test_card(struct stnlcd *lcd)
{
	bool colour = stnlcd_channels(lcd->ram.packing) > 1;
	enum stnlcd_dither dither = to_core(lcd)->dither;
	struct stnlcd_source src;
	u32 width, height;
	__le32 *pixels;

	stnlcd_picture_size(&lcd->glass, &width, &height);
	pixels = kvcalloc(width * height, sizeof(*pixels), GFP_KERNEL);
	if (!pixels)
		return -ENOMEM;

	for (u32 i = 0; i < width * height; i++)
		pixels[i] = cpu_to_le32(lcd->chip->segments ? WHITE :
					stnlcd_card_pixel(i % width, i / width, width, height,
							  colour));

	stnlcd_source_init(&src, &lcd->glass, pixels, DRM_FORMAT_XRGB8888, width * sizeof(*pixels),
			   0, 0);

	/* The ramp is there to show the levels, so none of it may be made solid. */
	if (dither == STNLCD_DITHER_AUTO)
		to_core(lcd)->dither = STNLCD_DITHER_ORDERED;
	stnlcd_draw_invalidate(lcd);
	stnlcd_draw(lcd, &src, NULL);
	to_core(lcd)->dither = dither;
	stnlcd_draw_invalidate(lcd);
	kvfree(pixels);

	return 0;
}
