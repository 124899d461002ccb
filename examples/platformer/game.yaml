origin: bottom-center
sprites:
  fox:
    image: art/fox/*.png
    frame: 32x32
    animations:
      idle: {frames: [0, 1, 0, 2], ticks: [30, 30, 30, 8]}
      run: {ticks: 5}
      jump: {loop: false}
    boxes: {body: [13, 8, 14, 24]}
    variants: {flash: {fill: "#ffffff", resident: true}}
  somersault: {image: art/tuck.png, origin: center, affine: double}
  slime: {image: art/slime.png, frame: 24x16, animations: {hop: {ms: 150}}, boxes: {body: [4, 4, 16, 12]}}
  coin: {image: art/coin.png, frame: 16x16, animations: {spin: {ms: 100}}, boxes: {body: [2, 2, 12, 12]}}
  font:
    image: art/font.png
    frame: 10x14
    origin: top-left
    chars: "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ!-★ "
    advance: auto
backgrounds:
  painting: {image: art/title.png, quantize: true}
  meadow: levels/meadow.tmx
  woods: art/woods.png
  sky: art/sky.png
  cave: {image: levels/cave.tmx, metatile: 16x16}
  depths: art/depths.png
scenes:
  title: {backgrounds: [painting], sprites: {fox: 1, font: 24}}
  day: {backgrounds: [meadow, woods, sky], sprites: &cast {fox: 1, somersault: 1, slime: 4, coin: 17, font: 10}}
  night: {backgrounds: [cave, depths], sprites: *cast}
