// SPDX-License-Identifier: GPL-2.0-only
/*
 * Preload this into a program on the host, and its /dev/fb0 is the file that
 * $FRAMEBUFFER names, of WIDTH x HEIGHT pixels in XRGB8888. It finds no other device.
 */
#define _GNU_SOURCE
#include <errno.h>
#include <linux/fb.h>
#include <linux/fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

int open64(const char *path, int flags, ...)
{
	if (!strcmp(path, "/dev/fb0"))
		path = getenv("FRAMEBUFFER");
	else if (!strncmp(path, "/dev/", strlen("/dev/")))
		path = "";

	return syscall(SYS_openat, AT_FDCWD, path, flags, 0600);
}

/* What the C library calls in a program that was built with _FORTIFY_SOURCE */
int __open64_2(const char *path, int flags)
{
	return open64(path, flags);
}

int ioctl(int fd, unsigned long request, void *argument)
{
	switch (request) {
	case FBIOGET_FSCREENINFO:
		*(struct fb_fix_screeninfo *)argument = (struct fb_fix_screeninfo) {
			.smem_len = WIDTH * HEIGHT * 4,
			.line_length = WIDTH * 4,
		};
		return 0;
	case FBIOGET_VSCREENINFO:
		*(struct fb_var_screeninfo *)argument = (struct fb_var_screeninfo) {
			.xres = WIDTH,
			.yres = HEIGHT,
			.bits_per_pixel = 32,
		};
		return 0;
	case FBIOBLANK:
		return 0;
	default:
		errno = ENOTTY;
		return -1;
	}
}
