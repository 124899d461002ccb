# Each sprite's tiles and banks are its own, so that the game can put them anywhere.
relocatable: true
origin: center
animations: {move: {ticks: 8}}
sprites:
  clownfish: {image: clownfish.png, frame: 24x16}
  angelfish: {image: angelfish.png, frame: 32x32, storage: streamed}
  weed: {image: weed.png, frame: 16x48, origin: bottom-center}
