after: hud.yaml
compression: huffman
origin: center
sprites:
  planet: {image: moon.png}
  enemy:
    image: jelly.png
    frame: 24x32
    storage: streamed
    instances: 12
    compression: rle
    animations: {fly: {ticks: 7}}
    boxes: {body: [3, 3, 18, 22]}
