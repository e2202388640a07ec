format: 1
title: An image toolbox
total: 100
seed: 7
# This one is published with the grader. Replace it before you grade a real class.
private_seed: 5be1f0a96d2c47e8b3a1c7d94e60f2ab

languages:
  python: {file: toolbox.py}
  cpp: {file: main.cpp, pictures: bmp, flags: [-Wall, -g, -DUSE_UNIX]}

limits: {seconds: 6}
checks: toolbox_checks.py

groups:
  # It gates the others, so it has no edge case: square pictures, and nothing to clamp or cut off.
  ordinary:
    pictures: [cat.png 32x32, coffee.png 32x32]
    share: 2
  non-square:
    pictures: [noise 29x18, coffee.png 19x30]
    hint: A picture has `height` rows of `width` pixels, and its three channels may have nothing in common.
  unseen:
    hidden: true
    pictures: [cat.png 37x26]
    hint: Another photograph, in another size.

functions:
  brightness:
    points: 5
    partly_right: 0.5
    command: -brightness {factor}
    parameters: &with_factor {image: "inout uint8[?, ?, 3]", factor: double}
    inputs: {factor: [0.6, 1.5]}
    groups:
      ordinary: {inputs: {factor: 0.6}}
      extremes:
        pictures: [greys 16x16, noise 1x1]
        inputs: {factor: [0, 1, 4.5]}
        hint: A result above 255 becomes 255.
    compare: {tolerance: 1}

  contrast:
    points: 6
    partly_right: 0.5
    command: -contrast {factor}
    parameters: *with_factor
    inputs: {factor: [0.5, 1.5]}
    groups:
      ordinary: {inputs: {factor: 0.5}}
      extremes:
        pictures: [extremes 9x8, flat 5x4, ramp 12x9, noise 1x1]
        inputs: {factor: [-0.25, 0, 2]}
        hint: The factor may be 0 or negative, and results leave 0 to 255 at both ends.
    compare:
      tolerance: 3
      also:
        - answer: contrast_by(HUNDREDTHS, image, factor)
        - answer: contrast_by(TENTHS, image, factor)
        - answer: contrast_by(REC_709, image, factor)

  saturation:
    points: 6
    partly_right: 0.5
    command: -saturation {factor}
    parameters: *with_factor
    inputs: {factor: [0.4, 1.5]}
    groups:
      ordinary: {inputs: {factor: 0.4}}
      extremes:
        pictures: [extremes 9x8, noise 1x1]
        inputs: {factor: [-0.25, 0, 2]}
        hint: The factor may be 0 or negative, and results leave 0 to 255 at both ends.
    compare:
      tolerance: 3
      also:
        - answer: saturation_by(HUNDREDTHS, image, factor)
        - answer: saturation_by(TENTHS, image, factor)
        - answer: saturation_by(REC_709, image, factor)

  gamma:
    points: 5
    partly_right: 0.5
    command: -gamma {value}
    parameters: {image: "inout uint8[?, ?, 3]", value: double}
    inputs: {value: [0.6, 2.2]}
    groups:
      extremes:
        pictures: [greys 16x16]
        inputs: {value: [0.2, 1, 5]}
        hint: Black stays black, and white stays white.
      not positive:
        only: python
        pictures: [extremes 6x5, noise 6x5]
        inputs: {value: [0, -0.5, -2]}
        hint: A gamma of 0 gives black, and a negative one changes nothing.
    compare: {tolerance: 1}

  crop:
    points: 6
    partly_right: 0.5
    command: -crop {x} {y} {w} {h}
    parameters:
      image: uint8[?, ?, 3]
      x, y, w, h: int
      part: out uint8[?, ?, 3]
    inputs:
      x, y, w, h: [[3, 5, 13, 10], [9, 2, 6, 7]]
    groups:
      up to the edge:
        pictures: [noise 14x11]
        inputs:
          x, y, w, h: [[0, 3, 6, 7], [4, 0, 5, 2], [0, 0, 14, 11], [9, 2, 1, 1], [13, 10, 1, 1]]
        hint: x and y may be 0, w and h may be 1, and the rectangle may end on the last row or column.
      past the edge:
        pictures: [noise 14x11]
        inputs:
          x, y, w, h: [[9, 2, 8, 4], [2, 7, 4, 9], [13, 10, 5, 5], [1, 1, 40, 40]]
        hint: A rectangle that runs past the picture's edge is cut off there.
      empty:
        only: python
        pictures: [noise 14x11]
        inputs:
          x, y, w, h:
            [[-1, 2, 20, 4], [2, -1, 4, 20], [0, 2, -1, 4], [2, 0, 4, -1], [2, 2, 0, 4], [2, 2, 4, 0],
             [14, 2, 4, 4], [2, 11, 4, 4], [30, 30, 4, 4]]
        hint: The result is empty if a number is negative, w or h is 0, or the corner is outside.

  quantize:
    points: 6
    partly_right: 0.5
    command: -quantize {nbits}
    parameters: &with_bits {image: "inout uint8[?, ?, 3]", nbits: int}
    inputs: {nbits: [1, 2]}
    groups:
      every value:
        pictures: [greys 16x16]
        inputs: {nbits: [1, 2, 3, 4, 5, 6, 7, 8]}
        share: 2
        hint: Divide by 256 on the way in. On the way out, multiply by 255 before you divide.

  random_dither:
    points: 7
    command: -randomDither {nbits}
    parameters: *with_bits
    inputs: {nbits: [1, 2]}
    groups:
      ordinary:  # Any noise will do here. The other groups count how often each level comes up.
        pictures: [ramp 40x40, noise 40x40]
        inputs: {nbits: 2}
        compare:
          levels: levels(nbits)
          blurred: {like: image, sigma: 2, within: 45}
      photograph:
        pictures: [coffee.png 64x64]
        hint: The noise is uniform from -0.5 to 0.5. Add it to p / 256 * b, and then take the floor.
      non-square: {pictures: [noise 90x50]}
      unseen: {pictures: [cat.png 75x58]}
      more bits:
        pictures: [greys 64x48]
        inputs: {nbits: [3, 5, 8]}
        hint: Noise can push the step below 0. Keep it from 0 to 2**nbits - 1.
    compare:
      levels: levels(nbits)
      random: dither_odds(image, nbits)
      check: has_noise

  floyd_steinberg_dither:
    points: 10
    command: -FloydSteinbergDither {nbits}
    parameters: *with_bits
    inputs: {nbits: 1}
    groups:
      ordinary:
        pictures: [cat.png 48x48, coffee.png 48x48]
        compare:
          border: 1
          levels: levels(nbits)
          blurred: {like: image, sigma: 2, within: 28}  # Part of the error may be lost.
      neighbours:
        inputs:
          neighbour: ["'right'", "'below left'", "'below'", "'below right'"]
          sign: [1, -1]
          image: error_decides(neighbour, sign)
        share: 2
        hint: >-
          Here one pixel's error decides one neighbour. Send 7/16 of it to the right, 3/16 below left, 5/16
          below, and 1/16 below right.
        compare:
          ignore: undecided(image, [0, 1])
          also: [{ignore: "undecided(image, [2])"}]
      edges:
        pictures: [noise 30x30]
        hint: The outermost pixels get levels too. Add no error to a pixel that already has its level.
        compare: &to_the_edge
          levels: levels(nbits)
          blurred: {like: image, sigma: 2, within: 12}
      non-square: {pictures: [ramp 60x32, coffee.png 33x56]}
      unseen: {pictures: [cat.png 53x38], compare: *to_the_edge}
      bright noise:
        pictures: [noise 44x33 low=110]
        hint: An error can take a neighbour outside 0 to 255. It must not wrap round.
      more bits:
        pictures: [ramp 48x36]
        inputs: {nbits: [2, 3, 5]}
        hint: The levels are those of `quantize`, and the error is passed on whatever their number.
      eight bits:
        pictures: [extremes 8x8]
        inputs: {nbits: 8}
        hint: The levels depend on nbits. With 8 bits every value from 0 to 255 is one, so nothing changes.
        compare: {border: 1}
    compare:
      border: 1
      levels: levels(nbits)
      blurred: {like: image, sigma: 2, within: 12 if nbits == 1 else 6}

  blur:
    points: 9
    partly_right: 0.5
    command: -blur {n}
    parameters: {image: "inout uint8[?, ?, 3]", n: int}
    inputs: {n: [3, 5]}
    groups:
      ordinary: {inputs: {n: 3}}
      wide:
        pictures: [noise 22x19, checker 23x20 cell=5]
        inputs: {n: [7, 9]}
        hint: Sigma is half of n // 2, so it need not be a whole number.
    compare:
      tolerance: 2
      border: n // 2
      either: other_blurs(image, n)

  sharpen:
    points: 6
    partly_right: 0.5
    command: -sharpen
    parameters: &picture_alone {image: "inout uint8[?, ?, 3]"}
    groups:
      ordinary: {pictures: [noise 16x16 low=105 high=150, noise 16x16 low=105 high=150]}
      extremes:
        pictures: [extremes 12x9, white 5x4]
        hint: Sums leave 0 to 255 at both ends. Clamp them.
    compare: {tolerance: 2, border: 1}

  edge_detect:
    points: 8
    partly_right: 0.5
    command: -edgeDetect {threshold}
    parameters: {image: "inout uint8[?, ?, 3]", threshold: int}
    inputs: {threshold: [60, 150]}
    groups:
      extremes:
        pictures: [extremes 14x11, checker 14x11 cell=4, flat 6x5]
        inputs: {threshold: 200}
        hint: A gradient may be negative, and far longer than 255.
    compare:
      border: 1
      either: doubtful_edges(image, threshold, "picture", REC_601)
      also:  # Sobel on each channel, and the luminance afterwards; and each way with the other luminance.
        - answer: edges(image, threshold, "parts", REC_601)
          either: doubtful_edges(image, threshold, "parts", REC_601)
        - answer: edges(image, threshold, "lengths", REC_601)
          either: doubtful_edges(image, threshold, "lengths", REC_601)
        - answer: edges(image, threshold, "picture", REC_709)
          either: doubtful_edges(image, threshold, "picture", REC_709)
        - answer: edges(image, threshold, "parts", REC_709)
          either: doubtful_edges(image, threshold, "parts", REC_709)
        - answer: edges(image, threshold, "lengths", REC_709)
          either: doubtful_edges(image, threshold, "lengths", REC_709)

  scale:
    points: 14
    partly_right: 0.5
    command: -sampling {sampling} -size {width} {height}
    parameters:
      image: uint8[?, ?, 3]
      width, height, sampling: int
      scaled: out uint8[?, ?, 3]
    inputs:
      width, height: [[41, 33], [15, 13]]
    skip: [non-square]
    groups:
      ordinary:
        inputs: {sampling: 0, "width, height": [[64, 64], [41, 50]]}
      nearest:
        pictures: [noise 24x18]
        inputs: {sampling: 0, "width, height": [[48, 36], [24, 18], [15, 13], [37, 11]]}
        hint: Each axis has a zoom of its own, and there is no half-pixel offset.
      hat, larger:
        pictures: [noise 16x12, coffee.png 13x17]
        inputs: {sampling: 1, "width, height": [[32, 24], [27, 29]]}
        hint: Column x samples the source at exactly x / zoom. Add no half pixel.
      hat, smaller:
        pictures: &large [noise 36x28]
        inputs: {sampling: 1, "width, height": [[18, 14], [15, 19], [45, 11]]}
        hint: On an axis that shrinks, widen the filter by 1 / zoom, and divide by the sum of its weights.
      Mitchell, larger:
        pictures: [noise 16x12, checker 13x17 cell=3]
        inputs: {sampling: 2, "width, height": [[32, 24], [27, 29]]}
        hint: This filter reaches 2 pixels each way. Its weights can be negative, so clamp the result.
      Mitchell, smaller:
        pictures: *large
        inputs: {sampling: 2, "width, height": [[18, 14], [15, 19], [45, 11]]}
        hint: On an axis that shrinks, widen the filter by 1 / zoom, and divide by the sum of its weights.
      unseen:
        inputs: {sampling: [0, 1, 2]}
    compare:
      tolerance: 2 if sampling else 0
      border: 1
      ignore: at_edge(scaling(image, width, height, sampling))
      either: variants(scaling(image, width, height, sampling))
      also:
        - answer: nearest(scaling(image, width, height, sampling), FLOOR, FLOOR)
          either: nearest_ties(scaling(image, width, height, sampling), FLOOR, FLOOR)
        - answer: nearest(scaling(image, width, height, sampling), FLOOR, ROUND)
          either: nearest_ties(scaling(image, width, height, sampling), FLOOR, ROUND)
        - answer: nearest(scaling(image, width, height, sampling), ROUND, FLOOR)
          either: nearest_ties(scaling(image, width, height, sampling), ROUND, FLOOR)

  shift:
    points: 9
    partly_right: 0.5
    command: -sampling {sampling} -shift {sx} {sy}
    parameters:
      image: inout uint8[?, ?, 3]
      sx, sy: double
      sampling: int
    inputs:
      sx, sy: [[4, 3], [-5, 2]]
      sampling: 0
    groups:
      ordinary: {compare: {border: 6}}  # It leaves out what comes in from beyond the edge.
      whole:
        pictures: [noise 17x13]
        inputs: {"sx, sy": [[3, -1], [0, 0], [-20, 2]], sampling: [1, 2]}
        hint: With sx and sy both whole, pixels are copied, whatever the sampling.
      nearest:
        pictures: [noise 23x19]
        inputs: {"sx, sy": &fractions [[4.5, -3.25], [-0.7, 0.4], [2, 5.6]]}
        hint: Work out x - sx first, and then round it or take its floor.
      hat:
        pictures: [noise 23x19]
        inputs: {sampling: 1, "sx, sy": *fractions}
        hint: Pixel (x, y) reads the source at (x - sx, y - sy). Outside the source it is black.
      Mitchell:
        pictures: [noise 23x19, checker 23x19 cell=3]
        inputs: {sampling: 2, "sx, sy": *fractions}
        hint: This filter reaches 2 pixels each way, on both axes. Clamp the result.
      unseen:
        inputs: {sampling: [0, 1, 2], "sx, sy": [[-5.3, 4.8]]}
    compare:
      tolerance: 2 if sampling else 0
      border: 1
      ignore: at_edge(shifting(image, sx, sy, sampling))
      either: variants(shifting(image, sx, sy, sampling))
      also:
        - answer: nearest(shifting(image, sx, sy, sampling), FLOOR, FLOOR)
          either: nearest_ties(shifting(image, sx, sy, sampling), FLOOR, FLOOR)
        - answer: nearest(shifting(image, sx, sy, sampling), FLOOR, ROUND)
          either: nearest_ties(shifting(image, sx, sy, sampling), FLOOR, ROUND)
        - answer: nearest(shifting(image, sx, sy, sampling), ROUND, FLOOR)
          either: nearest_ties(shifting(image, sx, sy, sampling), ROUND, FLOOR)

  fun:
    title: An effect of your own
    points: 3
    command: -fun
    parameters: *picture_alone
    skip: [non-square, unseen]
    groups:
      ordinary: {pictures: [cat.png 160x120]}
    compare: {changes: image, review: true}
