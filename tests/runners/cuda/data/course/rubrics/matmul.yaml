format: 1
title: Tiled matrix product

languages:
  cuda:
    file: matmul.cu
    lab: {function: multiply, inputs: {a: input0.raw, b: input1.raw}}

functions:
  multiply:
    points: 9
    parameters:
      rows, inner, columns: size int
      a: float[rows, inner]
      b: float[inner, columns]
      product: out float[rows, columns]
    inputs:
      a: uniform(-1, 1, m, k)
      b: uniform(-1, 1, k, n)
    groups:
      whole-tiles: {inputs: {"m, k, n": [[16, 32, 16]]}, share: 2}
      ragged: {inputs: {"m, k, n": [[19, 37, 5], [1, 1, 1]]}}
    compare: {tolerance: 1e-4}

criteria:
  warnings: {points: 1, needs: [multiply], rules: {warnings: {}}}
