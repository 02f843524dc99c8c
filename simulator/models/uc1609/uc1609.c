// SPDX-License-Identifier: GPL-2.0-only
/*
 * A model of the UltraChip UC1609: the board, the states in which the chip may be
 * found, and the glass. Its ID pin is low and its power-on reset is enabled.
 */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/seq_file.h>

#include "uc1609.h"

#define OFF_MS		10		/* p.39 */
#define MAX_PMO		63

/* p.51-56, from 2.5 V and below it. A strobe's times are its cycle, pulse and gap. */
static const struct sim_timing uc1609_timings[] = {
	{
		.sclk_cycle = 80, .write = { 110, 40, 40 }, .read = { 170, 70, 70 },
		.data_setup = 35, .data_hold = 5, .addr_setup = 5, .addr_hold = 10,
		.access = 70, .cs_setup = 5, .cs_hold = 5,
		.reset_pulse = 3000, .reset_recovery = 6 * NSEC_PER_MSEC,
	}, {
		.sclk_cycle = 110, .write = { 190, 80, 80 }, .read = { 270, 120, 120 },
		.data_setup = 60, .data_hold = 5, .addr_setup = 5, .addr_hold = 10,
		.access = 120, .cs_setup = 5, .cs_hold = 5,
		.reset_pulse = 3000, .reset_recovery = 6 * NSEC_PER_MSEC,
	},
};

static int uc1609_init(struct sim_chip *chip, struct device *dev)
{
	bool slow = chip->rated_mv[SIM_VDD] < 2500;
	struct uc1609 *lcd = chip->priv;

	chip->timing = uc1609_timings[slow];
	if (chip->bus == SIM_BUS_I2C) {
		chip->timing.sclk_cycle = slow ? 360 : 305;
		chip->timing.sclk_read_cycle = slow ? 780 : 610;
	}

	lcd->celsius = ROOM_CELSIUS;
	device_property_read_u32(dev, "stnlcd,celsius", (u32 *)&lcd->celsius);
	lcd->full_reset = device_property_read_bool(dev, "stnlcd,full-reset");
	lcd->has_mtp = !device_property_read_u32(dev, "stnlcd,mtp-offset", &lcd->pmo);
	if (lcd->pmo > MAX_PMO)
		return dev_err_probe(dev, -EINVAL, "stnlcd,mtp-offset: must be 0 to %u\n", MAX_PMO);

	return 0;
}

static void uc1609_power_on(struct sim_chip *chip)
{
	s64 off_ms = ktime_ms_delta(ktime_get(), chip->off_at);
	struct uc1609 *lcd = chip->priv;

	if (chip->off_at && off_ms < OFF_MS)
		sim_breach(chip, "wait", "VDD back after %lld ms, under %u ms (p.39)",
			   off_ms, OFF_MS);

	uc1609_reset(chip);
	lcd->heard = false;
	lcd->stopped_at = 0;
	uc1609_check_supplies(chip);
}

static void uc1609_boot(struct sim_chip *chip)
{
	struct uc1609 *lcd = chip->priv;

	lcd->r = (struct uc1609_registers){
		.sl = 21, .ca = 77, .pa = 5, .br = 1, .tc = 2, .pm = 13, .rate = 3,
		.pc = chip->rated_mv[SIM_VLCD] ? 0 : PC_PUMP,
		.ac = AC_PAGE_FIRST | AC_PAGE_DOWN,
		.cen = 50, .dst = 3, .den = 40, .partial = true,
		.inverted = true, .enabled = true, .mx = true, .my = true,
	};
}

static void uc1609_scramble(struct sim_chip *chip)
{
	static const u8 halves[] = { 0, 0, 0x81, 0xf1, 0xf2, 0xf3 };
	struct uc1609 *lcd = chip->priv;
	struct uc1609_registers *r = &lcd->r;

	r->sl = sim_random(chip, LINES);
	r->ca = sim_random(chip, SEGS);
	r->pa = sim_random(chip, ICON_PAGE + 1);
	r->br = sim_random(chip, 4);
	r->tc = sim_random(chip, 4);
	/* At room temperature, PM is legal up to here with any bias. */
	r->pm = sim_random(chip, 234);
	r->pc = sim_random(chip, chip->rated_mv[SIM_VLCD] ? PC_PUMP : 2 * PC_PUMP);
	r->ac = sim_random(chip, 8);
	r->cen = LEAST_SPAN + sim_random(chip, LINES - LEAST_SPAN);
	r->den = LEAST_SPAN + sim_random(chip, r->cen + 1 - LEAST_SPAN);
	r->dst = sim_random(chip, r->den + 1 - LEAST_SPAN);
	r->rate = sim_random(chip, 4);
	r->inverted = sim_random(chip, 2);
	r->all_on = sim_random(chip, 2);
	r->enabled = sim_random(chip, 2);
	r->mx = sim_random(chip, 2);
	r->my = sim_random(chip, 2);
	r->partial = sim_random(chip, 2);
	r->pending = halves[sim_random(chip, ARRAY_SIZE(halves))];
}

static unsigned int uc1609_first_com(const struct uc1609_registers *r)
{
	return r->partial ? r->dst : 0;
}

static unsigned int uc1609_last_com(const struct uc1609_registers *r)
{
	return r->partial ? r->den : r->cen;
}

static void uc1609_look(struct sim_chip *chip, struct sim_look *look)
{
	struct uc1609 *lcd = chip->priv;
	const struct uc1609_registers *r = &lcd->r;

	look->lcd_mv = uc1609_vlcd(chip);
	look->showing = look->lcd_mv && !r->all_on;
	look->view = r->sl | r->cen << 6 | uc1609_first_com(r) << 12 | uc1609_last_com(r) << 18 |
		     r->br << 24 | r->rate << 26 | r->inverted << 28 | r->my << 29;
}

/* The dot between @seg and @com, where CIC is 64. Inferred: p.34's MR is always CEN + 1. */
static u32 uc1609_dot(struct sim_chip *chip, unsigned int seg, unsigned int com)
{
	struct uc1609 *lcd = chip->priv;
	const struct uc1609_registers *r = &lcd->r;
	unsigned int line = com, cell;
	bool set;

	if (com < LINES && (com < uc1609_first_com(r) || com > uc1609_last_com(r)))
		return SIM_WHITE;
	if (r->all_on)
		return SIM_BLACK;

	if (com < LINES)
		line = (r->sl + (r->my ? LINES + r->cen - com : com)) % LINES;
	cell = line / 8 * SEGS + seg;
	set = chip->ram[cell] & BIT(line % 8);

	return (set != r->inverted ? SIM_BLACK : SIM_WHITE) |
	       (sim_ram_unwritten(chip, cell) ? SIM_GARBAGE : 0);
}

static void uc1609_render(struct sim_chip *chip, u32 *dots)
{
	unsigned int seg, com;

	if (!uc1609_vlcd(chip))
		return;

	for (com = 0; com <= LINES; com++)
		for (seg = 0; seg < SEGS; seg++)
			*dots++ = uc1609_dot(chip, seg, com);
}

static void uc1609_icon(struct sim_chip *chip, unsigned int index, struct sim_icon *icon)
{
	u32 dot = uc1609_vlcd(chip) ? uc1609_dot(chip, index, LINES) : SIM_WHITE;

	icon->on = (dot & SIM_WHITE) == SIM_BLACK;
	icon->garbage = dot & SIM_GARBAGE;
}

static void uc1609_show(struct sim_chip *chip, struct seq_file *m)
{
	struct uc1609 *lcd = chip->priv;
	const struct uc1609_registers *r = &lcd->r;
	const char *mode = r->enabled ? "normal" : "sleep";

	seq_printf(m, "display_on=%d\npower_mode=%s\ncontrast=%u\nstart_line=%u\n",
		   sim_powered(chip) && r->enabled, sim_powered(chip) ? mode : "off", r->pm, r->sl);
	seq_printf(m, "bias=%u\ntemperature_coefficient=%u\npower_control=%u\nframe_rate=%u\n",
		   uc1609_bias(lcd), r->tc, r->pc, r->rate);
	seq_printf(m, "inverted=%d\nall_on=%d\nmx=%d\nmy=%d\n", r->inverted, r->all_on, r->mx,
		   r->my);
	seq_printf(m, "cen=%u\npartial=%d\ndst=%u\nden=%u\n", r->cen, r->partial, r->dst, r->den);
	seq_printf(m, "address_control=%u\npage=%u\ncolumn=%u\nhalf_command=%d\n",
		   r->ac, r->pa, r->ca, !!r->pending);
}

static const struct sim_model uc1609_model = {
	.name = "uc1609",
	.width = SEGS,
	.height = LINES + 1,
	.num_icons = SEGS,
	.ram_cells = (ICON_PAGE + 1) * SEGS,
	.priv_size = sizeof(struct uc1609),
	.buses = BIT(SIM_BUS_SPI) | BIT(SIM_BUS_SPI_9BIT) | BIT(SIM_BUS_I2C) |
		 BIT(SIM_BUS_8080) | BIT(SIM_BUS_6800),
	.i2c = { 0x38, 0x3e, .dc_in_address = true },	/* p.30 */
	.init = uc1609_init,
	.power_on = uc1609_power_on,
	.power_off = uc1609_power_off,
	.supply = uc1609_supply,
	.reset = uc1609_reset,
	.boot = uc1609_boot,
	.scramble = uc1609_scramble,
	.select = uc1609_select,
	.write = uc1609_write,
	.read = uc1609_read,
	.look = uc1609_look,
	.render = uc1609_render,
	.icon = uc1609_icon,
	.show = uc1609_show,
};

SIM_MODELS(uc1609, &uc1609_model);
