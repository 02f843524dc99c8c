# SPDX-License-Identifier: GPL-2.0-only
# The commands that people type. The kernel's build system reads Kbuild instead.

# Debian's own interpreter, which sees Debian's Python packages.
PYTHON ?= /usr/bin/python3
RUN := $(PYTHON) kunit/qemu/run.py
NEED := scripts/need-packages

QEMU_PACKAGES := python3 qemu-system-arm gcc gcc-aarch64-linux-gnu libc6-dev \
	kmod cpio xz-utils device-tree-compiler debian-archive-keyring
KERNEL_PACKAGES := bc bison flex libelf-dev libssl-dev

.PHONY: test
test:
	@$(NEED) $(QEMU_PACKAGES) $(KERNEL_PACKAGES)
	@$(RUN) test --kernel "$${KERNEL:-6.12}" --source "$$KSRC" --match "$$T"
