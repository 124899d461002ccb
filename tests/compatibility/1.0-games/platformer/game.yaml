origin: bottom-center
cut: tight
sprites:
  fox:
    image: fox.png
    frame: 32x32
    animations:
      idle: {frames: [0, 1, 0, 2], ticks: [30, 30, 30, 8]}
      run: {frames: 3-8, ticks: 5}
      jump: {frames: 9}
    boxes: {body: [13, 8, 14, 24]}
    variants: {flash: {fill: "#ffffff", resident: true}}
  somersault: {image: tuck.png, origin: center, affine: double}
  slime: {image: slime.png, frame: 24x16, animations: {hop: {ms: 150}}, boxes: {body: [4, 4, 16, 12]}}
  coin: {image: coin.png, frame: 16x16, animations: {spin: {ms: 100}}, boxes: {body: [2, 2, 12, 12]}}
