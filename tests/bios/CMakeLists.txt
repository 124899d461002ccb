# The encoders' streams through mGBA's BIOS calls.
gbaspr_emulator_test(bios.unpack unpack.c)
