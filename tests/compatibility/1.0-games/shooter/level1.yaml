after: hud.yaml
compression: lz77
origin: center
sprites:
  planet: {image: planet.png}
  enemy:
    image: saucer.png
    frame: 32x24
    storage: streamed
    instances: 12
    animations: {fly: {ticks: 5}}
    boxes: {body: [3, 5, 26, 14]}
