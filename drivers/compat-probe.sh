#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Print a -DHAVE_* flag for each feature that a kernel's headers have. Stable
# and vendor kernels take backports, so a version number would not tell.
#
# Usage: compat-probe.sh KERNEL_SOURCE_DIR

include=$1/include
fb_helper=drm/clients/drm_fbdev_helper.h
[ -e "$include/$fb_helper" ] || fb_helper=drm/drm_fb_helper.h

# have NAME HEADER PATTERN
have() {
	if grep -Eqs "$3" "$include/$2"; then
		printf ' -DHAVE_%s' "$1"
	fi
}

have DRM_ATOMIC_COMMIT drm/drm_atomic.h '^struct drm_atomic_commit \{'
have DRM_CLIENTS_DIR drm/clients/drm_client_setup.h 'drm_client_setup\('
have DRM_CRTC_CREATE_STATE drm/drm_atomic_state_helper.h 'helper_crtc_create_state\('
have DRM_DRIVER_DATE drm/drm_drv.h 'char \*date;'
have DRM_FBDEV_GENERIC drm/drm_fbdev_generic.h 'drm_fbdev_generic_setup\('
have DRM_FBDEV_HELPER_H drm/clients/drm_fbdev_helper.h 'struct drm_fb_helper \{'
have DRM_FBDEV_SHMEM_OPS drm/drm_fbdev_shmem.h 'DRM_FBDEV_SHMEM_DRIVER_OPS'
have DRM_FBDEV_SHMEM_SETUP drm/drm_fbdev_shmem.h 'drm_fbdev_shmem_setup\('
have DRM_FB_HELPER_DAMAGE_AREA "$fb_helper" 'drm_fb_helper_damage_area\('
have DRM_FB_HELPER_DEFIO "$fb_helper" 'struct fb_deferred_io fbdefio;'
have DRM_FB_HELPER_INFO "$fb_helper" 'struct fb_info \*info;'
have EXPORT_GPL_SUFFIX linux/export.h '"_gpl"'
have FB_DEFERRED_IO_LOCK linux/fb.h 'struct mutex lock;.* page'
have GPIOD_SET_RESULT linux/gpio/consumer.h '^int gpiod_set_value_cansleep\('
have GPIO_CHIP_SET_RESULT linux/gpio/driver.h 'int\s+\(\*set\)\('
have GPIO_CHIP_SET_RV linux/gpio/driver.h '\(\*set_rv\)\('
have GPIO_DEVICE_FIND linux/gpio/driver.h 'gpio_device_find\(const '
have HRTIMER_SETUP linux/hrtimer.h 'void hrtimer_setup\('
have I2C_PROBE_ID linux/i2c.h '\(\*probe\)\(.*i2c_device_id'
have LINUX_HEX linux/hex.h 'hex_byte_pack'
have LINUX_UNALIGNED linux/unaligned.h 'get_unaligned_le32'
have MAPPING_WRPROTECT linux/rmap.h 'mapping_wrprotect_range\('
have NAMESPACE_TOKENS linux/module.h 'import_ns, __stringify'
have OF_OVERLAY_TARGET_BASE linux/of.h 'int \*ovcs_id, .*struct device_node'
have PLATFORM_DRIVER_MOD_NAME linux/platform_device.h 'register\(drv, THIS_MODULE, KBUILD_MODNAME'
have PWMCHIP_ALLOC linux/pwm.h 'devm_pwmchip_alloc\('
have PWMCHIP_PARENT linux/pwm.h 'pwmchip_parent\('
have PWM_CHIP_OWNER linux/pwm.h '__pwmchip_add\('
have SPI_GET_CSGPIOD linux/spi/spi.h 'spi_get_csgpiod\('
have SPI_OPTIMIZE_MESSAGE linux/spi/spi.h 'int spi_optimize_message\('
