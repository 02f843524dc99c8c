/* SPDX-License-Identifier: GPL-2.0-only */
/* Linux 6.12 has no such header, and sets up fbdev in another way. */

#define DRM_FBDEV_SHMEM_DRIVER_OPS	.patchlevel = 0
#define drm_client_setup(drm, ...)	drm_fbdev_shmem_setup(drm, 0)
