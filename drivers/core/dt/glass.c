// SPDX-License-Identifier: GPL-2.0-only
/* Read the size, wiring and mounting of the glass from the device tree. */

#include <linux/minmax.h>
#include <linux/property.h>

#include "core/internal.h"

static const u32 stnlcd_rotations[] = { 0, 90, 180, 270 };

/*
 * Read the outputs that the glass takes along one axis of the RAM. If it runs
 * past their end from within @ring, count them from the porch, and return that.
 */
static u32 stnlcd_read_span(struct stnlcd_node *timing, const char *active, const char *porch,
			    unsigned int outputs, unsigned int ring, int *first, int *end,
			    const char *cause)
{
	u32 size, skipped;

	stnlcd_require(timing, active);
	size = stnlcd_read_bounded(timing, active, 1, outputs, outputs, cause);
	skipped = stnlcd_read_range(timing, porch, 0, outputs - 1, 0);
	*first = skipped + size <= outputs ? skipped : 0;
	*end = *first + size;

	if (*first == skipped)
		return 0;

	if (skipped < ring)
		return skipped;

	stnlcd_refuse(timing, "%s + %s is %u, and must be at most %u\n", porch, active,
		      skipped + size, outputs);

	return 0;
}

static void stnlcd_read_timing(struct stnlcd *lcd)
{
	const struct stnlcd_ram_spec *ram = &lcd->ram;
	struct drm_rect *area = &lcd->glass.area;
	struct stnlcd_node timing = { .dev = lcd->dev, .error = lcd->node.error };
	const char *cause = "the chip has no more outputs";

	if (lcd->glass.rotation % 180)
		cause = "give the size of the glass as it is before the rotation";

	stnlcd_has(&lcd->node, "panel-timing");
	timing.fwnode = fwnode_get_named_child_node(lcd->node.fwnode, "panel-timing");
	if (!timing.fwnode)
		return;

	stnlcd_read_span(&timing, "hactive", "hback-porch", ram->columns, 0, &area->x1, &area->x2,
			 cause);

	if (ram->rows < lcd->chip->ram.rows)
		cause = "the duty scans no more rows, so give the height, or mend the duty";

	/* A ring closes on the glass only if the chip drives all of its rows. */
	lcd->glass.wrap = stnlcd_read_span(&timing, "vactive", "vback-porch", ram->rows,
					   ram->ring <= ram->rows ? ram->ring : 0,
					   &area->y1, &area->y2, cause);

	lcd->node.error = timing.error;
	fwnode_handle_put(timing.fwnode);
}

void stnlcd_read_glass(struct stnlcd *lcd)
{
	struct stnlcd_glass *glass = &lcd->glass;
	struct stnlcd_node *node = &lcd->node;

	glass->rotation = 90 * stnlcd_read_choice(node, "rotation", stnlcd_rotations, 0);
	drm_rect_init(&glass->area, 0, 0, lcd->ram.columns, lcd->ram.rows);
	stnlcd_read_timing(lcd);
	glass->coms = max_t(u32, glass->area.y2, glass->wrap ? lcd->ram.ring : 0);

	glass->flip_x = stnlcd_read_flag(node, "flip-horizontal");
	glass->flip_y = stnlcd_read_flag(node, "flip-vertical");

	glass->width_mm = stnlcd_read_range(node, "width-mm", 0, U16_MAX, 0);
	glass->height_mm = stnlcd_read_range(node, "height-mm", 0, U16_MAX, 0);
	if (glass->rotation % 180)
		swap(glass->width_mm, glass->height_mm);

	/* Icons are read once the chip's driver has said which it has. */
	stnlcd_has(node, "icons");

	if (lcd->chip->inverted)
		lcd->ram.ones_are_dark ^= stnlcd_read_flag(node, lcd->chip->inverted);
}
