"""The toolbox one pixel at a time, making the other choice wherever the handout leaves one.

It truncates, keeps the luminance whole, works in place where it can, mirrors the picture at its border,
floors in nearest sampling, and gives a pixel's three channels one noise value.
"""

import math
import random

import numpy as np


def clamp(value):
    return min(max(int(value), 0), 255)


def grey(pixel):
    return (299 * pixel[0] + 587 * pixel[1] + 114 * pixel[2]) // 1000


def change_each_pixel(image, change):
    for y, row in enumerate(image.tolist()):
        for x, pixel in enumerate(row):
            image[y, x] = [clamp(value) for value in change(pixel)]


def brightness(image, factor):
    change_each_pixel(image, lambda pixel: [value * factor for value in pixel])


def contrast(image, factor):
    greys = [grey(pixel) for row in image.tolist() for pixel in row]
    mean = sum(greys) // len(greys)
    change_each_pixel(image, lambda pixel: [mean + factor * (value - mean) for value in pixel])


def saturation(image, factor):
    change_each_pixel(image, lambda pixel: [grey(pixel) + factor * (value - grey(pixel)) for value in pixel])


def gamma(image, value):
    if value >= 0:
        table = [255 * math.pow(level / 255, 1 / value) if value else 0 for level in range(256)]
        change_each_pixel(image, lambda pixel: [table[level] for level in pixel])


def crop(image, x, y, w, h):
    height, width, _ = image.shape
    if not (0 <= x < width and 0 <= y < height and w > 0 and h > 0):
        return []
    return [[image[j, i] for i in range(x, min(x + w, width))] for j in range(y, min(y + h, height))]


def level(value, nbits, noise=0.0):
    top = (1 << nbits) - 1
    return 255 * min(max(math.floor(value * (top + 1) / 256 + noise), 0), top) // top


def quantize(image, nbits):
    change_each_pixel(image, lambda pixel: [level(value, nbits) for value in pixel])


def random_dither(image, nbits):
    def dither(pixel):
        noise = random.random() - 0.5
        return [level(value, nbits, noise) for value in pixel]

    change_each_pixel(image, dither)


def floyd_steinberg_dither(image, nbits):
    height, width, _ = image.shape
    for channel in range(3):
        # A spare cell at each end of a row takes the error that falls off the picture.
        below = [0.0] * (width + 2)
        for y in range(height):
            here, below = below, [0.0] * (width + 2)
            for x in range(width):
                value = int(image[y, x, channel]) + here[x + 1]
                image[y, x, channel] = written = level(value, nbits)
                sixteenth = (value - written) / 16
                here[x + 2] += 7 * sixteenth
                below[x] += 3 * sixteenth
                below[x + 1] += 5 * sixteenth
                below[x + 2] += sixteenth


def mirrored(index, length):
    return min(abs(index), 2 * length - 2 - index)


def filter_plane(plane, kernel):
    height, width, radius = len(plane), len(plane[0]), len(kernel) // 2
    result = [[0] * width for _ in range(height)]
    for y in range(height):
        for x in range(width):
            for j, weights in enumerate(kernel):
                row = plane[mirrored(y + j - radius, height)]
                for i, weight in enumerate(weights):
                    result[y][x] += weight * row[mirrored(x + i - radius, width)]
    return result


def filter_image(image, kernel):
    total = sum(map(sum, kernel))
    for channel in range(3):
        sums = filter_plane(image[:, :, channel].tolist(), kernel)
        image[:, :, channel] = [[clamp(value / total) for value in row] for row in sums]


def blur(image, n):
    radius = n // 2
    offsets = range(-radius, radius + 1)
    # With sigma = radius / 2, a corner's exponent is always -4.
    filter_image(
        image, [[round(math.exp(4 - 2 * (x * x + y * y) / radius**2)) for x in offsets] for y in offsets]
    )


def sharpen(image):
    filter_image(image, [[-1, -2, -1], [-2, 19, -2], [-1, -2, -1]])


def edge_detect(image, threshold):
    greys = [[grey(pixel) for pixel in row] for row in image.tolist()]
    gx = filter_plane(greys, [[1, 0, -1], [2, 0, -2], [1, 0, -1]])
    gy = filter_plane(greys, [[1, 2, 1], [0, 0, 0], [-1, -2, -1]])
    for y, x in np.ndindex(image.shape[:2]):
        image[y, x] = 255 if gx[y][x] ** 2 + gy[y][x] ** 2 > threshold**2 else 0


def weight_at(distance, sampling):
    if sampling == 1:
        return 1 - distance
    if distance < 1:
        return ((7 * distance - 12) * distance * distance + 16 / 3) / 6
    return (((-7 / 3 * distance + 12) * distance - 20) * distance + 32 / 3) / 6


def taps(position, sampling, widening=1.0):
    """Each source index that a sample reads, with its weight."""
    if sampling == 0:
        return [(math.floor(position), 1.0)]
    reach = sampling * widening
    indices = range(math.ceil(position - reach), math.floor(position + reach) + 1)
    weights = [weight_at(abs(index - position) / widening, sampling) for index in indices]
    return [(index, weight / sum(weights)) for index, weight in zip(indices, weights, strict=True)]


def sample(rows, down, across):
    total = [0.0, 0.0, 0.0]
    for y, weight_y in down:
        for x, weight_x in across:
            if 0 <= y < len(rows) and 0 <= x < len(rows[0]):
                for channel in range(3):
                    total[channel] += weight_y * weight_x * rows[y][x][channel]
    return [clamp(value) for value in total]


def scale(image, width, height, sampling):
    rows = image.tolist()
    zoom_x, zoom_y = width / len(rows[0]), height / len(rows)
    downs = [taps(y / zoom_y, sampling, max(1, 1 / zoom_y)) for y in range(height)]
    acrosses = [taps(x / zoom_x, sampling, max(1, 1 / zoom_x)) for x in range(width)]
    return [[sample(rows, down, across) for across in acrosses] for down in downs]


def shift(image, sx, sy, sampling):
    rows = image.tolist()
    if sx == int(sx) and sy == int(sy):
        sampling = 0
    for y, x in np.ndindex(image.shape[:2]):
        image[y, x] = sample(rows, taps(y - sy, sampling), taps(x - sx, sampling))


def fun(image):
    """A quarter turn, in negative."""
    return 255 - np.rot90(image)
