# SPDX-License-Identifier: GPL-2.0-only
# The commands that people type. The kernel's build system reads Kbuild instead.

define HELP
On a board (Documentation/installing.rst)
  make [KDIR=dir]       build the modules for the running kernel, or that one
  make install          install them, the overlays and the tools, as root
  make dtbs             compile the overlays, in build/dts/
  make deb              make a DKMS package in build/
  make clean            remove all that was built here

In QEMU, on Debian 12 or 13 (Documentation/testing.rst)
  make demo [IMAGE=f]   show pictures on the simulated chips, in build/demo/
  make preview          run a program on a simulated module: MODULE=name RUN=command
  make test [T=name]    run the tests; also KERNEL=6.1, KERNEL=7.3 or KSRC=dir
  make igt [T=name]     run Debian's IGT on a simulated panel
  make soak             run the long form of the soak tests, and all of IGT
  make coverage         measure which lines of drivers/ the tests run
  make bench [T=name]   measure speed and picture quality against mainline
  make clients [T=name] run real programs, and the manual's recipes
  make check-pictures   have Tesseract and zbar read real interfaces; T=all
  make lint             check the style of all code
  make htmldocs         build the manual, in build/html/
  make check-dt         validate the bindings and the overlays
  make check-kernels    compile for every kernel and architecture
  make check-in-tree    build inside a kernel tree, as modules and built in
  make check-kunit      run the KUnit suites with the kernel's own kunit.py
  make check-install    install the package in a throw-away root
  make check-compat     run the fallbacks for old kernels on Debian's Linux 6.1
  make check-armhf      compare the pictures of 32-bit ARM with arm64's
  make check-board      run the package on an emulated Raspberry Pi 3
  make check-debian     run the demo in a throw-away Debian 13
endef

.PHONY: modules install tools_install deb clean help
.NOTPARALLEL:

KDIR ?= /lib/modules/$(shell uname -r)/build
KBUILD = -C "$(KDIR)" M="$(CURDIR)"
NO_TESTS := CONFIG_DRM_STNLCD_KUNIT_TEST=
UDEV_RULES_DIR ?= /usr/lib/udev/rules.d
NEED := scripts/need-packages

modules:
	@scripts/check-kernel "$(KDIR)" "$(CURDIR)"
	$(MAKE) $(KBUILD) modules

# Kbuild skips depmod where the headers come without System.map, as Debian's do.
install:
	@scripts/check-kernel "$(KDIR)" "$(CURDIR)" "$(INSTALL_MOD_PATH)/lib/modules"
	$(MAKE) $(KBUILD) $(NO_TESTS) modules
	$(MAKE) $(KBUILD) $(NO_TESTS) DEPMOD=true modules_install
	PATH="$$PATH:/sbin" depmod -b "$(INSTALL_MOD_PATH)/" \
		"$$(cut -d'"' -sf2 "$(KDIR)/include/generated/utsrelease.h")"
	$(MAKE) tools_install
	@$(INSTALL_OVERLAYS)

tools_install:
	install -D -m 755 -t "$(INSTALL_MOD_PATH)/usr/bin" tools/stnlcd-doctor
	install -D -m 755 -t "$(INSTALL_MOD_PATH)/usr/libexec" tools/stnlcd-udev
	install -D -m 644 -t "$(INSTALL_MOD_PATH)$(UDEV_RULES_DIR)" tools/60-stnlcd.rules

deb: dtbs
	@packaging/make-deb

clean:
	rm -rf build .mypy_cache Module.symvers
	find . -name .git -prune -o -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod' \
		-o -name '*.mod.c' -o -name '.*.cmd' -o -name '.*.d' -o -name '*.pyc' \
		-o -name modules.order \) -exec rm {} +

help:
	@: $(info $(HELP))

# The rest installs what it needs, and builds under build/ and in the cache.

.PHONY: debian qemu-packages kernel-packages demo preview test igt soak coverage bench clients
.PHONY: lint htmldocs check-kernels check-in-tree check-kunit check-install
.PHONY: check-compat check-armhf check-board check-debian check-pictures

# Debian's own interpreter, which sees Debian's Python packages
RUNNER := /usr/bin/python3 -m runner

# The stock kernel is Debian 12's on any host, and its headers ask for gcc-12.
QEMU_PACKAGES := cpio debian-archive-keyring device-tree-compiler gcc \
	gcc-12-aarch64-linux-gnu kmod libc6-dev libdw1 libelf1 perl python3 python3-pil \
	qemu-system-arm xz-utils
KERNEL_PACKAGES := $(QEMU_PACKAGES) bc bison flex gcc-aarch64-linux-gnu libelf-dev \
	libssl-dev
QT_PACKAGES := python3-pyqt6 qt6-qpa-plugins
# The libraries are those of unl0kr, which draws LVGL's screens.
PICTURE_PACKAGES := $(QT_PACKAGES) libinih1 libinput10 libxkbcommon0 python3-numpy \
	python3-qrcode python3-zbar tesseract-ocr tesseract-ocr-eng tesseract-ocr-jpn

# These travel in the environment, unexpanded, so that any file name is safe.
override IMAGE := $(value IMAGE)
override DIR := $(value DIR)
override RUN := $(value RUN)
export DIR DURATION IMAGE KERNEL KSRC MODULE OPTIONS PACKAGES RUN T TIMEOUT
TEST := $(RUNNER) test --kernel="$${KERNEL:-6.12}" --source="$$KSRC" \
	--timeout="$${TIMEOUT:-0}"

debian:
	@scripts/need-debian $(MAKECMDGOALS)

qemu-packages: debian
	@$(NEED) $(QEMU_PACKAGES)

kernel-packages: debian
	@$(NEED) $(KERNEL_PACKAGES)

demo: qemu-packages
	@$(NEED) $(QT_PACKAGES)
	@$(RUNNER) demo --image="$$IMAGE"

preview: qemu-packages dtbs
	@$(RUNNER) preview --module="$$MODULE" --run="$$RUN" --directory="$$DIR" \
		--duration="$$DURATION" --packages="$$PACKAGES" --options="$$OPTIONS"

test: kernel-packages dtbs
	@$(TEST) --match="$$T"

igt: kernel-packages
	@$(TEST) --match="test_igt.*$$T" --igt --timeout="$${TIMEOUT:-600}"

soak: kernel-packages dtbs
	@$(TEST) --match="$${T:-soak,test_igt,test_mix,test_surges,test_sweep,test_threads}" \
		--soak --igt
	@[ -n "$$T" ] || $(TEST) --match=test_mix --soak --kcsan

coverage: kernel-packages dtbs
	@$(TEST) --match="$$T" --coverage

bench: qemu-packages
	@$(NEED) $(PICTURE_PACKAGES)
	@$(RUNNER) bench --sections="$$T"

check-pictures: qemu-packages
	@$(NEED) $(PICTURE_PACKAGES)
	@$(RUNNER) check-pictures --part="$$T"

clients: qemu-packages
	@tests/clients/run "$$T"

lint: debian
	@$(NEED) $(KERNEL_PACKAGES) $(QT_PACKAGES) flake8 git mypy python3-numpy shellcheck \
		sparse
	@scripts/lint $(ONLY)

# -E reads every page again, or a second run would pass over the first one's warnings.
htmldocs: debian
	@$(NEED) debian-archive-keyring perl python3-pil python3-sphinx xz-utils
	@srctree=$$($(RUNNER) source) && export srctree && /usr/bin/python3 -B -m sphinx \
		-q -E -W --keep-going -d build/doctrees Documentation build/html
	@echo "The manual is build/html/index.html"

check-kernels: debian
	@$(NEED) $(KERNEL_PACKAGES) gcc-12 gcc-arm-linux-gnueabihf
	@$(RUNNER) check-kernels

check-in-tree: kernel-packages
	@$(RUNNER) check-in-tree --kernel="$${KERNEL:-6.12}"

check-kunit: kernel-packages
	@$(RUNNER) check-kunit --kernel="$${KERNEL:-6.12}"

check-install: debian deb
	@$(NEED) $(QEMU_PACKAGES) git mmdebstrap uidmap
	@$(RUNNER) check-install

check-compat: qemu-packages
	@$(RUNNER) check-compat

check-armhf: kernel-packages
	@$(NEED) gcc-12-arm-linux-gnueabihf gcc-arm-linux-gnueabihf
	@$(RUNNER) check-armhf

check-board: qemu-packages deb
	@$(NEED) python3-libfdt
	@$(RUNNER) check-board

check-debian: qemu-packages
	@$(NEED) git mmdebstrap uidmap
	@$(RUNNER) check-debian --release="$${DEBIAN:-13}" $${GOAL:-demo}

# DKMS's copy of the source has no overlays.
-include dts/Makefile.inc
