ROM := platformer
GBASPR_SHEETS := game.yaml scenery.yaml
include ../common/rom.mk
