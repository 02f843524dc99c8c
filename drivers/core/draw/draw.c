// SPDX-License-Identifier: GPL-2.0-only
/* Draw a picture into the frame, by the kind of dithering that is in force. */

#include <linux/cache.h>
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/overflow.h>
#include <linux/vmalloc.h>

#include <drm/drm_fourcc.h>

#include "core/core.h"
#include "core/pixel/shadow.h"
#include "core/state/state.h"
#include "draw.h"

/**
 * struct stnlcd_draw - what drawing keeps from one frame to the next
 * @dither: the user's choice
 * @drawn: the frame and @levels are right for @shadow and @dither
 * @frames: how many were drawn
 * @shadow: the picture from which the frame was drawn
 * @levels: tables for @dither
 * @memory: that of @shadow
 */
struct stnlcd_draw {
	enum stnlcd_dither dither;
	bool drawn;
	u64 frames;
	struct stnlcd_shadow shadow;
	struct stnlcd_levels levels;
	u8 memory[] ____cacheline_aligned;
};

/**
 * stnlcd_draw - draw what has changed in a picture
 * @lcd: the panel, locked
 * @src: the picture. To change its gamma table, call stnlcd_draw_forget().
 * @damage: the outputs whose pixels may have changed, or NULL for all
 */
void stnlcd_draw(struct stnlcd *lcd, const struct stnlcd_source *src, const struct drm_rect *damage)
{
	struct stnlcd_draw *draw = to_core(lcd)->draw;
	const struct stnlcd_image *frame = stnlcd_frame(lcd);

	if (!damage || !draw->drawn)
		damage = &lcd->glass.area;

	if (!draw->drawn) {
		stnlcd_levels_init(&draw->levels, frame->packing, lcd->ram.shown_bits,
				   draw->dither != STNLCD_DITHER_NONE);
		stnlcd_shadow_forget(&draw->shadow);
	}

	if (stnlcd_shadow_update(&draw->shadow, src, damage)) {
		stnlcd_render(frame, &draw->shadow, &draw->levels, draw->dither);
		stnlcd_need(lcd, STNLCD_NEEDS_FRAME);
	}

	draw->drawn = true;
	draw->frames++;
}

/* What a CRTC shows without a plane */
void stnlcd_draw_black(struct stnlcd *lcd)
{
	static const u8 pixel[4];
	const struct stnlcd_source black = { .data = pixel, .format = DRM_FORMAT_XRGB8888 };

	stnlcd_draw_forget(lcd);
	stnlcd_draw(lcd, &black, NULL);
	stnlcd_draw_forget(lcd);
}

/* Have the next picture drawn whole. */
void stnlcd_draw_forget(struct stnlcd *lcd)
{
	to_core(lcd)->draw->drawn = false;
}

bool stnlcd_is_drawn(struct stnlcd *lcd)
{
	return to_core(lcd)->draw->drawn;
}

enum stnlcd_dither stnlcd_get_dither(struct stnlcd *lcd)
{
	return to_core(lcd)->draw->dither;
}

void stnlcd_set_dither(struct stnlcd *lcd, enum stnlcd_dither dither)
{
	to_core(lcd)->draw->dither = dither;
	stnlcd_draw_forget(lcd);
}

void stnlcd_draw_debugfs(struct stnlcd *lcd, struct dentry *root)
{
	debugfs_create_u64("frames", 0444, root, &to_core(lcd)->draw->frames);
}

static void stnlcd_draw_remove(void *draw)
{
	vfree(draw);
}

int stnlcd_draw_probe(struct stnlcd *lcd)
{
	struct stnlcd_shadow shadow = { };
	size_t size = stnlcd_shadow_init(&shadow, &lcd->glass.area);
	struct stnlcd_draw *draw;

	if (WARN_ON(shadow.across > STNLCD_MAX_ACROSS))
		return -EINVAL;

	draw = vzalloc(struct_size(draw, memory, size));
	if (!draw)
		return -ENOMEM;

	to_core(lcd)->draw = draw;
	draw->dither = lcd->chip->segments ? STNLCD_DITHER_NONE : STNLCD_DITHER_AUTO;
	draw->shadow = shadow;
	stnlcd_shadow_place(&draw->shadow, draw->memory);

	return devm_add_action_or_reset(lcd->dev, stnlcd_draw_remove, draw);
}
