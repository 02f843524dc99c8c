/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the parts of the BU97550's driver share. Quoted headings are those of
 * ROHM's datasheet for the BU97550KV-M, revision 003, and "control data N" is
 * an item of its "Control Data Functions". Sanyo's chips go by its names too.
 */
#ifndef BU97550_H
#define BU97550_H

#include <linux/bitmap.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "frames.h"
#include "interface/segments.h"

struct bu97550_digit;
struct dentry;
struct gpio_desc;
struct input_dev;

/**
 * struct bu97550_choices - what a control field can choose
 * @values: each one's index is its code
 * @count: how many there are. With only one, the chip lacks the field.
 */
struct bu97550_choices {
	const u32 *values;
	size_t count;
};

/**
 * struct bu97550_variant - the facts of one kind of chip
 * @name: its maker's
 * @address: that of a write
 * @field_bits: the width of each control field, or 0 if it lacks that function
 * @frames: their description, or NULL if the board must give it
 * @duties: its numbers of commons
 * @biases: the denominators of its biases
 * @dividers: the clock periods in a frame of the display
 * @pins: its segment pins, with no more than four commons
 * @first_scan_pin: the segment pin that can be KS1
 * @last_key_pin: the last segment pin that a keypad takes
 * @min_rows: the scan lines that cannot be turned off
 * @min_outputs: the fewest outputs other than none, for which P is 1
 * @max_outputs: the most
 * @oscillator_hz: the typical rate of its oscillator
 * @slowest_hz: the lowest
 * @rescan_periods: the clock periods of a key scan that had to be repeated
 */
struct bu97550_variant {
	const char *name;
	u8 address;
	const u8 *field_bits;
	const char *frames;
	struct bu97550_choices duties;
	struct bu97550_choices biases;
	struct bu97550_choices dividers;
	unsigned int pins;
	unsigned int first_scan_pin;
	unsigned int last_key_pin;
	unsigned int min_rows;
	unsigned int min_outputs;
	unsigned int max_outputs;
	u32 oscillator_hz;
	u32 slowest_hz;
	unsigned int rescan_periods;
};

enum bu97550_mode {
	BU97550_STOPPED,	/* power saving, with no key scan if that can be */
	BU97550_HELD,		/* power saving, while all else is sent */
	BU97550_BLANK,		/* segments off; power saving too, unless a PWM runs */
	BU97550_SUSPENDED,	/* the same, and only some keys may be seen */
	BU97550_SHOWING,
};

/**
 * struct bu97550_serial - the messages on the bus
 * @sent: each frame as it was last sent, laid out as &bu97550_layout.wire; safe for DMA
 * @known: for each frame, whether the chip still holds that
 * @address: room for an address, or for a look at MISO, that is safe for DMA
 * @reply: room for a key read that is safe for DMA
 * @transfers: enough for the longest message
 * @max_transfer: the host's limit
 */
struct bu97550_serial {
	u8 *sent;
	unsigned long *known;
	u8 *address;
	u8 *reply;
	struct spi_transfer *transfers;
	size_t max_transfer;
};

/**
 * struct bu97550_scroll - the way of a long message over the digits
 * @needed: the message is longer than they are
 * @step_ms: the time between steps, or 0 to stand still
 * @next: where the first digit starts after the next step
 * @running: @work is to take that step
 * @work: takes it
 */
struct bu97550_scroll {
	bool needed;
	u32 step_ms;
	const char *next;
	bool running;
	struct delayed_work work;
};

/**
 * struct bu97550_digits - the characters of the glass
 * @count: how many there are
 * @digit: each one's display bits, from the left
 * @message: what they show, as it was written
 * @scroll: how far it has moved
 * @all: the display bits of them all
 * @lit: those that @message turns on
 */
struct bu97550_digits {
	unsigned int count;
	struct bu97550_digit *digit;
	char *message;
	struct bu97550_scroll scroll;
	DECLARE_BITMAP(all, BU97550_DISPLAY_BITS);
	DECLARE_BITMAP(lit, BU97550_DISPLAY_BITS);
};

/**
 * struct bu97550_keypad - the key matrix. Once it runs, only @work changes this.
 * @rows: its scan lines, which are the last of KS1 to KS6; 0 if there is none
 * @columns: its inputs, from KI1 on
 * @wake_rows: how many of the last of @rows wake the system, or 0 for all
 * @has_ghosts: the matrix lacks diodes
 * @input: its input device
 * @sdo: a line that reads SDO, or NULL
 * @irq: an interrupt from SDO, or 0
 * @poll_ms: without that, the time between looks at @sdo
 * @work: looks for key data, and reports it
 * @masked: set by the handler of @irq when it has disabled it
 * @down: the keys that were last reported as pressed, KD1 in bit 0
 * @released_at: when they count as released, unless the chip reports them again
 */
struct bu97550_keypad {
	unsigned int rows;
	unsigned int columns;
	unsigned int wake_rows;
	bool has_ghosts;
	struct input_dev *input;
	struct gpio_desc *sdo;
	int irq;
	unsigned int poll_ms;
	struct delayed_work work;
	atomic_t masked;
	u32 down;
	ktime_t released_at;
};

/**
 * struct bu97550_outputs - S1/P1/G1 to S9/P9/G9, the first in bit 0 of each mask
 * @count: how many are not segments
 * @taken: by a consumer, as a GPIO or as a PWM
 * @pulsing: PWMs that are enabled. All other pins are general outputs.
 * @inverted: PWMs that are active low
 * @high: the level of each as a general output
 */
struct bu97550_outputs {
	unsigned int count;
	unsigned long taken;
	unsigned long pulsing;
	unsigned long inverted;
	unsigned long high;
};

/**
 * struct bu97550 - a chip
 *
 * Keys and outputs never take &stnlcd.lock. The core holds that lock around its
 * calls to backlights, regulators and GPIOs, and any of those, on any panel,
 * may be driven by one of these outputs. So they have @lock, inside the core's.
 */
struct bu97550 {
	/** @lcd: the panel */
	struct stnlcd *lcd;
	/** @spi: its device */
	struct spi_device *spi;
	/** @variant: its kind */
	const struct bu97550_variant *variant;
	/** @origin: where its frames were described */
	const char *origin;
	/** @commons: the duty */
	unsigned int commons;
	/** @external_clock: OSC_IN has a clock */
	bool external_clock;
	/** @clock_hz: its rate, or the typical one of the internal oscillator */
	u32 clock_hz;
	/** @lowest_ct: CT for a contrast of 0 */
	u8 lowest_ct;
	/** @segments: the display bits whose pins are segment outputs */
	DECLARE_BITMAP(segments, BU97550_DISPLAY_BITS);
	/** @keypad: its keys */
	struct bu97550_keypad keypad;
	/** @recovery: takes @error to the core */
	struct work_struct recovery;

	/** @digits: its characters; under &stnlcd.lock */
	struct bu97550_digits digits;
	/** @alone: the number of a display bit that hides all else, or 0; under &stnlcd.lock */
	unsigned int alone;

	/** @lock: guards the bus, and all that follows */
	struct mutex lock;
	/** @layout: its frames, filled in with what it should hold */
	struct bu97550_layout layout;
	/** @serial: the way to it */
	struct bu97550_serial serial;
	/** @mode: what the core last asked of it */
	enum bu97550_mode mode;
	/** @live: it is set up and its bus works, so keys and outputs may use it */
	bool live;
	/** @error: why a transfer for them failed */
	int error;
	/** @listener: to be queued whenever @live becomes true, or NULL */
	struct delayed_work *listener;
	/** @setting: each control field, except those that follow from @mode and @outputs */
	u16 setting[BU97550_FIELDS];
	/** @picture: the segments that are on */
	DECLARE_BITMAP(picture, BU97550_DISPLAY_BITS);
	/** @outputs: its outputs */
	struct bu97550_outputs outputs;
};

/* control.c */
int bu97550_control_start(struct bu97550 *chip);
void bu97550_invalidate(struct bu97550 *chip);
int bu97550_reset(struct bu97550 *chip, bool cold);
int bu97550_enter(struct bu97550 *chip, enum bu97550_mode mode);
int bu97550_update(struct bu97550 *chip);
void bu97550_report_error(struct bu97550 *chip, int error);

/* debugfs.c */
void bu97550_debugfs_init(struct stnlcd *lcd, struct dentry *root);

/* digits.c */
char bu97550_next_char(const char **text);
const char *bu97550_draw_digit(const struct bu97550_digits *digits, unsigned int place,
			       const char *text, unsigned long *lit);
void bu97550_read_digits(struct bu97550 *chip);
void bu97550_claim_icon(struct stnlcd *lcd, struct stnlcd_node *node);

/* display.c */
extern const struct stnlcd_chip_ops bu97550_ops;
extern const struct stnlcd_segment_ops bu97550_segment_ops;

/* keypad.c */
void bu97550_read_keypad(struct bu97550 *chip);
int bu97550_add_keypad(struct bu97550 *chip);
void bu97550_flush_keys(struct stnlcd *lcd);

/* layout.c */
int bu97550_layout_probe(struct bu97550 *chip);

/* message.c */
extern const struct attribute_group bu97550_digits_group;

int bu97550_message_init(struct bu97550 *chip);
void bu97550_pace_message(struct bu97550 *chip, bool visible);

/* outputs.c */
void bu97550_read_outputs(struct bu97550 *chip);
int bu97550_add_outputs(struct bu97550 *chip);

/* serial.c */
int bu97550_serial_probe(struct bu97550 *chip);
void bu97550_check_read_rate(struct bu97550 *chip);
int bu97550_send_frame(struct bu97550 *chip, unsigned int index);
int bu97550_sample_miso(struct bu97550 *chip);
int bu97550_fetch_keys(struct bu97550 *chip, u32 *keys);

#endif /* BU97550_H */
