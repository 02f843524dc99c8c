/* SPDX-License-Identifier: GPL-2.0-only */
/* What only the driver of a segment chip needs of the core, beside stnlcd.h. */
#ifndef STNLCD_INTERFACE_SEGMENTS_H
#define STNLCD_INTERFACE_SEGMENTS_H

#include "stnlcd.h"

/**
 * DOC: Segment chips
 *
 * The glass of a segment chip has shapes and no dots, so there is no dither and no
 * console. Its RAM has no addresses. It also scans keys and drives outputs, which
 * use the bus between the core's attempts, so its driver makes its own messages.
 */

struct dentry;

/**
 * struct stnlcd_segment_ops - the further operations of a segment chip; all are required
 */
struct stnlcd_segment_ops {
	/** @claim_icon: Check the "reg" of an icon's @node, before the core does. */
	void (*claim_icon)(struct stnlcd *lcd, struct stnlcd_node *node);
	/**
	 * @add_devices: Register the chip's other functions, through
	 * devres. They are removed before the chip is stopped.
	 */
	int (*add_devices)(struct stnlcd *lcd);
	/** @debugfs_init: Add the driver's own files to @root, which the core removes. */
	void (*debugfs_init)(struct stnlcd *lcd, struct dentry *root);
	/**
	 * @prepare_sleep: The system is going to sleep, and freezable work
	 * has stopped. Finish what must not be lost with the chip's power.
	 */
	void (*prepare_sleep)(struct stnlcd *lcd);
	/**
	 * @has_contents: Return whether there is something to show
	 * beside the plane, for which the display is on unless it is blanked.
	 */
	bool (*has_contents)(struct stnlcd *lcd);
	/**
	 * @flush: Send whatever has changed, in place of &stnlcd_chip_ops.seek and
	 * &stnlcd_chip_ops.show. It is called for every update, and talks to the chip.
	 * @frame has the picture's cells, or is NULL while there is none. With
	 * @test_card it is the test card, which nothing should cover.
	 */
	void (*flush)(struct stnlcd *lcd, const u8 *frame, bool test_card);
};

/**
 * stnlcd_sync - bring the chip to its target state, now or once the bus works
 * @lcd: the panel, locked. An operation of the chip must not be the caller.
 *
 * Return: 0, or the error that a later attempt has yet to get past.
 */
int stnlcd_sync(struct stnlcd *lcd);

/**
 * stnlcd_recover - treat a transfer that failed outside stnlcd_sync() as one within it
 * @lcd: the panel, not locked
 * @error: how it failed
 */
void stnlcd_recover(struct stnlcd *lcd, int error);

/**
 * stnlcd_is_suspended - ask &stnlcd_chip_ops.standby's reason
 * @lcd: the panel, locked
 *
 * Return: true if the chip is to wait in standby while the system sleeps.
 */
bool stnlcd_is_suspended(struct stnlcd *lcd);

/**
 * stnlcd_set_blank_mode - do what a write to blank_mode in sysfs does
 * @lcd: the panel, not locked
 * @standby: blanking leaves the supplies on
 */
void stnlcd_set_blank_mode(struct stnlcd *lcd, bool standby);

/**
 * stnlcd_start_clock - start any clock, as one more step of a sequence
 * @lcd: the panel, locked, whose chip has &stnlcd_power_spec.late_clock
 */
void stnlcd_start_clock(struct stnlcd *lcd);

/**
 * stnlcd_is_cold - ask whether the chip's contents may be random
 * @lcd: the panel, locked
 *
 * Return: true until the first reset after probe, or after VDD really went off.
 */
bool stnlcd_is_cold(struct stnlcd *lcd);

/**
 * stnlcd_bus_fail - keep the result of a step that the bus did not take itself
 * @bus: the bus
 * @error: the result. It is ignored if it is 0, or if the bus has an error already.
 * @source: for the log, the property of the part at fault, or NULL for the bus
 */
void stnlcd_bus_fail(struct stnlcd_bus *bus, int error, const char *source);

/**
 * stnlcd_spi_has_select_line - ask what selects the chip
 * @bus: an SPI bus
 *
 * Return: true for select-gpios, and false for the host's own chip select.
 */
bool stnlcd_spi_has_select_line(const struct stnlcd_bus *bus);

/**
 * stnlcd_spi_message - send a message, with &stnlcd_protocol.own_messages
 * @bus: an SPI bus
 * @transfers: what goes under one chip select. The first may have ``cs_off``,
 *	which this may clear.
 * @count: how many there are
 *
 * This neither heeds nor sets the kept error, and needs no &stnlcd.lock.
 *
 * Return: 0 or an error.
 */
int stnlcd_spi_message(struct stnlcd_bus *bus, struct spi_transfer *transfers, unsigned int count);

/**
 * stnlcd_bus_record - count and trace a message of the driver's own
 * @bus: the bus, under whichever lock the driver sends all its messages
 * @read: @buf was received
 * @prefix: how many bytes went before @buf, which are only counted
 * @buf: the contents
 * @len: their length
 * @ret: the result of stnlcd_spi_message()
 */
void stnlcd_bus_record(struct stnlcd_bus *bus, bool read, size_t prefix, const u8 *buf, size_t len,
		       int ret);

#endif /* STNLCD_INTERFACE_SEGMENTS_H */
