ROM := shooter
GBASPR_SHEETS := hud.yaml level1.yaml level2.yaml
GBASPR_EMIT := asm
include ../common/rom.mk
