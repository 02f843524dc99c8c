// SPDX-License-Identifier: GPL-2.0-only
/*
 * The SPI host, with the limits, habits and faults of real ones.
 *
 * It has a node of its own, so that several boards can share it. It leaves
 * messages and chip select to the SPI core, as most real hosts do. With each
 * habit it shows the core the same operations and flags as the hosts that have it.
 */

#include <linux/delay.h>
#include <linux/math64.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/sched/task_stack.h>
#include <linux/slab.h>
#include <linux/spi/spi.h>

#include "board/board.h"
#include "board/compat.h"

#define SIM_SPI_MAX_HZ		50000000

/* Allwinner's host is reset after so long without a message. */
#define SIM_SPI_IDLE_MS		2000

struct sim_spi {
	u32 max_transfer;
	u32 max_message;
	bool takes_time;
	bool late_clock;		/* SCK goes to its idle level after chip select */
	bool gated_clock;		/* there is no clock without chip select */
	bool auto_select;		/* the hardware selects for each transfer */
	bool auto_select_word;		/* it does so for a message of one word */

	bool sck;
	ktime_t used_at;
};

/* The board that @spi's chip select stands for, if any. Needs sim_boards_lock. */
static struct sim_board *sim_spi_board(struct spi_device *spi)
{
	struct sim_board *board = NULL;

	while ((board = sim_next_board_on(board, spi->controller->dev.of_node)))
		if (board->address == spi_get_chipselect(spi, 0))
			break;

	return board;
}

/* The host's own chip select goes nowhere if the chip's is on a GPIO line. */
static void sim_spi_set_cs(struct spi_device *spi, bool level)
{
	ktime_t start = ktime_get();
	struct sim_board *board;

	down_read(&sim_boards_lock);
	board = sim_spi_board(spi);
	if (board && !board->has_select && !spi_get_csgpiod(spi, 0)) {
		spin_lock_irq(&board->lock);
		sim_serial_select(board, level);
		board->counters.sim_ns += ktime_get() - start;
		spin_unlock_irq(&board->lock);
	}
	up_read(&sim_boards_lock);
}

/* Move SCK to the idle level of @spi's mode. A chip that is selected takes a rise for a bit. */
static void sim_spi_idle_clock(struct spi_device *spi)
{
	struct sim_spi *sim = spi_controller_get_devdata(spi->controller);
	bool rises = !sim->sck && (spi->mode & SPI_CPOL);
	struct sim_board *board = NULL;

	sim->sck = spi->mode & SPI_CPOL;
	if (!rises)
		return;

	down_read(&sim_boards_lock);
	while ((board = sim_next_board_on(board, spi->controller->dev.of_node))) {
		spin_lock_irq(&board->lock);
		sim_serial_edge(board, false, SPI_MODE_3, 0, ktime_get());
		spin_unlock_irq(&board->lock);
	}
	up_read(&sim_boards_lock);
}

static int sim_spi_prepare_message(struct spi_controller *host, struct spi_message *message)
{
	sim_spi_idle_clock(message->spi);

	return 0;
}

static u64 sim_spi_bits(const struct spi_transfer *xfer, unsigned int len)
{
	return (u64)(xfer->bits_per_word > 8 ? len / 2 : len) * xfer->bits_per_word;
}

static u64 sim_spi_wire_ns(const struct spi_transfer *xfer, unsigned int len)
{
	return div_u64(sim_spi_bits(xfer, len) * NSEC_PER_SEC, xfer->speed_hz);
}

static bool sim_dma_safe(const void *buf)
{
	return !buf || (virt_addr_valid(buf) && !object_is_on_stack(buf));
}

/* Judge and count a transfer for @board. An error cuts it to @len bytes and @bits. */
static int sim_spi_admit(struct sim_board *board, struct spi_controller *host,
			 const struct spi_transfer *xfer, unsigned int *len, unsigned int *bits)
{
	const struct sim_spi *sim = spi_controller_get_devdata(host);
	const struct spi_message *message = host->cur_msg;
	int ret;

	if (!sim_dma_safe(xfer->tx_buf) || !sim_dma_safe(xfer->rx_buf))
		sim_breach(&board->chip, "dma", "buffer on the stack, static or from vmalloc");

	/* The SPI core splits long transfers with no regard to the word size. */
	if (xfer->len > sim->max_transfer || message->frame_length > sim->max_message ||
	    (xfer->bits_per_word > 8 && xfer->len % 2)) {
		sim_breach(&board->chip, "host", "transfer of %u bytes in a message of %u",
			   xfer->len, message->frame_length);
		*len = 0;
		ret = -EMSGSIZE;
	} else {
		ret = sim_fault_strikes(&board->fault, len, bits);
	}

	board->counters.transfers++;
	board->counters.messages += list_is_first(&xfer->transfer_list, &message->transfers);
	board->counters.failures += !!ret;
	board->counters.bits += sim_spi_bits(xfer, *len);
	board->counters.wire_ns += sim_spi_wire_ns(xfer, *len);

	return ret;
}

static int sim_spi_shift(struct spi_controller *host, struct spi_device *spi,
			 struct spi_transfer *xfer)
{
	const struct sim_spi *sim = spi_controller_get_devdata(host);
	struct spi_transfer wire = *xfer;
	struct sim_board *board, *other = NULL;
	unsigned int len = xfer->len, bits = 0;
	void *copy = NULL;
	ktime_t start;
	int ret = 0;

	if (sim->takes_time)
		fsleep(DIV_ROUND_UP_ULL(sim_spi_wire_ns(xfer, len), NSEC_PER_USEC));

	start = ktime_get();
	xfer->effective_speed_hz = xfer->speed_hz;

	if (xfer->rx_buf) {
		if (xfer->tx_buf == xfer->rx_buf) {
			copy = kmemdup(xfer->tx_buf, len, GFP_KERNEL);
			if (!copy)
				return -ENOMEM;
			wire.tx_buf = copy;
		}
		/* MISO is pulled up. */
		memset(xfer->rx_buf, 0xff, len);
	}

	down_read(&sim_boards_lock);

	board = sim_spi_board(spi);
	if (board) {
		spin_lock_irq(&board->lock);
		ret = sim_spi_admit(board, host, xfer, &len, &bits);
		sim_serial_transfer(board, &wire, spi->mode, len, bits, start);
		board->counters.sim_ns += ktime_get() - start;
		spin_unlock_irq(&board->lock);
	}

	while ((other = sim_next_board_on(other, host->dev.of_node))) {
		if (other == board)
			continue;

		spin_lock_irq(&other->lock);
		sim_serial_transfer(other, &wire, spi->mode, len, bits, start);
		spin_unlock_irq(&other->lock);
	}

	up_read(&sim_boards_lock);
	kfree(copy);

	return ret;
}

static int sim_spi_transfer_one(struct spi_controller *host, struct spi_device *spi,
				struct spi_transfer *xfer)
{
	struct sim_spi *sim = spi_controller_get_devdata(host);
	bool selects = sim->auto_select ||
		       (sim->auto_select_word && host->cur_msg->frame_length == 1);
	bool active = spi->mode & SPI_CS_HIGH;
	int ret;

	/* Mainline's DesignWare driver times out here. Raspberry Pi's reports success. */
	if (sim->gated_clock && xfer->cs_off)
		return 0;

	if (selects)
		sim_spi_set_cs(spi, active);

	if (sim->late_clock) {
		if (ktime_ms_delta(ktime_get(), sim->used_at) >= SIM_SPI_IDLE_MS)
			sim->sck = false;
		sim->used_at = ktime_get();
		sim_spi_idle_clock(spi);
	}

	ret = sim_spi_shift(host, spi, xfer);

	if (selects)
		sim_spi_set_cs(spi, !active);

	return ret;
}

static size_t sim_spi_max_transfer_size(struct spi_device *spi)
{
	const struct sim_spi *sim = spi_controller_get_devdata(spi->controller);

	return sim->max_transfer;
}

static size_t sim_spi_max_message_size(struct spi_device *spi)
{
	const struct sim_spi *sim = spi_controller_get_devdata(spi->controller);

	return sim->max_message;
}

static void sim_spi_take_habits(struct device *dev, struct spi_controller *host)
{
	struct sim_spi *sim = spi_controller_get_devdata(host);

	sim->late_clock = device_property_read_bool(dev, "stnlcd,late-clock");
	sim->gated_clock = device_property_read_bool(dev, "stnlcd,gated-clock");
	sim->auto_select = device_property_read_bool(dev, "stnlcd,auto-select");
	sim->auto_select_word = device_property_read_bool(dev, "stnlcd,auto-select-word");

	if (!sim->late_clock)
		host->prepare_message = sim_spi_prepare_message;
	if (sim->gated_clock)
		host->flags |= SPI_CONTROLLER_GPIO_SS;
	if (!sim->auto_select || sim->gated_clock)
		host->set_cs = sim_spi_set_cs;
	if (device_property_read_bool(dev, "stnlcd,no-cpha"))
		host->mode_bits &= ~SPI_CPHA;
	device_property_read_u32(dev, "stnlcd,min-hz", &host->min_speed_hz);
}

static int sim_spi_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct spi_controller *host;
	struct sim_spi *sim;

	host = devm_spi_alloc_host(dev, sizeof(*sim));
	if (!host)
		return -ENOMEM;

	sim = spi_controller_get_devdata(host);
	sim->max_transfer = U32_MAX;
	sim->max_message = U32_MAX;
	sim->takes_time = device_property_read_bool(dev, "stnlcd,wire-time");
	if (!device_property_read_u32(dev, "stnlcd,max-transfer", &sim->max_transfer))
		host->max_transfer_size = sim_spi_max_transfer_size;
	if (!device_property_read_u32(dev, "stnlcd,max-message", &sim->max_message))
		host->max_message_size = sim_spi_max_message_size;

	host->mode_bits = SPI_CPOL | SPI_CPHA | SPI_CS_HIGH | SPI_3WIRE;
	if (!device_property_read_bool(dev, "stnlcd,msb-first-only"))
		host->mode_bits |= SPI_LSB_FIRST;

	host->bits_per_word_mask = SPI_BPW_MASK(8);
	if (!device_property_read_bool(dev, "stnlcd,8-bit-only"))
		host->bits_per_word_mask = SPI_BPW_RANGE_MASK(8, 16);

	host->dev.of_node = dev->of_node;
	host->bus_num = -1;
	host->num_chipselect = SIM_CHIP_SELECTS;
	host->max_speed_hz = SIM_SPI_MAX_HZ;
	host->use_gpio_descriptors = true;
	host->transfer_one = sim_spi_transfer_one;
	sim_spi_take_habits(dev, host);

	return devm_spi_register_controller(dev, host);
}

static const struct of_device_id sim_spi_of_match[] = {
	{ .compatible = "stnlcd,sim-spi" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_spi_of_match);

struct platform_driver sim_spi_driver = {
	.probe = sim_spi_probe,
	.driver = {
		.name = "stnlcd-sim-spi",
		.of_match_table = sim_spi_of_match,
	},
};
