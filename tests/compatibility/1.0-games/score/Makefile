ROM := score
GBASPR_SHEETS := text.yaml
include ../common/rom.mk
