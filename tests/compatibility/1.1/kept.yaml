# Written against release 1.1. Later releases must take it unchanged, so never edit this folder.
name: kept
compression: zx0
backdrop: "#102040"
sprites:
  hero:
    image: hero/*.png
    frame: 16x16
    origin: [8, 16]
    ticks: 3
    storage: streamed
    alpha_threshold: 64
    points: {head: [8, 0]}
    animations:
      idle: {tag: Idle}
      run: {values: {1: 5}}
      swing:
        image: swing.png
        frame: 24x16
        origin: [8, 16]
        loop: false
        boxes: {blade: {1: [12, 8, 12, 4]}}
        points: {hand: [14, 10]}
  coin:
    image: coins.png
    scale: 2
    frame: 16x8
    remainder: drop
    storage: auto
    select: used
    animations: {spin: {row: 0}}
  heart:
    image: coins.png
    rects: [[0, 0, 32, 16]]
    transparent: {color: "#00ff00", tolerance: 8}
backgrounds:
  sky: {image: sky.png, tileset: outdoors, priority: 3}
  cave: {image: cave.tmj, layers: [ground], grids: [solid], metatile: 16x16}
  spinner: {image: sky.png, kind: affine}
scenes:
  title: {backgrounds: [spinner], sprites: [heart], video_mode: 1}
  level: {backgrounds: [cave, sky], sprites: {hero: 2, coin: 8, heart: 3}, oam_entries: 100}
