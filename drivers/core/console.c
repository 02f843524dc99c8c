// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tell the kernel console's text from a picture. Both may come through the
 * fbdev emulation, but only text keeps to the console's sixteen colours.
 */

#include <linux/fb.h>

#include <drm/drm_fb_helper.h>

#include "compat.h"
#include "core.h"

#define CONSOLE_COLOURS	16

/* Fetch the console's colours as XRGB8888, if @fb is the one that it draws in. */
static bool stnlcd_console_palette(struct stnlcd *lcd, struct drm_framebuffer *fb, u32 format,
				   u32 *palette)
{
	struct drm_fb_helper *helper = lcd->drm.fb_helper;
	const u32 *pixels;

	if (!helper || helper->fb != fb)
		return false;

	pixels = compat_fb_helper_info(helper)->pseudo_palette;
	for (int i = 0; i < CONSOLE_COLOURS; i++) {
		__le32 pixel = cpu_to_le32(pixels[i]);
		struct stnlcd_source src = { .data = (u8 *)&pixel, .format = format };

		palette[i] = stnlcd_source_read(&src, 0, lcd->ram.frame.packing);
	}

	return true;
}

static int stnlcd_find_colour(const u32 *palette, u32 xrgb)
{
	for (int i = 0; i < CONSOLE_COLOURS; i++)
		if (palette[i] == xrgb)
			return i;

	return -1;
}

/* Count the colours of a row, and return whether all are the console's. */
static bool stnlcd_count_colours(const u32 *palette, const __le32 *row, unsigned int width,
				 u32 *count)
{
	const __le32 *end = row + width;

	while (row < end) {
		int colour = stnlcd_find_colour(palette, le32_to_cpu(*row));
		const __le32 *first = row;

		if (colour < 0)
			return false;

		do {
			row++;
		} while (row < end && *row == *first);
		count[colour] += row - first;
	}

	return true;
}

/* If @src, which lies in @fb, is text, mark it so. Its commonest colour is the paper. */
void stnlcd_find_text(struct stnlcd *lcd, struct drm_framebuffer *fb, struct stnlcd_source *src)
{
	const struct drm_rect *area = &lcd->glass.area;
	u32 palette[CONSOLE_COLOURS], count[CONSOLE_COLOURS] = { };
	unsigned int width = drm_rect_width(area), paper = 0;
	__le32 row[STNLCD_MAX_COLUMNS];

	if (!stnlcd_console_palette(lcd, fb, src->format, palette))
		return;

	for (int y = area->y1; y < area->y2; y++) {
		stnlcd_source_read_row(src, area->x1, y, lcd->ram.frame.packing, row, width);
		if (!stnlcd_count_colours(palette, row, width, count))
			return;
	}

	for (unsigned int colour = 1; colour < CONSOLE_COLOURS; colour++)
		if (count[colour] > count[paper])
			paper = colour;

	src->text = true;
	src->paper = palette[paper];
}
