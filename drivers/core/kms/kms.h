/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of this folder offer each other, and the rest of the core. */
#ifndef STNLCD_KMS_H
#define STNLCD_KMS_H

#include <linux/ktime.h>

#include "stnlcd.h"

struct drm_crtc;
struct drm_crtc_state;
struct drm_framebuffer;
struct drm_plane;

/* crc.c */
int stnlcd_crc_init(struct drm_crtc *crtc);
void stnlcd_crc_unregister(struct drm_crtc *crtc);
void stnlcd_crc_update(struct stnlcd *lcd);
void stnlcd_crc_report(struct drm_crtc *crtc);
const char *const *stnlcd_get_crc_sources(struct drm_crtc *crtc, size_t *count);
int stnlcd_verify_crc_source(struct drm_crtc *crtc, const char *source, size_t *values);
int stnlcd_set_crc_source(struct drm_crtc *crtc, const char *source);

/* fbdev.c */
#ifdef CONFIG_DRM_FBDEV_EMULATION
int stnlcd_fbdev_init(struct stnlcd *lcd);
bool stnlcd_fbdev_is_blanked(struct stnlcd *lcd, const struct drm_framebuffer *fb);
void stnlcd_fbdev_flush(struct stnlcd *lcd);
#else
static inline int stnlcd_fbdev_init(struct stnlcd *lcd)
{
	return 0;
}

static inline bool stnlcd_fbdev_is_blanked(struct stnlcd *lcd, const struct drm_framebuffer *fb)
{
	return false;
}

static inline void stnlcd_fbdev_flush(struct stnlcd *lcd)
{
}
#endif

/* kms.c */
int stnlcd_kms_probe(struct stnlcd *lcd);
void stnlcd_kms_flush(struct stnlcd *lcd);
struct drm_plane *stnlcd_kms_plane(struct stnlcd *lcd);

/* plane.c */
int stnlcd_plane_init(struct stnlcd *lcd, struct drm_plane *plane);
int stnlcd_plane_add_properties(struct drm_plane *plane);

/* redraw.c */
int stnlcd_show_test_card(struct stnlcd *lcd, bool on);

/* vblank.c */
int stnlcd_vblank_init(struct drm_crtc *crtc);
int stnlcd_enable_vblank(struct drm_crtc *crtc);
void stnlcd_disable_vblank(struct drm_crtc *crtc);
bool stnlcd_get_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time,
				 bool in_vblank_irq);
void stnlcd_send_event(struct drm_crtc *crtc, struct drm_crtc_state *state);

#endif /* STNLCD_KMS_H */
