// SPDX-License-Identifier: GPL-2.0-only
/* The BU97550's segments, as a display: its properties, and what the core asks of it. */

#include <linux/property.h>

#include "bu97550.h"

/* "Pin Description" */
#define OWN_COMMONS		4	/* each further one takes a segment's pin */

/* "Oscillation Characteristics" */
#define MIN_EXTERNAL_HZ		30000
#define MAX_EXTERNAL_HZ		1000000
#define TYPICAL_FRAME_HZ	80	/* that of "Electrical Characteristics" */

/* Control data 12: VLCD = VDD * (VLCD_STEPS - CT) / VLCD_STEPS */
#define VLCD_STEPS		40
#define MIN_VLCD_UV		2500000
#define MIN_DROP_UV		600000

/* What the other chips take to place a picture. Here pixel (x, y) is always the same bit. */
static const char *const bu97550_no_geometry[] = {
	"rotation", "flip-horizontal", "flip-vertical",
};

/* The properties that need a control field, which not every chip has */
static const char *const bu97550_property_of[BU97550_FIELDS] = {
	[BU97550_FL] = "rohm,frame-inversion",
	[BU97550_OC] = "clocks",
	[BU97550_PG] = "#pwm-cells",
};

static void bu97550_forbid(struct bu97550 *chip, const char *name)
{
	struct stnlcd_node *node = &chip->lcd->node;

	if (stnlcd_has(node, name))
		stnlcd_refuse(node, "%s has no meaning for the %s\n", name, chip->variant->name);
}

static void bu97550_check_functions(struct bu97550 *chip)
{
	for (int field = 0; field < BU97550_FIELDS; field++)
		if (bu97550_property_of[field] && !chip->variant->field_bits[field])
			bu97550_forbid(chip, bu97550_property_of[field]);

	if (chip->variant->frames) {
		bu97550_forbid(chip, "rohm,frames");
		bu97550_forbid(chip, "firmware-name");
	}
}

/* Set @field from a property, and return the value that it stands for. */
static u32 bu97550_choose(struct bu97550 *chip, enum bu97550_field field, const char *name,
			  const struct bu97550_choices *choices, u32 def)
{
	chip->setting[field] = stnlcd_read_choice_n(&chip->lcd->node, name, choices->values,
						    choices->count, def);

	return choices->values[chip->setting[field]];
}

static void bu97550_size_ram(struct stnlcd *lcd)
{
	const struct bu97550_variant *variant = lcd->chip->variant;
	struct stnlcd_node *node = &lcd->node;
	struct bu97550 *chip = lcd->priv;
	unsigned int commons, columns;

	chip->lcd = lcd;
	chip->variant = variant;
	bu97550_check_functions(chip);

	if (variant->duties.count > 1)
		stnlcd_require(node, "rohm,commons");
	commons = bu97550_choose(chip, BU97550_DT, "rohm,commons", &variant->duties,
				 variant->duties.values[0]);
	columns = variant->pins - (commons > OWN_COMMONS ? commons - OWN_COMMONS : 0);

	chip->commons = commons;
	chip->layout.display_bits = columns * commons;
	chip->layout.field_bits = variant->field_bits;
	chip->setting[BU97550_FL] = stnlcd_read_flag(node, "rohm,frame-inversion");
	/* By default, the finest bias that "LCD Driving Waveforms" shows for the duty */
	bu97550_choose(chip, BU97550_DR, "rohm,bias", &variant->biases,
		       commons == 1 ? 1 : commons < 7 ? 3 : 4);

	lcd->ram.columns = columns;
	lcd->ram.rows = commons;
}

static void bu97550_check_glass(struct stnlcd *lcd)
{
	const struct drm_rect *area = &lcd->glass.area;
	struct stnlcd_node *node = &lcd->node;

	for (int i = 0; i < ARRAY_SIZE(bu97550_no_geometry); i++)
		if (stnlcd_has(node, bu97550_no_geometry[i]))
			stnlcd_refuse(node, "%s has no meaning for segments\n",
				      bu97550_no_geometry[i]);
	if (drm_rect_width(area) != lcd->ram.columns || drm_rect_height(area) != lcd->ram.rows)
		stnlcd_refuse(node, "panel-timing has no meaning for segments\n");
}

static u32 bu97550_typical_divider(const struct bu97550_choices *dividers, u32 clock_hz)
{
	const u32 *divider = dividers->values, *last = divider + dividers->count - 1;
	u32 wanted = clock_hz / TYPICAL_FRAME_HZ;

	while (divider < last && 2 * wanted < divider[0] + divider[1])
		divider++;

	return *divider;
}

static void bu97550_read_clock(struct bu97550 *chip)
{
	const struct bu97550_choices *dividers = &chip->variant->dividers;
	struct stnlcd *lcd = chip->lcd;
	u32 hz = stnlcd_read_clock(lcd, MIN_EXTERNAL_HZ, MAX_EXTERNAL_HZ), divider;

	chip->external_clock = hz;
	chip->clock_hz = hz ?: chip->variant->oscillator_hz;
	chip->setting[BU97550_OC] = chip->external_clock;
	divider = bu97550_choose(chip, BU97550_FC, "rohm,frame-divider", dividers,
				 bu97550_typical_divider(dividers, chip->clock_hz));
	lcd->frame_hz = max(DIV_ROUND_CLOSEST(chip->clock_hz, divider), STNLCD_MIN_FRAME_HZ);

	/* "Power-saving mode operation in external clock mode": it takes over a frame. */
	if (hz)
		lcd->drain_ms = divider * MSEC_PER_SEC / hz + 1;
}

/*
 * Control data 12. The contrast counts the safe settings from the lowest voltage
 * up. The last is VDD itself, and without a known VDD it is the only one.
 */
static void bu97550_read_contrast(struct bu97550 *chip)
{
	struct stnlcd *lcd = chip->lcd;
	struct stnlcd_contrast *contrast = &lcd->contrast;
	u32 vdd_uv = stnlcd_supply_uv(lcd, STNLCD_VDD);

	for (unsigned int ct = 1; ct < BIT(chip->variant->field_bits[BU97550_CT]); ct++) {
		if (vdd_uv * ct > MIN_DROP_UV * VLCD_STEPS &&
		    vdd_uv * (VLCD_STEPS - ct) >= MIN_VLCD_UV * VLCD_STEPS) {
			chip->lowest_ct = ct;
			contrast->max++;
		}
	}

	contrast->value = contrast->max;
	contrast->base_uv = vdd_uv * (VLCD_STEPS - chip->lowest_ct) / VLCD_STEPS;
	contrast->step_uv = vdd_uv / VLCD_STEPS;
	contrast->top_uv = vdd_uv;
	stnlcd_read_contrast(&lcd->node, "rohm,contrast", contrast, vdd_uv);
}

/*
 * Control data 1, 2 and 7. Up to KI5, column x is S(x + 1) at every duty, and
 * OSC_IN is the last. Inferred: KI1 to KI5 are inputs as long as any line scans.
 */
static void bu97550_find_segments(struct bu97550 *chip)
{
	const struct bu97550_variant *variant = chip->variant;
	unsigned int commons = chip->commons, bits = chip->layout.display_bits;
	unsigned int first_key = variant->first_scan_pin + BU97550_SCAN_LINES - chip->keypad.rows;

	bitmap_set(chip->segments, 0, bits);
	bitmap_clear(chip->segments, 0, chip->outputs.count * commons);
	if (chip->keypad.rows && first_key <= variant->last_key_pin)
		bitmap_clear(chip->segments, (first_key - 1) * commons,
			     (variant->last_key_pin - first_key + 1) * commons);
	if (chip->external_clock)
		bitmap_clear(chip->segments, bits - commons, commons);
}

static void bu97550_probe(struct stnlcd *lcd)
{
	struct stnlcd_node *node = &lcd->node;
	struct bu97550 *chip = lcd->priv;

	chip->spi = to_spi_device(lcd->dev);
	mutex_init(&chip->lock);

	bu97550_check_glass(lcd);
	bu97550_read_contrast(chip);
	bu97550_read_outputs(chip);
	bu97550_read_keypad(chip);
	bu97550_read_clock(chip);
	if (!node->error)
		node->error = bu97550_layout_probe(chip);
	if (!node->error)
		node->error = bu97550_serial_probe(chip);
	if (node->error)
		return;

	bu97550_find_segments(chip);
	bu97550_read_digits(chip);
	if (chip->digits.count && !node->error)
		node->error = bu97550_message_init(chip);

	/* An icon has the number of its display bit. The chip cannot blink. */
	lcd->icons.first = 1;
	lcd->icons.count = chip->layout.display_bits + 1;
	lcd->icons.first_blinking = lcd->icons.count;

	lcd->stays_powered = chip->keypad.rows || chip->outputs.count;
}

static int bu97550_add_devices(struct stnlcd *lcd)
{
	struct bu97550 *chip = lcd->priv;
	int ret;

	/*
	 * A symbol that blinks alone would otherwise switch the supply with each blink.
	 * This also starts keys, outputs and lit symbols, which wait for no DRM client.
	 */
	stnlcd_set_blank_mode(lcd, lcd->icons.used);

	ret = bu97550_control_start(chip);
	if (ret)
		return ret;

	ret = bu97550_add_keypad(chip);
	if (ret)
		return ret;

	return bu97550_add_outputs(chip);
}

static bool bu97550_has_message(struct bu97550 *chip)
{
	return chip->digits.count && *chip->digits.message;
}

static bool bu97550_has_contents(struct stnlcd *lcd)
{
	struct bu97550 *chip = lcd->priv;

	return chip->alone || bu97550_has_message(chip) ||
	       memchr_inv(lcd->icons.target, STNLCD_ICON_OFF, lcd->icons.count);
}

/* A message takes the digits from the plane, and a symbol is lit by the plane or by its LED. */
static void bu97550_draw(struct bu97550 *chip, const u8 *columns, bool test_card)
{
	bool message = bu97550_has_message(chip) && !test_card;
	struct stnlcd *lcd = chip->lcd;

	bu97550_pace_message(chip, message && !chip->alone);

	if (chip->alone) {
		bitmap_zero(chip->picture, BU97550_DISPLAY_BITS);
		__set_bit(chip->alone - 1, chip->picture);
		return;
	}

	for (unsigned int bit = 0; bit < chip->layout.display_bits; bit++) {
		bool on = columns && columns[bit / chip->commons] & BIT(bit % chip->commons);

		if (message && test_bit(bit, chip->digits.all))
			on = test_bit(bit, chip->digits.lit);

		__assign_bit(bit, chip->picture,
			     on || READ_ONCE(lcd->icons.target[bit + 1]) != STNLCD_ICON_OFF);
	}
}

/* Like the core's bus, these operations do nothing once an attempt has met an error. */
static bool bu97550_begin(struct stnlcd *lcd)
{
	struct bu97550 *chip = lcd->priv;

	mutex_lock(&chip->lock);
	if (stnlcd_bus_error(lcd->bus))
		chip->live = false;

	return !stnlcd_bus_error(lcd->bus);
}

static void bu97550_end(struct stnlcd *lcd)
{
	struct bu97550 *chip = lcd->priv;

	mutex_unlock(&chip->lock);
}

static void bu97550_op_resync(struct stnlcd *lcd)
{
	bu97550_begin(lcd);
	bu97550_invalidate(lcd->priv);
	bu97550_end(lcd);
}

static void bu97550_op_reset(struct stnlcd *lcd)
{
	if (bu97550_begin(lcd))
		stnlcd_bus_fail(lcd->bus, bu97550_reset(lcd->priv, stnlcd_is_cold(lcd)), NULL);
	bu97550_end(lcd);
}

/* The flush that follows sends it. */
static void bu97550_op_tune(struct stnlcd *lcd)
{
	const struct stnlcd_contrast *contrast = &lcd->contrast;
	struct bu97550 *chip = lcd->priv;

	mutex_lock(&chip->lock);
	chip->setting[BU97550_CT] = contrast->value == contrast->max ? 0 :
				    chip->lowest_ct - contrast->value;
	mutex_unlock(&chip->lock);
}

/* Control data 7: the external clock starts once the reset has made OSC_IN an input. */
static void bu97550_op_setup(struct stnlcd *lcd, bool running)
{
	bu97550_op_tune(lcd);
	stnlcd_start_clock(lcd);
}

static void bu97550_op_flush(struct stnlcd *lcd, const u8 *frame, bool test_card)
{
	if (bu97550_begin(lcd)) {
		bu97550_draw(lcd->priv, frame, test_card);
		stnlcd_bus_fail(lcd->bus, bu97550_update(lcd->priv), NULL);
	}
	bu97550_end(lcd);
}

static void bu97550_switch(struct stnlcd *lcd, enum bu97550_mode mode)
{
	if (mode != BU97550_SHOWING)
		bu97550_pace_message(lcd->priv, false);

	if (bu97550_begin(lcd))
		stnlcd_bus_fail(lcd->bus, bu97550_enter(lcd->priv, mode), NULL);
	bu97550_end(lcd);
}

static void bu97550_op_enable(struct stnlcd *lcd)
{
	bu97550_switch(lcd, BU97550_SHOWING);
}

static void bu97550_op_standby(struct stnlcd *lcd)
{
	bu97550_switch(lcd, stnlcd_is_suspended(lcd) ? BU97550_SUSPENDED : BU97550_BLANK);
}

/* General outputs keep their levels for as long as the chip has its supply. */
static void bu97550_op_stop(struct stnlcd *lcd)
{
	bu97550_switch(lcd, BU97550_STOPPED);
}

const struct stnlcd_segment_ops bu97550_segment_ops = {
	.claim_icon = bu97550_claim_icon,
	.add_devices = bu97550_add_devices,
	.debugfs_init = bu97550_debugfs_init,
	.prepare_sleep = bu97550_flush_keys,
	.has_contents = bu97550_has_contents,
	.flush = bu97550_op_flush,
};

const struct stnlcd_chip_ops bu97550_ops = {
	.size_ram = bu97550_size_ram,
	.probe = bu97550_probe,
	.resync = bu97550_op_resync,
	.reset = bu97550_op_reset,
	.setup = bu97550_op_setup,
	.tune = bu97550_op_tune,
	.enable = bu97550_op_enable,
	.standby = bu97550_op_standby,
	.stop = bu97550_op_stop,
};
