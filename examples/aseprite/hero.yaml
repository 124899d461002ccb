image: fox.aseprite
hide_layers: sky
cut: tight
