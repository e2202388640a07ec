# Each parameter is: names, role, type, then the lengths of its shape.
hsl:
  convert_RGB_to_HSL:
    - [height width, size, int32]
    - [red green blue, const, uint8, height, width]
    - [H S L, out, uint16, height, width]
  convert_HSL_to_RGB:
    - [height width, size, int32]
    - [H S L, const, uint16, height, width]
    - [red green blue, out, uint8, height, width]
  equalize_intensities:
    - [height width, size, int32]
    - [L, inout, uint16, height, width]
sobel:
  sobel_2d: &sobel
    - [image, in, uint8, height, width]
    - [gx gy magnitude, out, double, height, width]
  sobel_separable: *sobel
  histogram: [[image, in, uint8, height, width], [counts, out, int64, 256]]
  cumulative_histogram: [[counts, in, int64, 256], [cumulative, out, int64, 256]]
  transform_table: [[cumulative, in, int64, 256], [table, out, uint8, 256]]
  equalize: [[image, in, uint8, height, width], [result, out, uint8, height, width]]
histeq:
  to_uchar: [[image, in, float, height, width, 3], [result, out, uint8, height, width, 3]]
  to_gray: [[image, in, uint8, height, width, 3], [gray, out, uint8, height, width]]
  histogram: [[gray, in, uint8, height, width], [counts, out, int64, 256]]
  cdf: [[counts, in, int64, 256], [cdf, out, double, 256]]
  correction_table: [[cdf, in, double, 256], [table, out, uint8, 256]]
  equalize: [[image, in, float, height, width, 3], [result, out, float, height, width, 3]]
