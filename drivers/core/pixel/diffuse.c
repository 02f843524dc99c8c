// SPDX-License-Identifier: GPL-2.0-only
/* Serpentine Floyd-Steinberg error diffusion, in integers and in linear light. */

#include <linux/bits.h>
#include <linux/string.h>

#include "cell.h"
#include "shadow.h"

/*
 * Choose between the two levels around the pixel's own value, whatever error
 * has reached it: a pixel that is on a level then stays there. Leave in @error
 * what the choice failed to show.
 */
static __always_inline unsigned int stnlcd_choose_level(const struct stnlcd_levels *levels,
							unsigned int channel, u32 xrgb, s32 light,
							s32 *error, enum stnlcd_packing packing)
{
	const u16 *level_light = levels->level_light[channel];
	unsigned int n;

	/* This is the same, for levels that are known to be black and white. */
	if (stnlcd_pixel_bits(packing) == 1) {
		*error += light;
		if (!light || (light < STNLCD_WHITE && *error <= STNLCD_WHITE / 2))
			return 0;

		*error -= STNLCD_WHITE;
		return 1;
	}

	if (stnlcd_channels(packing) == 1) {
		n = BIT(stnlcd_pixel_bits(packing)) - 1;
		while (light < level_light[n])
			n--;
	} else {
		n = levels->position[channel][stnlcd_component(xrgb, channel)] >> 8;
	}

	if (light != level_light[n] && 2 * (light + *error) > level_light[n] + level_light[n + 1])
		n++;

	*error += light - level_light[n];

	return n;
}

/*
 * All shares are in sixteenths: 7 ahead; 3, 5 and 1 in the row below. @dir is
 * 1 or -1, and a constant, as @packing is.
 */
static __always_inline void stnlcd_diffuse_along(const struct stnlcd_image *image,
						 const struct stnlcd_shadow *shadow,
						 const struct stnlcd_levels *levels, int y,
						 int dir, enum stnlcd_packing packing)
{
	const __le32 *row = shadow->pixels + (y - shadow->top) * stnlcd_shadow_stride(shadow) -
			    shadow->left;
	const long end = dir > 0 ? shadow->area.x2 : shadow->area.x1 - 1;
	const unsigned int channels = stnlcd_channels(packing);
	long x = dir > 0 ? shadow->area.x1 : shadow->area.x2 - 1;
	s32 *below = shadow->errors + (1L - shadow->left) * channels;
	const struct stnlcd_image out = *image;
	const u32 invert = image->ones_are_dark ? BIT(stnlcd_pixel_bits(packing)) - 1 : 0;
	const u16 *lights[3] = { levels->light[0], levels->light[1], levels->light[2] };
	s32 last[3] = { }, behind[3] = { };

	/* For the reason at stnlcd_tables() */
	OPTIMIZER_HIDE_VAR(lights[1]);
	OPTIMIZER_HIDE_VAR(lights[2]);

#pragma GCC unroll 2
	for (; x != end; x += dir) {
		u32 xrgb = le32_to_cpu(row[x]), value = 0;

#pragma GCC unroll 3
		for (unsigned int c = 0; c < channels; c++) {
			s32 error = (below[x * channels + c] + 7 * last[c]) / 16;
			s32 light = lights[c][stnlcd_component(xrgb, c)];

			if (channels == 1)
				light += lights[1][stnlcd_component(xrgb, 1)] +
					 lights[2][stnlcd_component(xrgb, 2)];

			value <<= stnlcd_channel_bits(packing, c);
			value |= stnlcd_choose_level(levels, c, xrgb, light, &error, packing);

			below[(x - dir) * channels + c] = behind[c] + 3 * error;
			behind[c] = 5 * error + last[c];
			last[c] = error;
		}
		stnlcd_add_pixel(&out, x, y, value ^ invert, packing);
	}

	for (unsigned int c = 0; c < channels; c++)
		below[(x - dir) * channels + c] = behind[c];
}

static __always_inline void stnlcd_diffuse_row(const struct stnlcd_image *image,
					       const struct stnlcd_shadow *shadow,
					       const struct stnlcd_levels *levels, int y,
					       enum stnlcd_packing packing)
{
	if ((y - shadow->area.y1) % 2)
		stnlcd_diffuse_along(image, shadow, levels, y, -1, packing);
	else
		stnlcd_diffuse_along(image, shadow, levels, y, 1, packing);
}

/**
 * stnlcd_diffuse - draw a whole picture; each pixel depends on all before it
 * @image: where to draw
 * @shadow: the picture
 * @levels: dithering tables for @image's packing
 */
void stnlcd_diffuse(const struct stnlcd_image *image, const struct stnlcd_shadow *shadow,
		    const struct stnlcd_levels *levels)
{
	unsigned int line_rows = stnlcd_line_rows(image->packing);
	unsigned int first = shadow->area.y1 / line_rows;

	memset(shadow->errors, 0, stnlcd_errors_size(shadow));
	memset(image->data + first * image->stride, 0,
	       (DIV_ROUND_UP(shadow->area.y2, line_rows) - first) * image->stride);

	for (int y = shadow->area.y1; y < shadow->area.y2; y++)
		stnlcd_specialize(image->packing, stnlcd_diffuse_row, image, shadow, levels, y);
}
