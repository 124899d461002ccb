name: pond
target: gb
obj_height: 8
sprites:
  duck:
    image: duck.png
    frame: 24x24
    origin: bottom-center
    animations:
      walk: {frames: 0-3, ticks: 8}
      flap: {frames: [0, 4, 2, 4, 2, 0], ticks: [12, 5, 5, 5, 5, 12], loop: false}
    variants:
      reflection: {fill: "#b0b0b0", resident: true}
  butterfly:
    image: butterfly.png
    frame: 16x16
    storage: streamed
    animations:
      fly: {frames: 0-2, ticks: [7, 3, 4], direction: pingpong}
backgrounds:
  shore: shore_grey.png
