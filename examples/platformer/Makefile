ROM := platformer
GBASPR_SHEETS := game.yaml
include ../common/rom.mk
