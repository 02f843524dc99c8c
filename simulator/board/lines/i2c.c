// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chip's end of an I2C bus: from edges, or a host's bytes, to commands and data.
 *
 * The chip counts as selected from its address to the next STOP.
 */

#include <linux/math64.h>

#include "board/board.h"

/* A Sitronix control byte (ST7567S p.22) */
#define SIM_CONTROL_CO		BIT(7)
#define SIM_CONTROL_A0		BIT(6)

/* With its acknowledge */
#define SIM_BYTE_CLOCKS		9

static unsigned int sim_i2c_span(const struct sim_board *board)
{
	return board->chip.model->i2c.dc_in_address ? 2 : 1;
}

bool sim_i2c_has_address(const struct sim_board *board, unsigned int address)
{
	return address - board->address < sim_i2c_span(board);
}

/* Whether the chip's straps can give the board's address */
bool sim_i2c_address_valid(const struct sim_board *board)
{
	const struct sim_i2c_protocol *protocol = &board->chip.model->i2c;

	return board->address >= protocol->first && board->address <= protocol->last &&
	       !(board->address % sim_i2c_span(board));
}

static u32 sim_i2c_ns(const struct sim_board *board, unsigned int clocks)
{
	return div_u64((u64)clocks * NSEC_PER_SEC, board->chip.sclk_hz ?: 1);
}

/* The chip takes no more of this message, and how it ends is not the driver's doing. */
void sim_i2c_abandon(struct sim_board *board)
{
	board->i2c.phase = SIM_I2C_IDLE;
}

static void sim_i2c_end_message(struct sim_board *board)
{
	struct sim_i2c *bus = &board->i2c;

	if (bus->continued && (bus->phase == SIM_I2C_CONTROL || bus->phase == SIM_I2C_WRITE))
		sim_breach(&board->chip, "framing", "a message's last control byte has Co set");

	bus->continued = false;
	bus->ours = false;
}

void sim_i2c_start(struct sim_board *board)
{
	sim_i2c_end_message(board);
	board->i2c.phase = SIM_I2C_ADDRESS;
}

void sim_i2c_stop(struct sim_board *board)
{
	sim_i2c_end_message(board);
	board->i2c.phase = SIM_I2C_IDLE;
	if (board->chip.selected)
		board->counters.wire_ns += sim_i2c_ns(board, 1);
	sim_chip_select(board, false);
}

/* A message has begun with one of the chip's addresses. */
static void sim_i2c_addressed(struct sim_board *board, u8 byte)
{
	unsigned int len = UINT_MAX, bits;
	struct sim_i2c *bus = &board->i2c;

	bus->ours = true;
	bus->dc = byte & BIT(1);
	bus->acks_left = sim_fault_strikes(&board->nak, &len, &bits) ? len : UINT_MAX;

	board->counters.transfers += !board->chip.selected;
	board->counters.messages++;
	board->counters.wire_ns += sim_i2c_ns(board, 1);
	sim_chip_select(board, true);
	board->log_first = true;
}

/* Count a byte of the chip's message. Does the chip take part in it? */
static bool sim_i2c_hears(struct sim_board *board, u32 shortest_cycle, ktime_t now)
{
	u32 byte_ns = sim_i2c_ns(board, SIM_BYTE_CLOCKS);
	struct sim_chip *chip = &board->chip;
	struct sim_i2c *bus = &board->i2c;

	board->counters.bits += BITS_PER_BYTE;
	board->counters.wire_ns += byte_ns;
	if (bus->phase == SIM_I2C_IDLE)
		return false;

	/* A byte's own time counts towards a recovery, even from a host that takes none. */
	if (!bus->acks_left-- || !sim_chip_listens(board, now + byte_ns)) {
		board->counters.failures++;
		sim_i2c_abandon(board);
		return false;
	}
	chip->heard_at = now;

	if ((u64)chip->sclk_hz * shortest_cycle > NSEC_PER_SEC)
		sim_breach(chip, "clock", "%u Hz, over %lu Hz", chip->sclk_hz,
			   NSEC_PER_SEC / shortest_cycle);

	return true;
}

static enum sim_i2c_phase sim_i2c_take(struct sim_board *board, u8 byte)
{
	bool dc_in_address = board->chip.model->i2c.dc_in_address;
	struct sim_i2c *bus = &board->i2c;

	switch (bus->phase) {
	case SIM_I2C_ADDRESS:
		if (!(byte & 1))
			return dc_in_address ? SIM_I2C_WRITE : SIM_I2C_CONTROL;
		if (dc_in_address)
			return SIM_I2C_READ;
		sim_breach(&board->chip, "framing", "a read, which has no protocol on I2C");
		return SIM_I2C_IDLE;
	case SIM_I2C_CONTROL:
		if (byte & ~(SIM_CONTROL_CO | SIM_CONTROL_A0))
			sim_breach(&board->chip, "framing", "%02Xh is no control byte", byte);
		bus->continued = byte & SIM_CONTROL_CO;
		bus->dc = byte & SIM_CONTROL_A0;
		return SIM_I2C_WRITE;
	default:
		sim_chip_write(board, bus->dc, byte);
		return bus->continued ? SIM_I2C_CONTROL : SIM_I2C_WRITE;
	}
}

/* The host has sent a byte, to whichever device. Returns whether it sees this chip acknowledge. */
bool sim_i2c_write(struct sim_board *board, u8 byte, u32 hz, ktime_t now)
{
	struct sim_i2c *bus = &board->i2c;

	board->chip.sclk_hz = hz;
	if (bus->phase == SIM_I2C_ADDRESS && sim_i2c_has_address(board, byte >> 1))
		sim_i2c_addressed(board, byte);
	if (!bus->ours) {
		sim_i2c_abandon(board);
		return false;
	}

	if (!sim_i2c_hears(board, board->chip.timing.sclk_cycle, now))
		return false;

	bus->phase = sim_i2c_take(board, byte);

	return !board->weak_ack;
}

/* The host reads a byte. A chip that cannot pull SDA low to acknowledge cannot for data either. */
u8 sim_i2c_read(struct sim_board *board, ktime_t now)
{
	u8 byte;

	if (!board->i2c.ours || !sim_i2c_hears(board, board->chip.timing.sclk_read_cycle, now))
		return 0xff;

	byte = sim_chip_read(board, board->i2c.dc);

	return board->weak_ack ? 0xff : byte;
}

static void sim_i2c_clock_rose(struct sim_board *board, ktime_t now)
{
	struct sim_shifter *shifter = &board->shifter;
	bool sda = board->levels & SIM_PIN(SDA);

	if (shifter->count)
		board->i2c.hz = div64_u64(NSEC_PER_SEC, now - board->i2c.rose_at ?: 1);
	board->i2c.rose_at = now;

	/* The host ends a read by not acknowledging. */
	if (++shifter->count < SIM_BYTE_CLOCKS)
		shifter->in = shifter->in << 1 | sda;
	else if (shifter->sending && sda)
		sim_i2c_abandon(board);
}

/* The chip changes SDA only while SCL is low. */
static void sim_i2c_clock_fell(struct sim_board *board, ktime_t now)
{
	struct sim_shifter *shifter = &board->shifter;
	struct sim_i2c *bus = &board->i2c;

	if (shifter->count == SIM_BYTE_CLOCKS) {
		shifter->count = 0;
		shifter->sending = bus->phase == SIM_I2C_READ;
		if (shifter->sending)
			shifter->out = sim_i2c_read(board, now);
	}

	if (shifter->count == BITS_PER_BYTE)
		bus->pulls_sda = !shifter->sending &&
				 sim_i2c_write(board, shifter->in, bus->hz, now);
	else
		bus->pulls_sda = shifter->sending && !(shifter->out & 0x80 >> shifter->count);
}

/* The host has written to the pins, and the levels of @changed have changed. */
void sim_i2c_edge(struct sim_board *board, u32 changed, ktime_t now)
{
	bool scl = board->levels & SIM_PIN(SCL);

	if (changed & SIM_PIN(SCL)) {
		if (scl)
			sim_i2c_clock_rose(board, now);
		else
			sim_i2c_clock_fell(board, now);
	} else if (changed & SIM_PIN(SDA) && scl && !board->i2c.pulls_sda) {
		board->shifter = (struct sim_shifter){ };
		if (board->levels & SIM_PIN(SDA))
			sim_i2c_stop(board);
		else
			sim_i2c_start(board);
	}
}
