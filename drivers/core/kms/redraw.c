// SPDX-License-Identifier: GPL-2.0-only
/* Change the way of drawing between commits, and show the result. */

#include <linux/export.h>

#include <drm/drm_damage_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_plane.h>

#include "core/internal.h"

int stnlcd_redraw(struct stnlcd *lcd)
{
	struct stnlcd_core *core = to_core(lcd);
	struct drm_plane *plane = &core->plane;
	struct drm_framebuffer *fb = NULL;
	int ret = 0;

	drm_modeset_lock(&plane->mutex, NULL);
	mutex_lock(&lcd->lock);

	stnlcd_draw_invalidate(lcd);
	if (core->test_card)
		ret = stnlcd_draw_test_card(lcd);
	else if (core->kms == STNLCD_KMS_ACTIVE && plane->state->fb)
		fb = plane->state->fb;
	else if (core->kms == STNLCD_KMS_ACTIVE)
		stnlcd_draw_black(lcd);

	if (fb) {
		drm_framebuffer_get(fb);
	} else {
		stnlcd_sync(lcd);
		stnlcd_crc_update(lcd);
	}

	mutex_unlock(&lcd->lock);
	drm_modeset_unlock(&plane->mutex);

	/* Only a commit may map the framebuffer. */
	if (fb) {
		ret = drm_atomic_helper_dirtyfb(fb, NULL, 0, 0, NULL, 0);
		drm_framebuffer_put(fb);
	}

	return ret;
}
EXPORT_SYMBOL_NS_GPL(stnlcd_redraw, "STNLCD");

int stnlcd_show_test_card(struct stnlcd *lcd, bool on)
{
	int ret = 0;

	/* Draw it first, lest the panel start with an old frame. */
	mutex_lock(&lcd->lock);
	stnlcd_draw_invalidate(lcd);
	if (on)
		ret = stnlcd_draw_test_card(lcd);
	to_core(lcd)->test_card = on && !ret;
	stnlcd_sync(lcd);
	stnlcd_crc_update(lcd);
	mutex_unlock(&lcd->lock);

	return on ? ret : stnlcd_redraw(lcd);
}
