# Builds $(BUILD)/$(ROM).gba from the C files of the current folder and GBASPR_SHEETS.
COMMON := $(dir $(lastword $(MAKEFILE_LIST)))
BUILD ?= build

# The gbaspr of this checkout, once it is built; otherwise the one on the PATH.
GBASPR ?= $(or $(wildcard $(COMMON)../../build/gbaspr),gbaspr)
GBASPR_MK ?= $(COMMON)../../integration/gbaspr.mk
GBASPR_DIR := $(BUILD)
include $(GBASPR_MK)

CC := arm-none-eabi-gcc
ARCH := -mcpu=arm7tdmi -mthumb
CFLAGS += -std=c99 -O2 -Wall -Wextra -fdata-sections
CPPFLAGS += -I$(BUILD) -I$(COMMON) -MMD -MP
OBJECTS := $(BUILD)/crt0.o $(patsubst %.c,$(BUILD)/%.o,$(wildcard *.c)) $(GBASPR_OBJECTS)

# Padded, because mGBA can mistake a small ROM for a multiboot image.
$(BUILD)/$(ROM).gba: $(BUILD)/$(ROM).elf
	arm-none-eabi-objcopy -O binary --pad-to 0x08080000 $< $@

$(BUILD)/$(ROM).elf: $(OBJECTS)
	$(CC) $(ARCH) -nostartfiles -T $(COMMON)gba.ld -Wl,--gc-sections $^ $(LDLIBS) -o $@

$(OBJECTS): | $(GBASPR_HEADERS)

$(BUILD)/%.o: %.c
	$(CC) $(ARCH) $(CPPFLAGS) $(CFLAGS) -c $< -o $@
$(BUILD)/%.o: $(BUILD)/%.c
	$(CC) $(ARCH) $(CPPFLAGS) $(CFLAGS) -c $< -o $@
$(BUILD)/%.o: $(BUILD)/%.s
	$(CC) $(ARCH) -c $< -o $@
$(BUILD)/crt0.o: $(COMMON)crt0.s
	$(CC) $(ARCH) -c $< -o $@

.PHONY: clean
clean:
	rm -rf $(BUILD)

-include $(wildcard $(BUILD)/*.d)
