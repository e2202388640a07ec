# Each entry is added to the end of the reference, where it replaces the functions that it defines.
right:
  convolved-mirrored-halves-up: |
    KERNEL_X, KERNEL_Y, DIFFERENCE = -KERNEL_X, -KERNEL_Y, (1, 0, -1)
    framed = lambda image: np.pad(image.astype(int), 1, "reflect")
    transform_table = lambda cumulative: np.floor(255 * cumulative / cumulative[-1] + 0.5)
  repeated-single-precision: |
    KERNEL_X, KERNEL_Y = np.float32(KERNEL_X), np.float32(KERNEL_Y)
    framed = lambda image: np.pad(np.float32(image), 1, "edge")
    histogram = lambda image: np.float32(np.histogram(image, 256, (0, 256))[0])
    def transform_table(cumulative):
        return np.rint(np.float32(cumulative) / np.float32(cumulative[-1]) * 255).astype(int)
  wrapped-halves-down: |
    framed = lambda image: np.pad(image / 1.0, 1, "wrap")
    transform_table = lambda cumulative: np.ceil(cumulative * (255 / cumulative.max()) - 0.5)
  border-of-nan-shares-summed: |
    framed = lambda image: np.pad(image / 1.0, 1, constant_values=np.nan)
    def equalize(image):
        table = np.round(255 * np.cumsum(histogram(image) / image.size))
        image[:] = table[image]
        return image

lazy:
  input: |
    sobel_2d = sobel_separable = lambda image: (image, image, image)
    histogram = cumulative_histogram = transform_table = equalize = lambda given: given
  zeros: |
    sobel_2d = sobel_separable = lambda image: np.zeros((3, *image.shape))
    histogram = cumulative_histogram = transform_table = lambda given: np.zeros(256)
    equalize = np.zeros_like
