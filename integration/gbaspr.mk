# Packs gbaspr sheets in a GNU makefile. Set these, and then include this file:
#
#   GBASPR_SHEETS  the sheets; write a space in a path as `\ `
#   GBASPR_DIR     where the generated files go                       default: .
#   GBASPR_EMIT    as --emit; it must list c or asm                   default: c
#   GBASPR_FLAGS   further flags for `gbaspr pack`                    default: -q
#   GBASPR         the program                                        default: gbaspr
#   GBASPR_NAME_x  the `name` of x.yaml, if it sets another than x
#
# It defines GBASPR_SOURCES, GBASPR_HEADERS (the runtime too), GBASPR_OBJECTS and, for `clean`,
# GBASPR_FILES. Compile with -I$(GBASPR_DIR) -MMD -MP, and make your objects follow the headers:
#
#   $(OBJECTS): | $(GBASPR_HEADERS)
#   -include $(OBJECTS:.o=.d)

GBASPR ?= gbaspr
GBASPR_DIR ?= .
GBASPR_EMIT ?= c
GBASPR_FLAGS ?= -q

gbaspr_goal := $(.DEFAULT_GOAL)
gbaspr_empty :=
gbaspr_space := $(gbaspr_empty) $(gbaspr_empty)
gbaspr_comma := ,

# Make's functions split at every space, so in here a path's spaces are spelled <space>.
gbaspr_word = $(subst \$(gbaspr_space),<space>,$1)
gbaspr_for_make = $(subst <space>,\$(gbaspr_space),$1)
gbaspr_for_shell = '$(subst ','\'',$(subst <space>,$(gbaspr_space),$1))'

gbaspr_dir := $(call gbaspr_word,$(strip $(GBASPR_DIR)))
gbaspr_prefix := $(filter-out ./,$(patsubst %/,%,$(gbaspr_dir))/)
gbaspr_program := $(call gbaspr_for_shell,$(call gbaspr_word,$(strip $(GBASPR))))
gbaspr_program_file := $(subst $(gbaspr_space),\$(gbaspr_space),$(shell command -v $(gbaspr_program) 2>/dev/null))

gbaspr_formats := $(subst $(gbaspr_comma),$(gbaspr_space),$(GBASPR_EMIT))
gbaspr_suffix := $(if $(filter c,$(gbaspr_formats)),.c)$(if $(filter asm,$(gbaspr_formats)),.s)
ifeq ($(filter .c .s,$(gbaspr_suffix)),)
$(error GBASPR_EMIT must list either c or asm, but it is "$(GBASPR_EMIT)")
endif
gbaspr_suffixes_of_bin := .tiles.bin .pal.bin .oam.bin
gbaspr_suffixes_of_json := .gbaspr.json
gbaspr_suffixes_of_preview := .preview.png
gbaspr_suffixes_of_html := .report.html
gbaspr_other_suffixes := $(foreach format,$(gbaspr_formats),$(gbaspr_suffixes_of_$(format)))
# Only a sheet with backgrounds has this file, so it gets a rule, but nothing here waits for it.
gbaspr_optional_suffixes := $(if $(filter bin,$(gbaspr_formats)),.bg.bin)

gbaspr_stem = $(basename $(notdir $(gbaspr_sheet)))
gbaspr_base = $(gbaspr_prefix)$(or $(GBASPR_NAME_$(gbaspr_stem)),$(gbaspr_stem))
gbaspr_files = $(call gbaspr_for_make,$(addprefix $(gbaspr_base),$1))
gbaspr_quoted = $(call gbaspr_for_shell,$(gbaspr_base)$1)

# Not NAME.d, which the compiler writes.
gbaspr_depfile := .gbaspr.dep
gbaspr_pack = $(gbaspr_program) pack $(call gbaspr_for_shell,$(gbaspr_sheet)) \
	-o $(call gbaspr_for_shell,$(gbaspr_dir)) --emit $(subst $(gbaspr_space),$(gbaspr_comma),$(strip $(gbaspr_formats))) \
	--depfile $(call gbaspr_quoted,$(gbaspr_depfile)) $(GBASPR_FLAGS)

gbaspr_check_name = test -f $(call gbaspr_quoted,.h) && \
	test ! $(call gbaspr_quoted,.h) -ot $(call gbaspr_quoted,$(gbaspr_depfile)) || { \
	echo $(call gbaspr_for_shell,$(gbaspr_sheet): error: its `name` is not what make expects; set GBASPR_NAME_$(gbaspr_stem) to it) >&2; \
	false; }

# One run writes all of a sheet's files, which make before 4.3 cannot be told. So the header's rule
# packs, and the others wait for it. They act only if it did not run: after a kill or a removal.
gbaspr_packed :=
gbaspr_remember = $(eval gbaspr_packed += $$(gbaspr_sheet))
gbaspr_heal = $(if $(findstring $(gbaspr_space)$(gbaspr_sheet)$(gbaspr_space),$(gbaspr_space)$(gbaspr_packed)$(gbaspr_space)),,\
	$(gbaspr_pack) --if-changed && touch $(call gbaspr_for_shell,$@))

# Evaluated unexpanded, so that `#` and `$` in a path are never read as make's own.
define gbaspr_rules
gbaspr_header := $(call gbaspr_files,.h)
gbaspr_source := $(call gbaspr_files,$(gbaspr_suffix))
gbaspr_others := $(call gbaspr_files,$(gbaspr_other_suffixes))
gbaspr_optional := $(call gbaspr_files,$(gbaspr_optional_suffixes))
gbaspr_known := $(if $(wildcard $(call gbaspr_files,$(gbaspr_depfile))),yes)
ifneq ($(filter $(call gbaspr_word,$(gbaspr_header)),$(call gbaspr_word,$(GBASPR_HEADERS))),)
$(error two sheets would write $(gbaspr_header); rename one of them)
endif
GBASPR_HEADERS += $(gbaspr_header)
GBASPR_SOURCES += $(gbaspr_source)
GBASPR_OBJECTS += $(call gbaspr_files,.o)
GBASPR_FILES += $(gbaspr_header) $(gbaspr_source) $(gbaspr_others) $(gbaspr_optional) $(call gbaspr_files,$(gbaspr_depfile))

$(gbaspr_header) $(gbaspr_source) $(gbaspr_others) $(gbaspr_optional): gbaspr_sheet := $(gbaspr_sheet)
$(gbaspr_header): $(call gbaspr_for_make,$(gbaspr_sheet)) $(gbaspr_program_file) $(if $(gbaspr_known),,gbaspr_always)
	$(gbaspr_remember)$(gbaspr_pack)
	@$(gbaspr_check_name)
$(gbaspr_source): $(gbaspr_header) | $(gbaspr_others)
	$(gbaspr_heal)
ifneq ($(gbaspr_others),)
$(gbaspr_others) $(gbaspr_optional): | $(gbaspr_header)
	$(gbaspr_heal)
endif
ifdef gbaspr_known
include $(call gbaspr_files,$(gbaspr_depfile))
endif
endef

gbaspr_runtime := $(call gbaspr_for_make,$(gbaspr_prefix)gbaspr/runtime.h)
GBASPR_HEADERS := $(gbaspr_runtime)
GBASPR_SOURCES :=
GBASPR_OBJECTS :=
GBASPR_FILES := $(gbaspr_runtime)
$(foreach gbaspr_listed,$(call gbaspr_word,$(GBASPR_SHEETS)),\
	$(eval gbaspr_sheet := $$(gbaspr_listed))$(eval $(value gbaspr_rules)))

$(gbaspr_runtime): $(gbaspr_program_file)
	@mkdir -p $(call gbaspr_for_shell,$(gbaspr_prefix)gbaspr)
	$(gbaspr_program) runtime > $(call gbaspr_for_shell,$@.new)
	@mv -f $(call gbaspr_for_shell,$@.new) $(call gbaspr_for_shell,$@)

# To make, two spellings of a path are two files. The compiler's .d files spell a header as its -I
# does, which in devkitPro's template is absolute; so each other spelling follows the header too.
gbaspr_here := $(subst $(gbaspr_space),<space>,$(CURDIR))
gbaspr_absolute = $(subst $(gbaspr_space),<space>,$(abspath $1))
gbaspr_spellings = $(filter-out $1,$(sort $(gbaspr_absolute) $(patsubst $(gbaspr_here)/%,%,$(gbaspr_absolute))))
define gbaspr_alias_rule
$(call gbaspr_for_make,$(call gbaspr_spellings,$(gbaspr_header))): $(call gbaspr_for_make,$(gbaspr_header)) ;
endef
# No rule can name a folder with one of these characters, so nor can a .d file.
ifeq ($(strip $(foreach gbaspr_sign,% ; = | :,$(findstring $(gbaspr_sign),$(subst :/,,$(CURDIR))))),)
$(foreach gbaspr_listed,$(call gbaspr_word,$(GBASPR_HEADERS)),\
	$(eval gbaspr_header := $$(gbaspr_listed))$(eval $(value gbaspr_alias_rule)))
endif

.PHONY: gbaspr_always
.DEFAULT_GOAL := $(gbaspr_goal)
