/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the overlays share. They include no kernel header, so that they build
 * where there is none. The parameters are in Documentation/device-tree.rst.
 */
#ifndef STNLCD_OVERLAY_H
#define STNLCD_OVERLAY_H

#define GPIO_ACTIVE_HIGH	0
#define GPIO_ACTIVE_LOW		1

#define __STRING(...)		#__VA_ARGS__
#define STRING(...)		__STRING(__VA_ARGS__)
#define __PASTE(a, b)		a##b
#define PASTE(a, b)		__PASTE(a, b)

#endif /* STNLCD_OVERLAY_H */
