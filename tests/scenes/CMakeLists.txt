# Seeded scenes, drawn by our rasterizer and by mGBA's core.
gbaspr_emulator_test(scenes.gba gba.c scene.c)
gbaspr_emulator_test(scenes.gameboy gameboy.c scene.c)
gbaspr_emulator_test(scenes.backgrounds backgrounds.c scene.c)
