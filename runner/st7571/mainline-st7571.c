// SPDX-License-Identifier: GPL-2.0-only
/* Linux 7.3's st7571-i2c, unchanged, as one module for that kernel or for 6.12. */

#include <linux/module.h>
#include <linux/version.h>

#if LINUX_VERSION_MAJOR < 7
#define drm_atomic_commit drm_atomic_state
/* Only the ST7571 itself has greys. */
#define drm_fb_xrgb8888_to_gray2(...) WARN_ON(1)
#undef EXPORT_SYMBOL_NS_GPL
#define EXPORT_SYMBOL_NS_GPL(...)
#endif

#include "gpu/drm/sitronix/st7571.c"
#include "gpu/drm/sitronix/st7571-i2c.c"

#ifndef CONFIG_VIDEOMODE_HELPERS
#include "display_timing.c"
#include "of_display_timing.c"
#endif
