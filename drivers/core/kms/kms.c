// SPDX-License-Identifier: GPL-2.0-only
/* The CRTC, encoder and connector, with their one mode. */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_color_mgmt.h>
#include <drm/drm_drv.h>
#include <drm/drm_encoder.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_print.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "core/internal.h"

/* The mode's timings are made up. With multiples of these, its clock is a whole kHz. */
#define MODE_HTOTAL	250
#define MODE_VTOTAL	200

static struct drm_display_mode *stnlcd_mode(struct drm_device *drm)
{
	return &to_core(to_stnlcd(drm))->mode;
}

static enum drm_mode_status stnlcd_crtc_mode_valid(struct drm_crtc *crtc,
						   const struct drm_display_mode *mode)
{
	struct stnlcd *lcd = to_stnlcd(crtc->dev);
	unsigned int hz = drm_mode_vrefresh(mode);

	/* A client's own timings have no effect, but must be those of some display. */
	if (!hz)
		return MODE_CLOCK_LOW;
	if (hz > max(STNLCD_MAX_FRAME_HZ, lcd->frame_hz))
		return MODE_CLOCK_HIGH;

	return drm_crtc_helper_mode_valid_fixed(crtc, mode, stnlcd_mode(crtc->dev));
}

static int stnlcd_crtc_atomic_check(struct drm_crtc *crtc, struct drm_atomic_commit *commit)
{
	struct drm_crtc_state *state = drm_atomic_get_new_crtc_state(commit, crtc);

	/* Whatever timings a client gives, vertical blanks come at the glass's rate. */
	drm_mode_copy(&state->adjusted_mode, stnlcd_mode(crtc->dev));

	if (!state->color_mgmt_changed)
		return 0;

	if (state->gamma_lut && drm_color_lut_size(state->gamma_lut) != STNLCD_GAMMA_SIZE) {
		drm_dbg_atomic(crtc->dev, "GAMMA_LUT must have %d entries\n", STNLCD_GAMMA_SIZE);
		return -EINVAL;
	}

	return drm_atomic_add_affected_planes(commit, crtc);
}

static void stnlcd_set_active(struct stnlcd *lcd, const struct drm_crtc_state *state)
{
	struct stnlcd_core *core = to_core(lcd);
	bool active = state->active, was_active;
	int idx;

	if (!drm_dev_enter(to_drm(lcd), &idx))
		return;

	mutex_lock(&lcd->lock);
	/* Blanking does not wait out a back-off: the backlight, at least, can obey. */
	was_active = core->kms == STNLCD_KMS_ACTIVE;
	if (active != was_active)
		core->retry_at = 0;
	if (active)
		core->kms = STNLCD_KMS_ACTIVE;
	else
		core->kms = state->enable ? STNLCD_KMS_BLANKED : STNLCD_KMS_DISABLED;
	if (active && !state->plane_mask && !core->test_card)
		stnlcd_draw_black(lcd);
	stnlcd_sync(lcd);
	stnlcd_crc_update(lcd);
	mutex_unlock(&lcd->lock);

	drm_dev_exit(idx);
}

/* The chip starts in the flush that follows, when the plane has drawn its first frame. */
static void stnlcd_crtc_atomic_enable(struct drm_crtc *crtc, struct drm_atomic_commit *commit)
{
	drm_crtc_vblank_on(crtc);
}

static void stnlcd_crtc_atomic_flush(struct drm_crtc *crtc, struct drm_atomic_commit *commit)
{
	struct drm_crtc_state *state = drm_atomic_get_new_crtc_state(commit, crtc);

	stnlcd_set_active(to_stnlcd(crtc->dev), state);
	stnlcd_send_event(crtc, state);
}

static void stnlcd_crtc_atomic_disable(struct drm_crtc *crtc, struct drm_atomic_commit *commit)
{
	struct drm_crtc_state *state = drm_atomic_get_new_crtc_state(commit, crtc);

	drm_crtc_vblank_off(crtc);

	/* Otherwise the flush sends it. */
	if (!state->active)
		stnlcd_send_event(crtc, state);
}

static const struct drm_crtc_helper_funcs stnlcd_crtc_helper_funcs = {
	.mode_valid = stnlcd_crtc_mode_valid,
	.atomic_check = stnlcd_crtc_atomic_check,
	.atomic_enable = stnlcd_crtc_atomic_enable,
	.atomic_flush = stnlcd_crtc_atomic_flush,
	.atomic_disable = stnlcd_crtc_atomic_disable,
};

static const struct drm_crtc_funcs stnlcd_crtc_funcs = {
	COMPAT_DRM_CRTC_FIRST_STATE
	.destroy = drm_crtc_cleanup,
	.early_unregister = stnlcd_crc_unregister,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.get_crc_sources = stnlcd_get_crc_sources,
	.set_crc_source = stnlcd_set_crc_source,
	.verify_crc_source = stnlcd_verify_crc_source,
	.enable_vblank = stnlcd_enable_vblank,
	.disable_vblank = stnlcd_disable_vblank,
	.get_vblank_timestamp = stnlcd_get_vblank_timestamp,
};

static const struct drm_encoder_funcs stnlcd_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int stnlcd_connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector, stnlcd_mode(connector->dev));
}

static const struct drm_connector_helper_funcs stnlcd_connector_helper_funcs = {
	.get_modes = stnlcd_connector_get_modes,
};

static const struct drm_connector_funcs stnlcd_connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static int stnlcd_atomic_check(struct drm_device *drm, struct drm_atomic_commit *commit)
{
	struct stnlcd *lcd = to_stnlcd(drm);
	struct drm_plane_state *state;

	/* The DRM core switches the CRTC on with each commit of the fbdev emulation. */
	state = drm_atomic_get_new_plane_state(commit, &to_core(lcd)->plane);
	if (state && state->crtc && stnlcd_fbdev_is_blanked(lcd, state->fb))
		drm_atomic_get_new_crtc_state(commit, state->crtc)->active = false;

	return drm_atomic_helper_check(drm, commit);
}

static const struct drm_mode_config_funcs stnlcd_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = stnlcd_atomic_check,
	.atomic_commit = drm_atomic_helper_commit,
};

/*
 * The chip is stopped here, since no hook of the CRTC runs if it gains or loses
 * its mode while it is off. A modeset from on to on leaves the chip alone.
 */
static void stnlcd_commit_tail(struct drm_atomic_commit *commit)
{
	struct stnlcd *lcd = to_stnlcd(commit->dev);
	struct drm_crtc_state *state;

	state = drm_atomic_get_new_crtc_state(commit, &to_core(lcd)->crtc);
	if (state && !state->active)
		stnlcd_set_active(lcd, state);

	/* Planes are committed after the CRTC is enabled, and only while it is. */
	drm_atomic_helper_commit_modeset_disables(commit->dev, commit);
	drm_atomic_helper_commit_modeset_enables(commit->dev, commit);
	drm_atomic_helper_commit_planes(commit->dev, commit, DRM_PLANE_COMMIT_ACTIVE_ONLY);
	drm_atomic_helper_commit_hw_done(commit);

	/*
	 * The DRM core's own tails use drm_atomic_helper_wait_for_vblanks() here. That
	 * reads the new state of the CRTC, which the next commit may have freed by now.
	 */
	drm_atomic_helper_wait_for_flip_done(commit->dev, commit);
	drm_atomic_helper_cleanup_planes(commit->dev, commit);
}

static const struct drm_mode_config_helper_funcs stnlcd_mode_config_helper_funcs = {
	.atomic_commit_tail = stnlcd_commit_tail,
};

/* Before the system sleeps, wait until all that has been drawn has reached the chip. */
void stnlcd_kms_flush(struct stnlcd *lcd)
{
	struct drm_crtc *crtc = &to_core(lcd)->crtc;

	stnlcd_fbdev_flush(lcd);

	drm_modeset_lock(&crtc->mutex, NULL);
	drm_crtc_commit_wait(crtc->state->commit);
	drm_modeset_unlock(&crtc->mutex);
}

static void stnlcd_mode_init(struct stnlcd *lcd)
{
	struct drm_display_mode *mode = stnlcd_mode(to_drm(lcd));
	u32 width, height;

	stnlcd_picture_size(&lcd->glass, &width, &height);

	mode->type = DRM_MODE_TYPE_DRIVER;
	mode->hdisplay = width;
	mode->hsync_start = width;
	mode->hsync_end = width;
	mode->htotal = roundup(width, MODE_HTOTAL);
	mode->vdisplay = height;
	mode->vsync_start = height;
	mode->vsync_end = height;
	mode->vtotal = roundup(height, MODE_VTOTAL);
	mode->clock = mode->htotal * mode->vtotal / 1000 * lcd->frame_hz;
	mode->width_mm = lcd->glass.width_mm;
	mode->height_mm = lcd->glass.height_mm;

	drm_mode_set_name(mode);
	drm_mode_set_crtcinfo(mode, 0);
}

static int stnlcd_mode_config_init(struct stnlcd *lcd)
{
	struct drm_mode_config *config = &to_drm(lcd)->mode_config;
	int ret = drmm_mode_config_init(to_drm(lcd));

	if (ret)
		return ret;

	config->min_width = 1;
	config->min_height = 1;
	config->max_width = DRM_SHADOW_PLANE_MAX_WIDTH;
	config->max_height = DRM_SHADOW_PLANE_MAX_HEIGHT;
	config->preferred_depth = 24;
	config->funcs = &stnlcd_mode_config_funcs;
	config->helper_private = &stnlcd_mode_config_helper_funcs;

	return 0;
}

static int stnlcd_crtc_init(struct stnlcd *lcd)
{
	struct stnlcd_core *core = to_core(lcd);
	struct drm_crtc *crtc = &core->crtc;
	int ret = drm_crtc_init_with_planes(to_drm(lcd), crtc, &core->plane, NULL,
					    &stnlcd_crtc_funcs, NULL);

	if (ret)
		return ret;

	drm_crtc_helper_add(crtc, &stnlcd_crtc_helper_funcs);
	drm_crtc_enable_color_mgmt(crtc, 0, false, STNLCD_GAMMA_SIZE);

	return drm_mode_crtc_set_gamma_size(crtc, STNLCD_GAMMA_SIZE);
}

static int stnlcd_output_init(struct stnlcd *lcd)
{
	struct stnlcd_core *core = to_core(lcd);
	int type = lcd->bus->type->connector_type;
	int ret;

	ret = drm_encoder_init(to_drm(lcd), &core->encoder, &stnlcd_encoder_funcs,
			       DRM_MODE_ENCODER_NONE, NULL);
	if (ret)
		return ret;

	ret = drm_connector_init(to_drm(lcd), &core->connector, &stnlcd_connector_funcs, type);
	if (ret)
		return ret;

	/* A desktop must not take segment glass for a screen. */
	core->connector.display_info.non_desktop = lcd->chip->segments;
	drm_object_property_set_value(&core->connector.base,
				      to_drm(lcd)->mode_config.non_desktop_property,
				      core->connector.display_info.non_desktop);

	core->encoder.possible_crtcs = drm_crtc_mask(&core->crtc);
	drm_connector_helper_add(&core->connector, &stnlcd_connector_helper_funcs);

	return drm_connector_attach_encoder(&core->connector, &core->encoder);
}

/* Properties take object IDs too, and scripts know the connector by its ID. */
static int stnlcd_kms_init(struct stnlcd *lcd)
{
	struct stnlcd_core *core = to_core(lcd);
	int ret;

	ret = stnlcd_mode_config_init(lcd);
	if (ret)
		return ret;

	ret = stnlcd_plane_init(lcd, &core->plane);
	if (ret)
		return ret;

	ret = stnlcd_crtc_init(lcd);
	if (ret)
		return ret;

	ret = stnlcd_output_init(lcd);
	if (ret)
		return ret;

	ret = stnlcd_plane_add_properties(&core->plane);
	if (ret)
		return ret;

	return stnlcd_vblank_init(&core->crtc);
}

int stnlcd_kms_probe(struct stnlcd *lcd)
{
	int ret;

	stnlcd_mode_init(lcd);

	ret = stnlcd_kms_init(lcd);
	if (ret)
		return dev_err_probe(lcd->dev, ret, "cannot set up mode setting\n");

	drm_mode_config_reset(to_drm(lcd));

	return 0;
}
