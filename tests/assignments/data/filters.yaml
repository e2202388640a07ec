# Each entry is added to the end of the reference, where it replaces the functions that it defines.
right:
  summed-backwards: |
    getRadius = lambda sigma: np.ceil(sigma * 3)
    def convolve_plane(plane, filter, precision=np.float64):
        (height, width), side = plane.shape, len(filter)
        padded, sums = np.pad(plane, side // 2).astype(precision), np.zeros(plane.shape, precision)
        for row, column in reversed(list(np.ndindex(side, side))):
            sums += precision(filter[row, column]) * padded[row : row + height, column : column + width]
        return plane if side == 1 else np.floor(sums.clip(0, 255))
    def calculateGausFilter(sigma):
        bell = np.exp(-0.5 * (np.arange(-getRadius(sigma), getRadius(sigma) + 1) / sigma) ** 2)
        return np.outer(bell, bell) / bell.sum() ** 2
    def convertToGray(red, blue, green, alpha, gMonoMult):
        grey = (np.dstack([red, green, blue]) @ np.array([299, 587, 114])) // 1000
        return np.stack([grey, grey, grey, alpha])
  single-precision: |
    exact_weights = calculateGausFilter
    calculateGausFilter = lambda sigma: np.float32(exact_weights(sigma))
    def convolve_plane(plane, filter):
        (height, width), side = plane.shape, len(filter)
        padded, sums = np.pad(plane, side // 2), np.zeros(plane.shape, np.float32)
        for row, column in np.ndindex(side, side):
            sums += np.float32(filter[row, column]) * padded[row : row + height, column : column + width]
        return plane if side == 1 else sums.clip(0, 255).astype(np.uint8)
    def convertToGray(red, blue, green, alpha, gMonoMult):
        grey = (np.dstack([red, green, blue]) @ np.float32(gMonoMult)).astype(np.uint8)
        return grey, grey, grey, alpha
    def dodge_plane(bottom, top):
        return np.where(top == 255, 255, np.minimum(np.float32(bottom) * 256 / (255 - top), 255)).astype(int)
  separable-where-it-can: |
    whole_square = convolve_plane
    def convolve_plane(plane, filter):
        down, across = filter.sum(axis=1), filter.sum(axis=0)
        if len(filter) == 1 or not np.allclose(np.outer(down, across), filter, atol=1e-14, rtol=0):
            return whole_square(plane, filter)
        padded = np.pad(plane, len(filter) // 2)
        rows = sliding_window_view(padded, len(filter), axis=1) @ across
        return (sliding_window_view(rows, len(filter), axis=0) @ down).clip(0, 255).astype(np.uint8)
  fourier-and-in-place: |
    def convolve_plane(plane, filter):
        radius, size = len(filter) // 2, np.add(plane.shape, len(filter) - 1)
        spectrum = np.fft.fft2(plane, size) * np.fft.fft2(filter[::-1, ::-1], size)
        sums = np.fft.ifft2(spectrum).real[radius:-radius, radius:-radius]
        return sums.clip(0, 255).astype(np.uint8) if radius else plane
    def pixelate_plane(plane, pixelY, pixelX):
        for top in range(0, plane.shape[0], pixelY):
            for left in range(0, plane.shape[1], pixelX):
                block = plane[top : top + pixelY, left : left + pixelX]
                block[:] = np.floor(block.mean())
        return plane
    flipImage = lambda *planes: [np.rot90(plane, 2) for plane in planes]

lazy:
  input: |
    getRadius = math.ceil
    calculateGausFilter = lambda sigma: np.full([2 * math.ceil(3 * sigma) + 1] * 2, 1 / (6 * sigma + 1) ** 2)
    convolveImage = pixelate = convertToGray = invertImage = flipImage = lambda *given: given[:4]
    colorDodge = pencilSketch = convolveImage
  zeros: |
    getRadius = lambda sigma: 0
    calculateGausFilter = lambda sigma: np.zeros([2 * math.ceil(3 * sigma) + 1] * 2)
    convolveImage = pixelate = convertToGray = invertImage = lambda *given: [0 * given[0]] * 3 + [given[3]]
    flipImage = colorDodge = pencilSketch = convolveImage
