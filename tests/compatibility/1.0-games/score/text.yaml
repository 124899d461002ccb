sprites:
  font:
    image: font.png
    frame: 10x14
    chars: "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ!-★ "
    advance: auto
    variants:
      gold: {image: font_gold.png, resident: true}
