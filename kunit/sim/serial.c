// SPDX-License-Identifier: GPL-2.0-only
/* The chip's end of the serial bus: from the words of an SPI transfer to bits and bytes. */

#include <linux/bitrev.h>
#include <linux/spi/spi.h>

#include "board.h"

static void sim_check_wire(struct sim_chip *chip)
{
	if ((u64)chip->sclk_hz * chip->timing.sclk_cycle > NSEC_PER_SEC)
		sim_breach(chip, "clock", "%u Hz, over %lu Hz", chip->sclk_hz,
			   NSEC_PER_SEC / chip->timing.sclk_cycle);

	if (chip->spi_mode != SPI_MODE_0 && chip->spi_mode != SPI_MODE_3)
		sim_breach(chip, "mode", "SPI mode %u changes data on the rising clock edge",
			   chip->spi_mode);
}

/* One clock for a chip that takes whole tokens. Returns MISO. */
static bool sim_clock_token(struct sim_board *board, bool mosi)
{
	bool nine = board->chip.bus == SIM_BUS_SPI_9BIT;
	struct sim_shifter *shifter = &board->shifter;
	bool dc = board->levels & SIM_PIN(DC);
	bool miso = true;

	if (!shifter->count) {
		shifter->sending = sim_chip_sending(board);
		if (shifter->sending)
			shifter->out = sim_chip_read(board, dc);
	}

	if (shifter->sending) {
		miso = shifter->out & 0x80;
		shifter->out <<= 1;
	}

	shifter->in = shifter->in << 1 | mosi;
	if (++shifter->count == 8 + nine) {
		shifter->count = 0;
		if (!shifter->sending)
			sim_chip_write(board, nine ? shifter->in & BIT(8) : dc, shifter->in);
	}

	return miso;
}

/* Clock the low @bits of @word, the highest first. Returns what came back on MISO. */
static u32 sim_clock_word(struct sim_board *board, u32 word, unsigned int bits)
{
	struct sim_chip *chip = &board->chip;
	u32 miso = 0;

	/* Nearly all traffic is a word that is exactly one token to the chip. */
	if (!chip->model->clock && !board->shifter.count && !sim_chip_sending(board) &&
	    bits == (chip->bus == SIM_BUS_SPI_9BIT ? 9 : 8)) {
		sim_chip_write(board, bits == 9 ? word & BIT(8) : board->levels & SIM_PIN(DC),
			       word);
		return U32_MAX;
	}

	while (bits--) {
		bool mosi = word & BIT(bits);

		miso = miso << 1 | (chip->model->clock ? chip->model->clock(chip, mosi) :
							 sim_clock_token(board, mosi));
	}

	return miso;
}

/*
 * The first @len bytes of @xfer pass the chip, whichever device they are meant
 * for. Words have 8 to 16 bits. The chip can only pull bits of rx_buf low.
 */
void sim_serial_transfer(struct sim_board *board, const struct spi_transfer *xfer, u32 mode,
			 unsigned int len, ktime_t now)
{
	unsigned int bits = xfer->bits_per_word, size = bits > 8 ? 2 : 1;
	struct sim_chip *chip = &board->chip;
	unsigned int i;

	if (!len)
		return;
	if (chip->selected ? !sim_chip_listens(board, now) :
			     !(chip->model->clock && sim_powered(chip)))
		return;

	chip->sclk_hz = xfer->speed_hz;
	chip->spi_mode = mode & SPI_MODE_X_MASK;
	if (chip->selected)
		sim_check_wire(chip);

	for (i = 0; i + size <= len; i += size) {
		u16 word = 0;

		if (xfer->tx_buf)
			word = size == 1 ? *(u8 *)(xfer->tx_buf + i) : *(u16 *)(xfer->tx_buf + i);

		if (mode & SPI_LSB_FIRST) {
			word = sim_clock_word(board, bitrev16(word) >> (16 - bits), bits);
			word = bitrev16(word) >> (16 - bits);
		} else {
			word = sim_clock_word(board, word, bits);
		}

		if (xfer->rx_buf && size == 1)
			*(u8 *)(xfer->rx_buf + i) &= word;
		else if (xfer->rx_buf)
			*(u16 *)(xfer->rx_buf + i) &= word & (BIT(bits) - 1);
	}

	if (chip->model->clock)
		sim_chip_look(board);
}
