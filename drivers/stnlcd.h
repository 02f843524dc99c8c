/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the core offers a chip's driver, and what it asks of one. A driver needs
 * no other header of the core. See Documentation/architecture.rst.
 */
#ifndef STNLCD_H
#define STNLCD_H

#include <linux/i2c.h>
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

struct stnlcd_segment_ops;

/**
 * DOC: Chips and panels
 *
 * A module registers a &struct stnlcd_driver. The match data of each of its
 * compatibles is a &struct stnlcd_chip, so a variant is one more of those with
 * the same &struct stnlcd_chip_ops. For each device the core makes a
 * &struct stnlcd. That starts with the chip's constants, and the driver changes
 * those that depend on the device tree.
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
	/** @size_ram: Optional. Read the properties on which the size of &stnlcd.ram depends. */
	void (*size_ram)(struct stnlcd *lcd);
	/**
	 * @probe: Read the driver's other properties, now that &stnlcd.glass is
	 * known. Any error is left in &stnlcd.node. The chip has no power yet, and
	 * the calls that need a locked panel cannot be made.
	 */
	void (*probe)(struct stnlcd *lcd);
	/**
	 * @set_partial: Optional. Prepare to drive only @rows COM outputs from
	 * @first on, or all if @rows is 0. Return the &enum stnlcd_change that
	 * it takes, or log what is allowed and return an error.
	 */
	int (*set_partial)(struct stnlcd *lcd, unsigned int first, unsigned int rows);

	/** @resync: Optional. End any command that still awaits its argument, harmlessly. */
	void (*resync)(struct stnlcd *lcd);
	/** @reset: Optional with &stnlcd_power_spec.needs_reset_line. Send the reset command. */
	void (*reset)(struct stnlcd *lcd);
	/** @detect: Optional. If the bus can read, return whether a reset chip answers. */
	bool (*detect)(struct stnlcd *lcd);
	/**
	 * @is_intact: With @detect, and before a refresh: return false if the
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
 * @ram: its RAM
 * @run: what it takes to start a run of cells
 * @window: and a window, if it has them
 * @inverted: the property that reverses &stnlcd_ram_spec.ones_are_dark, or NULL
 * @icons: its icons, if it has any
 * @contrast: its electronic volume, with the default
 * @frame_hz: its usual frame rate
 * @settle_ms: how long its LCD supply takes to rise
 * @priv_size: of the zeroed memory at &stnlcd.priv
 * @segments: NULL for a dot-matrix chip
 */
struct stnlcd_chip {
	const struct stnlcd_chip_ops *ops;
	const void *variant;
	unsigned int buses;
	struct stnlcd_protocol protocol;
	struct stnlcd_power_spec power;
	struct stnlcd_ram_spec ram;
	struct stnlcd_traffic run;
	struct stnlcd_traffic window;
	const char *inverted;
	struct stnlcd_icons icons;
	struct stnlcd_contrast contrast;
	unsigned int frame_hz;
	unsigned int settle_ms;
	size_t priv_size;
	const struct stnlcd_segment_ops *segments;
};

/**
 * struct stnlcd - a panel, as its chip's driver sees it
 *
 * The core sets the members up to @glass. Those from @ram on start as the chip's,
 * and the driver may change them at probe. This is also the driver data of @dev.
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
	/** @glass: where the glass is wired, and how it is mounted */
	struct stnlcd_glass glass;

	/** @ram: the chip's RAM */
	struct stnlcd_ram_spec ram;
	/** @icons: its icons, if it has any */
	struct stnlcd_icons icons;
	/** @contrast: its electronic volume, whose value sysfs changes */
	struct stnlcd_contrast contrast;
	/** @frame_hz: the glass's frame rate */
	unsigned int frame_hz;
	/** @settle_ms: how long the LCD supply takes to rise */
	unsigned int settle_ms;
	/** @drain_ms: from the chip's stop until a supply may go off */
	unsigned int drain_ms;
	/** @vlcd_drain_ms: how long an external LCD supply takes to fall */
	unsigned int vlcd_drain_ms;
	/** @stays_powered: the chip has other work, so blanking means standby */
	bool stays_powered;
};

/**
 * stnlcd_in_standby - ask from which state an operation starts
 * @lcd: the panel, locked
 *
 * Return: true if &stnlcd_chip_ops.standby left the chip as it is.
 */
bool stnlcd_in_standby(struct stnlcd *lcd);

/**
 * struct stnlcd_driver - a module's drivers, one for each kind of bus
 * @name: of the drivers
 * @of_ids: its compatibles, each with a vendor, and a &struct stnlcd_chip as its data
 * @spi_ids: the same without vendor or data, by which SPI devices load a module
 * @i2c_ids: likewise for I2C, or NULL
 * @groups: ``stnlcd_group`` and the driver's own attributes; NULL if it has none
 */
struct stnlcd_driver {
	const char *name;
	const struct of_device_id *of_ids;
	const struct spi_device_id *spi_ids;
	const struct i2c_device_id *i2c_ids;
	const struct attribute_group **groups;

	/* private: */
	struct spi_driver spi;
	struct platform_driver parallel;
	struct i2c_driver i2c;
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
