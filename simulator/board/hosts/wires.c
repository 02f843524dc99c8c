// SPDX-License-Identifier: GPL-2.0-only
/*
 * The wires of an SPI bus, as GPIO lines: chip selects for any host, and the
 * clock and data for the kernel's spi-gpio. The chips see nothing but edges.
 */

#include <linux/math64.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "board/board.h"
#include "board/compat.h"

enum sim_wire {
	SIM_WIRE_SCK,
	SIM_WIRE_MOSI,
	SIM_WIRE_MISO,
	SIM_WIRE_CS0,
};

struct sim_wires {
	struct gpio_chip gpio;
	struct device_node *host;
	unsigned long levels;
	ktime_t rose_at;
};

/* The chips take MOSI as SCK rises, and a host samples MISO just after that. */
static void sim_wires_clock(struct sim_wires *wires)
{
	bool mosi = test_bit(SIM_WIRE_MOSI, &wires->levels), miso = true;
	ktime_t now = ktime_get();
	u32 hz = div64_u64(NSEC_PER_SEC, now - wires->rose_at ?: 1);
	struct sim_board *board = NULL;
	u32 mode;

	wires->rose_at = now;
	while ((board = sim_next_board_on(board, wires->host))) {
		spin_lock_irq(&board->lock);
		if (board->chip.selected)
			mode = board->selected_with_sck ? SPI_MODE_3 : SPI_MODE_0;
		else
			mode = U32_MAX;
		board->counters.bits += board->chip.selected;
		miso &= sim_serial_edge(board, mosi, mode, hz, now);
		spin_unlock_irq(&board->lock);
	}
	assign_bit(SIM_WIRE_MISO, &wires->levels, miso);
}

static void sim_wires_write(struct sim_wires *wires, unsigned int wire, bool level)
{
	bool changed = test_bit(wire, &wires->levels) != level;
	struct sim_board *board = NULL;

	assign_bit(wire, &wires->levels, level);
	if (wire == SIM_WIRE_MOSI)
		return;

	down_read(&sim_boards_lock);
	while ((board = sim_next_board_on(board, wires->host))) {
		spin_lock_irq(&board->lock);
		if (wire == SIM_WIRE_SCK)
			board->sck = level;
		else if (wire == SIM_WIRE_CS0 + board->address && !board->has_select)
			sim_serial_select(board, level);
		spin_unlock_irq(&board->lock);
	}
	if (wire == SIM_WIRE_SCK && changed && level)
		sim_wires_clock(wires);
	up_read(&sim_boards_lock);
}

static sim_gpio_set_t sim_wires_set(struct gpio_chip *gc, unsigned int wire, int value)
{
	sim_wires_write(gpiochip_get_data(gc), wire, value);

	return (sim_gpio_set_t)0;
}

static int sim_wires_get(struct gpio_chip *gc, unsigned int wire)
{
	struct sim_wires *wires = gpiochip_get_data(gc);

	return test_bit(wire, &wires->levels);
}

static int sim_wires_direction_output(struct gpio_chip *gc, unsigned int wire, int value)
{
	sim_wires_write(gpiochip_get_data(gc), wire, value);

	return 0;
}

static int sim_wires_get_direction(struct gpio_chip *gc, unsigned int wire)
{
	return wire == SIM_WIRE_MISO ? GPIO_LINE_DIRECTION_IN : GPIO_LINE_DIRECTION_OUT;
}

static int sim_wires_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_wires *wires = devm_kzalloc(dev, sizeof(*wires), GFP_KERNEL);
	struct gpio_chip *gc;

	if (!wires)
		return -ENOMEM;

	/* The pointer is only ever compared, so it needs no reference. */
	wires->host = of_parse_phandle(dev->of_node, "stnlcd,host", 0);
	if (!wires->host)
		return dev_err_probe(dev, -EINVAL, "stnlcd,host: must be an SPI host\n");
	of_node_put(wires->host);

	gc = &wires->gpio;
	gc->label = dev_name(dev);
	gc->parent = dev;
	gc->owner = THIS_MODULE;
	gc->base = -1;
	gc->ngpio = SIM_WIRE_CS0 + SIM_CHIP_SELECTS;
	gc->can_sleep = true;
	gc->SIM_GPIO_SETTER(set) = sim_wires_set;
	gc->get = sim_wires_get;
	gc->direction_output = sim_wires_direction_output;
	gc->get_direction = sim_wires_get_direction;

	return devm_gpiochip_add_data(dev, gc, wires);
}

static const struct of_device_id sim_wires_of_match[] = {
	{ .compatible = "stnlcd,sim-wires" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_wires_of_match);

struct platform_driver sim_wires_driver = {
	.probe = sim_wires_probe,
	.driver = {
		.name = "stnlcd-sim-wires",
		.of_match_table = sim_wires_of_match,
	},
};
