format: 1
title: Separable filters and grey equalisation
total: 100
seed: 7
# This one is published with the grader. Replace it before you grade a real class.
private_seed: b40051bc534ac3dd0faacaab879fc1b9

languages:
  python: {file: sobel.py}

# A Python loop may make several numpy calls for each pixel.
limits: {seconds_per_million: 200}

groups:
  # Square, so that mixing up width and height costs the next group and not everything.
  ordinary:
    pictures: [cat.png 48x48, brick.png 48x48]
    share: 4
  non-square:
    pictures: [coffee.png 60x40, noise 37x5, ramp 6x41, noise 3x4]
    share: 2
    hint: There are `height` rows of `width` pixels, and the two may differ.
  extremes:
    # With 510 pixels, every odd running sum gives an exact half in the table.
    pictures: [checker 12x12, extremes 12x12, greys 30x17, noise 20x20 low=90 high=130, black 4x4, white 4x4, noise 3x3]
    share: 2
    hint: Try the sharpest edges, a dull picture, black, white, and a picture of 3x3 pixels.
  unseen:
    hidden: true
    pictures: [coffee.png 43x31, noise 23x35]
    share: 2
    hint: More photographs and noise, in other sizes.

functions:
  sobel_2d:
    title: Both gradients and their length, from 3x3 kernels
    points: 20
    partly_right: 0.5
    parameters: &gradients
      height, width: size int
      image: uint8[height, width]
      gx, gy, magnitude: out double[height, width]
    compare: &either-sign
      tolerance: 0.01
      border: 1
      also:
        - answer: other_sign(expected)

  sobel_separable:
    title: The same, from passes along rows and columns
    points: 15
    partly_right: 0.5
    parameters: *gradients
    compare: *either-sign
    time_against: sobel_2d

  histogram:
    title: How many pixels have each level
    points: 10
    partly_right: 0.5
    parameters:
      height, width: size int
      image: uint8[height, width]
      counts: out int64[256]
    groups:
      large: &large {pictures: [flat 300x220], hint: "A count can exceed 65,535."}
    plot: values

  cumulative_histogram:
    title: How many pixels are at or below each level
    points: 5
    partly_right: 0.5
    parameters:
      counts: int64[256]
      cumulative: out int64[256]
    inputs:
      counts: histogram(grey)
    groups: {large: *large}
    plot: values

  transform_table:
    title: The new value of each level
    points: 10
    partly_right: 0.5
    parameters:
      cumulative: int64[256]
      table: out uint8[256]
    inputs:
      cumulative: cumulative_histogram(histogram(grey))
    compare: {bounds: table_bounds(cumulative)}
    plot: values

  equalize:
    title: Each pixel through that table
    points: 15
    partly_right: 0.5
    parameters:
      height, width: size int
      image: uint8[height, width]
      equalized: out uint8[height, width]
    compare: {bounds: equalized_bounds(image)}
    plot: histogram

criteria:
  separable:
    title: sobel_separable really makes one-dimensional passes
    points: 10
    rules:
      separable: {functions: [sobel_separable]}
  lookup_table:
    title: Equalisation fills a table by level, which the pixels only read
    points: 5
    rules:
      lookup_table: {functions: [equalize]}
  own_work:
    title: No library does the filtering or the equalising
    points: 10
    rules:
      own_work: {}
