# What stays loaded. Each level's sheet starts where this one ends.
origin: center
sprites:
  ship: {image: ship.png, frame: 32x16, animations: {fly: {ticks: 3}}, boxes: {hull: [10, 4, 18, 8]}}
  shot: {image: shot.png, boxes: {tip: [2, 2, 6, 3]}}
  heart: {image: heart.png, frame: 9x8}
