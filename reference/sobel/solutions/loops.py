"""Edge detection and equalisation with plain loops over lists.

The gradients are true convolutions, so both have the opposite sign to the handout's, and the edge pixels
are repeated beyond the border. Halves in the table are rounded up.
"""

import math

KERNEL_X = [[-1, 0, 1], [-2, 0, 2], [-1, 0, 1]]
KERNEL_Y = [[-1, -2, -1], [0, 0, 0], [1, 2, 1]]


def with_border(image):
    # Repeat the outermost pixels once on every side.
    rows = [[row[0], *row, row[-1]] for row in image.tolist()]
    return [rows[0], *rows, rows[-1]]


def lengths(gx, gy):
    # The length of the gradient at each pixel.
    return [[math.hypot(gx[y][x], gy[y][x]) for x in range(len(gx[0]))] for y in range(len(gx))]


def sobel_2d(image):
    height, width = image.shape
    pixels = with_border(image)
    gx = [[0] * width for _ in range(height)]
    gy = [[0] * width for _ in range(height)]
    for y in range(height):
        for x in range(width):
            # A convolution walks through the picture and the kernel in opposite directions.
            for i in range(3):
                for j in range(3):
                    gx[y][x] += KERNEL_X[i][j] * pixels[y + 2 - i][x + 2 - j]
                    gy[y][x] += KERNEL_Y[i][j] * pixels[y + 2 - i][x + 2 - j]
    return gx, gy, lengths(gx, gy)


def sobel_separable(image):
    height, width = image.shape
    pixels = with_border(image)
    # First along the rows, and then down the columns of what that gives.
    change = [[row[x] - row[x + 2] for x in range(width)] for row in pixels]
    smooth = [[row[x] + 2 * row[x + 1] + row[x + 2] for x in range(width)] for row in pixels]
    gx = [
        [change[y][x] + 2 * change[y + 1][x] + change[y + 2][x] for x in range(width)] for y in range(height)
    ]
    gy = [[smooth[y][x] - smooth[y + 2][x] for x in range(width)] for y in range(height)]
    return gx, gy, lengths(gx, gy)


def histogram(image):
    # Each pixel adds one to the bin of its level.
    counts = [0] * 256
    for row in image.tolist():
        for level in row:
            counts[level] += 1
    return counts


def cumulative_histogram(counts):
    # Each entry takes in the one before it.
    cumulative = list(counts)
    for level in range(1, 256):
        cumulative[level] += cumulative[level - 1]
    return cumulative


def transform_table(cumulative):
    # Adding a half before dropping the fraction rounds to the nearest.
    scale = 255 / cumulative[255]
    return [int(scale * count + 0.5) for count in cumulative]


def equalize(image):
    # Make the table once, and then only read from it.
    table = transform_table(cumulative_histogram(histogram(image)))
    return [[table[level] for level in row] for row in image.tolist()]
