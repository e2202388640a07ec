format: 1
# Credit: 0.7 for a detail, 0.5 for a wrong step, 0.3 where a whole step is missing or the result is of no use.
# An entry has none if its groups already give it that much, or if doing no work gives the same outputs.
mistakes:
  radius-truncated:
    function: getRadius
    credit: 0.5
    hint: The fraction of 3 * sigma was dropped. Round it up, so that 2.5 gives 8.
    edits:
      - {old: "math.ceil(3 * sigma)", new: "int(3 * sigma)"}
  radius-always-one-more:
    function: getRadius
    credit: 0.7
    hint: Adding 1 is not rounding up when 3 * sigma is already whole. Use `ceil`, so that 1 gives 3.
    edits:
      - {old: "math.ceil(3 * sigma)", new: "int(3 * sigma) + 1"}
  sigma-rounded-first:
    function: getRadius
    credit: 0.5
    hint: Sigma was rounded up before it was multiplied. Multiply by 3 first.
    edits:
      - {old: "math.ceil(3 * sigma)", new: "3 * math.ceil(sigma)"}

  weights-not-scaled:
    function: calculateGausFilter
    credit: 0.5
    hint: The centre weight is still 1. Divide every weight by the sum of them all, kept in a `double`.
    edits:
      - {old: "weights / weights.sum()", new: "weights"}
  scaled-by-the-formula:
    function: calculateGausFilter
    credit: 0.7
    hint: Dividing by 2 pi sigma² suits a bell that never ends. Divide by the sum of your own weights.
    edits:
      - {old: "weights / weights.sum()", new: "weights / (2 * math.pi * sigma**2)"}
  divisor-without-brackets:
    function: calculateGausFilter
    credit: 0.5
    hint: The exponent is multiplied by sigma², not divided by it. Put 2 * sigma * sigma in brackets.
    edits:
      - {old: "/ (2 * sigma**2)", new: "/ 2 * sigma**2"}

  alpha-convolved:
    function: convolveImage
    credit: 0.7
    hint: Alpha went through the filter too. Filter red, blue and green, and copy alpha as it is.
    edits:
      - {old: "*colours, alpha.copy()", new: "*colours, convolve_plane(alpha, filter)"}
  alpha-unwritten:
    function: convolveImage
    credit: 0.7
    hint: The colours are right, but the output's alpha was never set. Copy it from the input.
    edits:
      - {old: "*colours, alpha.copy()", new: "*colours, np.zeros_like(alpha)"}
  no-clamp:
    function: convolveImage
    hint: Sums below 0 or above 255 wrap round. Clamp each sum before you store it in a byte.
    edits:
      - {old: "np.clip(sums, 0, WHITE).astype", new: "sums.astype(int).astype"}
  no-clamp-at-zero:
    function: convolveImage
    hint: Negative sums wrap round to light values. Clamp at 0 as well as at 255.
    edits:
      - {old: "np.clip(sums, 0, WHITE).astype", new: "np.minimum(sums, WHITE).astype(int).astype"}
  each-product-clamped:
    function: convolveImage
    hint: Each product was clamped, so negative weights take nothing away. Clamp only the finished sum.
    edits:
      - {old: "weight * windows[:, :, row, column]", new: "np.clip(weight * windows[:, :, row, column], 0, WHITE)"}
  each-product-truncated:
    function: convolveImage
    credit: 0.5
    hint: The picture is too dark, because each product lost its fraction. Keep the sum in a `double`, and truncate once.
    edits:
      - {old: "weight * windows[:, :, row, column]", new: "np.trunc(weight * windows[:, :, row, column])"}
  clamp-at-225:
    function: convolveImage
    credit: 0.7
    hint: No value is above 225. The largest byte is 255; look for a slip of the finger.
    edits:
      - {old: "np.clip(sums, 0, WHITE)", new: "np.clip(sums, 0, 225)"}
  sum-rounded:
    function: convolveImage
    credit: 0.7
    hint: The sums are rounded to the nearest whole number. Drop the fraction instead.
    edits:
      - {old: "np.clip(sums, 0, WHITE)", new: "np.clip(np.floor(sums + 0.5), 0, WHITE)"}
  filter-applied-at-radius-0:
    function: convolveImage
    hint: The one weight was applied. With a radius of 0, copy the picture whatever the filter holds.
    edits:
      - {old: "if radius == 0:", new: "if radius < 0:"}
  filter-flipped:
    function: convolveImage
    hint: The filter was given a half turn, as in a textbook convolution. Here it is laid down as it is.
    edits:
      - {old: "ndenumerate(filter)", new: "ndenumerate(filter[::-1, ::-1])"}
  filter-transposed:
    function: convolveImage
    hint: The filter's rows are used as columns. Its first index goes down, and its second goes across.
    edits:
      - {old: "ndenumerate(filter)", new: "ndenumerate(filter.T)"}
  edge-repeated:
    function: convolveImage
    credit: 0.7
    hint: Outside the picture, the nearest pixel was used. Count everything outside as 0.
    edits:
      - {old: "np.pad(plane, radius)", new: 'np.pad(plane, radius, mode="edge")'}
  planes-in-rgb-order:
    function: convolveImage
    credit: 0.5
    hint: Green and blue have changed places. The planes come, and go back, as red, blue, green, alpha.
    edits:
      - {old: "filter) for plane in (red, blue, green)]", new: "filter) for plane in (red, green, blue)]"}

  edge-blocks-over-full-area:
    function: pixelate
    credit: 0.5
    hint: The blocks at the right and bottom edges are too dark. Divide by the pixels that a block really has.
    edits:
      - {old: "// plane[block].size", new: "// (pixelY * pixelX)"}
  ceil-of-integer-division:
    function: pixelate
    credit: 0.5
    hint: >-
      The blocks at the right and bottom edges are never filled. `ceil` cannot bring back what an integer
      division has dropped: count the blocks as (width + pixelX - 1) / pixelX.
    edits:
      - {old: "range(0, height, pixelY)", new: "range(0, math.ceil(height // pixelY) * pixelY, pixelY)"}
      - {old: "range(0, width, pixelX)", new: "range(0, math.ceil(width // pixelX) * pixelX, pixelX)"}
  block-sides-swapped:
    function: pixelate
    credit: 0.5
    hint: The blocks lie on their sides. `pixelY` is a block's height and comes first; `pixelX` is its width.
    edits:
      - {old: "tuple(pixelate_plane(plane, pixelY, pixelX)", new: "tuple(pixelate_plane(plane, pixelX, pixelY)"}
  alpha-not-pixelated:
    function: pixelate
    credit: 0.7
    hint: Alpha was copied. In this function it is averaged like the colours.
    edits:
      - old: "tuple(pixelate_plane(plane, pixelY, pixelX) for plane in (red, blue, green, alpha))"
        new: "*(pixelate_plane(plane, pixelY, pixelX) for plane in (red, blue, green)), alpha"
  mean-rounded:
    function: pixelate
    credit: 0.7
    hint: The means are rounded to the nearest whole number. Round them down.
    edits:
      - {old: "plane[block].sum() // plane[block].size", new: "int(plane[block].mean() + 0.5)"}
  sum-in-a-byte:
    function: pixelate
    credit: 0.5
    hint: The sum of a block wraps round at 256. Add up in a wide integer, not in a uint8.
    edits:
      - {old: "plane[block].sum()", new: "int(plane[block].sum()) % 256"}
  sum-in-16-bits:
    function: pixelate
    hint: The sum of a large block wraps round at 65,536. Add up in at least 32 bits.
    edits:
      - {old: "plane[block].sum()", new: "int(plane[block].sum()) % 65536"}

  green-and-blue-swapped:
    function: convertToGray
    credit: 0.5
    hint: Blue has green's weight. The planes come as red, blue, green, but the weights as red, green, blue.
    edits:
      - {old: "green * gMonoMult[1] + blue * gMonoMult[2]", new: "blue * gMonoMult[1] + green * gMonoMult[2]"}
  grey-rounded:
    function: convertToGray
    credit: 0.7
    hint: These greys are rounded to the nearest whole number. Drop the fraction instead.
    edits:
      - {old: "blue * gMonoMult[2])", new: "blue * gMonoMult[2] + 0.5)"}

  alpha-inverted:
    function: invertImage
    credit: 0.7
    hint: Alpha was inverted too. Copy it as it is.
    edits:
      - {old: "WHITE - green, alpha.copy()", new: "WHITE - green, WHITE - alpha"}

  flipped-top-to-bottom-only:
    function: flipImage
    credit: 0.3
    hint: The picture is upside down, but left and right have not changed places. Flip both ways.
    edits:
      - {old: "np.flip(plane)", new: "np.flipud(plane)"}
  flipped-left-to-right-only:
    function: flipImage
    credit: 0.3
    hint: The picture is mirrored, but still the right way up. Flip both ways.
    edits:
      - {old: "np.flip(plane)", new: "np.fliplr(plane)"}
  alpha-not-flipped:
    function: flipImage
    credit: 0.7
    hint: Alpha stayed where it was. It moves with its pixel.
    edits:
      - old: "tuple(np.flip(plane).copy() for plane in (red, blue, green, alpha))"
        new: "*(np.flip(plane) for plane in (red, blue, green)), alpha"

  dodge-layers-swapped:
    function: colorDodge
    credit: 0.5
    hint: The layers have changed places. The first picture is the bottom, which is divided by 255 less the top.
    edits:
      - {old: "def dodge_plane(bottom, top):", new: "def dodge_plane(top, bottom):"}
  dodge-times-255:
    function: colorDodge
    credit: 0.7
    hint: The bottom was multiplied by 255. A shift by 8 multiplies by 256.
    edits:
      - {old: "(bottom.astype(int) << 8)", new: "(bottom.astype(int) * 255)"}
  dodge-not-capped:
    function: colorDodge
    credit: 0.5
    hint: Quotients above 255 wrap round. Take the smaller of the quotient and 255 before you store it.
    edits:
      - {old: "np.minimum(quotient, WHITE)", new: "quotient"}
  white-top-over-black:
    function: colorDodge
    hint: A top of 255 gives 255 even over a bottom of 0. Test for it before you divide.
    edits:
      - {old: "np.where(top == WHITE, WHITE, np.minimum(quotient, WHITE))", new: "np.minimum(quotient, WHITE)"}

  sketch-layers-swapped:
    function: pencilSketch
    credit: 0.5
    hint: The layers have changed places. The blurred colours are the bottom, and the grey negative is the top.
    edits:
      - {old: "colorDodge(*blurred, *negative)", new: "colorDodge(*negative, *blurred)"}
  negative-blurred:
    function: pencilSketch
    credit: 0.3
    hint: This is the usual recipe, with the grey under its blurred negative. Here the colour input is blurred.
    edits:
      - old: "colorDodge(*blurred, *negative)"
        new: "colorDodge(*invertImage(*negative), *convolveImage(*negative, filter))"

equivalent:
  - line: quotient = (bottom.astype(int) << 8) // np.maximum(WHITE - top, 1)
    change: 1 to 0
    reason: The divisor is 0 only under a white top, where the quotient is not used. numpy only warns of it.
