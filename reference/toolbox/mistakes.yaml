format: 1
# Credit: 0.7 for a detail, 0.5 for a wrong step, 0.3 where a whole step is missing or the result is of no use.
# An entry has none if its groups already give it that much, or if doing no work gives the same outputs.

mistakes:
  brightness-wraps:
    function: brightness
    credit: 0.5
    hint: Bright values wrap round and come out dark. Clamp to 255 before you store a result in a byte.
    edits:
      - {old: "return blend(0, image, factor)", new: "return (image * float(factor)).astype(int) % 256"}

  contrast-wraps:
    function: contrast
    credit: 0.5
    hint: Results outside 0 to 255 wrap round in a byte. Work in a wider type, and clamp at both ends last.
    edits:
      - old: "return blend(luminance(image).mean(), image, factor)"
        new: "return ((1 - factor) * luminance(image).mean() + factor * image).astype(int) % 256"

  contrast-sums-bytes:
    function: contrast
    credit: 0.5
    hint: The picture is blended with black. The sum of the luminances overflows; add them up in a wide type.
    edits:
      - old: "blend(luminance(image).mean(),"
        new: "blend(luminance(image).astype(np.uint8).sum(dtype=np.uint8) / (image.size / 3),"

  contrast-around-128:
    function: contrast
    credit: 0.5
    hint: This blends with a fixed mid-grey. Use the mean luminance of the picture itself.
    edits:
      - {old: "blend(luminance(image).mean(),", new: "blend(128,"}

  contrast-by-channel:
    function: contrast
    credit: 0.5
    hint: Each channel is blended with its own mean. Use one grey for all three, the mean luminance.
    edits:
      - {old: "blend(luminance(image).mean(),", new: "blend(image.mean(axis=(0, 1)),"}

  saturation-plain-mean:
    function: saturation
    credit: 0.5
    hint: The grey is (R + G + B) / 3. Use the luminance, which weighs green most and blue least.
    edits:
      - {old: "luminance(image)[..., np.newaxis]", new: "image.mean(axis=2, keepdims=True)"}

  saturation-red-and-blue-swapped:
    function: saturation
    credit: 0.5
    hint: Red and blue have each other's weight in the luminance. The channels are red, green, blue.
    edits:
      - {old: "[0.299, 0.587, 0.114]", new: "[0.114, 0.587, 0.299]"}

  gamma-inverted:
    function: gamma
    credit: 0.5
    hint: A gamma above 1 darkens your picture, and should brighten it. The exponent is 1 / gamma.
    edits:
      - {old: "** (1 / value)", new: "** value"}

  gamma-unscaled:
    function: gamma
    credit: 0.3
    hint: The power is taken of the byte itself. Divide by 255 first, and multiply by 255 afterwards.
    edits:
      - {old: "255 * (image / 255) **", new: "image.astype(float) **"}

  gamma-over-256:
    function: gamma
    credit: 0.7
    hint: Light values come out too dark, because the byte is divided by 256. The largest byte is 255.
    edits:
      - {old: "255 * (image / 255) ** (1 / value)", new: "np.floor(256 * (image / 256) ** (1 / value))"}

  crop-refuses-0:
    function: crop
    credit: 0.7
    hint: A rectangle that starts at x = 0 or y = 0 is refused. Only a negative number gives an empty result.
    edits:
      - {old: "if min(x, y, w, h) < 0:", new: "if min(x, y, w, h) <= 0:"}

  crop-size-as-corner:
    function: crop
    credit: 0.5
    hint: w and h are taken as the far corner. They are the size, so the rectangle ends at x + w and y + h.
    edits:
      - {old: "image[y : y + h, x : x + w]", new: "image[y:h, x:w]"}

  crop-past-the-edge:
    function: crop
    credit: 0.5
    hint: It reads beyond the picture when the rectangle runs past the edge. Cut w and h down first.
    edits:
      - old: "image[y : y + h, x : x + w].copy()"
        new: "image[np.arange(y, y + h)][:, np.arange(x, x + w)]"

  crop-x-and-y-swapped:
    function: crop
    credit: 0.5
    hint: Rows and columns are swapped. x and w count columns, and y and h count rows.
    edits:
      - {old: "image[y : y + h, x : x + w]", new: "image[x : x + w, y : y + h]"}

  crop-negative-index:
    function: crop
    hint: A negative index counts from the far end. Return an empty picture if any number is negative.
    edits:
      - {old: "if min(x, y, w, h) < 0:", new: "if False:"}

  quantize-divides-first:
    function: quantize
    credit: 0.7
    hint: The top level stops short of 255, because 255 / (b - 1) is rounded down first. Multiply by q first.
    edits:
      - {old: "255 * step // (steps - 1)", new: "255 // (steps - 1) * step"}

  quantize-to-nearest:
    function: quantize
    credit: 0.5
    hint: This picks the nearest level. Here the steps are equally wide, so q is floor(p / 256 * b).
    edits:
      - old: "to_level(image / 256 * steps, steps)"
        new: "to_level(image / 255 * (steps - 1) + 0.5, steps)"

  quantize-masks-bits:
    function: quantize
    credit: 0.3
    hint: Clearing the low bits darkens the picture. Spread the steps out again, so that the last is 255.
    edits:
      - {old: "return to_level(image / 256 * steps, steps)", new: "return image >> (8 - nbits) << (8 - nbits)"}

  random-dither-without-noise:
    function: random_dither
    hint: This is plain quantize, so the noise is lost. It is a fraction, added to p / 256 * b before the floor.
    edits:
      - {old: "steps + noise, steps)", new: "steps, steps)"}

  dither-error-dropped:
    function: floyd_steinberg_dither
    hint: This is plain quantize, so no error reaches the neighbours. Add it to the values that you read next.
    edits:
      - {old: "error * part / whole", new: "error * (part // 16)"}

  dither-error-negated:
    function: floyd_steinberg_dither
    credit: 0.3
    hint: The error has the wrong sign, so it grows. It is the value that you wanted less the one that you wrote.
    edits:
      - {old: "error = wanted - plane[y][x]", new: "error = plane[y][x] - wanted"}

  dither-error-wraps:
    function: floyd_steinberg_dither
    hint: A neighbour wraps round when the error takes it outside 0 to 255. Keep the values in a wider type.
    edits:
      - old: "plane[y + dy][x + dx] += error * part / whole"
        new: "plane[y + dy][x + dx] = int(plane[y + dy][x + dx] + error * part / whole) % 256"

  blur-in-place:
    function: blur
    credit: 0.5
    hint: Pixels that are already blurred feed the next ones. Read from the original and write to a copy.
    edits:
      - old: "    return to_bytes(convolve(image, kernel / kernel.sum()))"
        new: &in_place |2-
              side, kernel = len(kernel), kernel / kernel.sum()
              for y, x in np.ndindex(image.shape[0] - side + 1, image.shape[1] - side + 1):
                  total = np.einsum("ij,ijc", kernel, image[y : y + side, x : x + side])
                  image[y + side // 2, x + side // 2] = to_bytes(total)
              return image

  blur-in-place-by-columns:
    function: blur
    credit: 0.5
    hint: Pixels that are already blurred feed the next ones. Read from the original and write to a copy.
    edits:
      - {old: "    return to_bytes(convolve(image, kernel / kernel.sum()))", new: *in_place}
      - &by_columns
        old: "y, x in np.ndindex(image.shape[0] - side + 1, image.shape[1] - side + 1)"
        new: "x, y in np.ndindex(image.shape[1] - side + 1, image.shape[0] - side + 1)"

  blur-sigma-from-half-width:
    function: blur
    credit: 0.7
    hint: The blur is too wide. Sigma is floor(n / 2) / 2, and your n / 2 keeps its half.
    edits:
      - {old: "sigma = radius / 2", new: "sigma = n / 2 / 2"}

  blur-box:
    function: blur
    credit: 0.3
    hint: Every neighbour has the same weight. Look for an integer division in the Gaussian's exponent.
    edits:
      - {old: "np.floor(gaussian(n))", new: "np.ones((n, n))"}

  sharpen-in-place:
    function: sharpen
    credit: 0.5
    hint: Pixels that are already sharpened feed the next ones. Read from the original and write to a copy.
    edits:
      - {old: "    return to_bytes(convolve(image, SHARPEN))", new: "    kernel = SHARPEN\nLOOP"}
      - {old: LOOP, new: *in_place}

  sharpen-in-place-by-columns:
    function: sharpen
    credit: 0.5
    hint: Pixels that are already sharpened feed the next ones. Read from the original and write to a copy.
    edits:
      - {old: "    return to_bytes(convolve(image, SHARPEN))", new: "    kernel = SHARPEN\nLOOP"}
      - {old: LOOP, new: *in_place}
      - *by_columns

  sharpen-no-clamp:
    function: sharpen
    credit: 0.5
    hint: The coloured specks are sums outside 0 to 255 that wrap round in a byte. Clamp at both ends.
    edits:
      - {old: "to_bytes(convolve(image, SHARPEN))", new: "(convolve(image, SHARPEN * 7) / 7).astype(int) % 256"}

  sharpen-not-divided:
    function: sharpen
    credit: 0.5
    hint: The picture is seven times too bright. The kernel's weights add up to 7, so divide by that.
    edits:
      - {old: "[-1, -2, -1]]) / 7", new: "[-1, -2, -1]])"}

  edges-of-red:
    function: edge_detect
    credit: 0.5
    hint: Only the red channel's edges are found. Take the gradient of the luminance.
    edits:
      - {old: "gradient_length(luminance(image))", new: "gradient_length(image[..., 0])"}

  edges-of-green:
    function: edge_detect
    credit: 0.5
    hint: Only the green channel's edges are found. Take the gradient of the luminance.
    edits:
      - {old: "gradient_length(luminance(image))", new: "gradient_length(image[..., 1])"}

  edges-drawn-in-red:
    function: edge_detect
    credit: 0.5
    hint: The edges are written to one channel only. An edge is white, which is 255 in all three.
    edits:
      - {old: "[255 * is_edge] * 3", new: "[255 * is_edge, 0 * is_edge, 0 * is_edge]"}

  edges-one-sided:
    function: edge_detect
    credit: 0.5
    hint: Half of the edges are missing, because negative gradients are clamped to 0. Keep Gx and Gy signed.
    edits:
      - old: "np.hypot(convolve(values, SOBEL), convolve(values, SOBEL.T))"
        new: "np.hypot(convolve(values, SOBEL).clip(0), convolve(values, SOBEL.T).clip(0))"

  edges-by-sum:
    function: edge_detect
    credit: 0.5
    hint: Diagonal edges are too strong, as with |Gx| + |Gy|. The length is the square root of Gx² + Gy².
    edits:
      - old: "np.hypot(convolve(values, SOBEL), convolve(values, SOBEL.T))"
        new: "abs(convolve(values, SOBEL)) + abs(convolve(values, SOBEL.T))"

  scale-hat-for-mitchell:
    function: scale
    credit: 0.5
    hint: Sampling 2 gives the hat filter's result. It should use Mitchell's filter.
    edits: &hat_for_mitchell
      - {old: "hat(distance) if sampling == HAT else mitchell(distance)", new: "hat(distance)"}

  scale-not-widened:
    function: scale
    credit: 0.5
    hint: Shrinking skips pixels. On an axis whose zoom is below 1, make the filter 1 / zoom times as wide.
    edits:
      - {old: "spread=max(1 / zoom, 1)", new: "spread=1"}

  scale-half-pixel:
    function: scale
    credit: 0.5
    hint: This samples at pixel centres, as many libraries do. Here output x reads the source at plain x / zoom.
    edits:
      - old: "np.minimum(np.arange(new_length) / zoom, length - 1)"
        new: "np.clip((np.arange(new_length) + 0.5) / zoom - 0.5, 0, length - 1)"

  scale-not-normalised:
    function: scale
    credit: 0.5
    hint: A shrunken picture is too bright, because the wider filter's weights add up to more than 1. Divide by their sum.
    edits:
      - {old: "matrix / matrix.sum(axis=1, keepdims=True)", new: "matrix"}

  scale-no-clamp:
    function: scale
    credit: 0.7
    hint: Mitchell's filter overshoots beside a sharp edge, and the result wraps round. Clamp it to 0 to 255.
    edits:
      - {old: "np.clip(np.round(values), 0, 255)", new: "(np.round(values) % 256)"}

  shift-backwards:
    function: shift
    credit: 0.5
    hint: The picture moves the wrong way. Pixel (x, y) reads the source at (x - sx, y - sy).
    edits:
      - {old: "np.arange(height) - sy", new: "np.arange(height) + sy"}
      - {old: "np.arange(width) - sx", new: "np.arange(width) + sx"}

  shift-filters-a-copy:
    function: shift
    hint: Mitchell's filter softens the picture when sx and sy are both whole. Copy the pixels in that case.
    edits:
      - {old: "if sx % 1 == 0 and sy % 1 == 0:", new: "if False:"}

  shift-hat-for-mitchell:
    function: shift
    credit: 0.5
    hint: Sampling 2 gives the hat filter's result. It should use Mitchell's filter.
    edits: *hat_for_mitchell

  shift-wraps-round:
    function: shift
    credit: 0.5
    hint: What leaves one side comes back at the other. A negative index counts from the end; make it black.
    edits:
      - {old: "np.arange(height) - sy", new: "(np.arange(height) - sy) % height"}
      - {old: "np.arange(width) - sx", new: "(np.arange(width) - sx) % width"}

equivalent:
  - line: return to_bytes(255 * (image / 255) ** (1 / value))
    change: [255 to 256, 255 to 254]
    reason: A result moves by 1 at most, which is allowed.
  - line: return image[:0, :0].copy()
    change: [0 to 1, 0 to -1, "0 to 1 (#2)", "0 to -1 (#2)"]
    reason: The other axis is still empty.
  - line: return to_level(image / 256 * steps, steps)
    change: 256 to 255
    reason: Every byte stays in its step, once the last step is clipped.
  - line: return to_level(image / 256 * steps + noise, steps)
    change: + to -
    reason: The noise is symmetric.
  - line: level_of = quantize(np.arange(256), nbits).tolist()
    change: 256 to 257
    reason: The extra entry is never looked up.
  - line: (dy, dx, part) for dy, dx, part in DIFFUSION if y + dy < height and 0 <= x + dx < width
    change: [0 to 1, 0 to -1, "<= to <"]
    reason: It changes only where the error goes at the left edge, which is left open.
  - line: plane[y + dy][x + dx] += error * part / whole
    change: / to //
    reason: Rounding is left open.
  - line: margins = [(side // 2, side // 2) for side in kernel.shape] + [(0, 0)] * (values.ndim - 2)
    change: ["// to * (#2)", "2 to 1 (#2)"]
    reason: The extra margin is never read.
  - line: return bell / bell[0, 0]
    change: [/ to //, 0 to -1, "0 to -1 (#2)"]
    reason: The four corners are equal, and the floor is taken next in any case.
  - line: is_edge = gradient_length(luminance(image)) > threshold
    change: "> to >="
    reason: Either answer is right at the threshold.
  - line: return to_bytes(np.dstack([255 * is_edge] * 3))
    change: 255 to 256
    reason: It is clamped to 255.
  - line: return to_bytes(convolve(image, np.array([[0, 0, 0], [1, 1, 1], [0, 0, 0]]) / 3))
    change:
      [0 to 1, 0 to -1, "0 to 1 (#2)", "0 to -1 (#2)", "0 to 1 (#3)", "0 to -1 (#3)", 1 to 2, 1 to 0,
       "1 to 2 (#2)", "1 to 0 (#2)", "1 to 2 (#3)", "1 to 0 (#3)", "0 to 1 (#4)", "0 to -1 (#4)", "0 to 1 (#5)",
       "0 to -1 (#5)", "0 to 1 (#6)", "0 to -1 (#6)", / to *, 3 to 4, 3 to 2]
    reason: Any effect that changes the picture is right.
  - line: return np.select([distance < 1, distance < 2], [near, far])
    change: ["< to <=", "< to <= (#2)"]
    reason: The filter is continuous at 1 and at 2.
  - line: positions = np.minimum(np.arange(new_length) / zoom, length - 1)
    change: ["- to +", 1 to 0]
    reason: It moves only samples beyond the source's last pixel, which are not compared.
