// SPDX-License-Identifier: GPL-2.0-only
/* Serpentine Floyd-Steinberg error diffusion, in integers and in linear light. */

#include <linux/bits.h>
#include <linux/string.h>

#include "pixel.h"

/*
 * Choose between the two levels around the pixel's own value, whatever error
 * has reached it: a pixel that is on a level then stays there. Leave in @error
 * what the choice failed to show.
 */
static unsigned int stnlcd_choose_level(const struct stnlcd_levels *levels,
					enum stnlcd_packing packing, unsigned int channel,
					u32 xrgb, s32 *error)
{
	const u16 *level_light = levels->level_light[channel];
	unsigned int n;
	s32 light;

	if (stnlcd_channels(packing) == 1) {
		light = stnlcd_luminance(levels, xrgb);
		n = BIT(stnlcd_pixel_bits(packing)) - 1;
		while (light < level_light[n])
			n--;
	} else {
		light = levels->light[channel][stnlcd_component(xrgb, channel)];
		n = levels->position[channel][stnlcd_component(xrgb, channel)] >> 8;
	}

	/* With a gamma table, rounding can take a luminance just past white. */
	if (light != level_light[n] && level_light[n] != STNLCD_WHITE &&
	    2 * (light + *error) > level_light[n] + level_light[n + 1])
		n++;

	*error += light - level_light[n];

	return n;
}

/**
 * stnlcd_diffuse - draw a picture; each pixel depends on all before it
 * @image: where to draw
 * @src: the picture
 * @levels: dithering tables for @image's packing
 * @rect: the SEG and COM outputs to draw, which should be the whole glass
 * @errors: working space
 */
void stnlcd_diffuse(const struct stnlcd_image *image, const struct stnlcd_source *src,
		    const struct stnlcd_levels *levels, const struct drm_rect *rect,
		    struct stnlcd_errors *errors)
{
	enum stnlcd_packing packing = image->packing;
	s32 (*below)[3] = errors->below + 1;
	int dir = 1;

	memset(errors, 0, sizeof(*errors));

	for (int y = rect->y1; y < rect->y2; y++, dir = -dir) {
		int x = dir > 0 ? rect->x1 : rect->x2 - 1;
		s32 last[3] = { };

		/* All shares are in sixteenths: 7 ahead; 3, 5 and 1 in the row below. */
		for (; x >= rect->x1 && x < rect->x2; x += dir) {
			u32 xrgb = stnlcd_source_read(src, stnlcd_source_bit(src, x, y), packing);
			u32 value = 0;

			for (unsigned int c = 0; c < stnlcd_channels(packing); c++) {
				s32 error = (below[x][c] + 7 * last[c]) / 16;

				value <<= stnlcd_channel_bits(packing, c);
				value |= stnlcd_choose_level(levels, packing, c, xrgb, &error);

				below[x - dir][c] += 3 * error;
				below[x][c] = 5 * error + last[c];
				last[c] = error;
			}
			stnlcd_put_pixel(image, x, y, value);
		}
	}
}
