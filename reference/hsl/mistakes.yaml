format: 1
# Credit: 0.7 for a detail, 0.5 for a wrong step, 0.3 where a whole step is missing or the result is of no use.
# An entry has none if its groups already give it that much, or if doing no work gives the same outputs.

mistakes:
  saturation-divides-first:
    function: convert_RGB_to_HSL
    credit: 0.5
    hint: This is what dividing before multiplying gives. Work out 0x8000 * C first, and divide last.
    edits:
      - old: "FULL_SATURATION * C // np.maximum(widest_chroma(L), 1)"
        new: "FULL_SATURATION * (C // np.maximum(widest_chroma(L), 1))"
  hue-divides-first:
    function: convert_RGB_to_HSL
    credit: 0.5
    hint: This is what dividing by C before multiplying by 0x2000 gives. Divide last.
    edits:
      - {old: "SECTOR * turn // np.maximum(C, 1)", new: "SECTOR * (turn // np.maximum(C, 1))"}
  both-divide-first:
    function: convert_RGB_to_HSL
    credit: 0.3
    hint: This is what dividing before multiplying gives, in both H and S. Divide last.
    edits:
      - old: "FULL_SATURATION * C // np.maximum(widest_chroma(L), 1)"
        new: "FULL_SATURATION * (C // np.maximum(widest_chroma(L), 1))"
      - {old: "SECTOR * turn // np.maximum(C, 1)", new: "SECTOR * (turn // np.maximum(C, 1))"}
  saturation-ignores-bright-half:
    function: convert_RGB_to_HSL
    credit: 0.5
    hint: S is divided by L throughout. Above a luma of 255, the divisor is 510 - L.
    edits:
      - {old: "np.maximum(widest_chroma(L), 1)", new: "np.maximum(L, 1)"}
  saturation-from-511:
    function: convert_RGB_to_HSL
    credit: 0.7
    hint: Above a luma of 255, S is divided by 511 - L. The largest luma is 510.
    edits:
      - {old: "np.maximum(widest_chroma(L), 1)", new: "np.maximum(np.where(L <= 255, L, 511 - L), 1)"}
  luma-halved:
    function: convert_RGB_to_HSL
    credit: 0.5
    hint: L is the mean of M and N, as in other definitions of HSL. Here it is their sum, from 0 to 510.
    edits:
      - {old: "L.astype(np.uint16)\n", new: "(L // 2).astype(np.uint16)\n"}
  hue-turns-backwards:
    function: convert_RGB_to_HSL
    credit: 0.5
    hint: Each difference in H is the wrong way round. They are G - B, B - R and R - G.
    edits:
      - {old: "[C + G - B, 3 * C + B - R], 5 * C + R - G", new: "[C + B - G, 3 * C + R - B], 5 * C + G - R"}
  hue-tie-goes-to-blue:
    function: convert_RGB_to_HSL
    credit: 0.7
    hint: Where red and blue are both the largest, the formula for blue is used. Test M == R first.
    edits:
      - {old: "[M == R, M == G]", new: "[(M == R) & (M != B), M == G]"}
  grey-divides-by-zero:
    function: convert_RGB_to_HSL
    credit: 0.7
    hint: A grey pixel has C = 0, and H is divided by C. Set H to 0 there, without dividing.
    edits:
      - {old: "H = SECTOR * turn // np.maximum(C, 1)", new: "with np.errstate(all='raise'): H = SECTOR * turn // C"}
  black-divides-by-zero:
    function: convert_RGB_to_HSL
    credit: 0.7
    hint: The divisor of S is 0 for black and for white. Set S to 0 there, without dividing.
    edits:
      - old: "S = FULL_SATURATION * C // np.maximum(widest_chroma(L), 1)"
        new: "with np.errstate(all='raise'): S = FULL_SATURATION * C // widest_chroma(L)"

  chroma-divides-first:
    function: convert_HSL_to_RGB
    credit: 0.5
    hint: This is what dividing S by 0x8000 before multiplying gives. Divide last.
    edits:
      - {old: "S * widest_chroma(L) // FULL_SATURATION", new: "S // FULL_SATURATION * widest_chroma(L)"}
  chroma-in-16-bits:
    function: convert_HSL_to_RGB
    credit: 0.5
    hint: The product of S and the luma wraps at 16 bits. Widen both to 32 bits before you multiply.
    edits:
      - {old: "S * widest_chroma(L) // FULL", new: "S * widest_chroma(L) % 0x10000 // FULL"}
  chroma-ignores-bright-half:
    function: convert_HSL_to_RGB
    credit: 0.5
    hint: C is worked out from L throughout. Above a luma of 255, use 510 - L.
    edits:
      - {old: "S * widest_chroma(L) // FULL", new: "S * L // FULL"}
  middle-divides-first:
    function: convert_HSL_to_RGB
    credit: 0.5
    hint: This is what dividing by 0x2000 before multiplying by C gives, in T. Divide last.
    edits:
      - {old: "C * np.abs(minor - SECTOR) // SECTOR", new: "C * (np.abs(minor - SECTOR) // SECTOR)"}
  minor-in-one-sector:
    function: convert_HSL_to_RGB
    credit: 0.5
    hint: minor is taken within one sector. It spans two, so it is H & 0x3FFF.
    edits:
      - {old: "H & 0x3FFF", new: "H & 0x1FFF"}
  halves-separately:
    function: convert_HSL_to_RGB
    credit: 0.7
    hint: L and C are halved one by one, which rounds twice. N is (L - C) / 2.
    edits:
      - {old: "(L - C) // 2", new: "L // 2 - C // 2"}

  kernels-flipped:
    function: compute_sobel_kernels
    credit: 0.5
    hint: Both gradients have the wrong sign, as a true convolution gives. Lay each kernel on without flipping it.
    edits:
      - {old: "return Gx, Gy", new: "return -Gx, -Gy"}
  y-kernel-upside-down:
    function: compute_sobel_kernels
    credit: 0.5
    hint: Gy has the wrong sign. The row above counts as positive, and the row below as negative.
    edits:
      - {old: "luma[:-2] - luma[2:]", new: "luma[2:] - luma[:-2]"}
  x-kernel-mirrored:
    function: compute_sobel_kernels
    credit: 0.5
    hint: Gx has the wrong sign. The left column counts as positive, and the right one as negative.
    edits:
      - {old: "luma[:, :-2] - luma[:, 2:]", new: "luma[:, 2:] - luma[:, :-2]"}
  middle-weight-missing:
    function: compute_sobel_kernels
    credit: 0.5
    hint: The three weights on each side are all 1. The middle one is 2.
    edits:
      - {old: "2 * across[1:-1]", new: "across[1:-1]"}
      - {old: "2 * down[:, 1:-1]", new: "down[:, 1:-1]"}
  gradients-unsigned:
    function: compute_sobel_kernels
    credit: 0.5
    hint: Negative gradients wrap round to about 65536, because L is unsigned. Add up in a signed 32-bit type.
    edits:
      - {old: "luma = L.astype(np.int32)", new: "luma = L"}
  gradients-absolute:
    function: compute_sobel_kernels
    credit: 0.5
    hint: These are the absolute values. A gradient keeps its sign.
    edits:
      - {old: "return Gx, Gy", new: "return abs(Gx), abs(Gy)"}

  black-stays-black:
    function: equalize_intensities
    credit: 0.7
    hint: Luma 0 is always left at 0. It gets its new value from the same formula as every other luma.
    edits:
      - {old: "    return table.astype", new: "    table[0] = 0\n    return table.astype"}
  product-in-32-bits:
    function: equalize_intensities
    hint: 511 * K overflows 32 bits on a large picture. Make K a 64-bit integer before you multiply.
    edits:
      - {old: "dtype=np.int64", new: "dtype=np.int32"}
  # C's division rounds a negative number towards zero, so the same slip gives other values.
  product-in-32-bits-truncated:
    function: equalize_intensities
    hint: 511 * K overflows 32 bits on a large picture. Make K a 64-bit integer before you multiply.
    edits:
      - {old: "(511 * K + P - 1) // P", new: "np.trunc((511 * K + P - 1).astype(np.int32) / P).astype(int)"}
  rounds-down:
    function: equalize_intensities
    credit: 0.7
    hint: The division rounds down. Add P - 1 before you divide, so that it rounds up.
    edits:
      - {old: "511 * K + P - 1", new: "511 * K"}
  last-step-missing:
    function: equalize_intensities
    credit: 0.7
    hint: Every value is 1 too high. The formula subtracts 1 after the division.
    edits:
      - {old: "// P - 1", new: "// P"}
  scales-to-510:
    function: equalize_intensities
    credit: 0.7
    hint: K is multiplied by 510. There are 511 lumas, from 0 to 510.
    edits:
      - {old: "511 * K", new: "510 * K"}
  counts-only-darker:
    function: equalize_intensities
    credit: 0.5
    hint: K(X) counts only the pixels below X. It includes those at X too.
    edits:
      - {old: "dtype=np.int64)", new: "dtype=np.int64) - histogram"}
  histogram-not-summed:
    function: equalize_intensities
    credit: 0.3
    hint: The formula is fed the count of one luma. K(X) is the running sum of the counts up to X.
    edits:
      - {old: "np.cumsum(histogram, dtype=np.int64)", new: "histogram"}
  no-room-for-white:
    function: equalize_intensities
    credit: 0.7
    hint: This happens only with a white pixel, whose luma is 510. An array for every luma needs 511 entries.
    edits:
      - {old: "minlength=MAX_LUMA + 1)", new: "minlength=MAX_LUMA + 1)[:MAX_LUMA]"}

equivalent:
  - line: return np.where(L <= 255, L, MAX_LUMA - L)
    change: ["<= to <", 255 to 254]
    reason: Both branches give 255 for a luma of 255.
  - line: S = FULL_SATURATION * C // np.maximum(widest_chroma(L), 1)
    change: 1 to 0
    reason: The divisor is 0 only where C is too, and numpy gives 0 // 0 as 0, with a warning.
  - line: H = SECTOR * turn // np.maximum(C, 1)
    change: 1 to 0
    reason: C is 0 only where the turn is too, and numpy gives 0 // 0 as 0, with a warning.
  - line: histogram = np.bincount(L.ravel(), minlength=MAX_LUMA + 1)
    change: [+ to -, 1 to 2, 1 to 0]
    reason: The histogram always reaches the brightest luma present, and no entry past that is looked up.
