format: 1
mistakes:
  bytes-rounded:
    function: to_uchar
    credit: 0.5
    hint: These bytes are rounded to the nearest whole number. Drop the fraction instead.
    edits:
      - {old: "(WHITE * image).astype", new: "np.round(WHITE * image).astype"}
  times-256:
    function: to_uchar
    credit: 0.5
    hint: These values were multiplied by 256. White is 255, so multiply by that.
    edits:
      - {old: "(WHITE * image).astype", new: "np.minimum(256 * image, WHITE).astype"}
  converted-before-scaling:
    function: to_uchar
    credit: 0.5
    hint: Each value became a whole number, 0 or 1, before it was scaled. Multiply by 255 first.
    edits:
      - {old: "(WHITE * image).astype(np.uint8)", new: "WHITE * image.astype(np.uint8)"}

  green-and-blue-swapped:
    function: to_gray
    credit: 0.5
    hint: Green has blue's weight, and blue has green's. Channel 1 is green (0.71) and channel 2 is blue (0.07).
    edits:
      - {old: "red, green, blue = np", new: "red, blue, green = np"}
  red-and-blue-swapped:
    function: to_gray
    credit: 0.5
    hint: The channels are read as blue, green, red, as OpenCV stores them. Here channel 0 is red.
    edits:
      - {old: "red, green, blue = np", new: "blue, green, red = np"}
  grey-rounded:
    function: to_gray
    credit: 0.5
    hint: These greys are rounded to the nearest whole number. Drop the fraction instead.
    edits:
      - {old: "7 * blue) // 100", new: "7 * blue + 50) // 100"}
  television-weights:
    function: to_gray
    credit: 0.5
    hint: These greys use the weights 0.299, 0.587 and 0.114. This assignment's are 0.21, 0.71 and 0.07.
    edits:
      - {old: "(21 * red + 71 * green + 7 * blue) // 100", new: "(299 * red + 587 * green + 114 * blue) // 1000"}
  each-product-truncated:
    function: to_gray
    credit: 0.5
    hint: Each of the three products lost its fraction. Add them up first, and truncate once.
    edits:
      - {old: "(21 * red + 71 * green + 7 * blue) // 100", new: "21 * red // 100 + 71 * green // 100 + 7 * blue // 100"}

  counts-in-bytes:
    function: histogram
    credit: 0.5
    hint: The counts wrap round at 256. Keep them in a wide integer type, not in the picture's uint8.
    edits:
      - {old: "minlength=LEVELS)", new: "minlength=LEVELS).astype(np.uint8)"}
  counts-in-16-bits:
    function: histogram
    credit: 0.5
    hint: The counts wrap round at 65,536. Keep them in at least 32 bits.
    edits:
      - {old: "minlength=LEVELS)", new: "minlength=LEVELS).astype(np.uint16)"}
  each-level-counted-once:
    function: histogram
    credit: 0.5
    hint: No count is above 1. `counts[gray] += 1` adds once for each distinct level; use a loop or `np.bincount`.
    edits:
      - {old: "minlength=LEVELS)", new: "minlength=LEVELS).clip(0, 1)"}
  bins-follow-the-data:
    function: histogram
    credit: 0.5
    hint: The bins run from the picture's darkest to its lightest level. Give `np.histogram` the range (0, 256).
    edits:
      - {old: "np.bincount(gray.ravel(), minlength=LEVELS)", new: "np.histogram(gray, LEVELS)[0]"}
  top-bins-missing:
    function: histogram
    credit: 0.5
    hint: The counts stop at the lightest level of the picture. Give all 256, with `minlength=256`.
    edits:
      - {old: ", minlength=LEVELS)", new: ")"}

  integer-division:
    function: cdf
    credit: 0.5
    hint: Every share is 0, as when a count is divided by the total in whole numbers. Divide in floating point.
    edits:
      - {old: "np.cumsum(counts) / np.sum(counts)", new: "np.cumsum(counts // np.sum(counts))"}
  integer-division-of-the-sum:
    function: cdf
    credit: 0.5
    hint: The shares jump from 0 to 1, as when the running sum is divided in whole numbers. Use `/`, not `//`.
    edits:
      - {old: "np.cumsum(counts) / np.sum(counts)", new: "np.cumsum(counts) // np.sum(counts)"}
  own-level-left-out:
    function: cdf
    credit: 0.5
    hint: Each entry stops one level short. The running sum includes the level's own count.
    edits:
      - {old: "np.cumsum(counts) /", new: "(np.cumsum(counts) - counts) /"}
  not-divided:
    function: cdf
    credit: 0.5
    hint: These are running counts. Divide them by the number of pixels, so that the last is 1.
    edits:
      - {old: "np.cumsum(counts) / np.sum(counts)", new: "np.cumsum(counts)"}

  least-ignored:
    function: correction_table
    credit: 0.5
    hint: This table is 255 times the cdf. Take away the smallest entry first, and divide by 1 less that entry.
    edits:
      - {old: "least = cdf.min()", new: "least = 0"}
  least-above-zero:
    function: correction_table
    credit: 0.5
    hint: This table starts from the smallest entry above 0. Here `least` is the smallest of all, even if it is 0.
    edits:
      - {old: "least = cdf.min()", new: "least = cdf[cdf > 0].min()"}
  table-rounded:
    function: correction_table
    credit: 0.5
    hint: This table is rounded to the nearest whole number. Drop the fraction instead.
    edits:
      - {old: "np.clip(stretched, 0", new: "np.clip(np.round(stretched), 0"}

  greys-equalised:
    function: equalize
    credit: 0.5
    hint: The result has lost its colour. Look up each channel's own level in the table, not the pixel's grey.
    edits:
      - {old: "table[levels]", new: "table[np.dstack([to_gray(levels)] * 3)]"}
  table-for-each-channel:
    function: equalize
    credit: 0.5
    hint: Each channel was equalised by its own histogram, which shifts the colours. Use the one table of the greys.
    edits:
      - old: "table[levels]"
        new: "np.dstack([correction_table(cdf(histogram(each)))[each] for each in np.moveaxis(levels, -1, 0)])"
  left-as-bytes:
    function: equalize
    credit: 0.5
    hint: The result runs from 0 to 255. Divide it by 255, so that it runs from 0 to 1 as the input does.
    edits:
      - {old: ".astype(np.float32) / WHITE", new: ".astype(np.float32)"}
  channels-swapped:
    function: equalize
    credit: 0.5
    hint: Green and blue have changed places in the result. Keep the order red, green, blue.
    edits:
      - {old: "table[levels]", new: "table[levels[..., [0, 2, 1]]]"}
  table-from-swapped-channels:
    function: equalize
    credit: 0.5
    hint: The table comes from greys in which green and blue have each other's weights. Channel 1 is green.
    edits:
      - {old: "to_gray(levels)", new: "to_gray(levels[..., [0, 2, 1]])"}
  width-and-height-swapped:
    function: equalize
    credit: 0.5
    hint: The values are right, but the width and the height have changed places. The shape is (height, width, 3).
    edits:
      - {old: "table[levels]", new: "table[levels].reshape(image.shape[1], image.shape[0], 3)"}
  # `equalize` calls the other functions, so their mistakes show in its result too.
  table-from-reversed-channels:
    function: equalize
    credit: 0.5
    hint: The table comes from greys in which red and blue have each other's weights. Channel 0 is red.
    edits:
      - {old: "to_gray(levels)", new: "to_gray(levels[..., ::-1])"}
  table-from-every-channel:
    function: equalize
    credit: 0.5
    hint: The table comes from a histogram of red, green and blue values. Count one grey for each pixel.
    edits:
      - {old: "to_gray(levels)", new: "levels"}
  table-from-exclusive-scan:
    function: equalize
    credit: 0.5
    hint: The cdf stops one level short, as after an exclusive scan. Each entry includes the level's own count.
    edits:
      - {old: "np.cumsum(counts) /", new: "(np.cumsum(counts) - counts) /"}
  table-from-integer-division:
    function: equalize
    credit: 0.5
    hint: The cdf jumps from 0 to 1, as when the running sum is divided in whole numbers. Convert it to float first.
    edits:
      - {old: "np.cumsum(counts) / np.sum(counts)", new: "np.cumsum(counts) // np.sum(counts)"}
  table-without-least:
    function: equalize
    credit: 0.5
    hint: The table is 255 times the cdf. Take away the smallest entry first, and divide by 1 less that entry.
    edits:
      - {old: "least = cdf.min()", new: "least = 0"}

in_solutions:
  barrier-missing-from-the-scan:
    solution: template.cu
    says: change with the schedule
    edits:
      - {old: "__syncthreads();  // This step is read.", new: ""}
  counted-without-an-atomic:
    solution: template.cu
    says: change with the schedule
    edits:
      - {old: "atomicAdd(&counts[greyOf(levels + CHANNELS * i)], 1)", new: "counts[greyOf(levels + CHANNELS * i)]++"}
  spare-threads-counted:
    solution: template.cu
    says: out of bounds
    edits:
      - {old: "i < pixels; i +=", new: "i < pixels + BLOCK; i +="}
  image-made-height-by-width:
    solution: template.cu
    says: has the shape
    edits:
      - {old: "wbImage_new(width, height,", new: "wbImage_new(height, width,"}

equivalent:
  - line: stretched = WHITE * (cdf - least) / (1 - least)
    change: / to //
    reason: The quotient is never negative, and the next line drops its fraction anyway.
  - line: return np.clip(stretched, 0, WHITE).astype(np.uint8)
    change: 0 to -1
    reason: No entry of the cdf is below its smallest, so nothing is ever below 0.
