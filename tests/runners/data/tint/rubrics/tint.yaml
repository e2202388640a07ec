format: 1
total: 10
limits: {seconds: 1, megabytes: 128}
leak_deduction: 0.25
provided: [lib/]
languages:
  python: {file: tint.py}
  c: {file: tint.c, header: tint.h}

functions:
  redden:
    points: 6
    parameters:
      height, width: size int
      image: inout uint8[height, width, 3]
      amount: int
    inputs: {amount: [40, -40]}
    groups:
      ordinary: {pictures: [noise 5x4]}
  measure:
    points: 4
    parameters:
      count: size int
      values: const int[count]
      mean: out double
      most: out int
    inputs:
      values: [[1, 5, 2], "integers(-9, 9, 8)"]
