"""An image toolbox: colour adjustments, dithering, filters and resampling.

Every function takes a (height, width, 3) array of bytes and returns a new one. The arithmetic is done in
floating point, where nothing can wrap round, and goes back to bytes in one last step.
"""

import numpy as np

NEAREST, HAT, MITCHELL = range(3)
SHARPEN = np.array([[-1, -2, -1], [-2, 19, -2], [-1, -2, -1]]) / 7
SOBEL = np.array([[-1, 0, 1], [-2, 0, 2], [-1, 0, 1]])
# Where Floyd-Steinberg dithering sends a pixel's error: rows down, columns right, and the weight.
DIFFUSION = ((0, 1, 7), (1, -1, 3), (1, 0, 5), (1, 1, 1))


def to_bytes(values):
    return np.clip(np.round(values), 0, 255).astype(np.uint8)


def luminance(image):
    return image @ np.array([0.299, 0.587, 0.114])


# Colour. Brightness, contrast and saturation each move a pixel toward, or away from, a duller picture.


def blend(dull, image, factor):
    return to_bytes((1 - factor) * dull + factor * image.astype(float))


def brightness(image, factor):
    return blend(0, image, factor)


def contrast(image, factor):
    return blend(luminance(image).mean(), image, factor)


def saturation(image, factor):
    return blend(luminance(image)[..., np.newaxis], image, factor)


def gamma(image, value):
    if value < 0:
        return image.copy()
    if value == 0:
        return np.zeros_like(image)
    return to_bytes(255 * (image / 255) ** (1 / value))


def crop(image, x, y, w, h):
    if min(x, y, w, h) < 0:
        return image[:0, :0].copy()
    # A slice stops at the picture's edge by itself.
    return image[y : y + h, x : x + w].copy()


# Fewer colours. A value falls into one of 2**nbits equal steps, and each step is shown as one level.


def to_level(position, steps):
    """The level that shows a position on the scale from 0 to `steps`."""
    step = np.clip(np.floor(position), 0, steps - 1)
    return (255 * step // (steps - 1)).astype(np.uint8)


def quantize(image, nbits):
    steps = 2**nbits
    return to_level(image / 256 * steps, steps)


def random_dither(image, nbits):
    steps = 2**nbits
    noise = np.random.uniform(-0.5, 0.5, image.shape)
    return to_level(image / 256 * steps + noise, steps)


def floyd_steinberg_dither(image, nbits):
    level_of = quantize(np.arange(256), nbits).tolist()
    planes = [diffuse(image[..., channel].tolist(), level_of) for channel in range(3)]
    return np.dstack(planes).astype(np.uint8)


def diffuse(plane, level_of):
    """Dither one channel in place. Each pixel depends on the one before it, so this has to be a loop."""
    height, width = np.shape(plane)
    for y in range(height):
        for x in range(width):
            wanted = plane[y][x]
            plane[y][x] = level_of[min(max(int(wanted), 0), 255)]
            error = wanted - plane[y][x]
            neighbours = [
                (dy, dx, part) for dy, dx, part in DIFFUSION if y + dy < height and 0 <= x + dx < width
            ]
            whole = sum(part for _, _, part in neighbours)
            for dy, dx, part in neighbours:
                plane[y + dy][x + dx] += error * part / whole
    return plane


# Filters.


def convolve(values, kernel):
    """Sum each pixel's neighbours, weighted by the kernel. The outermost pixels repeat beyond the edge."""
    height, width = values.shape[:2]
    margins = [(side // 2, side // 2) for side in kernel.shape] + [(0, 0)] * (values.ndim - 2)
    padded = np.pad(values.astype(float), margins, mode="edge")
    return sum(weight * padded[y : y + height, x : x + width] for (y, x), weight in np.ndenumerate(kernel))


def gaussian(n):
    """An n by n bell, scaled so that its corners are 1."""
    radius = n // 2
    sigma = radius / 2
    y, x = np.indices((n, n)) - radius
    bell = np.exp(-(x**2 + y**2) / (2 * sigma**2))
    return bell / bell[0, 0]


def blur(image, n):
    kernel = np.floor(gaussian(n))
    return to_bytes(convolve(image, kernel / kernel.sum()))


def sharpen(image):
    return to_bytes(convolve(image, SHARPEN))


def gradient_length(values):
    return np.hypot(convolve(values, SOBEL), convolve(values, SOBEL.T))


def edge_detect(image, threshold):
    is_edge = gradient_length(luminance(image)) > threshold
    return to_bytes(np.dstack([255 * is_edge] * 3))


def fun(image):
    """A horizontal motion blur."""
    return to_bytes(convolve(image, np.array([[0, 0, 0], [1, 1, 1], [0, 0, 0]]) / 3))


# Resampling. Both filters are separable, so each axis gets a matrix: one row of weights for each new pixel.


def hat(distance):
    return np.maximum(1 - distance, 0)


def mitchell(distance):
    near = (7 * distance**3 - 12 * distance**2 + 16 / 3) / 6
    far = (-7 / 3 * distance**3 + 12 * distance**2 - 20 * distance + 32 / 3) / 6
    return np.select([distance < 1, distance < 2], [near, far])


def weights(positions, length, sampling, spread=1):
    """What each of `length` pixels gives to a sample at each position. `spread` widens the filter."""
    source = np.arange(length)
    if sampling == NEAREST:
        return 1.0 * (source == np.floor(positions + 0.5)[:, np.newaxis])
    distance = np.abs(source - positions[:, np.newaxis]) / spread
    return hat(distance) if sampling == HAT else mitchell(distance)


def resample(image, down, across):
    return to_bytes(np.dstack([down @ image[..., channel] @ across.T for channel in range(3)]))


def scale_weights(length, new_length, sampling):
    zoom = new_length / length
    positions = np.minimum(np.arange(new_length) / zoom, length - 1)
    matrix = weights(positions, length, sampling, spread=max(1 / zoom, 1))
    return matrix / matrix.sum(axis=1, keepdims=True)


def scale(image, width, height, sampling):
    down = scale_weights(image.shape[0], height, sampling)
    across = scale_weights(image.shape[1], width, sampling)
    return resample(image, down, across)


def shift(image, sx, sy, sampling):
    """Beyond the source there are no pixels to weigh, so the picture fades to black there."""
    if sx % 1 == 0 and sy % 1 == 0:
        sampling = NEAREST  # A copy: Mitchell's filter would soften it.
    height, width = image.shape[:2]
    down = weights(np.arange(height) - sy, height, sampling)
    across = weights(np.arange(width) - sx, width, sampling)
    return resample(image, down, across)
