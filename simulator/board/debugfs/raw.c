// SPDX-License-Identifier: GPL-2.0-only
/* Traffic with no driver behind it, for testing the simulator and its models. */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "board/board.h"
#include "board/compat.h"

#define SIM_RAW_SMALL	8

struct sim_step {
	char action;
	u32 mask;
	u32 levels;
	u32 wait_ns;
};

static bool sim_parse_step(const char *word, struct sim_step *step)
{
	return sscanf(word, "%c:%x:%x:%u", &step->action, &step->mask, &step->levels,
		      &step->wait_ns) == 4 && strchr("oig", step->action);
}

/*
 * pins ACTION:MASK:LEVELS:NS ...
 *
 * The actions are o (drive the lines), i (release them) and g (add their levels
 * to the reply, in two bytes). The chip is told that the next step came exactly
 * NS later, so a test can make a pulse shorter than this CPU could.
 */
int sim_raw_pins(struct sim_board *board, int argc, char **argv, struct sim_request *request)
{
	struct sim_step step;
	ktime_t now;
	s64 ahead;
	u32 levels;
	int i;

	for (i = 1; i < argc; i++)
		if (!sim_parse_step(argv[i], &step))
			return -EINVAL;

	now = ktime_get();
	for (i = 1; i < argc; i++) {
		sim_parse_step(argv[i], &step);

		spin_lock_irq(&board->lock);
		if (step.action == 'o') {
			sim_pins_write(board, board->outputs | step.mask, step.mask, step.levels,
				       now);
		} else if (step.action == 'i') {
			sim_pins_write(board, board->outputs & ~step.mask, 0, 0, now);
		} else {
			levels = sim_pins_read(board, step.mask, now);
			request->reply[request->reply_len++] = levels;
			request->reply[request->reply_len++] = levels >> 8;
		}
		spin_unlock_irq(&board->lock);

		now += step.wait_ns;
		ahead = now - ktime_get();
		if (ahead > 0)
			fsleep(DIV_ROUND_UP_ULL(ahead, NSEC_PER_USEC) + 1);
	}

	return 0;
}

static int sim_match_device(struct device *dev, const void *data)
{
	struct spi_device *spi = to_spi_device(dev);
	const struct sim_board *board = data;

	return spi->controller->dev.of_node == board->host &&
	       spi_get_chipselect(spi, 0) == board->address;
}

/* Fill in @xfer from FLAGS:HEX. Its bytes go to @buf, or to @stack if it asks. */
static int sim_parse_transfer(char *word, struct spi_transfer *xfer, u8 *buf, u8 *stack)
{
	static u8 in_image[SIM_RAW_SMALL];
	const char *flags = strsep(&word, ":");

	if (!word || !*word || strlen(word) % 2 || flags[strspn(flags, "cosv")])
		return -EINVAL;

	xfer->len = strlen(word) / 2;
	xfer->cs_change = !!strchr(flags, 'c');
	xfer->cs_off = !!strchr(flags, 'o');
	xfer->rx_buf = buf;

	if (strpbrk(flags, "sv")) {
		if (xfer->len > SIM_RAW_SMALL)
			return -EINVAL;
		buf = strchr(flags, 's') ? stack : in_image;
	}
	xfer->tx_buf = buf;

	return hex2bin(buf, word, xfer->len);
}

/*
 * spi MODE HZ BITS FLAGS:HEX ...
 *
 * One message through the SPI core, on the device at the board's chip select;
 * the reply is what came back. The flags of a transfer are c (cs_change), o
 * (cs_off), s (sent from the stack) and v (from the module's own data).
 */
int sim_raw_spi(struct sim_board *board, int argc, char **argv, struct sim_request *request)
{
	const u32 settable = SPI_MODE_X_MASK | SPI_LSB_FIRST;
	int i, ret = 0, count = argc - 4;
	u8 stack[SIM_RAW_SMALL], bits;
	struct spi_transfer *xfers;
	struct spi_device *spi;
	struct device *dev;
	size_t len = 0;
	u32 mode, hz;
	u8 *buf;

	if (count < 1 || kstrtou32(argv[1], 0, &mode) || (mode & ~settable) ||
	    kstrtou32(argv[2], 0, &hz) || kstrtou8(argv[3], 0, &bits))
		return -EINVAL;

	dev = bus_find_device(&spi_bus_type, NULL, board, sim_match_device);
	if (!dev)
		return -ENODEV;
	spi = to_spi_device(dev);

	xfers = kcalloc(count, sizeof(*xfers), GFP_KERNEL);
	buf = kmalloc(request->len, GFP_KERNEL);
	if (!xfers || !buf)
		ret = -ENOMEM;

	for (i = 0; i < count && !ret; i++) {
		xfers[i].speed_hz = hz;
		xfers[i].bits_per_word = bits;
		ret = sim_parse_transfer(argv[4 + i], &xfers[i], buf + len, stack);
		len += xfers[i].len;
	}

	if (!ret && (spi->mode & settable) != mode) {
		u32 old = spi->mode;

		spi->mode = (old & ~settable) | mode;
		ret = spi_setup(spi);
		if (ret)
			spi->mode = old;
	}

	if (!ret)
		ret = spi_sync_transfer(spi, xfers, count);
	if (!ret) {
		memcpy(request->reply, buf, len);
		request->reply_len = len;
	}

	kfree(buf);
	kfree(xfers);
	put_device(dev);

	return ret;
}

/* Fill in @msg from FLAGS:ADDRESS:HEX. Its bytes go to @buf. */
static int sim_parse_message(char *word, struct i2c_msg *msg, u8 *buf)
{
	const char *flags = strsep(&word, ":"), *address = strsep(&word, ":");

	if (!word || strlen(word) % 2 || strlen(word) / 2 > U16_MAX || flags[strspn(flags, "rip")])
		return -EINVAL;

	msg->flags = (strchr(flags, 'r') ? I2C_M_RD : 0) | (strchr(flags, 'p') ? I2C_M_STOP : 0) |
		     (strchr(flags, 'i') ? I2C_M_IGNORE_NAK : 0);
	msg->len = strlen(word) / 2;
	msg->buf = buf;

	return kstrtou16(address, 16, &msg->addr) ?: hex2bin(buf, word, msg->len);
}

static int sim_raw_smbus(struct i2c_adapter *adapter, const struct i2c_msg *msg)
{
	union i2c_smbus_data data = { };

	if (!msg->len || msg->len - 1 > I2C_SMBUS_BLOCK_MAX)
		return -EINVAL;

	data.block[0] = msg->len - 1;
	memcpy(data.block + 1, msg->buf + 1, msg->len - 1);

	return i2c_smbus_xfer(adapter, msg->addr, 0, I2C_SMBUS_WRITE, msg->buf[0],
			      msg->len > 1 ? I2C_SMBUS_I2C_BLOCK_DATA : I2C_SMBUS_BYTE, &data);
}

/*
 * i2c FLAGS:ADDRESS:HEX ...
 * smbus :ADDRESS:HEX
 *
 * One transfer through the I2C core, on the board's bus; the reply is the bytes of
 * all its messages. Their flags are r (read), i (ignore a NAK) and p (STOP after it).
 */
int sim_raw_i2c(struct sim_board *board, int argc, char **argv, struct sim_request *request)
{
	int i, ret = 0, count = argc - 1;
	struct i2c_adapter *adapter;
	struct i2c_msg *msgs;

	if (count < 1 || board->chip.bus != SIM_BUS_I2C)
		return -EINVAL;

	adapter = of_find_i2c_adapter_by_node(board->host);
	if (!adapter)
		return -ENODEV;

	msgs = kcalloc(count, sizeof(*msgs), GFP_KERNEL);
	if (!msgs)
		ret = -ENOMEM;

	for (i = 0; i < count && !ret; i++) {
		ret = sim_parse_message(argv[1 + i], &msgs[i], request->reply + request->reply_len);
		request->reply_len += msgs[i].len;
	}

	if (!ret && !strcmp(argv[0], "smbus"))
		ret = sim_raw_smbus(adapter, msgs);
	else if (!ret)
		ret = i2c_transfer(adapter, msgs, count);

	kfree(msgs);
	put_device(&adapter->dev);

	return min(ret, 0);
}
