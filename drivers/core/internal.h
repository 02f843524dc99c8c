/* SPDX-License-Identifier: GPL-2.0-only */
/* All the state of a panel, and what the core's files offer each other. No chip includes this. */
#ifndef STNLCD_INTERNAL_H
#define STNLCD_INTERNAL_H

#include <linux/async.h>
#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/notifier.h>
#include <linux/of.h>
#include <linux/workqueue.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>

#include "compat.h"
#include "core/ram/ram.h"
#include "core/state/target.h"
#include "interface/segments.h"

#define STNLCD_MAX_CHIPS	2

/* What the chip must be sent, beside any change of state. These go on from enum stnlcd_change. */
#define STNLCD_NEEDS_FRAME	BIT(3)
#define STNLCD_NEEDS_REFRESH	BIT(4)	/* everything, while it runs */
#define STNLCD_NEEDS_RESET	BIT(5)	/* a reset, whatever its state */

struct seq_file;

#define STNLCD_SUMMARY_SIZE	1536

/* What has been read of the device's node */
struct stnlcd_record {
	const char *names[64];		/* that were asked for, present or not */
	unsigned int count;
	char summary[STNLCD_SUMMARY_SIZE];	/* each value, for debugfs */
};

/* A D/C or reset line, which several panels may share */
struct stnlcd_line {
	struct gpio_desc *desc;
	struct mutex lock;		/* for as long as its level must hold */
	int level;			/* or -1 if that is unknown */

	struct mutex turn;		/* of a reset line: for a panel's whole attempt */
	struct list_head panels;	/* likewise: those in charge of a chip, under both locks */

	const char *name;		/* of the property */
	struct of_phandle_args pin;	/* its value */
	unsigned int users;
	struct list_head link;
};

/* A kind of bus. Its file registers drivers with the kernel's bus, and calls device.c. */
struct stnlcd_bus_type {
	enum stnlcd_buses id;
	const char *select_name;	/* the property with the line that selects each chip */
	int connector_type;
	bool acknowledged;		/* writes fail while the chip is away */

	int (*register_driver)(struct stnlcd_driver *driver, const struct device_driver *common);
	void (*unregister_driver)(struct stnlcd_driver *driver);
	int (*probe)(struct stnlcd_bus *bus);
	void (*describe)(struct stnlcd_bus *bus, struct seq_file *m);
	int (*write)(struct stnlcd_bus *bus, bool data, const u8 *buf, size_t len);

	/* Optional. The time that some traffic takes, if not that of its bytes and transfers */
	unsigned int (*cost)(struct stnlcd_bus *bus, const struct stnlcd_traffic *traffic);
	/* Optional. Fetch status or data, if the probe has set can_read. */
	int (*read)(struct stnlcd_bus *bus, bool data, u8 *buf, size_t len);
	/* Optional. Make the chip drop any part of a byte that it holds. */
	int (*resync)(struct stnlcd_bus *bus);
	/* Optional. Take the lines other than D/C low, or back to idle. */
	int (*park)(struct stnlcd_bus *bus, bool park);
};

/* The way to a chip, or to a master and its slave */
struct stnlcd_bus {
	struct device *dev;
	struct stnlcd_node *node;
	const struct stnlcd_protocol *protocol;
	const struct stnlcd_timing *timing;	/* at this board's VDD */
	const struct stnlcd_bus_type *type;
	void *priv;			/* the type's */
	const char *name;		/* for the log */
	bool can_read;			/* the board is wired for it */
	bool data_follows;		/* these commands may wait, to share its message */

	struct gpio_desc *selects[STNLCD_MAX_CHIPS];	/* NULL where the host selects */
	enum stnlcd_chips chosen;
	struct stnlcd_line *dc;		/* or NULL */
	bool parked;			/* some lines may be low for a chip without VDD */
	size_t max_data;		/* in one write, or 0 for any amount */
	unsigned int overhead;		/* of a transfer, in the time of one byte */

	int error;			/* the first of this attempt */
	const char *error_source;	/* for the log */
	u64 bytes;
	u64 transfers;
};

enum stnlcd_light {
	STNLCD_LIGHT_UNKNOWN,
	STNLCD_LIGHT_ON,
	STNLCD_LIGHT_OFF,
	STNLCD_LIGHT_FAILED,
};

/* What the board provides. Each pointer may be NULL. */
struct stnlcd_power {
	struct regulator *supply[STNLCD_SUPPLIES];
	u32 uv[STNLCD_SUPPLIES];	/* 0 if unknown. Without a VDD2, that is tied to VDD. */
	unsigned int held;		/* BIT() of each supply that we have enabled */
	struct notifier_block vdd_notifier;
	struct task_struct *retrier;	/* in stnlcd_power_off(), which is retried if it fails */
	bool cold;			/* not reset since probe, or since VDD really went off */
	struct stnlcd_line *reset;
	struct list_head reset_link;	/* in the line's panels */
	bool pulsed;			/* the last reset began with a pulse on that line */
	bool was_reset;			/* by another panel's pulse, since its last attempt */
	struct clk *clk;
	bool clk_on;
	struct backlight_device *backlight;
	enum stnlcd_light light;
};

struct stnlcd_crc {
	unsigned int readers;		/* written under the panel's lock */
	u32 value;			/* of the frame, while there are readers */
	struct file *pin;		/* keeps the DRM device and this module for them */
	struct delayed_work wake_work;	/* ends their waiting when the device goes */
};

/*
 * An open DRM file keeps this structure after the device has gone, but not what it
 * points to. So KMS callbacks follow its pointers only inside drm_dev_enter().
 */
struct stnlcd_core {
	struct stnlcd lcd;
	struct stnlcd_bus bus;
	struct stnlcd_power power;

	/* What commits, controls and power management ask for, under the lock */
	enum stnlcd_phase phase;
	enum stnlcd_kms_state kms;
	bool test_card;			/* takes the place of the plane */
	bool blank_to_standby;
	bool inherits;			/* default-state is "keep" */
	bool retain_suspended;
	bool retain_shutdown;
	u32 refresh_ms;			/* or 0 for no refreshes */
	u32 partial_first;
	u32 partial_rows;		/* or 0 for the whole picture */
	u8 *icon_target;		/* written without the lock */

	/* How far the chip has come */
	enum stnlcd_state state;
	unsigned int needs;		/* STNLCD_NEEDS_* */
	bool lost;			/* it lost its state, and has not answered since */
	ktime_t drained_at;
	ktime_t refreshed_at;
	ktime_t retry_at;
	unsigned int backoff_ms;	/* or 0 if the last attempt succeeded */
	struct delayed_work work;	/* for whichever of those times falls due */
	struct work_struct restart_work;	/* after another panel's pulse has reset it */
	async_cookie_t first_sync;
	struct notifier_block reboot_notifier;
	u64 errors;
	u64 recoveries;

	/* The picture */
	enum stnlcd_dither dither;
	bool drawn;			/* the frame is right for the canvas and the dither */
	u64 frames;
	struct stnlcd_canvas *canvas;	/* sized by the glass */
	struct stnlcd_ram ram;
	u8 *icon_mode;
	u8 cells[1536];			/* on their way to the bus */

	struct drm_device drm;
	struct drm_display_mode mode;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct hrtimer vblank_timer;
	bool vblank_on;
	struct stnlcd_crc crc;
	struct stnlcd_fbdev *fbdev;	/* NULL without the emulation */
};

static inline struct stnlcd_core *to_core(struct stnlcd *lcd)
{
	return container_of(lcd, struct stnlcd_core, lcd);
}

static inline struct drm_device *to_drm(struct stnlcd *lcd)
{
	return &to_core(lcd)->drm;
}

static inline struct stnlcd *to_stnlcd(struct drm_device *drm)
{
	return &container_of(drm, struct stnlcd_core, drm)->lcd;
}

static inline bool stnlcd_is_set_up(const struct stnlcd_core *core)
{
	return core->state == STNLCD_ON || core->state == STNLCD_STANDBY;
}

/* Whether the chip forbids @which to be below VDD */
static inline bool stnlcd_is_above_vdd(struct stnlcd *lcd, enum stnlcd_supply which)
{
	for (const enum stnlcd_supply *at = lcd->chip->power.order; *at != STNLCD_VDD; at++)
		if (*at == which)
			return true;

	return false;
}

/* Have the next picture drawn whole. */
static inline void stnlcd_draw_invalidate(struct stnlcd *lcd)
{
	to_core(lcd)->drawn = false;
}

static inline void stnlcd_sleep_until(ktime_t when)
{
	s64 left_us = ktime_us_delta(when, ktime_get());

	if (left_us > 0)
		usleep_range(left_us + 1, left_us + USEC_PER_MSEC);
}

static inline ktime_t stnlcd_in_ms(unsigned int ms)
{
	return ktime_add_ms(ktime_get(), ms);
}

static inline bool stnlcd_is_due(ktime_t when)
{
	return !ktime_before(ktime_get(), when);
}

/* Whether @count pixels from @first on are at least one, and all within @size */
static inline bool stnlcd_fits(u32 first, u32 count, u32 size)
{
	return count && first < size && count <= size - first;
}

/* device.c */
extern const struct dev_pm_ops stnlcd_pm_ops;

int stnlcd_probe(struct device *dev, const struct stnlcd_bus_type *type, const char *name);
void stnlcd_shutdown(struct device *dev);

/* controls/ */
extern const char *const stnlcd_dither_names[];

bool stnlcd_is_off(const char *buf);
void stnlcd_debugfs_init(struct drm_minor *minor);
int stnlcd_leds_probe(struct stnlcd *lcd);

/* kms/ */
int stnlcd_kms_probe(struct stnlcd *lcd);
void stnlcd_kms_flush(struct stnlcd *lcd);
int stnlcd_plane_init(struct stnlcd *lcd, struct drm_plane *plane);
int stnlcd_plane_add_properties(struct drm_plane *plane);
int stnlcd_show_test_card(struct stnlcd *lcd, bool on);

int stnlcd_vblank_init(struct drm_crtc *crtc);
int stnlcd_enable_vblank(struct drm_crtc *crtc);
void stnlcd_disable_vblank(struct drm_crtc *crtc);
bool stnlcd_get_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time,
				 bool in_vblank_irq);
void stnlcd_send_event(struct drm_crtc *crtc, struct drm_crtc_state *state);

void stnlcd_crc_unregister(struct drm_crtc *crtc);
void stnlcd_crc_update(struct stnlcd *lcd);
void stnlcd_crc_report(struct drm_crtc *crtc);
const char *const *stnlcd_get_crc_sources(struct drm_crtc *crtc, size_t *count);
int stnlcd_verify_crc_source(struct drm_crtc *crtc, const char *source, size_t *values);
int stnlcd_set_crc_source(struct drm_crtc *crtc, const char *source);

#ifdef CONFIG_DRM_FBDEV_EMULATION
int stnlcd_fbdev_init(struct stnlcd *lcd);
bool stnlcd_fbdev_is_blanked(struct stnlcd *lcd, const struct drm_framebuffer *fb);
void stnlcd_fbdev_flush(struct stnlcd *lcd);
#else
static inline int stnlcd_fbdev_init(struct stnlcd *lcd)
{
	return 0;
}

static inline bool stnlcd_fbdev_is_blanked(struct stnlcd *lcd, const struct drm_framebuffer *fb)
{
	return false;
}

static inline void stnlcd_fbdev_flush(struct stnlcd *lcd)
{
}
#endif

/* draw/. After probe, the panel must be locked. */
int stnlcd_draw_probe(struct stnlcd *lcd);
void stnlcd_draw(struct stnlcd *lcd, const struct stnlcd_source *src,
		 const struct drm_rect *damage);
void stnlcd_draw_black(struct stnlcd *lcd);
int stnlcd_draw_test_card(struct stnlcd *lcd);

/* state/ */
int stnlcd_sync_init(struct stnlcd *lcd);
int stnlcd_sync_probe(struct stnlcd *lcd);
void stnlcd_lock_and_sync(struct stnlcd *lcd);
int stnlcd_reinit(struct stnlcd *lcd);
void stnlcd_run(struct stnlcd *lcd);
bool stnlcd_begin_shutdown(struct stnlcd *lcd);
void stnlcd_halt(struct stnlcd *lcd);
void stnlcd_suspend(struct stnlcd *lcd, bool may_retain);
void stnlcd_resume(struct stnlcd *lcd);

int stnlcd_sequence_probe(struct stnlcd *lcd);
void stnlcd_reach(struct stnlcd *lcd, enum stnlcd_state target);

int stnlcd_flush_init(struct stnlcd *lcd);
void stnlcd_flush(struct stnlcd *lcd);
int stnlcd_icons_init(struct stnlcd *lcd);
void stnlcd_icons_send(struct stnlcd *lcd, bool all);

int stnlcd_power_attach(struct stnlcd *lcd);
int stnlcd_power_on(struct stnlcd *lcd);
bool stnlcd_power_inherit(struct stnlcd *lcd);
void stnlcd_power_off(struct stnlcd *lcd);
void stnlcd_power_light(struct stnlcd *lcd, bool on);
int stnlcd_reset_attach(struct stnlcd *lcd);
void stnlcd_reset_lock(struct stnlcd *lcd);
void stnlcd_reset_unlock(struct stnlcd *lcd);
int stnlcd_reset_hold(struct stnlcd *lcd);
bool stnlcd_reset_was_given(struct stnlcd *lcd);
int stnlcd_reset_release(struct stnlcd *lcd);
void stnlcd_reset_pulse(struct stnlcd *lcd);
int stnlcd_clock_on(struct stnlcd *lcd);
void stnlcd_clock_off(struct stnlcd *lcd);

/* bus/ */
extern const struct stnlcd_bus_type stnlcd_i2c_bus, stnlcd_parallel_bus, stnlcd_spi_bus;

int stnlcd_bus_probe(struct stnlcd *lcd);
void stnlcd_bus_clear(struct stnlcd_bus *bus);
void stnlcd_bus_resync(struct stnlcd_bus *bus);
int stnlcd_bus_park(struct stnlcd_bus *bus);
int stnlcd_bus_unpark(struct stnlcd_bus *bus);

void stnlcd_bus_wait(struct gpio_desc *line, unsigned int ns);
int stnlcd_bus_idle_line(struct gpio_desc *line, bool park);
void stnlcd_bus_get_selects(struct stnlcd_bus *bus, int count);
int stnlcd_bus_select(struct stnlcd_bus *bus, bool active);
int stnlcd_bus_idle_selects(struct stnlcd_bus *bus, bool park);
int stnlcd_bus_hold(struct gpio_desc *line, bool active, unsigned int ns);
void stnlcd_bus_get_dc(struct stnlcd_bus *bus, bool required);
int stnlcd_bus_set_dc(struct stnlcd_bus *bus, bool data);
int stnlcd_bus_toggle_dc(struct stnlcd_bus *bus);

void stnlcd_spi_check_rate(struct stnlcd_bus *bus);
void stnlcd_spi_check_cs_off(struct stnlcd_bus *bus);
bool stnlcd_spi_check_select(struct stnlcd_bus *bus, bool must_hold);

/* dt/. Any error is left in the node. */
struct stnlcd_supply_name {
	const char *id;
	const char *property;
};

extern const struct stnlcd_supply_name stnlcd_supplies[];

void stnlcd_read_board(struct stnlcd *lcd);
void stnlcd_read_glass(struct stnlcd *lcd);
struct stnlcd_line *stnlcd_read_shared_gpio(struct stnlcd_node *node, const char *name,
					    bool required, enum gpiod_flags flags);
void stnlcd_check_polarity(struct stnlcd_node *node, const char *name, struct gpio_desc *desc,
			   bool active_low);
void stnlcd_warn_of_unread(const struct stnlcd_node *node);

#endif /* STNLCD_INTERNAL_H */
