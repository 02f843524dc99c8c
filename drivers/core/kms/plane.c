// SPDX-License-Identifier: GPL-2.0-only
/* The primary plane, which draws a client's framebuffer into the frame. */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_print.h>

#include "core/internal.h"

/* A chip takes these up to its own depth. */
static const u32 stnlcd_formats[] = {
	DRM_FORMAT_XRGB8888,
	DRM_FORMAT_ARGB8888,
	DRM_FORMAT_RGB565,
	DRM_FORMAT_R8,
	DRM_FORMAT_R1,
	DRM_FORMAT_R2,
};

static const u64 stnlcd_modifiers[] = {
	DRM_FORMAT_MOD_LINEAR,
	DRM_FORMAT_MOD_INVALID,
};

static unsigned int stnlcd_format_count(enum stnlcd_packing packing)
{
	unsigned int unfit = stnlcd_channels(packing) > 1 ? 2 : 2 - stnlcd_pixel_bits(packing);

	return ARRAY_SIZE(stnlcd_formats) - unfit;
}

static int stnlcd_plane_atomic_check(struct drm_plane *plane, struct drm_atomic_commit *commit)
{
	struct drm_plane_state *state = drm_atomic_get_new_plane_state(commit, plane);
	struct drm_crtc_state *crtc_state = NULL;

	if (state->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(commit, state->crtc);

	return drm_atomic_helper_check_plane_state(state, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, true);
}

/* Alpha is premultiplied and there is black below, so the colours stand as they are. */
static u32 stnlcd_opaque_format(const struct drm_framebuffer *fb)
{
	return fb->format->format == DRM_FORMAT_ARGB8888 ? DRM_FORMAT_XRGB8888 : fb->format->format;
}

/*
 * The glass as a framebuffer meets it. A plane reflects and then turns
 * anticlockwise, whereas a glass turns clockwise and then flips.
 */
static struct stnlcd_glass stnlcd_plane_glass(const struct stnlcd *lcd, unsigned int rotation)
{
	struct stnlcd_glass glass = lcd->glass;
	bool reflect_x = rotation & DRM_MODE_REFLECT_X;
	bool reflect_y = rotation & DRM_MODE_REFLECT_Y;

	glass.rotation = (glass.rotation + 360 - 90 * __ffs(rotation & DRM_MODE_ROTATE_MASK)) % 360;
	if (glass.rotation % 180)
		swap(reflect_x, reflect_y);
	glass.flip_x ^= reflect_x;
	glass.flip_y ^= reflect_y;

	return glass;
}

static void stnlcd_plane_draw(struct stnlcd *lcd, struct drm_plane_state *old,
			      struct drm_plane_state *state, const struct drm_property_blob *gamma)
{
	const struct iosys_map *map = &to_drm_shadow_plane_state(state)->data[0];
	const struct stnlcd_glass glass = stnlcd_plane_glass(lcd, state->rotation);
	int x = state->src.x1 >> 16, y = state->src.y1 >> 16;
	struct drm_framebuffer *fb = state->fb;
	struct stnlcd_source src;
	struct drm_rect damage;

	if (!drm_atomic_helper_damage_merged(old, state, &damage)) {
		if (to_core(lcd)->drawn)
			return;
		damage = (struct drm_rect) { };
	}

	if (map->is_iomem || drm_gem_fb_begin_cpu_access(fb, DMA_FROM_DEVICE)) {
		drm_err_once(to_drm(lcd), "cannot read an imported framebuffer\n");
		stnlcd_draw_invalidate(lcd);
		return;
	}

	drm_rect_translate(&damage, -x, -y);
	stnlcd_picture_to_glass(&glass, &damage);

	stnlcd_source_init(&src, &glass, map->vaddr, stnlcd_opaque_format(fb), fb->pitches[0],
			   x, y);
	src.gamma = gamma ? gamma->data : NULL;
	stnlcd_draw(lcd, &src, &damage);

	drm_gem_fb_end_cpu_access(fb, DMA_FROM_DEVICE);
}

static void stnlcd_plane_atomic_update(struct drm_plane *plane, struct drm_atomic_commit *commit)
{
	struct drm_plane_state *state = drm_atomic_get_new_plane_state(commit, plane);
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(commit, plane);
	struct stnlcd *lcd = to_stnlcd(plane->dev);
	struct drm_crtc_state *crtc_state;
	int idx;

	/* The CRTC draws the black of a plane that has left it. */
	if (!state->crtc || !drm_dev_enter(plane->dev, &idx))
		return;

	crtc_state = drm_atomic_get_new_crtc_state(commit, state->crtc);

	mutex_lock(&lcd->lock);
	if (crtc_state->color_mgmt_changed || drm_atomic_crtc_needs_modeset(crtc_state) ||
	    state->rotation != old->rotation)
		stnlcd_draw_invalidate(lcd);
	if (!to_core(lcd)->test_card) {
		if (state->visible)
			stnlcd_plane_draw(lcd, old, state, crtc_state->gamma_lut);
		else
			stnlcd_draw_black(lcd);
	}
	mutex_unlock(&lcd->lock);

	drm_dev_exit(idx);
}

static const struct drm_plane_helper_funcs stnlcd_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = stnlcd_plane_atomic_check,
	.atomic_update = stnlcd_plane_atomic_update,
};

static const struct drm_plane_funcs stnlcd_plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	DRM_GEM_SHADOW_PLANE_FUNCS,
};

int stnlcd_plane_init(struct stnlcd *lcd, struct drm_plane *plane)
{
	int ret = drm_universal_plane_init(to_drm(lcd), plane, 0, &stnlcd_plane_funcs,
					   stnlcd_formats, stnlcd_format_count(lcd->ram.packing),
					   stnlcd_modifiers, DRM_PLANE_TYPE_PRIMARY, NULL);

	if (ret)
		return ret;

	drm_plane_helper_add(plane, &stnlcd_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(plane);

	return 0;
}

int stnlcd_plane_add_properties(struct drm_plane *plane)
{
	int ret = drm_plane_create_blend_mode_property(plane, BIT(DRM_MODE_BLEND_PREMULTI));

	/* The pixels of segment glass are no picture that could be turned. */
	if (ret || to_stnlcd(plane->dev)->chip->segments)
		return ret;

	return drm_plane_create_rotation_property(plane, DRM_MODE_ROTATE_0,
						  DRM_MODE_ROTATE_MASK | DRM_MODE_REFLECT_MASK);
}
