// SPDX-License-Identifier: GPL-2.0-only
/*
 * Guesses at the habits of SPI hosts. No flag tells them, so these go by what a host
 * shows the SPI core. See Documentation/spi-hosts.rst.
 */

#include <linux/of.h>
#include <linux/spi/spi.h>

#include "core/internal.h"

static bool stnlcd_spi_is_bit_banged(struct spi_device *device)
{
	return of_device_is_compatible(device->controller->dev.of_node, "spi-gpio");
}

/*
 * A host that must hear even of a GPIO chip select starts its engine by its own,
 * which it may drop when its FIFO runs dry. One without set_cs() leaves its own
 * to the hardware.
 */
static bool stnlcd_spi_holds_select(struct spi_device *device)
{
	struct spi_controller *host = device->controller;

	return spi_get_csgpiod(device, 0) ||
	       (host->set_cs && !(host->flags & SPI_CONTROLLER_GPIO_SS));
}

/* Only the SPI core's loop over transfer_one() knows of &spi_transfer.cs_off. */
static bool stnlcd_spi_clocks_unselected(struct spi_device *device)
{
	struct spi_controller *host = device->controller;
	bool gated = host->set_cs && host->flags & SPI_CONTROLLER_GPIO_SS &&
		     !stnlcd_spi_is_bit_banged(device);

	return host->transfer_one && stnlcd_spi_holds_select(device) && !gated;
}

/* A warning, since some hosts that look alike do no harm. */
static void stnlcd_spi_warn(struct stnlcd_bus *bus, const char *habit)
{
	dev_warn(bus->dev, "the SPI host may %s: if the picture is wrong, give select-gpios\n",
		 habit);
}

void stnlcd_spi_check_rate(struct stnlcd_bus *bus)
{
	if (stnlcd_spi_is_bit_banged(to_spi_device(bus->dev)))
		dev_notice(bus->dev,
			   "spi-gpio may run the clock as fast as it can: check that it stays under %u Hz\n",
			   bus->timing->spi_hz);
}

/* For a chip whose messages begin with a transfer that has &spi_transfer.cs_off */
void stnlcd_spi_check_cs_off(struct stnlcd_bus *bus)
{
	if (!bus->selects[0] && !stnlcd_spi_clocks_unselected(to_spi_device(bus->dev)))
		stnlcd_spi_warn(bus, "be unable to send with chip select off");
}

/*
 * If the clock rises to its idle level once the chip is selected, the chip takes
 * that for a bit. Before chip select, a host can set it only in prepare_message().
 * Return whether each message must begin with an unselected byte instead.
 * With @must_hold, chip select may not drop between the bytes of a message.
 */
bool stnlcd_spi_check_select(struct stnlcd_bus *bus, bool must_hold)
{
	struct spi_device *device = to_spi_device(bus->dev);
	bool idles_high = device->mode & SPI_CPOL;

	if (bus->selects[0])
		return idles_high;

	if (!stnlcd_spi_holds_select(device)) {
		if (must_hold)
			stnlcd_spi_warn(bus, "drop its own chip select within a message");
	} else if (idles_high && !device->controller->prepare_message) {
		if (stnlcd_spi_clocks_unselected(device))
			return true;
		stnlcd_spi_warn(bus, "raise the clock only after chip select");
	}

	return false;
}
