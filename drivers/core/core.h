/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel as the core sees it. No chip's driver includes this. */
#ifndef STNLCD_CORE_H
#define STNLCD_CORE_H

#include <drm/drm_device.h>
#include <drm/drm_managed.h>

#include "stnlcd.h"

/**
 * struct stnlcd_core - a panel, and the parts of the core that serve it
 * @lcd: what its chip's driver sees
 * @drm: the DRM device
 * @partial: controls/sysfs.c
 * @kms: kms/kms.c
 * @vblank: kms/vblank.c
 * @crc: kms/crc.c
 * @fbdev: kms/fbdev.c, or NULL
 * @draw: draw/draw.c
 * @sync: state/sync.c
 * @sequence: state/sequence.c
 * @flush: state/flush.c
 * @icons: state/icons.c
 * @power: state/power.c
 * @clock: state/clock.c, or NULL
 *
 * Each part is defined in the one file that may touch it. An open DRM file keeps
 * this and the parts in kms/ after the device has gone, so KMS callbacks follow
 * any other pointer only inside drm_dev_enter().
 */
struct stnlcd_core {
	struct stnlcd lcd;
	struct drm_device drm;

	struct stnlcd_partial *partial;
	struct stnlcd_kms *kms;
	struct stnlcd_vblank *vblank;
	struct stnlcd_crc *crc;
	struct stnlcd_fbdev *fbdev;
	struct stnlcd_draw *draw;
	struct stnlcd_sync *sync;
	struct stnlcd_sequence *sequence;
	struct stnlcd_flush *flush;
	struct stnlcd_icon_modes *icons;
	struct stnlcd_power *power;
	struct stnlcd_clock *clock;
};

static inline struct stnlcd_core *to_core(struct stnlcd *lcd)
{
	return container_of(lcd, struct stnlcd_core, lcd);
}

static inline struct drm_device *to_drm(struct stnlcd *lcd)
{
	return &to_core(lcd)->drm;
}

static inline struct stnlcd *to_stnlcd(struct drm_device *drm)
{
	return &container_of(drm, struct stnlcd_core, drm)->lcd;
}

/* Zeroed memory that lasts as long as @lcd */
static inline void *stnlcd_alloc(struct stnlcd *lcd, size_t size)
{
	return drmm_kzalloc(to_drm(lcd), size, GFP_KERNEL);
}

#endif /* STNLCD_CORE_H */
