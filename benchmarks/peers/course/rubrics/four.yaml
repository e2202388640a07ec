format: 1
title: Four numpy functions on ten pictures
total: 100

groups:
  ordinary:
    pictures: [noise 64x64, noise 64x64, noise 64x64, noise 64x64, noise 64x64,
               noise 64x64, noise 64x64, noise 64x64, noise 64x64, noise 64x64]

functions:
  invert: &entry
    points: 25
    parameters:
      height, width: size int
      image: const uint8[height, width]
      output: out uint8[height, width]
  threshold: *entry
  mirror: *entry
  smooth: *entry
