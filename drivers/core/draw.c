// SPDX-License-Identifier: GPL-2.0-only
/* Draw a picture into the frame, by the kind of dithering that is in force. */

#include <drm/drm_fourcc.h>

#include "core.h"

/**
 * stnlcd_draw - draw a picture, or what has changed in it
 * @lcd: the panel, locked
 * @src: the picture
 * @gamma: its gamma table or NULL. To change it, clear &stnlcd.drawn.
 * @damage: the outputs whose pixels have changed, or NULL for all
 */
void stnlcd_draw(struct stnlcd *lcd, const struct stnlcd_source *src,
		 const struct drm_color_lut *gamma, const struct drm_rect *damage)
{
	const struct stnlcd_image *frame = &lcd->ram.frame;
	const struct drm_rect *all = &lcd->glass.area;
	enum stnlcd_dither dither = lcd->dither;

	if (dither == STNLCD_DITHER_AUTO)
		dither = src->text ? STNLCD_DITHER_NONE : STNLCD_DITHER_ORDERED;

	/* A change anywhere in text can change the colour of its paper. */
	if (!damage || src->text || dither != lcd->drawn)
		damage = all;

	if (dither != lcd->drawn)
		stnlcd_levels_init(&lcd->levels, frame->packing, dither != STNLCD_DITHER_NONE,
				   gamma);

	if (dither == STNLCD_DITHER_DIFFUSION)
		stnlcd_diffuse(frame, src, &lcd->levels, all, &lcd->scratch.errors);
	else
		stnlcd_pack(frame, src, &lcd->levels, damage);

	lcd->drawn = dither;
	lcd->needs |= STNLCD_NEEDS_FRAME;
	lcd->frames++;
}

/* What a CRTC shows without a plane */
void stnlcd_draw_black(struct stnlcd *lcd)
{
	static const u8 pixel[4];
	const struct stnlcd_source black = { .data = pixel, .format = DRM_FORMAT_XRGB8888 };

	lcd->drawn = STNLCD_DITHER_AUTO;
	stnlcd_draw(lcd, &black, NULL, NULL);
	lcd->drawn = STNLCD_DITHER_AUTO;
}
