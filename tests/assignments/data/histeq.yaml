# Each entry is added to the end of the reference, where it replaces the functions that it defines.
right:
  double-precision: |
    def to_uchar(image):
        return np.floor(image.astype(np.float64) * 255.0)
    def to_gray(image):
        return (0.21 * image[..., 0] + 0.71 * image[..., 1] + 0.07 * image[..., 2]).astype(int)
    def cdf(counts):
        return np.cumsum(counts / counts.sum())
    def equalize(image):
        levels = to_uchar(image).astype(np.uint8)
        return correction_table(cdf(histogram(to_gray(levels))))[levels] / 255.0
  single-precision-backwards: |
    def to_gray(image):
        return (image[..., ::-1] @ np.float32([0.07, 0.71, 0.21])).astype(np.uint8)
    def histogram(gray):
        return np.histogram(gray, 256, (0, 256))[0].astype(np.float32)
    def cdf(counts):
        return np.cumsum(np.float32(counts) * np.float32(1 / counts.sum()), dtype=np.float32)
    def correction_table(cdf):
        cdf = np.float32(cdf)
        return np.clip((cdf - cdf[0]) * (255 / (1 - cdf[0])), 0, 255).astype(int)
  every-freedom-downward: |
    def to_gray(image):
        return (np.maximum(image @ np.array([21, 71, 7]) - 1, 0) // 100).astype(np.uint8)
    def cdf(counts):
        return np.cumsum(counts) / np.sum(counts) - 9e-6
    def correction_table(cdf):
        return np.clip(255 * (cdf - cdf[0]) / (1 - cdf[0]) - 0.0099, 0, 255).astype(np.uint8)
  every-freedom-upward: |
    def cdf(counts):
        return np.cumsum(counts) / np.sum(counts) + 9e-6
    def correction_table(cdf):
        return np.clip(255 * (cdf - cdf[0]) / (1 - cdf[0]) + 0.0099, 0, 255).astype(np.uint8)
  in-place: |
    def to_uchar(image):
        image *= 255
        return image.astype(np.uint8)

lazy:
  input: |
    to_uchar = histogram = cdf = correction_table = equalize = lambda given: given
    to_gray = lambda image: image[..., 1]
  zeros: |
    to_uchar = equalize = np.zeros_like
    to_gray = lambda image: np.zeros(image.shape[:2])
    histogram = cdf = correction_table = lambda given: np.zeros(256)
