/* SPDX-License-Identifier: GPL-2.0-only */
/* The glass, RAM and icons, as a chip's driver sees them. It includes this through stnlcd.h. */
#ifndef STNLCD_INTERFACE_PICTURE_H
#define STNLCD_INTERFACE_PICTURE_H

#include <linux/types.h>

#include <drm/drm_rect.h>

/**
 * DOC: Who draws
 *
 * A driver describes its chip's RAM, and addresses it when it is told to. The
 * core draws each frame in that layout, and sends the cells that have changed.
 */

struct stnlcd;

/* The frame rates at which a panel can pace its clients. DRM waits 100 ms for a frame. */
#define STNLCD_MIN_FRAME_HZ	20U
#define STNLCD_MAX_FRAME_HZ	1000U

/**
 * struct stnlcd_glass - where the glass is wired, and how it is mounted
 * @area: its SEG and COM outputs, the latter counted from @wrap
 * @wrap: 0, or the first COM of a glass that goes round the end of the RAM's ring.
 *	The core takes this from the start line, so the rest of it need not know.
 * @coms: how many COM outputs, from the first, the chip must scan to reach it all
 * @rotation: degrees by which to turn the picture clockwise
 * @flip_x: mirror the turned picture along the SEG outputs
 * @flip_y: mirror the turned picture along the COM outputs
 * @width_mm: the width of the picture, or 0 if it is unknown
 * @height_mm: likewise
 */
struct stnlcd_glass {
	struct drm_rect area;
	u32 wrap;
	u32 coms;
	u32 rotation;
	bool flip_x;
	bool flip_y;
	u16 width_mm;
	u16 height_mm;
};

/**
 * enum stnlcd_packing - how pixels make up a cell, the unit of RAM addresses
 * @STNLCD_MONO_PAGES: a byte is 8 pixels of a column, D0 at the top
 * @STNLCD_MONO_ROWS: a byte is 8 pixels of a row, D7 on the left
 * @STNLCD_GREY_ROWS: a byte is 4 pixels of a row, D7:D6 on the left
 * @STNLCD_RGB453_ROWS: three bytes are 2 pixels of a row, RRRRGGGGGBBB each
 */
enum stnlcd_packing {
	STNLCD_MONO_PAGES,
	STNLCD_MONO_ROWS,
	STNLCD_GREY_ROWS,
	STNLCD_RGB453_ROWS,
};

/**
 * struct stnlcd_addressing - the ways to address a chip's RAM, and their costs
 * @run_cost: of starting a run along a line, in the time of one byte; the core sets it
 * @wraps: a run goes on from the end of one line to the start of the next
 * @seam: the first cell of a line that is in a slave chip, or 0. No run crosses it.
 * @max_run: the most cells in a run, or 0 for any number; the core sets it
 * @window_cost: likewise of starting a window
 * @window_width: the widest window in cells: 0 if the chip has none, and 1 if
 *	it can only step down a column
 */
struct stnlcd_addressing {
	unsigned int run_cost;
	bool wraps;
	unsigned int seam;
	unsigned int max_run;
	unsigned int window_cost;
	unsigned int window_width;
};

/**
 * struct stnlcd_traffic - what it takes to start a write, from which the core finds its cost
 * @bytes: those of &stnlcd_chip_ops.seek
 * @transfers: its calls of the bus, and one for the cells
 */
struct stnlcd_traffic {
	u8 bytes;
	u8 transfers;
};

/**
 * struct stnlcd_write - cells that follow one address
 * @x: the first cell in its line
 * @y: that line
 * @cells: how many there are
 * @left: the cell at which each further line starts
 * @right: the cell before which each line ends
 * @window: the write is a window, and not a run
 */
struct stnlcd_write {
	unsigned int x;
	unsigned int y;
	unsigned int cells;
	unsigned int left;
	unsigned int right;
	bool window;
};

/**
 * struct stnlcd_ram_spec - a chip's RAM
 * @columns: pixels in a row, one for each SEG output
 * @rows: one for each COM output. &stnlcd_chip_ops.probe may drop those that no glass is on.
 * @packing: the layout of a cell
 * @ones_are_dark: whether black, not white, is stored as all ones
 * @shown_bits: 0, or how many of the high bits of each colour the glass tells apart.
 *	It may change after probe, under the lock: see stnlcd_redraw().
 * @ring: the rows that the start line turns, or 0 if the chip has none. COM y
 *	shows row (y + start) % @ring, and any row from @ring on is fixed.
 * @screens: 2 if the chip can show one screen while another is written, else 0 or 1
 * @addressing: how to reach a cell
 */
struct stnlcd_ram_spec {
	unsigned int columns;
	unsigned int rows;
	enum stnlcd_packing packing;
	bool ones_are_dark;
	unsigned int shown_bits;
	unsigned int ring;
	unsigned int screens;
	struct stnlcd_addressing addressing;
};

/**
 * enum stnlcd_icon_mode - what an icon shows
 * @STNLCD_ICON_OFF: nothing
 * @STNLCD_ICON_ON: itself, steadily
 * @STNLCD_ICON_BLINK: a blink each second
 * @STNLCD_ICON_BLINK_FAST: two each second
 */
enum stnlcd_icon_mode {
	STNLCD_ICON_OFF,
	STNLCD_ICON_ON,
	STNLCD_ICON_BLINK,
	STNLCD_ICON_BLINK_FAST,
};

/**
 * struct stnlcd_icons - the symbols beside the dots
 * @first: the lowest number that an icon can have
 * @count: the number past the highest
 * @first_blinking: the lowest that the chip can blink by itself
 * @blinks_fast: it also has %STNLCD_ICON_BLINK_FAST
 * @used: the device tree has at least one
 * @mode: for each number, the &enum stnlcd_icon_mode that &stnlcd_chip_ops.icons sends
 * @target: likewise what each LED asks for, which changes without the lock
 *
 * A driver gives the first four, and the core sets the rest after its probe.
 */
struct stnlcd_icons {
	unsigned int first;
	unsigned int count;
	unsigned int first_blinking;
	bool blinks_fast;

	bool used;
	const u8 *mode;
	const u8 *target;
};

/**
 * stnlcd_start_line - get the start line that &stnlcd_chip_ops.show last sent
 * @lcd: the panel, locked
 *
 * Return: the line, for a sequence that must send it again.
 */
unsigned int stnlcd_start_line(struct stnlcd *lcd);

/**
 * stnlcd_shown_screen - get the screen that &stnlcd_chip_ops.show last sent
 * @lcd: the panel, locked
 *
 * Return: 0, or 1 on a chip that has two.
 */
unsigned int stnlcd_shown_screen(struct stnlcd *lcd);

/**
 * stnlcd_set_scrolling - let the core move the start line, as it does at first, or forbid it
 * @lcd: the panel, locked
 * @allowed: if not, the next update brings each row of the picture to its own row of the RAM
 */
void stnlcd_set_scrolling(struct stnlcd *lcd, bool allowed);

#endif /* STNLCD_INTERFACE_PICTURE_H */
