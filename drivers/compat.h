/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The newest kernel's interfaces on older kernels. The HAVE_* flags come from
 * compat-probe.sh. Include this after the kernel's own headers.
 */
#ifndef STNLCD_COMPAT_H
#define STNLCD_COMPAT_H

#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pwm.h>
#include <linux/spi/spi.h>

#ifdef HAVE_LINUX_UNALIGNED
#include <linux/unaligned.h>
#else
#include <asm/unaligned.h>
#endif

#include <drm/drm_atomic.h>
#include <drm/drm_file.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_managed.h>

#ifdef HAVE_DRM_FBDEV_HELPER_H
#include <drm/clients/drm_fbdev_helper.h>
#else
#include <drm/drm_fb_helper.h>
#endif

#ifdef HAVE_NAMESPACE_TOKENS /* The kernel's macros would quote a namespace a second time. */
#undef MODULE_IMPORT_NS
#undef EXPORT_SYMBOL_NS_GPL
#define MODULE_IMPORT_NS(ns) MODULE_INFO(import_ns, ns)
#ifdef HAVE_EXPORT_GPL_SUFFIX
#define EXPORT_SYMBOL_NS_GPL(sym, ns) __EXPORT_SYMBOL(sym, "_gpl", ns)
#else
#define EXPORT_SYMBOL_NS_GPL(sym, ns) __EXPORT_SYMBOL(sym, "GPL", ns)
#endif
#endif

#ifndef HAVE_DRM_ATOMIC_COMMIT
#define drm_atomic_commit drm_atomic_state
#endif

#ifdef HAVE_DRM_CRTC_CREATE_STATE
#define COMPAT_DRM_CRTC_FIRST_STATE .atomic_create_state = drm_atomic_helper_crtc_create_state,
#else
#define COMPAT_DRM_CRTC_FIRST_STATE .reset = drm_atomic_helper_crtc_reset,
#endif

#ifdef HAVE_DRM_DRIVER_DATE
/* The version ioctl warns if there is none. */
#define COMPAT_DRM_DRIVER_DATE .date = "0",
#else
#define COMPAT_DRM_DRIVER_DATE
#endif

/*
 * In some stable kernels, such as 6.1.170, the DRM core leaves a file's framebuffers
 * behind once the device has gone, and then warns of a leak. No header tells which
 * kernels, but in the others the list is empty by now.
 */
static inline void compat_drm_postclose(struct drm_device *drm, struct drm_file *file)
{
	struct drm_framebuffer *fb, *next;

	list_for_each_entry_safe(fb, next, &file->fbs, filp_head) {
		list_del_init(&fb->filp_head);
		drm_framebuffer_put(fb);
	}
}

#if defined(HAVE_DRM_FBDEV_SHMEM_OPS)
#include <drm/drm_fbdev_shmem.h>
#ifdef HAVE_DRM_CLIENTS_DIR
#include <drm/clients/drm_client_setup.h>
#else
#include <drm/drm_client_setup.h>
#endif
#else /* The fbdev emulation is set up by a call of its own. */
#define DRM_FBDEV_SHMEM_DRIVER_OPS .patchlevel = 0 /* fills the place in an initializer */
#if defined(HAVE_DRM_FBDEV_SHMEM_SETUP)
#include <drm/drm_fbdev_shmem.h>
#define drm_client_setup_with_color_mode drm_fbdev_shmem_setup
#else
#ifdef HAVE_DRM_FBDEV_GENERIC
#include <drm/drm_fbdev_generic.h>
#endif
#define drm_client_setup_with_color_mode drm_fbdev_generic_setup
#endif
#endif

#if (defined(HAVE_DRM_FBDEV_SHMEM_OPS) || defined(HAVE_DRM_FBDEV_SHMEM_SETUP)) && \
	!defined(HAVE_MAPPING_WRPROTECT)
#include <linux/fs.h>
#include <linux/slab.h>

#include <drm/drm_gem_shmem_helper.h>

/*
 * An mmap() of /dev/fbN takes over page->mapping of the buffer's shmem pages and
 * never gives it back. Freeing the buffer, as unbinding does, then loops for
 * ever in shmem_undo_range(). So put it right before the pages are let go.
 */
static inline void compat_gem_vunmap(struct drm_gem_object *obj, struct iosys_map *map)
{
	struct drm_gem_shmem_object *shmem = to_drm_gem_shmem_obj(obj);

	if (obj->filp && shmem->vmap_use_count == 1)
		for (size_t i = 0; i < obj->size >> PAGE_SHIFT; i++)
			page_folio(shmem->pages[i])->mapping = obj->filp->f_mapping;

	drm_gem_shmem_object_vunmap(obj, map);
}

static inline struct drm_gem_object *compat_gem_create(struct drm_device *drm, size_t size)
{
	static const struct drm_gem_object_funcs funcs = {
		.vunmap = compat_gem_vunmap,

		.free = drm_gem_shmem_object_free,
		.get_sg_table = drm_gem_shmem_object_get_sg_table,
		.mmap = drm_gem_shmem_object_mmap,
		.pin = drm_gem_shmem_object_pin,
		.print_info = drm_gem_shmem_object_print_info,
		.unpin = drm_gem_shmem_object_unpin,
		.vm_ops = &drm_gem_shmem_vm_ops,
		.vmap = drm_gem_shmem_object_vmap,
	};
	struct drm_gem_shmem_object *shmem = kzalloc(sizeof(*shmem), GFP_KERNEL);

	if (!shmem)
		return ERR_PTR(-ENOMEM);

	shmem->base.funcs = &funcs;

	return &shmem->base;
}

#define COMPAT_DRM_DRIVER_GEM .gem_create_object = compat_gem_create,
#else
#define COMPAT_DRM_DRIVER_GEM
#endif

static inline struct fb_info *compat_fb_helper_info(struct drm_fb_helper *helper)
{
#ifdef HAVE_DRM_FB_HELPER_INFO
	return helper->info;
#else
	return helper->fbdev;
#endif
}

#ifndef HAVE_DRM_FB_HELPER_DAMAGE_AREA
static inline void drm_fb_helper_damage_area(struct fb_info *info, u32 x, u32 y, u32 width,
					     u32 height)
{
	struct drm_fb_helper *helper = info->par;
	struct drm_clip_rect *pending = &helper->damage_clip;

	spin_lock_irq(&helper->damage_lock);
	*pending = (struct drm_clip_rect) {
		.x1 = min_t(u32, pending->x1, x),
		.y1 = min_t(u32, pending->y1, y),
		.x2 = max_t(u32, pending->x2, x + width),
		.y2 = max_t(u32, pending->y2, y + height),
	};
	spin_unlock_irq(&helper->damage_lock);

	schedule_work(&helper->damage_work);
}
#endif

/*
 * Linux 6.1 has one list of written pages for all its emulated frame buffers, so
 * that a store to one display can be taken for damage to another.
 */
static inline int compat_fb_unshare_defio(struct drm_device *drm, struct fb_info *info)
{
#if defined(CONFIG_DRM_FBDEV_EMULATION) && !defined(HAVE_DRM_FB_HELPER_DEFIO)
	struct fb_deferred_io *own = drmm_kzalloc(drm, sizeof(*own), GFP_KERNEL);

	if (!own)
		return -ENOMEM;

	own->delay = info->fbdefio->delay;
	own->deferred_io = info->fbdefio->deferred_io;
	INIT_LIST_HEAD(&own->pagereflist);
#ifdef HAVE_FB_DEFERRED_IO_LOCK
	mutex_init(&own->lock);
#endif
	/* A page fault may look at any time. */
	smp_store_release(&info->fbdefio, own);
#endif
	return 0;
}

#ifndef HAVE_GPIOD_SET_RESULT
static inline int compat_gpiod_set_value_cansleep(struct gpio_desc *desc, int value)
{
	gpiod_set_value_cansleep(desc, value);
	return 0;
}

#define gpiod_set_value_cansleep compat_gpiod_set_value_cansleep
#endif

#ifdef HAVE_GPIO_CHIP_SET_RESULT
#define compat_gpio_set_t	int
#define COMPAT_GPIO_SET_DONE	0
#else
#define compat_gpio_set_t	void
#define COMPAT_GPIO_SET_DONE
#endif

static inline bool compat_gpio_sets_multiple(const struct gpio_chip *gc)
{
#ifdef HAVE_GPIO_CHIP_SET_RV
	return gc->set_multiple || gc->set_multiple_rv;
#else
	return gc->set_multiple;
#endif
}

#ifdef HAVE_GPIO_DEVICE_FIND
static inline int compat_gpio_match_multiple(struct gpio_chip *gc, const void *gdev)
{
	return gc->gpiodev == gdev && compat_gpio_sets_multiple(gc);
}

/* A GPIO chip can go at any time, except while a search has it. */
static inline bool compat_gpiod_sets_multiple(struct gpio_desc *desc)
{
	struct gpio_device *gdev;

	gdev = gpio_device_find(gpiod_to_gpio_device(desc), compat_gpio_match_multiple);
	if (!gdev)
		return false;

	gpio_device_put(gdev);

	return true;
}
#else
#define compat_gpiod_sets_multiple(desc) compat_gpio_sets_multiple(gpiod_to_chip(desc))
#endif

#ifndef HAVE_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#ifdef HAVE_I2C_PROBE_ID
#define COMPAT_I2C_PROBE probe_new
#else
#define COMPAT_I2C_PROBE probe
#endif

#ifndef HAVE_PLATFORM_DRIVER_MOD_NAME
#define __platform_driver_register(driver, owner, ...) __platform_driver_register(driver, owner)
#endif

#ifndef HAVE_PWMCHIP_ALLOC
static inline struct pwm_chip *devm_pwmchip_alloc(struct device *parent, unsigned int npwm,
						  size_t priv_size)
{
	struct pwm_chip *chip = devm_kzalloc(parent, sizeof(*chip) + priv_size, GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);

	chip->dev = parent;
	chip->npwm = npwm;

	return chip;
}
#endif

#ifndef HAVE_PWMCHIP_PARENT
#define pwmchip_parent(chip) ((chip)->dev)
#endif

#ifdef HAVE_PWM_CHIP_OWNER
#define COMPAT_PWM_OPS_OWNER
#else
#define COMPAT_PWM_OPS_OWNER .owner = THIS_MODULE,
#endif

#ifndef SPI_CONTROLLER_GPIO_SS
#define SPI_CONTROLLER_GPIO_SS SPI_MASTER_GPIO_SS
#endif

#ifndef HAVE_SPI_GET_CSGPIOD
#define spi_get_csgpiod(spi, ...) ((spi)->cs_gpiod)
#endif

#ifndef HAVE_SPI_OPTIMIZE_MESSAGE
static inline int spi_optimize_message(struct spi_device *spi, struct spi_message *msg)
{
	return 0;
}

static inline void spi_unoptimize_message(struct spi_message *msg)
{
}
#endif

#endif /* STNLCD_COMPAT_H */
