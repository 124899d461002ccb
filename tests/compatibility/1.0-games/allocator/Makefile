ROM := allocator
GBASPR_SHEETS := tank.yaml

# `make LIBTONC=$DEVKITPRO/libtonc` builds with the real library.
ifdef LIBTONC
CPPFLAGS += -isystem $(LIBTONC)/include
LDLIBS += -L$(LIBTONC)/lib -ltonc
else
CPPFLAGS += -Istand_in
endif

include ../common/rom.mk
