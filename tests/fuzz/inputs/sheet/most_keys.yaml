name: kept
target: gba
mapping: 1d
video_mode: 0
tile_base: 16
palette_base: 1
max_tiles: 512
palette_banks: 12
relocatable: true
compression: lz77
x-flash: &flash {fill: "#ffffff", resident: true}
transparent: auto
sprites:
  hero:
    image: hero.png
    frame: 16x16
    origin: bottom-center
    cut: none
    dedup: flips
    priority: 1
    pin: {15: {color: "#ffffff", name: eyes}}
    share_palette: false
    quantize: false
    animations:
      idle: 0
      walk: {frames: 0-2, ticks: [2, 1, 3], values: [7, 8, -9], direction: forward, loop: 1}
      fall: {frames: [2, 1], ms: 50, direction: pingpong, loop: false}
    boxes: {body: [2, 4, 8, 12], sword: {1-2: [10, 6, 6, 2]}}
    variants: {flash: *flash, copy: hero.png}
  ghost:
    image: [hero.png]
    grid: 3x1
    origin: [8, 8]
    palette: pack
    cut: tight
    max_objs: 2
    split: {y: 8}
    storage: streamed
    instances: 2
    compression: rle
    mode: blend
    mosaic: true
  wheel: {image: hero.png, frame: [16, 16], origin: center, bpp: 8, affine: double, dither: none}
  digits: {image: hero.png, frame: 16x16, margin: 0, spacing: 0, banks: 1, chars: "012", advance: [5, 6, 7]}
