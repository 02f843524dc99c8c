// SPDX-License-Identifier: GPL-2.0-only
/*
 * The I2C host, with the limits and faults of real ones.
 *
 * It has a node of its own, so that several boards can share it. The I2C core
 * enforces its quirks. It does only what its functionality offers.
 */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "board/board.h"

#define SIM_I2C_MANGLING_FLAGS	(I2C_M_IGNORE_NAK | I2C_M_STOP)

struct sim_i2c_host {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	u32 functionality;
	u32 hz;
	bool takes_time;
};

enum sim_i2c_signal {
	SIM_I2C_START,
	SIM_I2C_STOP,
	SIM_I2C_SEND,
	SIM_I2C_RECEIVE,
};

/* Every board sees each signal, and any can pull SDA low. Returns the bits that stayed high. */
static u8 sim_i2c_signal(struct sim_i2c_host *host, enum sim_i2c_signal signal, u8 byte)
{
	struct sim_board *board = NULL;
	u8 sda = 0xff;

	while ((board = sim_next_board_on(board, host->adapter.dev.of_node))) {
		ktime_t now = ktime_get();

		spin_lock_irq(&board->lock);
		if (signal == SIM_I2C_START)
			sim_i2c_start(board);
		else if (signal == SIM_I2C_STOP)
			sim_i2c_stop(board);
		else if (signal == SIM_I2C_RECEIVE)
			sda &= sim_i2c_read(board, now);
		else if (sim_i2c_write(board, byte, host->hz, now))
			sda = 0;
		board->counters.sim_ns += ktime_get() - now;
		spin_unlock_irq(&board->lock);
	}

	return sda;
}

/* One message, cut short after @len bytes. The errors are those of i2c/fault-codes.rst. */
static int sim_i2c_message(struct sim_i2c_host *host, struct i2c_msg *msg, unsigned int len)
{
	bool heeds_nak = !(msg->flags & I2C_M_IGNORE_NAK);
	unsigned int i;

	sim_i2c_signal(host, SIM_I2C_START, 0);
	if (sim_i2c_signal(host, SIM_I2C_SEND, i2c_8bit_addr_from_msg(msg)) && heeds_nak)
		return -ENXIO;

	for (i = 0; i < len; i++) {
		if (msg->flags & I2C_M_RD)
			msg->buf[i] = sim_i2c_signal(host, SIM_I2C_RECEIVE, 0);
		else if (sim_i2c_signal(host, SIM_I2C_SEND, msg->buf[i]) && heeds_nak)
			return -EIO;
	}

	return 0;
}

/* The board at @address, if any. Needs sim_boards_lock. */
static struct sim_board *sim_i2c_board(struct sim_i2c_host *host, u16 address)
{
	struct sim_board *board = NULL;

	while ((board = sim_next_board_on(board, host->adapter.dev.of_node)))
		if (sim_i2c_has_address(board, address))
			break;

	return board;
}

static int sim_i2c_refuse(struct sim_i2c_host *host, u16 address, const char *what, u32 value)
{
	struct sim_board *board;

	down_read(&sim_boards_lock);
	board = sim_i2c_board(host, address);
	if (board) {
		spin_lock_irq(&board->lock);
		sim_breach(&board->chip, "host", "%s %#x, which the adapter does not offer",
			   what, value);
		spin_unlock_irq(&board->lock);
	}
	up_read(&sim_boards_lock);

	return -EOPNOTSUPP;
}

static int sim_i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int num)
{
	struct sim_i2c_host *host = i2c_get_adapdata(adapter);
	u16 offered = I2C_M_RD | I2C_M_DMA_SAFE;
	int i, fault = 0, ret = 0;
	unsigned int left = 0, bits;
	struct sim_board *board;

	if (host->functionality & I2C_FUNC_PROTOCOL_MANGLING)
		offered |= SIM_I2C_MANGLING_FLAGS;

	for (i = 0; i < num; i++) {
		if (msgs[i].flags & ~offered)
			return sim_i2c_refuse(host, msgs[i].addr, "flags", msgs[i].flags);
		left += msgs[i].len;
	}

	if (host->takes_time)
		fsleep(div_u64((9ULL * left + 10 * num + 1) * USEC_PER_SEC, host->hz));

	down_read(&sim_boards_lock);

	board = sim_i2c_board(host, msgs->addr);
	if (board) {
		spin_lock_irq(&board->lock);
		fault = sim_fault_strikes(&board->fault, &left, &bits);
		spin_unlock_irq(&board->lock);
	}

	for (i = 0; i < num && !ret; i++) {
		unsigned int len = min_t(unsigned int, msgs[i].len, left);

		ret = sim_i2c_message(host, &msgs[i], len);
		left -= len;
		if (fault && !left)
			break;
		if (msgs[i].flags & I2C_M_STOP)
			sim_i2c_signal(host, SIM_I2C_STOP, 0);
	}

	if (fault) {
		spin_lock_irq(&board->lock);
		board->counters.failures++;
		sim_i2c_abandon(board);
		spin_unlock_irq(&board->lock);
	}
	sim_i2c_signal(host, SIM_I2C_STOP, 0);

	up_read(&sim_boards_lock);

	return fault ?: ret ?: num;
}

static int sim_smbus_xfer(struct i2c_adapter *adapter, u16 addr, unsigned short flags,
			  char read_write, u8 command, int size, union i2c_smbus_data *data)
{
	struct sim_i2c_host *host = i2c_get_adapdata(adapter);
	u8 buf[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	struct i2c_msg msg = { .addr = addr, .buf = buf, .len = 1 };
	u32 needs = 0;

	if (read_write != I2C_SMBUS_WRITE)
		return sim_i2c_refuse(host, addr, "SMBus read", size);

	if (size == I2C_SMBUS_BYTE) {
		needs = I2C_FUNC_SMBUS_WRITE_BYTE;
	} else if (size == I2C_SMBUS_BYTE_DATA) {
		needs = I2C_FUNC_SMBUS_WRITE_BYTE_DATA;
		buf[msg.len++] = data->byte;
	} else if (size == I2C_SMBUS_I2C_BLOCK_DATA) {
		if (!data->block[0] || data->block[0] > I2C_SMBUS_BLOCK_MAX)
			return sim_i2c_refuse(host, addr, "SMBus block length", data->block[0]);
		needs = I2C_FUNC_SMBUS_WRITE_I2C_BLOCK;
		memcpy(buf + 1, data->block + 1, data->block[0]);
		msg.len += data->block[0];
	}

	if (!(host->functionality & needs))
		return sim_i2c_refuse(host, addr, "SMBus write", size);

	return min(sim_i2c_xfer(adapter, &msg, 1), 0);
}

static u32 sim_i2c_functionality(struct i2c_adapter *adapter)
{
	const struct sim_i2c_host *host = i2c_get_adapdata(adapter);

	return host->functionality;
}

static const struct i2c_algorithm sim_i2c_algorithm = {
	.master_xfer = sim_i2c_xfer,
	.functionality = sim_i2c_functionality,
};

static const struct i2c_algorithm sim_smbus_algorithm = {
	.smbus_xfer = sim_smbus_xfer,
	.functionality = sim_i2c_functionality,
};

static int sim_i2c_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct i2c_adapter *adapter;
	struct sim_i2c_host *host;
	u32 max_write = 0;

	host = devm_kzalloc(dev, sizeof(*host), GFP_KERNEL);
	if (!host)
		return -ENOMEM;

	device_property_read_u32(dev, "clock-frequency", &host->hz);
	if (!host->hz)
		return dev_err_probe(dev, -EINVAL, "clock-frequency: must be over 0\n");

	host->takes_time = device_property_read_bool(dev, "stnlcd,wire-time");
	if (device_property_read_u32(dev, "stnlcd,smbus-only", &host->functionality))
		host->functionality = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	if (device_property_read_bool(dev, "stnlcd,mangling"))
		host->functionality |= I2C_FUNC_PROTOCOL_MANGLING;

	device_property_read_u32(dev, "stnlcd,max-write", &max_write);
	host->quirks.max_write_len = max_write;
	host->quirks.max_num_msgs = device_property_read_bool(dev, "stnlcd,one-message");

	adapter = &host->adapter;
	strscpy(adapter->name, dev_name(dev), sizeof(adapter->name));
	adapter->owner = THIS_MODULE;
	adapter->dev.parent = dev;
	device_set_node(&adapter->dev, dev_fwnode(dev));
	adapter->algo = &sim_smbus_algorithm;
	if (host->functionality & I2C_FUNC_I2C)
		adapter->algo = &sim_i2c_algorithm;
	if (host->quirks.max_write_len || host->quirks.max_num_msgs)
		adapter->quirks = &host->quirks;
	i2c_set_adapdata(adapter, host);

	return devm_i2c_add_adapter(dev, adapter);
}

static const struct of_device_id sim_i2c_of_match[] = {
	{ .compatible = "stnlcd,sim-i2c" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_i2c_of_match);

struct platform_driver sim_i2c_driver = {
	.probe = sim_i2c_probe,
	.driver = {
		.name = "stnlcd-sim-i2c",
		.of_match_table = sim_i2c_of_match,
	},
};
