// SPDX-License-Identifier: GPL-2.0-only
/* The simulator's module, and the driver that makes a board from a device-tree node. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "board/board.h"
#include "models/models.h"

static struct dentry *sim_debugfs;

static const char *const sim_bus_names[] = {
	[SIM_BUS_SPI] = "spi",
	[SIM_BUS_SPI_NO_CS] = "spi-no-cs",
	[SIM_BUS_SPI_9BIT] = "spi-9bit",
	[SIM_BUS_8080] = "8080",
	[SIM_BUS_6800] = "6800",
	[SIM_BUS_STB] = "stb",
	[SIM_BUS_I2C] = "i2c",
};

static const char *const sim_float_names[] = {
	[SIM_FLOAT_HOLD] = "hold",
	[SIM_FLOAT_LOW] = "low",
	[SIM_FLOAT_HIGH] = "high",
};

/* The index of a string property's value among @names, or 0 if it is absent */
static int sim_parse_choice(struct device *dev, const char *property,
			    const char *const *names, size_t count)
{
	const char *value = names[0];
	int index;

	device_property_read_string(dev, property, &value);
	index = match_string(names, count, value);
	if (index < 0)
		return dev_err_probe(dev, index, "%s: unknown value \"%s\"\n", property, value);

	return index;
}

static int sim_parse_chip(struct sim_board *board)
{
	struct sim_chip *chip = &board->chip;
	struct device *dev = board->dev;
	const char *name = "";
	int bus;

	device_property_read_string(dev, "stnlcd,chip", &name);
	chip->model = sim_find_model(name);
	if (!chip->model)
		return dev_err_probe(dev, -EINVAL, "stnlcd,chip: no model of \"%s\"\n", name);

	bus = sim_parse_choice(dev, "stnlcd,bus", sim_bus_names, ARRAY_SIZE(sim_bus_names));
	if (bus < 0)
		return bus;
	if (!(chip->model->buses & BIT(bus)))
		return dev_err_probe(dev, -EINVAL, "stnlcd,bus: the %s has no %s bus\n",
				     name, sim_bus_names[bus]);
	chip->bus = bus;

	chip->data_lines = 8;
	device_property_read_u32(dev, "stnlcd,data-lines", &chip->data_lines);
	if (chip->data_lines != 8 && (chip->data_lines != 4 || !chip->model->nibbles))
		return dev_err_probe(dev, -EINVAL, "stnlcd,data-lines: must be 8%s\n",
				     chip->model->nibbles ? " or 4" : "");

	return 0;
}

static int sim_parse_wiring(struct sim_board *board)
{
	struct device *dev = board->dev;
	unsigned int part;
	int floating;

	board->has_reset = !device_property_read_bool(dev, "stnlcd,no-reset");
	board->has_select = device_property_read_bool(dev, "stnlcd,select-pin");
	board->cs_tied = device_property_read_bool(dev, "stnlcd,cs-tied") ||
			 (board->chip.bus == SIM_BUS_SPI_NO_CS && !board->has_select);
	board->late_read = device_property_read_bool(dev, "stnlcd,late-read");
	board->weak_ack = device_property_read_bool(dev, "stnlcd,weak-ack");
	board->single_writes = device_property_read_bool(dev, "stnlcd,gpio-single-writes");
	device_property_read_u32(dev, "stnlcd,gpio-posted-ns", &board->posted_ns);
	device_property_read_u32(dev, "stnlcd,sdo-rise-ns", &board->sdo_rise_ns);
	board->gpio.can_sleep = !device_property_read_u32(dev, "stnlcd,gpio-sleep-us",
							  &board->gpio_sleep_us);

	floating = sim_parse_choice(dev, "stnlcd,float", sim_float_names,
				    ARRAY_SIZE(sim_float_names));
	if (floating < 0)
		return floating;
	board->floating = floating;

	for (part = 0; part < SIM_PARTS; part++)
		if (device_property_match_string(dev, "stnlcd,late", sim_part_names[part]) >= 0)
			board->late |= BIT(part);

	return sim_supply_parse(board);
}

static int sim_connect(struct sim_board *board)
{
	int ret;

	if (sim_is_spi(board))
		return sim_host_connect(board, "stnlcd,spi");
	if (board->chip.bus != SIM_BUS_I2C)
		return 0;

	ret = sim_host_connect(board, "stnlcd,i2c");
	if (!ret && !sim_i2c_address_valid(board))
		return dev_err_probe(board->dev, -EINVAL, "stnlcd,i2c: no %s has the address %#x\n",
				     board->chip.model->name, board->address);

	return ret;
}

static void sim_remove_debugfs(void *dir)
{
	debugfs_remove(dir);
}

static int sim_board_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_board *board;
	struct dentry *dir;
	unsigned int part;
	int ret;

	board = devm_kzalloc(dev, sizeof(*board), GFP_KERNEL);
	if (!board)
		return -ENOMEM;

	board->dev = dev;
	platform_set_drvdata(pdev, board);
	spin_lock_init(&board->lock);

	ret = sim_parse_chip(board) ?: sim_parse_wiring(board) ?: sim_chip_init(board) ?:
	      sim_alarm_add(board);
	if (ret)
		return ret;

	sim_pins_init(board);

	if (device_property_read_bool(dev, "stnlcd,left-running")) {
		spin_lock_irq(&board->lock);
		sim_chip_boot(board);
		spin_unlock_irq(&board->lock);
	}

	for (part = 0; part < SIM_PARTS; part++) {
		if (board->late & BIT(part))
			continue;

		ret = sim_add_part(board, part);
		if (ret)
			return dev_err_probe(dev, ret, "cannot add %s\n", sim_part_names[part]);
	}

	ret = sim_connect(board);
	if (ret)
		return ret;

	dir = debugfs_create_dir(dev_name(dev), sim_debugfs);
	sim_observe_add(board, dir);
	sim_control_add(board, dir);

	return devm_add_action_or_reset(dev, sim_remove_debugfs, dir);
}

/* The machine's power goes. No test is left to ask, so the verdict goes to the console. */
static void sim_board_shutdown(struct platform_device *pdev)
{
	struct sim_board *board = platform_get_drvdata(pdev);
	bool showing;
	s64 dark_ms;

	spin_lock_irq(&board->lock);
	showing = board->look.showing;
	dark_ms = showing ? 0 : ktime_ms_delta(ktime_get(), board->showing_changed_at);
	for (int supply = SIM_SUPPLIES - 1; supply >= 0; supply--)
		sim_chip_supply(board, supply, false);
	spin_unlock_irq(&board->lock);

	dev_info(board->dev, "shut down: picture=%d backlight=%d breaches=%u dark_ms=%lld\n",
		 showing, board->backlight, board->num_breaches, dark_ms);
}

static const struct of_device_id sim_board_of_match[] = {
	{ .compatible = "stnlcd,sim-board" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_board_of_match);

static struct platform_driver sim_board_driver = {
	.probe = sim_board_probe,
	.shutdown = sim_board_shutdown,
	.driver = {
		.name = "stnlcd-sim-board",
		.of_match_table = sim_board_of_match,
	},
};

static struct platform_driver *const sim_drivers[] = {
	&sim_board_driver,
	&sim_wires_driver,
	&sim_spi_driver,
	&sim_i2c_driver,
};

static int __init sim_init(void)
{
	int ret;

	sim_sleep_init();
	sim_debugfs = debugfs_create_dir("stnlcd-sim", NULL);
	if (IS_ENABLED(CONFIG_OF_OVERLAY))
		sim_overlay_add(sim_debugfs);

	ret = platform_register_drivers(sim_drivers, ARRAY_SIZE(sim_drivers));
	if (ret)
		debugfs_remove(sim_debugfs);

	return ret;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	platform_unregister_drivers(sim_drivers, ARRAY_SIZE(sim_drivers));
	debugfs_remove(sim_debugfs);
}
module_exit(sim_exit);

MODULE_DESCRIPTION("Simulated boards with passive-matrix LCD controllers");
MODULE_LICENSE("GPL");
