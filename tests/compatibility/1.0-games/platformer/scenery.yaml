after: game.yaml
sprites:
  ground: {image: ground.png}
  hill: {image: hill.png, origin: bottom-center}
  cloud: {image: cloud.png}
