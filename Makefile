# SPDX-License-Identifier: GPL-2.0-only
# The commands that people type. The kernel's build system reads Kbuild instead.

# Debian's own interpreter, which sees Debian's Python packages.
PYTHON ?= /usr/bin/python3
RUN := $(PYTHON) kunit/qemu/run.py
NEED := scripts/need-packages

QEMU_PACKAGES := python3 qemu-system-arm gcc gcc-aarch64-linux-gnu libc6-dev \
	kmod cpio xz-utils device-tree-compiler debian-archive-keyring
KERNEL_PACKAGES := bc bison flex libelf-dev libssl-dev

# These reach the runner through the environment, so that any text is safe.
TEST = $(RUN) test --kernel "$${KERNEL:-6.12}" --source "$$KSRC" \
	--timeout "$${TIMEOUT:-0}"

.PHONY: qemu-packages kernel-packages test soak coverage

qemu-packages:
	@$(NEED) $(QEMU_PACKAGES)

kernel-packages:
	@$(NEED) $(QEMU_PACKAGES) $(KERNEL_PACKAGES)

test: kernel-packages
	@$(TEST) --match "$$T"

soak: kernel-packages
	@$(TEST) --match "$${T:-soak}" --soak

coverage: kernel-packages
	@$(TEST) --match "$$T" --coverage
