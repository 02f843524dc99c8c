// SPDX-License-Identifier: GPL-2.0-only
/*
 * A model of the NEC uPD16686 and uPD16687: the CPU interface and the registers.
 * Numbers in brackets are sections of the datasheet.
 *
 * Board properties, all optional:
 *   stnlcd,settle-ms, stnlcd,partial-settle-ms, stnlcd,drain-ms
 *                          the waits that its capacitors need, if not the datasheet's
 *   stnlcd,signature       the SIGIN2 and SIGIN1 straps, 0 to 3
 *   stnlcd,vrs-microvolt   an external reference on VRS
 * Control:
 *   blink-phase on|off     which half of the blink period the glass is drawn in
 */
#include <linux/device.h>
#include <linux/property.h>
#include <linux/seq_file.h>
#include <linux/string.h>

#include "upd16686.h"

#define RESET_COMMAND	0x01	/* Section 4.3 */

#define ACTIVATION_MS		400	/* 6.1, 8, and partial to normal in 3.8.1 */
#define TO_PARTIAL_MS		700	/* Section 3.8.1 */
#define DISCHARGE_MS		1200	/* Section 6.2 */

/**
 * struct upd16686_reg_info - a register of section 4
 * @bits: those that it has; 0 if there is no such register
 * @initial: its value after the reset command
 * @max: the highest value that the datasheet lists, if less than @bits
 * @under_halt: the bits that may change only under HALT
 */
struct upd16686_reg_info {
	u8 bits;
	u8 initial;
	u8 max;
	u8 under_halt;
};

static const struct upd16686_reg_info upd16686_regs[UPD16686_REGS] = {
	[R_CONTROL1]		= { 0xff },
	[R_CONTROL2]		= { 0xff, .under_halt = R1_GRAY | R1_DTY },
	[R_RESET]		= { 0xff },
	[R_X]			= { 0x1f },
	[R_Y]			= { 0x7f },
	[R_DUTY]		= { 0x7f, 0x7f, .under_halt = 0x7f },
	[R_AC_CYCLE]		= { 0x7f, 0x7f },
	[R_AC_SHIFT]		= { 0x7f },
	[R_PARTIAL_AC_CYCLE]	= { 0x3f, 37, .max = 37 },
	[R_PARTIAL_AC_SHIFT]	= { 0x3f, .max = 37 },
	[R_PARTIAL_MODE]	= { R10_PBIS | R10_PDT, .under_halt = R10_PBIS | R10_PDT },
	[R_RAM]			= { 0xff },
	[R_START_LINE]		= { 0x7f },
	[R_BLINK_X]		= { 0x0f },
	[R_BLINK_START]		= { 0x7f },
	[R_BLINK_END]		= { 0x7f },
	[R_BLINK_RAM]		= { 0xff },
	[R_INVERT_X]		= { 0x0f },
	[R_INVERT_START]	= { 0x7f },
	[R_INVERT_END]		= { 0x7f },
	[R_INVERT_RAM]		= { 0xff },
	[R_PARTIAL_START]	= { 0x7f },
	[R_PALETTE ... R_PARTIAL_PALETTE + 3] = { 0x3f, .max = UPD16686_FULL_LEVEL },
	[R_POWER1]		= { R32_HPM | R32_TCS | R32_OP, R32_OP },
	[R_POWER2]		= { R33_VRR | R33_PVR },
	[R_POWER3]		= { 0xff, .under_halt = R34_BIS | R34_FBS },
	[R_VOLUME]		= { 0xff },
	[R_PARTIAL_VOLUME]	= { 0xff },
	[R_BOOST_ADJUST]	= { 0x07 },
	[R_ICON_ADDRESS]	= { 0x07 },
	[R_ICON_RAM]		= { 0xff },
	[R_ICON_CONTRAST]	= { 0x1f },	/* by Table 4-14; the diagram has four bits */
	[R_RAM_TEST]		= { 0x0f },
	[R_SIGNATURE]		= { 0x03 },
};

static bool upd16686_exists(unsigned int index)
{
	return index < UPD16686_REGS && upd16686_regs[index].bits;
}

static bool upd16686_legal(unsigned int index, u8 value)
{
	switch (index) {
	case R_PARTIAL_MODE:
		return FIELD_GET(R10_PDT, value) <= 2;
	case R_POWER3:
		return FIELD_GET(R34_BIS, value) <= 5 && FIELD_GET(R34_FBS, value) <= 5 &&
		       FIELD_GET(R34_BST, value) <= 2;
	case R_RAM_TEST:
		return !value;
	default:
		return !upd16686_regs[index].max || value <= upd16686_regs[index].max;
	}
}

static void upd16686_update(struct sim_chip *chip)
{
	upd16686_view_update(chip->priv);
	upd16686_drive_update(chip);
}

static void upd16686_defaults(struct upd16686 *u)
{
	unsigned int i;

	for (i = 0; i < UPD16686_REGS; i++)
		u->reg[i] = upd16686_regs[i].initial;
	/* As 4.17 and 4.21 say; the table in 3.9 is garbled. */
	memset(u->blink_ram, 0, sizeof(u->blink_ram));
	memset(u->invert_ram, 0, sizeof(u->invert_ram));
}

static void upd16686_randomize(struct sim_chip *chip)
{
	struct upd16686 *u = chip->priv;
	unsigned int i;

	for (i = 0; i < UPD16686_REGS; i++) {
		do
			u->reg[i] = sim_random(chip, 256) & upd16686_regs[i].bits;
		while (!upd16686_legal(i, u->reg[i]));
	}
	for (i = 0; i < sizeof(u->blink_ram); i++) {
		u->blink_ram[i] = sim_random(chip, 256);
		u->invert_ram[i] = sim_random(chip, 256);
	}
	do
		u->index = sim_random(chip, UPD16686_REGS);
	while (!upd16686_exists(u->index));
	u->latch = sim_random(chip, 256);
	u->may_mirror = false;
}

/* 3.2.2 and 3.2.4 */
static void upd16686_advance(struct upd16686 *u)
{
	unsigned int pitch = u->reg[R_CONTROL2] & R1_GRAY ? UPD16686_MONO_PITCH : UPD16686_PITCH;
	bool y_first = u->reg[R_CONTROL2] & R1_INC;
	u8 x = (u->reg[R_X] + 1) & (pitch - 1);
	u8 y = (u->reg[R_Y] + 1) % UPD16686_DOTS;

	if (!y_first || !y)
		u->reg[R_X] = x;
	if (y_first || !x)
		u->reg[R_Y] = y;
}

/*
 * The byte of its RAM row that the X address selects. Inferred, as Figure 3-25
 * is lost: monochrome screen 2 is the right half of the grey mode's RAM.
 */
static unsigned int upd16686_x(struct sim_chip *chip)
{
	struct upd16686 *u = chip->priv;
	unsigned int x = u->reg[R_X];

	if (!(u->reg[R_CONTROL2] & R1_GRAY))
		return x;
	if (x >= UPD16686_MONO_PITCH) {
		sim_breach(chip, "command", "X address %02Xh in monochrome mode (3.8.2)", x);
		x -= UPD16686_MONO_PITCH;
		u->reg[R_X] = x;
	}
	return u->reg[R_CONTROL2] & R1_BWW ? x + UPD16686_MONO_PITCH : x;
}

/* Use an address register that counts up with each access. */
static unsigned int upd16686_next(struct upd16686 *u, unsigned int index)
{
	unsigned int address = u->reg[index];

	u->reg[index] = (address + 1) & upd16686_regs[index].bits;
	return address;
}

/* The byte of the blink or inversion memory that the index selects */
static u8 *upd16686_next_area_byte(struct upd16686 *u)
{
	if (u->index == R_BLINK_RAM)
		return &u->blink_ram[upd16686_next(u, R_BLINK_X)];
	return &u->invert_ram[upd16686_next(u, R_INVERT_X)];
}

static int upd16686_next_icon_address(struct sim_chip *chip)
{
	unsigned int address = upd16686_next(chip->priv, R_ICON_ADDRESS);

	if (address < UPD16686_ICON_BYTES)
		return address;
	sim_breach(chip, "command", "icon address %02Xh (Table 3-22)", address);
	return -1;
}

/* Table 4-15. Which dot comes first, and the look of the list of greys, are inferred. */
static void upd16686_ram_test(struct sim_chip *chip, unsigned int pattern)
{
	static const u8 even_odd_rows[16][2] = {
		[0x4] = { 0x1b, 0x1b }, [0x9] = { 0xff, 0xff }, [0xa] = { 0x33, 0xcc },
		[0xb] = { 0xcc, 0x33 }, [0xc] = { 0x66, 0x99 }, [0xd] = { 0x99, 0x66 },
		[0xe] = { 0x33, 0x33 }, [0xf] = { 0x00, 0xff },
	};
	unsigned int x, y;

	for (y = 0; y < UPD16686_DOTS; y++)
		for (x = 0; x < UPD16686_PITCH; x++)
			upd16686_store(chip, x, y, even_odd_rows[pattern][y % 2]);
}

static void upd16686_judge_change(struct sim_chip *chip, unsigned int index, u8 value)
{
	struct upd16686 *u = chip->priv;
	u8 under_halt = upd16686_regs[index].under_halt;
	u8 changed = u->reg[index] ^ value;

	if (!upd16686_legal(index, value))
		sim_breach(chip, "command", "R%u = %02Xh is %s (4)", index, value,
			   index == R_RAM_TEST ? "a test mode" : "prohibited");

	if (index == R_POWER3 && upd16686_partial(u))
		under_halt |= R34_BST;
	if (changed & under_halt && !(u->reg[R_CONTROL1] & R0_HALT))
		sim_breach(chip, "order", "R%u changed from %02Xh to %02Xh without HALT (4)",
			   index, u->reg[index], value);

	if (index == R_CONTROL1 && changed & (R0_ADC | R0_COMR) && !u->may_mirror)
		sim_breach(chip, "order", "ADC or COMR changed without a reset command (4.1)");
}

static void upd16686_set(struct sim_chip *chip, unsigned int index, u8 byte)
{
	struct upd16686 *u = chip->priv;
	u8 value = byte & upd16686_regs[index].bits;

	if (value != u->reg[index])
		upd16686_judge_change(chip, index, value);
	u->reg[index] = value;

	switch (index) {
	case R_X:
	case R_Y:
		return;
	case R_CONTROL1:
		/* Inferred: a reset command covers the settings up to the next display on. */
		if (value & R0_DISP)
			u->may_mirror = false;
		break;
	case R_DUTY:		/* Section 4.7 */
		u->reg[R_AC_CYCLE] = value;
		break;
	case R_PARTIAL_MODE:	/* Section 4.9 */
		u->reg[R_PARTIAL_AC_CYCLE] = upd16686_partial_rows(u) - 1;
		break;
	case R_RAM_TEST:
		if (value)
			upd16686_ram_test(chip, value);
		break;
	}
	upd16686_update(chip);
}

static void upd16686_reset_command(struct sim_chip *chip, u8 byte)
{
	struct upd16686 *u = chip->priv;

	if (byte != RESET_COMMAND)
		sim_breach(chip, "command", "R2 = %02Xh is not the reset command (4.3)", byte);
	if (!(byte & RESET_COMMAND))
		return;

	upd16686_defaults(u);
	sim_recover(chip);	/* inferred from the pin's reset time */
	u->started = true;
	u->may_mirror = true;
	u->drive.activating = false;
	u->drive.activated_ms = -1;
	upd16686_update(chip);
}

/* Any access to a register but the reset command */
static void upd16686_require_reset(struct sim_chip *chip)
{
	struct upd16686 *u = chip->priv;

	if (likely(u->started))
		return;
	sim_breach(chip, "order", "R%u used before the reset command (3.9)", u->index);
	u->started = true;
	upd16686_drive_assume(chip);
}

static void upd16686_write(struct sim_chip *chip, bool rs, u8 byte)
{
	struct upd16686 *u = chip->priv;
	int address;

	if (!rs) {
		/* Inferred: the index byte is the register's plain number. */
		if (!upd16686_exists(byte))
			sim_breach(chip, "command", "index %02Xh names no register (4)", byte);
		u->index = byte;
		return;
	}

	if (u->index != R_RESET)
		upd16686_require_reset(chip);

	switch (u->index) {
	case R_RAM:
		upd16686_store(chip, upd16686_x(chip), u->reg[R_Y], byte);
		upd16686_advance(u);
		break;
	case R_RESET:
		upd16686_reset_command(chip, byte);
		break;
	case R_BLINK_RAM:
	case R_INVERT_RAM:
		*upd16686_next_area_byte(u) = byte;
		upd16686_view_update(u);
		break;
	case R_ICON_RAM:
		address = upd16686_next_icon_address(chip);
		if (address >= 0)
			upd16686_store_icons(chip, address, byte);
		break;
	case R_SIGNATURE:
		sim_breach(chip, "command", "R45 is read-only (4.35)");
		break;
	default:
		if (upd16686_exists(u->index))
			upd16686_set(chip, u->index, byte);
	}
}

/* Section 4.12: a read gives what the one before it latched. */
static u8 upd16686_read_ram(struct sim_chip *chip)
{
	struct upd16686 *u = chip->priv;
	u8 byte = u->latch;

	u->latch = chip->ram[u->reg[R_Y] * UPD16686_PITCH + upd16686_x(chip)];
	if (!(u->reg[R_CONTROL1] & R0_RMW))
		upd16686_advance(u);
	return byte;
}

/* Bits that the datasheet leaves open read as noise. */
static u8 upd16686_read(struct sim_chip *chip, bool rs)
{
	struct upd16686 *u = chip->priv;
	u8 noise = sim_random(chip, 256);
	int address;

	if (!rs) {
		sim_breach(chip, "command", "a read with RS low is prohibited (3.1.2)");
		return noise;
	}

	upd16686_require_reset(chip);
	if (!upd16686_exists(u->index))
		return noise;
	noise &= ~upd16686_regs[u->index].bits;

	switch (u->index) {
	case R_RAM:
		return upd16686_read_ram(chip);
	case R_BLINK_RAM:
	case R_INVERT_RAM:
		return *upd16686_next_area_byte(u);
	case R_ICON_RAM:
		address = upd16686_next_icon_address(chip);
		return address < 0 ? 0 : chip->ram[UPD16686_ICON_CELL + address];
	case R_SIGNATURE:
		return u->signature | noise;
	default:
		return u->reg[u->index] | noise;
	}
}

/* Inferred: until its first command the chip drives nothing, whatever its registers hold. */
static void upd16686_power_on(struct sim_chip *chip)
{
	struct upd16686 *u = chip->priv;

	upd16686_randomize(chip);
	u->reg[R_CONTROL1] &= ~R0_DISP;
	u->reg[R_CONTROL2] &= ~R1_IDIS;
	u->started = false;
	upd16686_view_update(u);
	upd16686_drive_power_on(chip);
}

/* Section 3.9: /RES clears two flags, and the RAM is not retained. */
static void upd16686_reset(struct sim_chip *chip)
{
	struct upd16686 *u = chip->priv;

	u->reg[R_CONTROL1] &= ~R0_DISP;
	u->reg[R_CONTROL2] &= ~R1_IDIS;
	sim_ram_forget(chip);
	upd16686_update(chip);
}

static void upd16686_boot(struct sim_chip *chip)
{
	static const u8 settings[][2] = {
		{ R_CONTROL1, R0_DISP | R0_IVD | R0_ADC | R0_COMR },
		{ R_CONTROL2, R1_IBL | R1_IDIS | R1_INC },
		{ R_X, 9 }, { R_Y, 77 }, { R_START_LINE, 37 },
		{ R_DUTY, 99 }, { R_AC_CYCLE, 12 }, { R_AC_SHIFT, 5 },
		{ R_INVERT_START, 10 }, { R_INVERT_END, 90 },
		{ R_PALETTE, 32 }, { R_PALETTE + 1, 20 }, { R_PALETTE + 2, 9 },
		{ R_POWER2, 0x10 }, { R_POWER3, 0x80 }, { R_VOLUME, 230 },
		{ R_ICON_CONTRAST, 7 },
	};
	struct upd16686 *u = chip->priv;
	unsigned int i;

	upd16686_defaults(u);
	for (i = 0; i < ARRAY_SIZE(settings); i++)
		u->reg[settings[i][0]] = settings[i][1];
	if (chip->rated_mv[SIM_VLCD])
		u->reg[R_POWER1] = 0;
	memset(u->invert_ram, 0x0f, sizeof(u->invert_ram));
	u->index = R_RAM;
	u->started = true;
	upd16686_view_update(u);
	upd16686_drive_assume(chip);
}

static void upd16686_scramble(struct sim_chip *chip)
{
	upd16686_randomize(chip);
	upd16686_view_update(chip->priv);
	upd16686_drive_assume(chip);
}

static void upd16686_show(struct sim_chip *chip, struct seq_file *m)
{
	struct upd16686 *u = chip->priv;
	u8 r0 = u->reg[R_CONTROL1], r1 = u->reg[R_CONTROL2];
	const struct upd16686_view *view = &u->view;
	unsigned int i;

	seq_printf(m, "display_on=%d\n", sim_powered(chip) && r0 & R0_DISP);
	seq_printf(m, "power_mode=%s\n",
		   r0 & R0_STBY ? "standby" : r0 & R0_HALT ? "halt" : "normal");
	seq_printf(m, "start_line=%u\n", u->reg[R_START_LINE]);
	seq_printf(m, "duty=%u\n", view->duty);
	seq_printf(m, "bias=%u\n", view->bias);
	seq_printf(m, "ac_cycle=%u\nac_shift=%u\n", u->reg[R_AC_CYCLE] + 1, u->reg[R_AC_SHIFT]);
	seq_printf(m, "palette=%u,%u,%u,%u\n",
		   view->palette[0], view->palette[1], view->palette[2], view->palette[3]);
	seq_printf(m, "adc=%d\ncomr=%d\n", !!(r0 & R0_ADC), !!(r0 & R0_COMR));
	seq_printf(m, "blink=%d\ninvert=%d\n", !!(r0 & R0_BLD), !!(r0 & R0_IVD));
	seq_printf(m, "all_on=%d\n", !!(r1 & R1_FDM));
	seq_printf(m, "mono=%d\n", !!(r1 & R1_GRAY));
	seq_printf(m, "shown_screen=%d\n", r1 & R1_DSEL ? 2 : 1);
	seq_printf(m, "write_screen=%d\n", r1 & R1_BWW ? 2 : 1);
	seq_printf(m, "shown_writes=%u\n", u->shown_writes);
	seq_printf(m, "partial=%d\n", upd16686_partial(u));
	seq_printf(m, "partial_start=%u\n", u->reg[R_PARTIAL_START]);
	seq_printf(m, "partial_rows=%u\n", upd16686_partial_rows(u));
	seq_printf(m, "icons_on=%d\n", !!(r1 & R1_IDIS));
	seq_printf(m, "icon_contrast=%u\n", view->icon_contrast);
	upd16686_drive_show(chip, m);
	for (i = 0; i < R_SIGNATURE; i++)
		if (upd16686_exists(i))
			seq_printf(m, "r%u=%u\n", i, u->reg[i]);
}

static int upd16686_control(struct sim_chip *chip, int argc, char **argv)
{
	struct upd16686 *u = chip->priv;
	bool on;

	if (argc != 2 || strcmp(argv[0], "blink-phase") || kstrtobool(argv[1], &on))
		return -EINVAL;
	u->blink_off = !on;
	return 0;
}

/* Section 9. The i80 and M68 interfaces have the same limits. */
static void upd16686_timing(struct sim_timing *t, unsigned int vdd_mv)
{
	static const struct upd16686_limits {
		u16 min_mv, sclk, cycle, pulse, read_pulse, access;
	} limits[] = {
		{ 2500, 150, 250, 60, 120, 140 },
		{ 2000, 250, 600, 120, 240, 280 },
		{ 0, 250, 1000, 160, 430, 470 },
	};
	const struct upd16686_limits *l = limits;

	while (vdd_mv < l->min_mv)
		l++;
	t->sclk_cycle = l->sclk;
	t->write = (struct sim_strobe_timing){ l->cycle, l->pulse, l->pulse };
	t->read = (struct sim_strobe_timing){ l->cycle, l->read_pulse, l->pulse };
	t->data_setup = l->pulse;
	t->access = l->access;
	t->reset_pulse = 50 * NSEC_PER_USEC;
	t->reset_recovery = 50 * NSEC_PER_USEC;
}

static int upd16686_init(struct sim_chip *chip, struct device *dev)
{
	struct upd16686 *u = chip->priv;
	u32 vrs_uv = 0;

	device_property_read_u32(dev, "stnlcd,signature", &u->signature);
	if (u->signature > 3)
		return dev_err_probe(dev, -EINVAL, "stnlcd,signature must be 0 to 3\n");
	device_property_read_u32(dev, "stnlcd,vrs-microvolt", &vrs_uv);
	u->vrs_mv = vrs_uv / 1000;
	if (u->vrs_mv > chip->rated_mv[SIM_VDD])
		return dev_err_probe(dev, -EINVAL, "stnlcd,vrs-microvolt must not exceed VDD\n");

	u->settle_ms = ACTIVATION_MS;
	u->partial_settle_ms = TO_PARTIAL_MS;
	u->drain_ms = DISCHARGE_MS;
	device_property_read_u32(dev, "stnlcd,settle-ms", &u->settle_ms);
	device_property_read_u32(dev, "stnlcd,partial-settle-ms", &u->partial_settle_ms);
	device_property_read_u32(dev, "stnlcd,drain-ms", &u->drain_ms);

	upd16686_timing(&chip->timing, chip->rated_mv[SIM_VDD]);
	return 0;
}

static const struct sim_model upd16686_model = {
	.name = "upd16686",
	.width = UPD16686_DOTS,
	.height = UPD16686_DOTS,
	.num_icons = UPD16686_ICONS,
	.ram_cells = UPD16686_ICON_CELL + UPD16686_ICON_BYTES,
	.priv_size = sizeof(struct upd16686),
	.buses = BIT(SIM_BUS_SPI) | BIT(SIM_BUS_8080) | BIT(SIM_BUS_6800),
	.above_vdd = BIT(SIM_VDD2),	/* 9, note 1 */
	.init = upd16686_init,
	.power_on = upd16686_power_on,
	.power_off = upd16686_drive_power_off,
	.supply = upd16686_drive_supply,
	.reset = upd16686_reset,
	.boot = upd16686_boot,
	.scramble = upd16686_scramble,
	.write = upd16686_write,
	.read = upd16686_read,
	.look = upd16686_look,
	.render = upd16686_render,
	.icon = upd16686_icon,
	.show = upd16686_show,
	.control = upd16686_control,
};

SIM_MODELS(upd16686, &upd16686_model);
