// SPDX-License-Identifier: GPL-2.0-only
/* Draw a picture into the frame, by the kind of dithering that is in force. */

#include <linux/cache.h>
#include <linux/device.h>
#include <linux/overflow.h>
#include <linux/vmalloc.h>

#include <drm/drm_fourcc.h>

#include "core/internal.h"
#include "core/pixel/shadow.h"

/**
 * struct stnlcd_canvas - what drawing keeps from one frame to the next
 * @shadow: the picture from which the frame was drawn
 * @levels: tables for the dither in force
 * @memory: that of @shadow
 */
struct stnlcd_canvas {
	struct stnlcd_shadow shadow;
	struct stnlcd_levels levels;
	u8 memory[] ____cacheline_aligned;
};

/**
 * stnlcd_draw - draw what has changed in a picture
 * @lcd: the panel, locked
 * @src: the picture. To change its gamma table, call stnlcd_draw_invalidate().
 * @damage: the outputs whose pixels may have changed, or NULL for all
 */
void stnlcd_draw(struct stnlcd *lcd, const struct stnlcd_source *src, const struct drm_rect *damage)
{
	struct stnlcd_core *core = to_core(lcd);
	struct stnlcd_canvas *canvas = core->canvas;
	const struct stnlcd_image *frame = &core->ram.frame;

	if (!damage || !core->drawn)
		damage = &lcd->glass.area;

	if (!core->drawn) {
		stnlcd_levels_init(&canvas->levels, frame->packing, lcd->ram.shown_bits,
				   core->dither != STNLCD_DITHER_NONE);
		stnlcd_shadow_invalidate(&canvas->shadow);
	}

	if (stnlcd_shadow_update(&canvas->shadow, src, damage)) {
		stnlcd_render(frame, &canvas->shadow, &canvas->levels, core->dither);
		core->needs |= STNLCD_NEEDS_FRAME;
	}

	core->drawn = true;
	core->frames++;
}

/* What a CRTC shows without a plane */
void stnlcd_draw_black(struct stnlcd *lcd)
{
	static const u8 pixel[4];
	const struct stnlcd_source black = { .data = pixel, .format = DRM_FORMAT_XRGB8888 };

	stnlcd_draw_invalidate(lcd);
	stnlcd_draw(lcd, &black, NULL);
	stnlcd_draw_invalidate(lcd);
}

static void stnlcd_draw_remove(void *canvas)
{
	vfree(canvas);
}

int stnlcd_draw_probe(struct stnlcd *lcd)
{
	struct stnlcd_shadow shadow = { };
	size_t size = stnlcd_shadow_init(&shadow, &lcd->glass.area);
	struct stnlcd_canvas *canvas;

	if (WARN_ON(shadow.across > STNLCD_MAX_ACROSS))
		return -EINVAL;

	canvas = vzalloc(struct_size(canvas, memory, size));
	if (!canvas)
		return -ENOMEM;

	to_core(lcd)->canvas = canvas;
	to_core(lcd)->dither = lcd->chip->segments ? STNLCD_DITHER_NONE : STNLCD_DITHER_AUTO;
	canvas->shadow = shadow;
	stnlcd_shadow_place(&canvas->shadow, canvas->memory);

	return devm_add_action_or_reset(lcd->dev, stnlcd_draw_remove, canvas);
}
