format: 1
title: Colour equalisation in stages
total: 100
seed: 7
# This one is published with the grader. Replace it before you grade a real class.
private_seed: d1c796fe7c2d9d95440f6c0dbc68c919

languages:
  python: {file: histeq.py}
  cuda:
    file: template.cu
    lab:
      function: equalize
      inputs: {image: input0.ppm}
      # Worth what the Python functions are. The other 30 points are for the final picture.
      stages:
        bytes:
          title: Values from 0 to 1 become bytes
          points: 10
          value: to_uchar(image)
        grey:
          title: The grey level of each pixel
          points: 15
          value: to_gray(bytes)
          bounds: gray_bounds(bytes)
        histogram:
          title: How many pixels have each level
          points: 15
          value: histogram(grey)
          also: [{value: histogram(grey) / (height * width), tolerance: 1e-5}]
        cumulative:
          title: The running sum of the histogram
          points: 15
          # Programs divide by the number of pixels, which the sum of a wrong histogram is not.
          value: running_counts(histogram) / (height * width)
          tolerance: 1e-5
          also: [{value: running_counts(histogram)}, {value: cdf(histogram), tolerance: 1e-5}]
        correction:
          title: The new value of each level
          points: 15
          value: correction_table(cumulative)
          bounds: table_bounds(cumulative)
          also:
            - {value: "correction_table(cumulative)[bytes]", tolerance: 1}
            - {value: "correction_table(cumulative)[bytes] / 255", tolerance: 1.001 / 255}

stray_deduction: 0.2

# A Python loop may make several numpy calls for each value.
limits: {seconds_per_million: 60}

# From the easiest to the hardest. No picture is all black, which would divide by zero.
groups:
  ordinary:
    pictures: [cat.png 48x32, coffee.png 48x32]
    share: 3
  odd-sizes:
    pictures: [coffee.png 67x45, cat.png 19x53, noise 37x5, noise 9x1 low=8, noise 1x9 low=8, flat 1x1 level=90]
    share: 2
    hint: A side may have any length, even 1. There are `height` rows of `width` pixels.
  extremes:
    pictures: [noise 33x21 low=100 high=140, extremes 13x11, greys 25x11, checker 23x9, white 21x15]
    share: 2
    hint: Try a dull picture, one with many black pixels, and one that is all white.
  large:
    pictures: [ramp 331x211]
    hint: This picture has more than 65,535 pixels.
  unseen:
    hidden: true
    pictures: [cat.png 71x43, coffee.png 39x58, noise 47x29 high=90]
    hint: More photographs and noise, in other sizes.

functions:
  to_uchar:
    title: Values from 0 to 1 become bytes
    points: 10
    partly_right: 0.5
    parameters:
      height, width: size int
      image: float[height, width, 3]
      levels: out uint8[height, width, 3]
    inputs:
      image: [as_floats(picture), "uniform(0, 1, height, width, 3)"]
    skip: [large]
    compare:
      either: "[uchar_in_double(image)]"

  to_gray:
    title: The grey level of each pixel
    points: 15
    partly_right: 0.5
    parameters:
      height, width: size int
      image: uint8[height, width, 3]
      gray: out uint8[height, width]
    skip: [large]
    compare: {bounds: gray_bounds(image)}

  histogram:
    title: How many pixels have each level
    points: 15
    partly_right: 0.5
    parameters:
      height, width: size int
      gray: uint8[height, width]
      counts: out int64[256]
    groups:
      large: {pictures: [flat 331x211]}

  cdf:
    title: The share of the pixels at or below each level
    points: 15
    partly_right: 0.5
    parameters:
      counts: int64[256]
      shares: out double[256]
    inputs:
      counts: histogram(grey)
    compare: {tolerance: 1e-5}

  correction_table:
    title: The new value of each level
    points: 15
    partly_right: 0.5
    parameters:
      cdf: double[256]
      table: out uint8[256]
    inputs:
      cdf: cdf(histogram(to_gray(picture)))
    skip: [large]
    groups:
      dark: &dark
        pictures: [cat.png 45x31]
        inputs: {cdf: cdf(histogram(to_gray(on_black(picture))))}
        hint: When many pixels are black, the smallest entry of the cdf is far above 0.
    compare: {bounds: table_bounds(cdf)}

  equalize:
    title: All the stages together
    points: 30
    partly_right: 0.5
    parameters:
      height, width: size int
      image: float[height, width, 3]
      equalized: out float[height, width, 3]
    inputs:
      image: without_ties(picture)
    groups:
      dark:
        <<: *dark
        inputs: {image: without_ties(on_black(picture))}
    # One level, and a hair for single precision.
    compare: {tolerance: 1.001 / 255}
