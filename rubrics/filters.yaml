format: 1
title: Gaussian blur, convolution, pixelation and a pencil sketch
total: 100
seed: 7
# This one is published with the grader. Replace it before you grade a real class.
private_seed: 082aca481ee8a368731a7013f187e610

languages:
  python: {file: filters.py}
  c: {file: functions.c, header: functions.h, compiler: g++, flags: [-Wall, -g], link: [-lm]}

# A Python loop makes hundreds of products for each pixel.
limits: {seconds: 5, seconds_per_million: 1000}
stray_deduction: 0.2

groups:
  # It gates the others, so it has no edge case: square pictures, and nothing to clamp or cut short.
  ordinary: {pictures: [cat.png 24x24, coffee.png 24x24], share: 3}
  non-square:
    pictures: [coffee.png 24x12, noise 12x24, noise 7x1, noise 1x7, noise 1x1]
    share: 2
    hint: A row has `width` pixels, there are `height` rows, and either may be 1.
  extremes:
    pictures: [extremes 12x12, white 12x12, black 12x12, greys 12x12]
    hint: Try black, white, greys, and the values 1 and 254.
  unseen:
    hidden: true
    pictures: [cat.png 29x17, noise 15x22]
    hint: More pictures and settings, in other sizes.

functions:
  getRadius:
    title: How far a Gaussian reaches
    points: 5
    parameters: {sigma: double}
    returns: int
    groups:
      ordinary: {inputs: {sigma: [1, 2, "integers(3, 30)"]}, share: 2}
      fractions:
        inputs: {sigma: [2.5, 0.7, 1.4, "uniform(0.5, 6)"]}
        share: 2
        hint: Multiply by 3 first, and then round up.
      unseen: &other-sigmas
        hidden: true
        inputs: {sigma: [0.1, 2, 1.01, "uniform(0.4, 2)", "uniform(2, 6)"]}
        hint: Other values of sigma, from 0.1 to 6.

  calculateGausFilter:
    title: The weights of a Gaussian
    points: 10
    partly_right: 0.5
    parameters:
      gausFilter: out double[2*ceil(3*sigma) + 1, 2*ceil(3*sigma) + 1]
      sigma: double
    groups:
      ordinary: {inputs: {sigma: [1, 2, 3]}, share: 3}
      fractions: {inputs: {sigma: [0.7, 2.5, 0.3, "uniform(0.5, 2)"]}, hint: Sigma need not be whole.}
      unseen: *other-sigmas
    compare: {tolerance: 1e-6}

  convolveImage:
    title: Any square filter, laid over each pixel
    points: 35
    partly_right: 0.5
    parameters:
      red, blue, green, alpha: &in uint8[height, width]
      outRed, outBlue, outGreen, outAlpha: &out out uint8[height, width]
      filter: const double[2*radius + 1, 2*radius + 1]
      radius, width, height: size int
    inputs:
      filter: [gaussian(0.6), box(2)]
      red, blue, green: &colours clear_of_near_ties([red, blue, green], filter)
    groups:
      ordinary:
        compare:
          border: radius
          bounds: convolution_bounds(red, blue, green, alpha, filter)
      unseen: {inputs: {filter: [gaussian(1.2), "integers(-20, 30, 5, 5) / 100"]}}
      asymmetric:
        pictures: [cat.png 16x16, noise 10x10]
        inputs: {filter: ["mixture([[9, 5, 0], [2, 1, 0], [0, 0, 3]])", "mixture(integers(0, 9, 5, 5))"]}
        hint: Do not flip or transpose the filter. Its first row lies above the pixel.
      clamping:
        pictures: [coffee.png 16x16, noise 12x12]
        inputs: {filter: [SHARPEN, EDGES]}
        hint: Weights may be negative or large. Clamp each finished sum to 0..255.
      radius-0:
        pictures: [noise 6x6]
        inputs: {filter: [[[1]], [[0.5]], [[0]]]}
        hint: With a radius of 0, copy the picture, whatever the filter holds.
    compare:
      bounds: convolution_bounds(red, blue, green, alpha, filter)

  pixelate:
    title: Blocks of one colour
    points: 30
    partly_right: 0.5
    parameters:
      red, blue, green, alpha: *in
      outRed, outBlue, outGreen, outAlpha: *out
      pixelY, pixelX: int
      width, height: size int
    inputs:
      pixelY, pixelX: [[4, 4], [2, 6]]
    groups:
      ordinary: {inputs: {"pixelY, pixelX": [[4, 4], [3, 3]]}}
      non-square: {pictures: [coffee.png 24x12, noise 12x24]}
      thin-blocks:
        pictures: [noise 12x12]
        inputs: {"pixelY, pixelX": [[1, 3], [4, 1], [1, 1], [1, 12], [12, 1]]}
        hint: A block may be 1 high or 1 wide. It is still averaged along its other side.
      unseen: {inputs: {"pixelY, pixelX": ["integers(2, 7, 2)", "integers(5, 13, 2)"]}}
      edge-blocks:
        pictures: [cat.png 23x17, noise 8x11, noise 7x1, noise 1x7, noise 1x1]
        inputs: {"pixelY, pixelX": [[3, 5], [4, 4], [30, 2], [2, 40]]}
        share: 3
        hint: A block at the right or bottom edge may be cut short. Average the pixels that it has.
      large-blocks:
        pictures: [noise 40x40 low=200]
        inputs: {"pixelY, pixelX": [[20, 20]]}
        hint: The sum of a large block does not fit in 16 bits.

  convertToGray:
    <<: &extra {section: Challenges, extra_credit: true, partly_right: 0.5}
    title: The picture in grey
    points: 3
    parameters:
      red, blue, green, alpha: *in
      outRed, outBlue, outGreen, outAlpha: *out
      gMonoMult: const double[3]
      width, height: size int
    inputs: {gMonoMult: MONO}
    compare:
      bounds: gray_bounds(red, blue, green, alpha, gMonoMult)

  invertImage:
    <<: *extra
    title: The picture's negative
    points: 5
    parameters: &picture-to-picture
      red, blue, green, alpha: *in
      outRed, outBlue, outGreen, outAlpha: *out
      width, height: size int

  flipImage: {<<: *extra, title: A half turn, points: 5, parameters: *picture-to-picture}

  colorDodge:
    <<: *extra
    title: One layer brightened by another
    points: 5
    parameters:
      red, blue, green, alpha, topRed, topBlue, topGreen, topAlpha: *in
      outRed, outBlue, outGreen, outAlpha: *out
      width, height: size int
    inputs:
      topRed, topBlue, topGreen, topAlpha: integers(0, 254, 4, height, width)
    groups:
      extremes: {inputs: {"topRed, topBlue, topGreen, topAlpha": "integers(-2, 1, 4, height, width) % 256"}}

  pencilSketch:
    <<: *extra
    title: The blurred picture, dodged by its grey negative
    points: 2
    needs: [convertToGray, invertImage, colorDodge]
    parameters:
      red, blue, green, alpha: *in
      invRed, invBlue, invGreen, invAlpha, blurRed, blurBlue, blurGreen, blurAlpha: scratch uint8[height, width]
      outRed, outBlue, outGreen, outAlpha: *out
      filter: const double[2*radius + 1, 2*radius + 1]
      radius, width, height: size int
      gMonoMult: const double[3]
    inputs: {filter: gaussian(0.9), "red, blue, green": *colours, gMonoMult: MONO}
    compare:
      bounds: sketch_bounds(red, blue, green, alpha, filter, gMonoMult)

criteria:
  warnings: {title: No warnings at all, points: 5, rules: {warnings: {}}}
  naming: {title: Tidy indentation and meaningful names, points: 5, rules: {naming: {}, indentation: {}}}
  intro: {section: Write-up, title: An introduction of your own, points: 5, rules: {intro: {text_file: true}}}
  comments: {section: Write-up, title: Comments that explain the code, points: 5, rules: {comments: {}}}
