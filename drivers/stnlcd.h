/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the core offers a chip's driver, and what it asks of one. A driver needs
 * no other header of the core. See Documentation/architecture.rst.
 */
#ifndef STNLCD_H
#define STNLCD_H

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "interface/bus.h"
#include "interface/controls.h"
#include "interface/picture.h"
#include "interface/power.h"
#include "interface/property.h"

struct dentry;

/**
 * DOC: Chips and panels
 *
 * A module registers a &struct stnlcd_driver. The match data of each of its
 * compatibles is a &struct stnlcd_chip, so a variant is one more of those with
 * the same &struct stnlcd_chip_ops. For each device the core makes a
 * &struct stnlcd, which the driver fills in at probe.
 */

/**
 * struct stnlcd_chip_ops - the operations of a kind of controller
 *
 * Those from @resync on talk to the chip. They run under &stnlcd.lock and
 * return nothing: the bus keeps any error, and the core tries again.
 * Start-up is @resync, @reset, @setup, the RAM (@seek, @show), @icons, a wait
 * of &stnlcd.settle_ms and @enable. A refresh is the same without the reset and
 * the wait, and must not disturb a healthy picture.
 */
struct stnlcd_chip_ops {
	/**
	 * @probe: Read the device tree, call stnlcd_read_glass(), and fill in
	 * &struct stnlcd. Any error is left in &stnlcd.node. The chip has no
	 * power yet, and the calls that need a locked panel cannot be made.
	 */
	void (*probe)(struct stnlcd *lcd);
	/** @claim_icon: Optional. Check the "reg" of an icon's @node, before the core does. */
	void (*claim_icon)(struct stnlcd *lcd, struct stnlcd_node *node);
	/**
	 * @add_devices: Optional. Register the chip's other functions, through
	 * devres. They are removed before the chip is stopped.
	 */
	int (*add_devices)(struct stnlcd *lcd);
	/** @debugfs_init: Optional. Add the driver's own files to @root, which the core removes. */
	void (*debugfs_init)(struct stnlcd *lcd, struct dentry *root);
	/**
	 * @prepare_sleep: Optional. The system is going to sleep, and freezable work
	 * has stopped. Finish what must not be lost with the chip's power.
	 */
	void (*prepare_sleep)(struct stnlcd *lcd);
	/**
	 * @has_contents: Optional. Return whether there is something to show
	 * beside the plane, for which the display is on unless it is blanked.
	 */
	bool (*has_contents)(struct stnlcd *lcd);
	/**
	 * @set_partial: Optional. Prepare to drive only @rows COM outputs from
	 * @first on, or all if @rows is 0. Return the &enum stnlcd_change that
	 * it takes, or log what is allowed and return an error.
	 */
	int (*set_partial)(struct stnlcd *lcd, unsigned int first, unsigned int rows);

	/** @resync: Optional. End any command that still awaits its argument, harmlessly. */
	void (*resync)(struct stnlcd *lcd);
	/** @reset: Send the reset command. */
	void (*reset)(struct stnlcd *lcd);
	/** @detect: On a bus that can read, return whether a chip that was just reset answers. */
	bool (*detect)(struct stnlcd *lcd);
	/**
	 * @is_intact: On a bus that can read, before a refresh: return false if the
	 * chip is seen not to be as @enable or @standby left it. It must change
	 * nothing that shows.
	 */
	bool (*is_intact)(struct stnlcd *lcd);
	/**
	 * @setup: Send every setting and start the LCD supply. Unless @running,
	 * the display is off afterwards.
	 */
	void (*setup)(struct stnlcd *lcd, bool running);
	/** @tune: Send the settings that sysfs can change. */
	void (*tune)(struct stnlcd *lcd);
	/** @seek: Address the cells of @write. Of two screens, use that which is not on show. */
	void (*seek)(struct stnlcd *lcd, const struct stnlcd_write *write);
	/** @show: Show @screen from the line @start. Optional for a chip with no such choice. */
	void (*show)(struct stnlcd *lcd, unsigned int start, unsigned int screen);
	/**
	 * @flush: In place of @seek and @show, for a chip whose RAM has no
	 * addresses: send whatever has changed. It is called for every update.
	 * @frame has the picture's cells, or is NULL while there is none. With
	 * @test_card it is the test card, which nothing should cover.
	 */
	void (*flush)(struct stnlcd *lcd, const u8 *frame, bool test_card);
	/** @icons: Optional. Send &stnlcd_icons.mode from @first to @last. */
	void (*icons)(struct stnlcd *lcd, unsigned int first, unsigned int last);
	/** @enable: Turn the display on. */
	void (*enable)(struct stnlcd *lcd);
	/** @standby: Turn the display off, in a way that keeps the RAM and saves power. */
	void (*standby)(struct stnlcd *lcd);
	/** @stop: Send the power-off sequence, up to its wait. */
	void (*stop)(struct stnlcd *lcd);
	/** @release: Optional. That wait is over, and the supplies are about to go off. */
	void (*release)(struct stnlcd *lcd);
};

/**
 * struct stnlcd_chip - a controller: the match data of a compatible
 * @ops: its operations
 * @variant: whatever @ops need to tell it from its relatives, or NULL
 * @buses: the &enum stnlcd_buses that it can be on
 * @protocol: how it uses them
 * @power: what it asks of its supplies
 * @priv_size: of the zeroed memory at &stnlcd.priv
 * @segments: its glass has shapes and no dots, so there is no dither and no console
 */
struct stnlcd_chip {
	const struct stnlcd_chip_ops *ops;
	const void *variant;
	unsigned int buses;
	struct stnlcd_protocol protocol;
	struct stnlcd_power_spec power;
	size_t priv_size;
	bool segments;
};

/**
 * struct stnlcd - a panel, as its chip's driver sees it
 *
 * The core sets the members up to @lock, and &stnlcd_chip_ops.probe fills in
 * those from @glass on. This is also the driver data of @dev.
 */
struct stnlcd {
	/** @chip: the controller */
	const struct stnlcd_chip *chip;
	/** @priv: the driver's own data */
	void *priv;
	/** @dev: the device */
	struct device *dev;
	/** @node: its device-tree node */
	struct stnlcd_node node;
	/** @bus: the way to the chip */
	struct stnlcd_bus *bus;
	/** @lock: guards the chip, and whatever changes after probe */
	struct mutex lock;

	/** @glass: where the glass is wired, and how it is mounted, from stnlcd_read_glass() */
	struct stnlcd_glass glass;
	/** @ram: the chip's RAM */
	struct stnlcd_ram_spec ram;
	/** @icons: its icons, if it has any */
	struct stnlcd_icons icons;
	/** @contrast: its electronic volume, whose value sysfs changes */
	struct stnlcd_contrast contrast;
	/** @refresh_hz: the glass's frame rate */
	unsigned int refresh_hz;
	/** @settle_ms: how long the LCD supply takes to rise */
	unsigned int settle_ms;
	/** @drain_ms: starts as &stnlcd_power_spec.drain_ms, and may be lengthened */
	unsigned int drain_ms;
	/** @vlcd_drain_ms: how long an external LCD supply takes to fall */
	unsigned int vlcd_drain_ms;
	/** @stays_powered: the chip has other work, so blanking means standby */
	bool stays_powered;
};

/**
 * stnlcd_sync - bring the chip to what is wanted of it, now or once the bus works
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
 * stnlcd_in_standby - ask from which state an operation starts
 * @lcd: the panel, locked
 *
 * Return: true if &stnlcd_chip_ops.standby left the chip as it is.
 */
bool stnlcd_in_standby(struct stnlcd *lcd);

/**
 * stnlcd_is_suspended - ask &stnlcd_chip_ops.standby's reason
 * @lcd: the panel, locked
 *
 * Return: true if the chip is to wait in standby while the system sleeps.
 */
bool stnlcd_is_suspended(struct stnlcd *lcd);

/**
 * struct stnlcd_driver - a module's drivers, one for each kind of bus
 * @name: of the drivers
 * @of_ids: its compatibles, each with a vendor, and a &struct stnlcd_chip as its data
 * @spi_ids: the same without vendor or data, by which SPI devices load a module
 * @groups: ``stnlcd_group`` and the driver's own attributes; NULL if it has none
 */
struct stnlcd_driver {
	const char *name;
	const struct of_device_id *of_ids;
	const struct spi_device_id *spi_ids;
	const struct attribute_group **groups;

	/* private: */
	struct spi_driver spi;
	struct platform_driver parallel;
};

int stnlcd_register_driver(struct stnlcd_driver *driver, struct module *owner);
void stnlcd_unregister_driver(struct stnlcd_driver *driver, struct module *owner);

/**
 * module_stnlcd_driver - register a driver for as long as its module is loaded
 * @driver: the &struct stnlcd_driver
 */
#define module_stnlcd_driver(driver) \
	module_driver(driver, stnlcd_register_driver, stnlcd_unregister_driver, THIS_MODULE)

#endif /* STNLCD_H */
