format: 1
title: Three small functions
total: 10
private_seed: for-tests-only
find_line: false
limits: {seconds: 0.4, megabytes: 128}

languages:
  python: {file: mini.py}
  c: {file: mini.c, header: mini.h}

groups:
  ordinary:
    pictures: [noise 6x6, noise 6x6]
    share: 2
  non-square:
    pictures: [noise 7x3, noise 1x5]
  unseen:
    hidden: true
    pictures: [noise 11x13]
    hint: Another size.

functions:
  invert:
    points: 4
    parameters:
      height, width: size int
      image: const uint8[height, width]
      inverse: out uint8[height, width]
  halve:
    points: 4
    parameters:
      height, width: size int
      image: inout uint8[height, width]
  total:
    points: 2
    parameters:
      count: size int
      values: const int32[count]
    returns: int64
    inputs:
      values:
        - [1, 2, 3]
        - integers(-1000, 1000, 20)
