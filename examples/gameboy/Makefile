# Builds one game twice with SDCC: build/dmg/pond.gb and build/cgb/pond.gb.
# stand_in/ takes GBDK's place. With GBDK itself: lcc -Ibuild/dmg main.c build/dmg/pond.c
BUILD ?= build

# The gbaspr of this checkout, once it is built; otherwise the one on the PATH.
GBASPR ?= $(or $(wildcard ../../build/gbaspr),gbaspr)
SDCC := sdcc -msm83 --std-c99 -Istand_in
STAND_IN := $(wildcard stand_in/gbdk/*.h)
HEADER_FLAGS_cgb := -yC

.PHONY: all clean
.SECONDARY:
all: $(BUILD)/dmg/pond.gb $(BUILD)/cgb/pond.gb

$(BUILD)/%/pond.c $(BUILD)/%/pond.h: %.yaml $(wildcard *.png)
	$(GBASPR) pack $< -o $(@D) --emit gbdk -q

$(BUILD)/%/pond.rel: $(BUILD)/%/pond.c $(STAND_IN)
	$(SDCC) -c $< -o $@

$(BUILD)/%/main.rel: main.c $(BUILD)/%/pond.h $(STAND_IN)
	$(SDCC) -I$(@D) -c $< -o $@

$(BUILD)/gbdk.rel: stand_in/gbdk.c $(STAND_IN)
	mkdir -p $(@D)
	$(SDCC) -c $< -o $@

# The shadow OAM takes the first 160 bytes of work RAM.
$(BUILD)/%/pond.gb: $(BUILD)/%/main.rel $(BUILD)/%/pond.rel $(BUILD)/gbdk.rel
	$(SDCC) --data-loc 0xC0A0 $^ -o $(@D)/pond.ihx
	makebin -Z $(HEADER_FLAGS_$*) $(@D)/pond.ihx $@

clean:
	rm -rf $(BUILD)
