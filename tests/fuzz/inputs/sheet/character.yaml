ms: 80
scale: 2
remainder: pad
sprites:
  king:
    rects: [[0, 0, 8, 8], [9, 0, 6, 7]]
    select: [0, 2-3]
    palette: {recolor: ["#000", "#fff"]}
    transparent: {color: "#ff00ff", tolerance: 8}
    points: {head: [4, 0]}
    animations:
      idle: {image: idle.png, tag: Idle, row: 0, values: {0-1: 5}}
      attack: {image: attack.png, frame: 16x8, origin: [4, 8], boxes: {hit: {1: [1, 2, 3, 4]}}, points: {hand: [[1, 1], null]}}
