format: 1
title: Colour conversion, Sobel and equalisation
total: 100
seed: 7
# This one is published with the grader. Replace it before you grade a real class.
private_seed: c10b7d4711ac3be478bc452d0c3a274a

languages:
  python: {file: hsl.py}
  c: {file: mp6.c, header: mp6.h, compiler: gcc, flags: [-Wall, -g], link: [-lm]}

stray_deduction: 0.2

groups:
  # Square, so that mixing up width and height costs the next group and not everything.
  ordinary:
    pictures: [cat.png 64x64, coffee.png 64x64, noise 24x24, hues 24x24]
    share: 4
  non-square:
    pictures: [coffee.png 72x48, noise 37x5, ramp 6x41, noise 1x1, noise 9x1, noise 1x9, noise 2x3]
    share: 2
    hint: A row has `width` pixels, there are `height` rows, and either may be 1.
  extremes:
    pictures: [extremes 12x12, black 4x4, white 4x4, flat 4x4, greys 16x16, ties 18x18, midtones 18x18, checker 8x8]
    share: 2
    hint: Try black, white, greys, two equal channels, and a luma of 255 and of 256.
  unseen:
    hidden: true
    pictures: [cat.png 53x38, noise 31x47, noise 47x31]
    share: 2
    hint: More photographs and noise, in other sizes.

functions:
  convert_RGB_to_HSL:
    title: Hue, saturation and luma from red, green and blue
    points: 20
    partly_right: 0.5
    parameters:
      height, width: size int32
      red, green, blue: const uint8[height, width]
      H, S, L: out uint16[height, width]

  convert_HSL_to_RGB:
    title: Red, green and blue from hue, saturation and luma
    points: 20
    partly_right: 0.5
    parameters:
      height, width: size int32
      H, S, L: const uint16[height, width]
      red, green, blue: out uint8[height, width]
    inputs:
      H, S, luma: convert_RGB_to_HSL(red, green, blue)
      L: [luma, equalize_intensities(luma)]

  compute_sobel_kernels:
    title: The two Sobel gradients of the luma
    points: 15
    partly_right: 0.5
    parameters:
      height, width: size int32
      L: const uint16[height, width]
      Gx, Gy: out int32[height, width]
    inputs:
      L: luma(red, green, blue)
    compare: {border: 1}

  equalize_intensities:
    title: Histogram equalisation of the luma
    points: 15
    partly_right: 0.5
    parameters:
      height, width: size int32
      L: inout uint16[height, width]
    inputs:
      L: luma(red, green, blue)
    groups:
      # An unsigned 32-bit product holds out to 8.4 million pixels, beyond the handout's largest picture.
      large:
        pictures: [ramp 2060x2060]
        share: 2
        hint: Above 4.2 million pixels, 511 times a count no longer fits in a signed 32-bit integer.

criteria:
  pixel_index:
    title: Neither conversion works out a pixel's index again at each array access
    points: 10
    rules: {pixel_index: {functions: [convert_RGB_to_HSL, convert_HSL_to_RGB]}}
  lookup_table:
    title: Equalisation fills a table by luma, which the pixels only read
    points: 5
    rules: {lookup_table: {functions: [equalize_intensities]}}
  intro:
    section: Write-up
    title: An opening paragraph of your own
    points: 5
    rules: {intro: {}}
  comments:
    section: Write-up
    title: Clear, commented code with no warnings
    points: 10
    rules: {comments: {}, warnings: {}}
