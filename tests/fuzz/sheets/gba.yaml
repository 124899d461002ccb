target: gba
relocatable: true
compression: lz77
sprites:
  hero:
    image: art.png
    frame: 16x8
    animations:
      walk: {frames: [0, 1, 2], ticks: [2, 300, 4], values: [5, -6, 7], loop: 1}
    boxes: {hit: [1, 2, 3, 4]}
    pin: {2: {color: "#aaaaaa", name: eye}}
    variants:
      flash: {fill: "#ffffff"}
      dark: {fill: "#555555", resident: true}
  font:
    image: art.png
    frame: 8x8
    chars: abz
    storage: streamed
    instances: 2
backgrounds:
  level: {image: level.tmj, metatile: 16x16}
  floor: {image: art.png, kind: affine, compression: lz77}
