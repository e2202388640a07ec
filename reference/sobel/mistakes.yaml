format: 1
# Credit: 0.7 for a detail, 0.5 for a wrong step, 0.3 where a whole step is missing or the result is of no use.
# An entry has none if its groups already give it that much, or if doing no work gives the same outputs.
mistakes:
  negative-gradients-clipped:
    function: sobel_2d
    credit: 0.5
    hint: &negative-gradients-clipped Every negative gradient became 0, so half the edges are lost. Keep the sign, in a signed type.
    edits:
      - {old: ".sum(axis=(2, 3))", new: ".sum(axis=(2, 3)).clip(0)"}
  gradients-clipped-to-bytes:
    function: sobel_2d
    credit: 0.5
    hint: &gradients-clipped-to-bytes The gradients were clamped to 0..255. They run from -1020 to 1020; return them as they are.
    edits:
      - {old: ".sum(axis=(2, 3))", new: ".sum(axis=(2, 3)).clip(0, WHITE)"}
  gradients-stored-in-bytes:
    function: sobel_2d
    credit: 0.5
    hint: &gradients-stored-in-bytes The gradients wrap round at 256. `np.zeros_like(image)` makes uint8; use a signed, wider type.
    edits:
      - {old: ".sum(axis=(2, 3))", new: ".sum(axis=(2, 3)) % 256"}
  sign-dropped:
    function: sobel_2d
    credit: 0.5
    hint: These are the gradients' absolute values. Return them with their signs.
    edits:
      - {old: "(windows * kernel).sum(axis=(2, 3))", new: "abs((windows * kernel).sum(axis=(2, 3)))"}
  squares-overflow-bytes:
    function: sobel_2d
    credit: 0.5
    hint: &squares-overflow-bytes No magnitude reaches 16, because the squares wrap round in uint8. Square in floating point.
    edits:
      - {old: "np.hypot(gx, gy)", new: "np.sqrt((gx**2 + gy**2) % 256)"}
  squares-overflow-16-bits:
    function: sobel_2d
    credit: 0.5
    hint: &squares-overflow-16-bits The strongest edges are too weak, because their squares wrap round in 16 bits. Square in floating point.
    edits:
      - {old: "np.hypot(gx, gy)", new: "np.sqrt((gx**2 + gy**2) % 65536)"}
  moved-by-one-pixel:
    function: sobel_2d
    credit: 0.5
    hint: &moved-by-one-pixel The result lies one pixel up and to the left. Store each sum at its window's centre, not its corner.
    edits:
      - {old: "np.pad(image.astype(float), 1)", new: "np.pad(image.astype(float), (0, 2))"}
  moved-down-and-right:
    function: sobel_2d
    credit: 0.5
    hint: &moved-down-and-right The result lies one pixel down and to the right. An index into the padded picture is 1 more than its pixel's.
    edits:
      - {old: "np.pad(image.astype(float), 1)", new: "np.pad(image.astype(float), (2, 0))"}
  last-inner-row-and-column-skipped:
    function: sobel_2d
    credit: 0.7
    hint: &last-inner-row-and-column-skipped The loops stop a row and a column early. `range(1, height - 1)` already leaves out the border.
    edits:
      - old: "(windows * kernel).sum(axis=(2, 3))"
        new: "np.pad((windows * kernel).sum(axis=(2, 3))[:-2, :-2], (0, 2))"
  border-cut-off:
    function: sobel_2d
    credit: 0.7
    hint: The results are two rows and two columns short. Keep the picture's shape; the border may hold anything.
    edits:
      - {old: "np.pad(image.astype(float), 1)", new: "image.astype(float)"}
  gx-and-gy-swapped:
    function: sobel_2d
    credit: 0.5
    hint: &gx-and-gy-swapped gx and gy have changed places. gx is the change from left to right, and comes first.
    edits:
      - {old: "return gx, gy, np.hypot", new: "return gy, gx, np.hypot"}
  one-sign-flipped:
    function: sobel_2d
    credit: 0.7
    hint: &one-sign-flipped Only one gradient has the opposite sign. Flip both kernels, or neither.
    edits:
      - {old: "filter_2d(padded, KERNEL_Y)", new: "filter_2d(padded, -KERNEL_Y)"}
  magnitude-scaled:
    function: sobel_2d
    credit: 0.7
    hint: &magnitude-scaled The magnitude was scaled to 0..255. That suits a display; return it unscaled.
    edits:
      - {old: "np.hypot(gx, gy)", new: "WHITE * np.hypot(gx, gy) / max(np.hypot(gx, gy).max(), 1)"}
  magnitude-as-a-sum:
    function: sobel_2d
    credit: 0.5
    hint: &magnitude-as-a-sum This magnitude is |gx| + |gy|. Take the square root of the sum of the squares.
    edits:
      - {old: "np.hypot(gx, gy)", new: "abs(gx) + abs(gy)"}

  second-pass-clipped:
    function: sobel_separable
    credit: 0.5
    hint: &second-pass-clipped Every negative gradient became 0, so half the edges are lost. Keep the sign, in a signed type.
    edits:
      - old: "weights[0] * values[:, :-2] + weights[1] * values[:, 1:-1] + weights[2] * values[:, 2:]"
        new: "(weights[0] * values[:, :-2] + weights[1] * values[:, 1:-1] + weights[2] * values[:, 2:]).clip(0)"
  first-pass-stored-in-bytes:
    function: sobel_separable
    credit: 0.5
    hint: The result of the first pass wraps round at 256. Keep it in a signed, wider type than the picture's.
    edits:
      - old: "weights[0] * values[:-2] + weights[1] * values[1:-1] + weights[2] * values[2:]"
        new: "(weights[0] * values[:-2] + weights[1] * values[1:-1] + weights[2] * values[2:]) % 256"
  second-pass-reads-the-picture:
    function: sobel_separable
    credit: 0.3
    hint: &second-pass-reads-the-picture The first pass has no effect. The second pass must filter the first one's result, not the picture.
    edits:
      - {old: "filter_columns(padded, SMOOTH)", new: "padded[1:-1]"}
      - {old: "filter_columns(padded, DIFFERENCE)", new: "padded[1:-1]"}
  rows-and-columns-swapped:
    function: sobel_separable
    credit: 0.5
    hint: &rows-and-columns-swapped gx and gy have changed places. For gx, the column is [1 2 1] and the row is [-1 0 1].
    edits:
      - {old: "return gx, gy, np.sqrt", new: "return gy, gx, np.sqrt"}

  # Flipping the kernels is right too, and the same mistakes then give other numbers.
  negative-gradients-clipped-convolving:
    function: sobel_2d
    credit: 0.5
    hint: *negative-gradients-clipped
    edits:
      - {old: ".sum(axis=(2, 3))", new: ".sum(axis=(2, 3)).clip(0)"}
      - &flip {old: "kernel.shape)", new: "kernel.shape)[..., ::-1, ::-1]"}
  gradients-clipped-to-bytes-convolving:
    function: sobel_2d
    credit: 0.5
    hint: *gradients-clipped-to-bytes
    edits:
      - {old: ".sum(axis=(2, 3))", new: ".sum(axis=(2, 3)).clip(0, WHITE)"}
      - *flip
  gradients-stored-in-bytes-convolving:
    function: sobel_2d
    credit: 0.5
    hint: *gradients-stored-in-bytes
    edits:
      - {old: ".sum(axis=(2, 3))", new: ".sum(axis=(2, 3)) % 256"}
      - *flip
  squares-overflow-bytes-convolving:
    function: sobel_2d
    credit: 0.5
    hint: *squares-overflow-bytes
    edits:
      - {old: "np.hypot(gx, gy)", new: "np.sqrt((gx**2 + gy**2) % 256)"}
      - *flip
  squares-overflow-16-bits-convolving:
    function: sobel_2d
    credit: 0.5
    hint: *squares-overflow-16-bits
    edits:
      - {old: "np.hypot(gx, gy)", new: "np.sqrt((gx**2 + gy**2) % 65536)"}
      - *flip
  moved-by-one-pixel-convolving:
    function: sobel_2d
    credit: 0.5
    hint: *moved-by-one-pixel
    edits:
      - {old: "np.pad(image.astype(float), 1)", new: "np.pad(image.astype(float), (0, 2))"}
      - *flip
  moved-down-and-right-convolving:
    function: sobel_2d
    credit: 0.5
    hint: *moved-down-and-right
    edits:
      - {old: "np.pad(image.astype(float), 1)", new: "np.pad(image.astype(float), (2, 0))"}
      - *flip
  last-inner-row-and-column-skipped-convolving:
    function: sobel_2d
    credit: 0.7
    hint: *last-inner-row-and-column-skipped
    edits:
      - old: "(windows * kernel).sum(axis=(2, 3))"
        new: "np.pad((windows * kernel).sum(axis=(2, 3))[:-2, :-2], (0, 2))"
      - *flip
  gx-and-gy-swapped-convolving:
    function: sobel_2d
    credit: 0.5
    hint: *gx-and-gy-swapped
    edits:
      - {old: "return gx, gy, np.hypot", new: "return gy, gx, np.hypot"}
      - *flip
  one-sign-flipped-convolving:
    function: sobel_2d
    credit: 0.7
    hint: *one-sign-flipped
    edits:
      - {old: "filter_2d(padded, KERNEL_Y)", new: "filter_2d(padded, -KERNEL_Y)"}
      - *flip
  magnitude-scaled-convolving:
    function: sobel_2d
    credit: 0.7
    hint: *magnitude-scaled
    edits:
      - {old: "np.hypot(gx, gy)", new: "WHITE * np.hypot(gx, gy) / max(np.hypot(gx, gy).max(), 1)"}
      - *flip
  magnitude-as-a-sum-convolving:
    function: sobel_2d
    credit: 0.5
    hint: *magnitude-as-a-sum
    edits:
      - {old: "np.hypot(gx, gy)", new: "abs(gx) + abs(gy)"}
      - *flip
  second-pass-clipped-convolving:
    function: sobel_separable
    credit: 0.5
    hint: *second-pass-clipped
    edits:
      - old: "weights[0] * values[:, :-2] + weights[1] * values[:, 1:-1] + weights[2] * values[:, 2:]"
        new: "(weights[0] * values[:, :-2] + weights[1] * values[:, 1:-1] + weights[2] * values[:, 2:]).clip(0)"
      - &flip-row {old: "DIFFERENCE = (-1, 0, 1)", new: "DIFFERENCE = (1, 0, -1)"}
  second-pass-reads-the-picture-convolving:
    function: sobel_separable
    credit: 0.3
    hint: *second-pass-reads-the-picture
    edits:
      - {old: "filter_columns(padded, SMOOTH)", new: "padded[1:-1]"}
      - {old: "filter_columns(padded, DIFFERENCE)", new: "padded[1:-1]"}
      - *flip-row
  rows-and-columns-swapped-convolving:
    function: sobel_separable
    credit: 0.5
    hint: *rows-and-columns-swapped
    edits:
      - {old: "return gx, gy, np.sqrt", new: "return gy, gx, np.sqrt"}
      - *flip-row

  last-row-and-column-skipped:
    function: histogram
    credit: 0.7
    hint: The last row and the last column are not counted. `range(height)` already stops before `height`.
    edits:
      - {old: "image.ravel()", new: "image[:-1, :-1].ravel()"}
  counts-in-bytes:
    function: histogram
    credit: 0.5
    hint: The counts wrap round at 256. Keep them in a wide integer type, not in the picture's uint8.
    edits:
      - {old: "minlength=LEVELS)", new: "minlength=LEVELS).astype(np.uint8)"}
  counts-in-16-bits:
    function: histogram
    hint: The counts wrap round at 65,536. Keep them in at least 32 bits.
    edits:
      - {old: "minlength=LEVELS)", new: "minlength=LEVELS).astype(np.uint16)"}
  bins-follow-the-data:
    function: histogram
    credit: 0.3
    hint: The bins run from the picture's darkest to its lightest level. Give `np.histogram` the range (0, 256).
    edits:
      - {old: "np.bincount(image.ravel(), minlength=LEVELS)", new: "np.histogram(image, LEVELS)[0]"}

  own-level-left-out:
    function: cumulative_histogram
    credit: 0.5
    hint: Each entry stops one level short. The running sum includes the level's own count.
    edits:
      - {old: "np.cumsum(counts)", new: "np.cumsum(counts) - counts"}
  level-0-left-out:
    function: cumulative_histogram
    credit: 0.7
    hint: The black pixels are missing from every entry. Start the running sum at `counts[0]`, not at 0.
    edits:
      - {old: "np.cumsum(counts)", new: "np.cumsum(counts) - counts[0]"}

  table-truncated:
    function: transform_table
    credit: 0.7
    hint: The fractions were dropped. Round to the nearest whole number.
    edits:
      - {old: "np.round(WHITE", new: "np.floor(WHITE"}
  table-times-256:
    function: transform_table
    credit: 0.7
    hint: The table was scaled to 256. The lightest level is 255.
    edits:
      - {old: "np.round(WHITE * cumulative / pixels)", new: "np.round(LEVELS * cumulative / pixels).clip(0, WHITE)"}
  table-scaled-to-the-maximum:
    function: transform_table
    credit: 0.5
    hint: The table ends at the picture's own lightest level. Scale it to 255.
    edits:
      - {old: "np.round(WHITE * cumulative", new: "np.round(cumulative.argmax() * cumulative"}

  scaled-to-the-maximum:
    function: equalize
    credit: 0.5
    hint: The result is no lighter than the input's lightest pixel. Scale the table to 255, not to `image.max()`.
    edits:
      - old: "table = transform_table(cumulative_histogram(histogram(image)))"
        new: "table = np.round(int(image.max()) * cumulative_histogram(histogram(image)) / image.size)"
  last-row-and-column-unchanged:
    function: equalize
    credit: 0.7
    hint: The last row and the last column are as they were. `range(height)` already stops before `height`.
    edits:
      - {old: "return table[image]", new: "image[:-1, :-1] = table[image[:-1, :-1]]\n    return image"}
  last-row-and-column-black:
    function: equalize
    credit: 0.7
    hint: The last row and the last column are never filled. `range(height)` already stops before `height`.
    edits:
      - {old: "return table[image]", new: "return np.pad(table[image[:-1, :-1]], (0, 1))"}
