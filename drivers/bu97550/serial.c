// SPDX-License-Identifier: GPL-2.0-only
/*
 * The BU97550's serial interface: an address with SCE low, then a frame or key
 * data with SCE high. Our copy of the datasheet lacks the figures, so all but
 * the addresses and the timings is inferred from Sanyo's LC75854.
 */

#include <linux/bitrev.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "bu97550.h"

/* "Serial Data Output". Every address goes lowest bit first. */
#define ADDRESS_READ	0x43
#define ADDRESS_NOBODY	0x00

/* "MPU Interface Characteristics" */
#define MAX_READ_HZ	312500	/* tCLWR, which is half a cycle */

/* tDC and tDR are 1.5 us with 4.7 kOhm and 10 pF (Note 5). Allow for 10 kOhm and some wire. */
#define SDO_NS		5000
#define READ_HZ		(NSEC_PER_SEC / (2 * SDO_NS))

/* An OMAP host selects by itself for a message of one word. */
#define LOOK_BYTES	2

static u32 bu97550_read_hz(struct spi_device *spi)
{
	return max_t(u32, min_t(u32, spi->max_speed_hz, READ_HZ), spi->controller->min_speed_hz);
}

/* One message, so that no other device's bytes come between the address and the rest */
static int bu97550_exchange(struct bu97550 *chip, u8 address, u8 *buf, size_t len)
{
	struct bu97550_serial *serial = &chip->serial;
	struct spi_transfer *transfer = serial->transfers;
	struct stnlcd *lcd = chip->lcd;
	bool read = address == ADDRESS_READ;
	u32 hz = read ? bu97550_read_hz(chip->spi) : chip->spi->max_speed_hz;
	int ret;

	lockdep_assert_held(&chip->lock);

	*serial->address = bitrev8(address);
	*transfer++ = (struct spi_transfer) {
		.tx_buf = serial->address,
		.len = 1,
		.speed_hz = hz,
		.cs_off = true,
		.delay.value = lcd->chip->protocol.timings->select_ns,
		.delay.unit = SPI_DELAY_UNIT_NSECS,
	};

	for (size_t done = 0; done < len; done += serial->max_transfer)
		*transfer++ = (struct spi_transfer) {
			.tx_buf = read ? NULL : buf + done,
			.rx_buf = read ? buf + done : NULL,
			.len = min(len - done, serial->max_transfer),
			.speed_hz = hz,
		};

	/* Until SDO has risen from the last key bit, it would pass for a new request. */
	ret = stnlcd_spi_message(lcd->bus, serial->transfers, transfer - serial->transfers);
	if (read)
		ndelay(SDO_NS);

	stnlcd_bus_record(lcd->bus, read, sizeof(address), buf, len, ret);

	return ret;
}

/* Send a frame of the layout, unless the chip is known to hold it. */
int bu97550_send_frame(struct bu97550 *chip, unsigned int index)
{
	const struct bu97550_frame *frame = &chip->layout.frames[index];
	const u8 *wanted = chip->layout.wire + frame->start;
	u8 *sent = chip->serial.sent + frame->start;
	int ret;

	if (test_bit(index, chip->serial.known) && !memcmp(sent, wanted, frame->len))
		return 0;

	memcpy(sent, wanted, frame->len);
	ret = bu97550_exchange(chip, chip->variant->address, sent, frame->len);
	__assign_bit(index, chip->serial.known, !ret);

	return ret;
}

/* Return 1 if SDO is low while SCE is, as seen on MISO; or 0, or an error. */
int bu97550_sample_miso(struct bu97550 *chip)
{
	struct bu97550_serial *serial = &chip->serial;
	struct stnlcd *lcd = chip->lcd;
	struct spi_transfer transfer = {
		.tx_buf = serial->address,
		.rx_buf = serial->reply,
		.len = LOOK_BYTES,
		.speed_hz = bu97550_read_hz(chip->spi),
		.cs_off = true,
	};
	int ret;

	lockdep_assert_held(&chip->lock);

	memset(serial->address, ADDRESS_NOBODY, LOOK_BYTES);
	ret = stnlcd_spi_message(lcd->bus, &transfer, 1);
	stnlcd_bus_record(lcd->bus, true, 0, serial->reply, LOOK_BYTES, ret);

	return ret ?: !(serial->reply[LOOK_BYTES - 1] & BIT(0));
}

/* Read KD1 to KD30 into bits 0 to 29. That is valid only while the chip asks for it. */
int bu97550_fetch_keys(struct bu97550 *chip, u32 *keys)
{
	u8 *reply = chip->serial.reply;
	int ret = bu97550_exchange(chip, ADDRESS_READ, reply, BU97550_REPLY_BYTES);

	if (!ret)
		*keys = bu97550_decode_keys(reply, chip->spi->mode & SPI_CPOL);

	return ret;
}

void bu97550_check_read_rate(struct bu97550 *chip)
{
	struct spi_device *spi = chip->spi;

	if (bu97550_read_hz(spi) > MAX_READ_HZ)
		dev_warn(&spi->dev,
			 "the SPI host cannot clock below %u Hz, and above %u Hz keys may be misread\n",
			 bu97550_read_hz(spi), MAX_READ_HZ);
}

int bu97550_serial_probe(struct bu97550 *chip)
{
	struct bu97550_serial *serial = &chip->serial;
	struct spi_device *spi = chip->spi;
	struct stnlcd_node *node = &chip->lcd->node;
	u32 mode = spi->mode & SPI_MODE_X_MASK;
	struct device *dev = &spi->dev;
	size_t longest = BU97550_REPLY_BYTES, wire_size = 0;

	for (unsigned int i = 0; i < chip->layout.count; i++) {
		longest = max(longest, chip->layout.frames[i].len);
		wire_size += chip->layout.frames[i].len;
	}

	if (!stnlcd_spi_has_select_line(chip->lcd->bus))
		stnlcd_require(node, "spi-cs-high");
	if (mode != SPI_MODE_0 && mode != SPI_MODE_3)
		stnlcd_refuse(node, "give both spi-cpol and spi-cpha, or neither\n");
	if (1 + longest > spi_max_message_size(spi))
		stnlcd_refuse(node, "%s needs messages of %zu bytes, and the host takes %zu\n",
			      chip->origin, 1 + longest, spi_max_message_size(spi));
	if (node->error)
		return node->error;

	serial->max_transfer = min(longest, spi_max_transfer_size(spi));
	serial->transfers = devm_kcalloc(dev, 1 + DIV_ROUND_UP(longest, serial->max_transfer),
					 sizeof(*serial->transfers), GFP_KERNEL);
	serial->known = devm_bitmap_zalloc(dev, chip->layout.count, GFP_KERNEL);
	serial->sent = devm_kzalloc(dev, wire_size, GFP_KERNEL);
	serial->address = devm_kzalloc(dev, LOOK_BYTES, GFP_KERNEL);
	serial->reply = devm_kzalloc(dev, BU97550_REPLY_BYTES, GFP_KERNEL);
	if (!serial->transfers || !serial->known || !serial->sent || !serial->address ||
	    !serial->reply)
		return -ENOMEM;

	return 0;
}
