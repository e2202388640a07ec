"""Picture filters written with plain loops over lists, one pixel at a time.

The Gaussian is built from a single row of weights, the convolution scatters each pixel over its neighbours
instead of gathering them, and pixelation keeps a running total for every block.
"""

import math


def getRadius(sigma):
    # Three sigmas, rounded up, hold nearly all of the bell.
    return math.ceil(sigma * 3)


def calculateGausFilter(sigma):
    # The square of weights is one row times itself, so it is enough to scale that row.
    radius = getRadius(sigma)
    bell = [math.exp(-0.5 * (offset / sigma) ** 2) for offset in range(-radius, radius + 1)]
    total = sum(bell)
    return [[down / total * across / total for across in bell] for down in bell]


def scatter(plane, weights):
    # Each pixel adds its share to the sums that can see it. Nothing outside the picture adds anything.
    height, width, radius = len(plane), len(plane[0]), len(weights) // 2
    sums = [[0.0] * width for _ in range(height)]
    for y in range(height):
        for x in range(width):
            for row in range(max(y - radius, 0), min(y + radius + 1, height)):
                for column in range(max(x - radius, 0), min(x + radius + 1, width)):
                    sums[row][column] += plane[y][x] * weights[y - row + radius][x - column + radius]
    return [[int(min(max(total, 0), 255)) for total in row] for row in sums]


def convolveImage(red, blue, green, alpha, filter):
    # A single weight means a radius of 0, and so a copy.
    weights = filter.tolist() if len(filter) > 1 else [[1]]
    return [scatter(plane.tolist(), weights) for plane in (red, blue, green)] + [alpha]


def block_means(plane, pixelY, pixelX):
    # Counting the pixels as they come gives the blocks at the edge their true size.
    totals, counts = {}, {}
    for y, row in enumerate(plane):
        for x, value in enumerate(row):
            block = y // pixelY, x // pixelX
            totals[block] = totals.get(block, 0) + value
            counts[block] = counts.get(block, 0) + 1
    means = {block: totals[block] // counts[block] for block in totals}
    return [[means[y // pixelY, x // pixelX] for x in range(len(plane[0]))] for y in range(len(plane))]


def pixelate(red, blue, green, alpha, pixelY, pixelX):
    # Here alpha is averaged like any colour.
    return [block_means(plane.tolist(), pixelY, pixelX) for plane in (red, blue, green, alpha)]


def each_pixel(formula, *planes):
    # Walk through several planes in step.
    rows_in_step = zip(*planes, strict=True)
    return [[formula(*map(int, pixel)) for pixel in zip(*rows, strict=True)] for rows in rows_in_step]


def convertToGray(red, blue, green, alpha, gMonoMult):
    # The middle weight is green's, although the middle plane is blue.
    for_red, for_green, for_blue = gMonoMult.tolist()
    grey = each_pixel(lambda r, b, g: int(b * for_blue + g * for_green + r * for_red), red, blue, green)
    return grey, grey, grey, alpha


def invertImage(red, blue, green, alpha):
    # Flipping all eight bits is the same as taking the value from 255.
    return [each_pixel(lambda value: value ^ 0xFF, plane) for plane in (red, blue, green)] + [alpha]


def flipImage(red, blue, green, alpha):
    # Take the rows from the bottom, and read each from the right.
    return [[row[::-1] for row in reversed(plane.tolist())] for plane in (red, blue, green, alpha)]


def dodge(bottom, top):
    # A white top would divide by zero, so it is dealt with first.
    return 255 if top == 255 else min(int(bottom * 256 / (255 - top)), 255)


def colorDodge(red, blue, green, alpha, topRed, topBlue, topGreen, topAlpha):
    # The top layer's alpha plays no part.
    layers = (red, topRed), (blue, topBlue), (green, topGreen)
    return [each_pixel(dodge, bottom, top) for bottom, top in layers] + [alpha]


def pencilSketch(red, blue, green, alpha, filter, gMonoMult):
    # The blurred colours lie underneath, and the grey negative on top.
    top = invertImage(*convertToGray(red, blue, green, alpha, gMonoMult))
    return colorDodge(*convolveImage(red, blue, green, alpha, filter), *top)
