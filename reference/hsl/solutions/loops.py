"""Colour conversion, Sobel gradients and equalisation, one pixel at a time.

Each conversion has a helper that handles a single pixel in plain Python integers, which cannot overflow.
The gradients lay a 3x3 kernel over each inner pixel, and equalisation goes through a table of 511 entries.
"""

import numpy as np

KX = ((1, 0, -1), (2, 0, -2), (1, 0, -1))
KY = ((1, 2, 1), (0, 0, 0), (-1, -2, -1))


def pixel_to_hsl(R, G, B):
    M, N = max(R, G, B), min(R, G, B)
    L, C = M + N, M - N
    # A grey has neither hue nor saturation, and both formulas would divide by zero on some greys.
    if C == 0:
        return 0, 0, L
    S = 0x8000 * C // (L if L <= 255 else 510 - L)
    if M == R:
        H = 0x2000 * (C + G - B) // C
    elif M == G:
        H = 0x2000 * (3 * C + B - R) // C
    else:
        H = 0x2000 * (5 * C + R - G) // C
    return H, S, L


def pixel_to_rgb(H, S, L):
    C = S * (L if L <= 255 else 510 - L) // 0x8000
    N = (L - C) // 2
    M = N + C
    T = N + C * abs(H % 0x4000 - 0x2000) // 0x2000
    # The sector of the hue says which channel is the largest, the middle and the smallest.
    return [(M, N, T), (M, T, N), (T, M, N), (N, M, T), (N, T, M), (T, N, M)][H // 0x2000]


def convert_RGB_to_HSL(red, green, blue):
    height, width = red.shape
    H, S, L = (np.zeros((height, width), np.uint16) for _ in range(3))
    for y in range(height):
        for x in range(width):
            H[y, x], S[y, x], L[y, x] = pixel_to_hsl(int(red[y, x]), int(green[y, x]), int(blue[y, x]))
    return H, S, L


def convert_HSL_to_RGB(H, S, L):
    height, width = H.shape
    red, green, blue = (np.zeros((height, width), np.uint8) for _ in range(3))
    for y in range(height):
        for x in range(width):
            red[y, x], green[y, x], blue[y, x] = pixel_to_rgb(int(H[y, x]), int(S[y, x]), int(L[y, x]))
    return red, green, blue


def compute_sobel_kernels(L):
    height, width = L.shape
    rows = L.tolist()
    Gx = [[0] * width for _ in range(height)]
    Gy = [[0] * width for _ in range(height)]
    # The border is skipped, because the kernels would reach outside the picture.
    for y in range(1, height - 1):
        for x in range(1, width - 1):
            for i in range(3):
                for j in range(3):
                    Gx[y][x] += KX[i][j] * rows[y + i - 1][x + j - 1]
                    Gy[y][x] += KY[i][j] * rows[y + i - 1][x + j - 1]
    return Gx, Gy


def equalize_intensities(L):
    height, width = L.shape
    histogram = [0] * 511
    for y in range(height):
        for x in range(width):
            histogram[L[y, x]] += 1

    # Work out each luma's new value from the number of pixels at or below it.
    P, K, table = height * width, 0, []
    for count in histogram:
        K += count
        table.append((511 * K + P - 1) // P - 1)

    for y in range(height):
        for x in range(width):
            L[y, x] = table[L[y, x]]
