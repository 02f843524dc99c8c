// SPDX-License-Identifier: GPL-2.0-only
/* What the UC1609 makes of each byte, and of a reset. */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "uc1609.h"

#define READY_MS	6		/* p.56; inferred for the power-on reset */
#define PAUSE_NS	10000		/* p.37 */
#define MTP_READ_MS	150		/* p.43 */

/* p.12 */
#define STATUS_MX	BIT(6)
#define STATUS_MY	BIT(5)
#define STATUS_WA	BIT(4)
#define STATUS_DE	BIT(3)
#define STATUS_WS	BIT(2)
#define STATUS_MD	BIT(1)
#define STATUS_MS	BIT(0)

/* p.9-10 */
void uc1609_reset(struct sim_chip *chip)
{
	struct uc1609 *lcd = chip->priv;

	if (lcd->r.enabled)
		lcd->stopped_at = ktime_get();

	lcd->r = (struct uc1609_registers){
		.br = 3,
		.pm = 0x49,
		.pc = PC_PUMP | 2,
		.ac = AC_WRAP,
		.rate = 1,
		.cen = LINES - 1,
		.den = LINES - 1,
	};
	lcd->pausing = 0;
	lcd->needs_stop = false;
}

void uc1609_select(struct sim_chip *chip)
{
	struct uc1609 *lcd = chip->priv;

	lcd->needs_stop = false;
}

static bool uc1609_reading_mtp(struct sim_chip *chip)
{
	ktime_t began_at = max(chip->reset_at, chip->on_at[SIM_VDD]);
	struct uc1609 *lcd = chip->priv;

	return lcd->has_mtp && ktime_ms_delta(ktime_get(), began_at) < MTP_READ_MS;
}

static void uc1609_pause(struct sim_chip *chip, u8 command)
{
	struct uc1609 *lcd = chip->priv;

	lcd->pausing = command;
	lcd->paused_at = chip->heard_at;
}

/* By p.36 it resets three registers, and by p.15 all. */
static void uc1609_reset_command(struct sim_chip *chip)
{
	struct uc1609 *lcd = chip->priv;

	if (lcd->full_reset)
		uc1609_reset(chip);

	lcd->r.ca = 0;
	lcd->r.pa = 0;
	lcd->r.ac = AC_WRAP;
	lcd->needs_stop = chip->bus == SIM_BUS_I2C;
	uc1609_pause(chip, 0xe2);
}

static void uc1609_enable(struct sim_chip *chip, bool enabled)
{
	struct uc1609 *lcd = chip->priv;

	/* p.17, p.45: an operation of the trim memory blocks AFh, and no harm is done. */
	if (lcd->r.enabled == enabled || (enabled && uc1609_reading_mtp(chip)))
		return;

	lcd->r.enabled = enabled;
	if (!enabled)
		lcd->stopped_at = ktime_get();
	uc1609_pause(chip, 0xae | enabled);
}

/* p.11 */
static void uc1609_command(struct sim_chip *chip, u8 byte)
{
	struct uc1609 *lcd = chip->priv;
	struct uc1609_registers *r = &lcd->r;

	switch (byte) {
	case 0x00 ... 0x0f:
		r->ca = (r->ca & 0xf0) | byte;
		break;
	case 0x10 ... 0x1f:
		r->ca = (byte & 0x0f) << 4 | (r->ca & 0x0f);
		break;
	case 0x24 ... 0x27:
		r->tc = byte & 3;
		break;
	case 0x28 ... 0x2f:
		r->pc = byte & 7;
		break;
	case 0x40 ... 0x7f:
		r->sl = byte & 0x3f;
		break;
	case 0x81:
	case 0xf1 ... 0xf3:
		r->pending = byte;
		break;
	case 0x84 ... 0x85:
		r->partial = byte & 1;
		break;
	case 0x88 ... 0x8f:
		r->ac = byte & 7;
		break;
	case 0xa0 ... 0xa3:
		r->rate = byte & 3;
		break;
	case 0xa4 ... 0xa5:
		r->all_on = byte & 1;
		break;
	case 0xa6 ... 0xa7:
		r->inverted = byte & 1;
		break;
	case 0xae ... 0xaf:
		uc1609_enable(chip, byte & 1);
		break;
	case 0xb0 ... 0xb8:
		r->pa = byte & 0x0f;
		break;
	case 0xc0 ... 0xc7:
		if (byte & 1)
			sim_breach(chip, "command", "%02Xh sets the reserved LC[0] (p.9)", byte);
		r->mx = byte & 2;
		r->my = byte & 4;
		break;
	case 0xe2:
		uc1609_reset_command(chip);
		break;
	case 0xe3:
		break;
	case 0xe8 ... 0xeb:
		r->br = byte & 3;
		break;
	case 0x30 ... 0x33:
	case 0xe4 ... 0xe7:
		sim_breach(chip, "command", "%02Xh is for UltraChip's own use (p.13, p.15)", byte);
		r->pending = byte;
		break;
	case 0xf4 ... 0xf9:
		sim_breach(chip, "command", "%02Xh is for the trim memory (p.17-18)", byte);
		r->pending = byte;
		break;
	default:
		if (byte >= 0xfe && (chip->bus == SIM_BUS_SPI || chip->bus == SIM_BUS_SPI_9BIT))
			sim_breach(chip, "contention", "%02Xh turns SDA round against MOSI (p.19)",
				   byte);
		else
			sim_breach(chip, "command", "%02Xh is no command (p.11)", byte);
	}
}

static void uc1609_second_byte(struct uc1609_registers *r, u8 byte)
{
	if (r->pending == 0x81)
		r->pm = byte;
	else if (r->pending == 0xf1)
		r->cen = byte % LINES;
	else if (r->pending == 0xf2)
		r->dst = byte % LINES;
	else if (r->pending == 0xf3)
		r->den = byte % LINES;
	r->pending = 0;
}

/* Inferred: DST and DEN are free while they are not in use. */
static bool uc1609_scan_legal(const struct uc1609_registers *r)
{
	if (!r->enabled)
		return true;

	return r->partial ? r->cen >= r->den && r->den >= r->dst + LEAST_SPAN :
			    r->cen >= LEAST_SPAN;
}

static void uc1609_control_byte(struct sim_chip *chip, u8 byte)
{
	struct uc1609 *lcd = chip->priv;
	struct uc1609_registers *r = &lcd->r;
	unsigned int mv = uc1609_vlcd(chip), br = r->br;
	bool was_legal = uc1609_scan_legal(r);

	if (r->pending)
		uc1609_second_byte(r, byte);
	else
		uc1609_command(chip, byte);

	if (mv != uc1609_vlcd(chip) || br != r->br)
		uc1609_check_vlcd(chip);
	if (was_legal && !uc1609_scan_legal(r))
		sim_breach(chip, "command", "CEN %u, DST %u and DEN %u are out of order (p.10)",
			   r->cen, r->dst, r->den);
}

/* Each steps its counter, and tells whether that wrapped (p.14, p.34). */
static bool uc1609_next_column(struct uc1609_registers *r, bool wrap)
{
	bool last = r->ca == SEGS - 1;

	if (!last || wrap)
		r->ca = (r->ca + 1) % SEGS;

	return last && wrap;
}

/* Inferred: the page of icons is a boundary as page 7 is. */
static bool uc1609_next_page(struct uc1609_registers *r, bool wrap)
{
	bool down = r->ac & AC_PAGE_DOWN;
	bool last = down ? !r->pa : r->pa >= ICON_PAGE - 1;

	if (!last)
		r->pa += down ? -1 : 1;
	else if (wrap)
		r->pa = down ? ICON_PAGE - 1 : 0;

	return last && wrap;
}

/* The cell that a data access reaches, or -1 */
static int uc1609_access(struct sim_chip *chip)
{
	struct uc1609 *lcd = chip->priv;
	struct uc1609_registers *r = &lcd->r;
	int cell = r->pa * SEGS + (r->mx ? SEGS - 1 - r->ca : r->ca);
	bool wrap = r->ac & AC_WRAP;

	if (r->pending)
		sim_breach(chip, "order", "data inside a two-byte command (p.11)");

	if (r->ca >= SEGS) {
		sim_breach(chip, "command", "data at column %u, past 191 (p.12)", r->ca);
		return -1;
	}

	if (r->ac & AC_PAGE_FIRST) {
		if (uc1609_next_page(r, wrap))
			uc1609_next_column(r, true);
	} else if (uc1609_next_column(r, wrap)) {
		uc1609_next_page(r, true);
	}

	return cell;
}

static u8 uc1609_cell_bits(unsigned int cell)
{
	return cell >= ICON_PAGE * SEGS ? 0x01 : 0xff;
}

/* A byte has come: is the chip ready for it? */
static void uc1609_check_ready(struct sim_chip *chip)
{
	struct uc1609 *lcd = chip->priv;

	if (!lcd->heard && ktime_ms_delta(chip->heard_at, chip->on_at[SIM_VDD]) < READY_MS)
		sim_breach(chip, "wait", "first byte under %u ms after VDD (p.36, p.56)", READY_MS);

	if (lcd->needs_stop)
		sim_breach(chip, "framing", "no STOP after E2h (p.30)");

	if (lcd->pausing) {
		s64 waited = chip->heard_at - lcd->paused_at;

		/* On a serial bus, the byte's own bits take some of the time. */
		if (chip->sclk_hz)
			waited += div_u64(8ULL * NSEC_PER_SEC, chip->sclk_hz);
		if (waited < PAUSE_NS)
			sim_breach(chip, "wait", "a byte under 10 us after %02Xh (p.37)",
				   lcd->pausing);
	}

	lcd->heard = true;
	lcd->needs_stop = false;
	lcd->pausing = 0;
}

void uc1609_write(struct sim_chip *chip, bool dc, u8 byte)
{
	struct uc1609 *lcd = chip->priv;
	int cell;

	uc1609_check_ready(chip);
	lcd->r.second_status = false;

	if (!dc) {
		uc1609_control_byte(chip, byte);
		return;
	}

	lcd->r.latch = byte;
	cell = uc1609_access(chip);
	if (cell >= 0)
		sim_ram_write(chip, cell, byte, uc1609_cell_bits(cell));
}

/* Inferred: the two bytes take turns, and any write goes back to the first. */
static u8 uc1609_status(struct sim_chip *chip)
{
	struct uc1609 *lcd = chip->priv;
	struct uc1609_registers *r = &lcd->r;
	u8 mtp = STATUS_MD | (uc1609_reading_mtp(chip) ? STATUS_MS : STATUS_WS);

	r->second_status = !r->second_status;
	if (!r->second_status)
		return lcd->pmo;

	return (r->mx ? STATUS_MX : 0) | (r->my ? STATUS_MY : 0) |
	       (r->ac & AC_WRAP ? STATUS_WA : 0) | (r->enabled ? STATUS_DE : 0) |
	       (lcd->has_mtp ? mtp : 0);
}

u8 uc1609_read(struct sim_chip *chip, bool dc)
{
	struct uc1609 *lcd = chip->priv;
	u8 byte = lcd->r.latch;
	int cell;

	uc1609_check_ready(chip);
	if (!dc)
		return uc1609_status(chip);

	/* p.27: each read returns what the one before it fetched. */
	cell = uc1609_access(chip);
	if (cell >= 0)
		lcd->r.latch = chip->ram[cell] & uc1609_cell_bits(cell);

	return byte;
}
