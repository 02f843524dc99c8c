// SPDX-License-Identifier: GPL-2.0-only
/* What the uPD16682A and its relatives make of each byte, and of a reset. */

#include "upd16682a.h"

#define RESET_VOLUME		0x20

#define STATUS_ADC		BIT(6)
#define STATUS_DISPLAY		BIT(5)

/* UC1701x p.17: the rest of FAh's byte is the temperature slope and the wrap. */
#define ADVANCED_FIXED_BITS	0x7c
#define ADVANCED_FIXED		0x10

static void upd16682a_reset_all(struct upd16682a *lcd)
{
	lcd->r = (struct upd16682a_registers){
		.ratio = lcd->variant->reset_ratio,
		.volume = RESET_VOLUME,
		.wrap = lcd->variant->wrap,
	};
}

void upd16682a_reset(struct sim_chip *chip)
{
	struct upd16682a *lcd = chip->priv;

	upd16682a_reset_all(lcd);
	lcd->needs_reset = false;
	/* ST7567 p.30 knows no way to power off but power save. */
	if (lcd->variant->pin_drains && !lcd->also_st7567)
		upd16682a_drain(lcd);
	upd16682a_track(chip);
}

/* Section 11, ST7565R p.40, ST7567A p.36, UC1701x p.31 */
static void upd16682a_reset_command(struct sim_chip *chip)
{
	struct upd16682a *lcd = chip->priv;
	const struct upd16682a_variant *variant = lcd->variant;
	struct upd16682a_registers *r = &lcd->r;

	if (lcd->full_reset)
		upd16682a_reset_all(lcd);

	r->modify = false;
	r->test_mode = false;
	r->indicator_on = false;
	r->indicator = 0;
	r->start_line = 0;
	r->page = 0;
	r->column = 0;
	r->page_full = false;
	r->com_reverse = false;
	r->ratio = variant->reset_ratio;
	r->volume = RESET_VOLUME;

	if (variant->reset_blanks) {
		r->display_on = false;
		r->all_on = false;
	}
	if (variant->command_drains) {
		r->draining = true;
		upd16682a_drain(lcd);
	}
	if (variant->reset_takes_time)
		sim_recover(chip);
}

static void upd16682a_set_voltage(struct sim_chip *chip, u8 *reg, u8 value)
{
	struct upd16682a *lcd = chip->priv;

	if (*reg == value)
		return;

	*reg = value;
	upd16682a_check_voltage(chip);
	if (reg == &lcd->r.power || reg == &lcd->r.boost)
		upd16682a_check_capacitors(chip);
}

/* These settings bear only on the limits that depend on the bias. */
static void upd16682a_set_drive(struct sim_chip *chip, bool *reg, bool value)
{
	struct upd16682a *lcd = chip->priv;

	if (*reg == value)
		return;

	*reg = value;
	if (lcd->variant->split_drive || lcd->variant->max_vd_mv)
		upd16682a_check_voltage(chip);
}

static void upd16682a_set_column(struct sim_chip *chip, u8 byte)
{
	struct upd16682a *lcd = chip->priv;
	struct upd16682a_registers *r = &lcd->r;

	if (r->modify && lcd->variant->modify_locks_column)
		sim_breach(chip, "order", "column address set in read modify write mode (12.12)");

	if (byte & 0x10)
		r->column = (byte & 0x0f) << 4 | (r->column & 0x0f);
	else
		r->column = (r->column & 0xf0) | byte;
	r->page_full = false;
}

/* ST7567A p.47-48. Inferred: while this table is open, the other is closed. */
static void upd16682a_extension_command(struct sim_chip *chip, u8 byte)
{
	static const u8 duties[16] = {
		[4] = 65, [7] = 55, [5] = 49, [6] = 33, [14] = 17, [10] = 9
	};
	static const u8 biases[8] = { [0] = 9, [4] = 8, [1] = 7, [5] = 6, [3] = 5, [6] = 4 };
	struct upd16682a *lcd = chip->priv;
	struct upd16682a_registers *r = &lcd->r;
	bool frame_rate = r->display_setting && byte >= 0x98 && byte <= 0x9e;

	if (byte >= 0xfe)
		r->extension = byte & 1;
	else if (byte == 0x6b || byte == 0x64)
		upd16682a_set_drive(chip, &r->high_power, byte == 0x6b);
	else if ((byte & 0xf1) == 0x70)
		r->display_setting = byte & 2;
	else if (r->display_setting && (byte & 0xf0) == 0xd0 && duties[byte & 15])
		upd16682a_set_voltage(chip, &r->duty, duties[byte & 15]);
	else if (r->display_setting && (byte & 0xf8) == 0x90 && biases[byte & 7])
		upd16682a_set_voltage(chip, &r->bias, biases[byte & 7]);
	else if (!frame_rate)
		sim_breach(chip, "command", "%02Xh is not in the extension table (p.38)", byte);
}

static void upd16682a_own_command(struct sim_chip *chip, u8 byte)
{
	struct upd16682a *lcd = chip->priv;
	const struct upd16682a_opcode *opcode = lcd->variant->opcodes;
	const char *cite = lcd->variant->cite.commands;
	struct upd16682a_registers *r = &lcd->r;

	while (opcode->op && (byte < opcode->first || byte > opcode->last))
		opcode++;

	if (opcode->not_st7567 && lcd->also_st7567)
		sim_breach(chip, "command", "%02Xh is not for the ST7567 (its p.21)", byte);
	if (opcode->op >= OP_VOLUME)
		r->expect = opcode->op;

	switch (opcode->op) {
	case OP_NONE:
		/* What a byte means in test mode is not published. */
		if (!r->test_mode && !lcd->variant->ignores_unknown)
			sim_breach(chip, "command", "%02Xh is no command (%s)", byte, cite);
		break;
	case OP_TEST:
	case OP_TEST_PAIR:
		sim_breach(chip, "command", "%02Xh enters test mode (%s)", byte, cite);
		r->test_mode = true;
		break;
	case OP_INDICATOR_OFF:
	case OP_INDICATOR:
		r->indicator_on = opcode->op == OP_INDICATOR;
		break;
	case OP_SERIAL_READ:
		if (chip->bus == SIM_BUS_SPI)
			sim_breach(chip, "contention", "%02Xh turns SDA round against MOSI (%s)",
				   byte, cite);
		break;
	case OP_EXTENSION:
		r->extension = byte & 1;
		break;
	default:
		break;
	}
}

/* Table 12-1, as far as all the chips have it */
static void upd16682a_command(struct sim_chip *chip, u8 byte)
{
	struct upd16682a *lcd = chip->priv;
	struct upd16682a_registers *r = &lcd->r;
	bool d0 = byte & 1;

	switch (byte) {
	case 0x00 ... 0x1f:
		upd16682a_set_column(chip, byte);
		break;
	case 0x20 ... 0x27:
		upd16682a_set_voltage(chip, &r->ratio, byte & 7);
		break;
	case 0x28 ... 0x2f:
		upd16682a_set_voltage(chip, &r->power, byte & 7);
		break;
	case 0x40 ... 0x7f:
		r->start_line = byte & 0x3f;
		break;
	case 0x81:
		r->expect = OP_VOLUME;
		break;
	case 0xa0 ... 0xa1:
		r->adc_reverse = d0;
		break;
	case 0xa2 ... 0xa3:
		upd16682a_set_drive(chip, &r->low_bias, d0);
		break;
	case 0xa4 ... 0xa5:
		/* Only A4h ends power save (12.20). */
		r->all_on = d0;
		r->power_save = d0 && (r->power_save || !r->display_on);
		break;
	case 0xa6 ... 0xa7:
		r->inverted = d0;
		break;
	case 0xae ... 0xaf:
		r->display_on = d0;
		r->power_save |= !d0 && r->all_on;
		r->draining &= !d0;
		break;
	case 0xb0 ... 0xb8:
		r->page = byte & 0x0f;
		break;
	case 0xb9 ... 0xbf:
		if (!r->test_mode)
			sim_breach(chip, "command", "%02Xh sets a page past the last", byte);
		break;
	case 0xc0 ... 0xcf:
		r->com_reverse = byte & 8;
		break;
	case 0xe0:
		r->modify = true;
		r->modify_column = r->column;
		break;
	case 0xe2:
		upd16682a_reset_command(chip);
		break;
	case 0xe3:
		r->test_mode = false;
		break;
	case 0xee:
		if (r->modify) {
			r->column = r->modify_column;
			r->page_full = false;
		}
		r->modify = false;
		break;
	default:
		upd16682a_own_command(chip, byte);
	}
}

static void upd16682a_second_byte(struct sim_chip *chip, enum upd16682a_op op, u8 byte)
{
	struct upd16682a *lcd = chip->priv;
	const struct upd16682a_variant *variant = lcd->variant;
	struct upd16682a_registers *r = &lcd->r;
	u8 code = byte & variant->boost_mask;

	switch (op) {
	case OP_VOLUME:
		upd16682a_set_voltage(chip, &r->volume, byte & 0x3f);
		break;
	case OP_INDICATOR:
		r->indicator = byte & 3;
		break;
	case OP_BOOSTER:
		if (code < sizeof(variant->boosts) && variant->boosts[code])
			upd16682a_set_voltage(chip, &r->boost, code);
		else
			sim_breach(chip, "command", "F8h %02Xh is no booster ratio (%s)",
				   byte, variant->cite.commands);
		break;
	case OP_ADVANCED:
		if ((byte & ADVANCED_FIXED_BITS) != ADVANCED_FIXED)
			sim_breach(chip, "command", "FAh %02Xh changes reserved bits (p.17)", byte);
		r->wrap = byte & (WRAP_COLUMN | WRAP_PAGE);
		break;
	default:
		break;
	}
}

static void upd16682a_control_byte(struct sim_chip *chip, u8 byte)
{
	struct upd16682a *lcd = chip->priv;
	bool was_driving = upd16682a_driving(chip);
	enum upd16682a_op expect = lcd->r.expect;
	s64 waited;

	lcd->r.expect = OP_NONE;
	if (expect)
		upd16682a_second_byte(chip, expect, byte);
	else if (lcd->r.extension)
		upd16682a_extension_command(chip, byte);
	else
		upd16682a_command(chip, byte);

	upd16682a_track(chip);
	if (was_driving || !upd16682a_driving(chip) || !lcd->r.power)
		return;

	waited = ktime_ms_delta(ktime_get(), lcd->started_at);
	if (waited < lcd->settle_ms)
		sim_breach(chip, "wait", "display on %lld ms after VLC1, under the board's %u ms",
			   waited, lcd->settle_ms);
}

/* Inferred for the UC1701x: the page follows the column's wrap, and without that it stops. */
static void upd16682a_advance(struct upd16682a *lcd)
{
	struct upd16682a_registers *r = &lcd->r;
	/* Its cursor update mode suspends the wrap that FAh sets (p.16). */
	u8 wrap = r->modify ? lcd->variant->wrap : r->wrap;

	if (r->column < LAST_COLUMN) {
		r->column++;
	} else if (wrap & WRAP_COLUMN) {
		r->column = 0;
		if (wrap & WRAP_PAGE)
			r->page = (r->page + 1) % (COMS_PAGE + 1);
	}
}

/* The cell that a data access reaches, or -1 */
static int upd16682a_access(struct sim_chip *chip, bool advance)
{
	struct upd16682a *lcd = chip->priv;
	struct upd16682a_registers *r = &lcd->r;
	int cell = r->page * SEGS + r->column;

	if (r->expect)
		sim_breach(chip, "order", "data inside a two-byte command (%s)",
			   lcd->variant->cite.commands);

	if (r->column > LAST_COLUMN) {
		sim_breach(chip, "command", "data at column %02Xh, past 83h", r->column);
		return -1;
	}

	if (advance)
		upd16682a_advance(lcd);

	return cell;
}

static u8 upd16682a_cell_bits(unsigned int cell)
{
	return cell >= COMS_PAGE * SEGS ? 0x01 : 0xff;
}

/* The first byte since power-on has come: has the chip been reset? */
static void upd16682a_check_ready(struct sim_chip *chip)
{
	s64 waited = ktime_ms_delta(chip->heard_at, chip->on_at[SIM_VDD]);
	struct upd16682a *lcd = chip->priv;
	const struct upd16682a_variant *variant = lcd->variant;

	lcd->heard = true;
	if (lcd->needs_reset)
		sim_breach(chip, "order", "no pulse on /RESET since power-on (%s)",
			   variant->cite.reset);
	else if (variant->ready_ms && waited < variant->ready_ms)
		sim_breach(chip, "wait", "first byte %lld ms after VDD, under %u ms (%s)",
			   waited, variant->ready_ms, variant->cite.reset);
}

void upd16682a_write(struct sim_chip *chip, bool dc, u8 byte)
{
	struct upd16682a *lcd = chip->priv;
	struct upd16682a_registers *r = &lcd->r;
	int cell;

	if (!lcd->heard)
		upd16682a_check_ready(chip);

	if (!dc) {
		upd16682a_control_byte(chip, byte);
		return;
	}

	/* The ST7567's p.23 says both that the column stops and that it wraps. */
	if (r->page_full && lcd->also_st7567)
		sim_breach(chip, "command",
			   "data after column 83h is not for the ST7567 (its p.23)");
	r->page_full = r->column == LAST_COLUMN;

	r->bus_holder = byte;
	cell = upd16682a_access(chip, true);
	if (cell >= 0)
		sim_ram_write(chip, lcd->first_cell + cell, byte, upd16682a_cell_bits(cell));
}

u8 upd16682a_read(struct sim_chip *chip, bool dc)
{
	struct upd16682a *lcd = chip->priv;
	struct upd16682a_registers *r = &lcd->r;
	u8 byte = r->bus_holder;
	int cell;

	if (!dc)
		return (lcd->variant->status_set | (lcd->corrected_status ? STATUS_ADC : 0)) ^
		       (r->adc_reverse ? STATUS_ADC : 0) ^ (r->display_on ? STATUS_DISPLAY : 0);

	/* Section 5.1.5: each read returns what the one before it fetched. */
	cell = upd16682a_access(chip, !r->modify);
	if (cell >= 0)
		r->bus_holder = chip->ram[lcd->first_cell + cell] & upd16682a_cell_bits(cell);

	return byte;
}
