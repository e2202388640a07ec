"""Colour conversion, Sobel gradients and histogram equalisation, in whole numbers.

A picture is converted to hue, saturation and luma so that its brightness can be worked on apart from its
colour. Every function handles whole arrays at once. Each widens its inputs first, because the products do
not fit in 8 or 16 bits, and each divides last, because integer division throws the remainder away.
"""

import numpy as np

MAX_LUMA = 510
FULL_SATURATION = 0x8000
SECTOR = 0x2000  # A sixth of the colour wheel.


def widest_chroma(L):
    """The largest chroma that each luma allows: none at black and white, most in the middle."""
    return np.where(L <= 255, L, MAX_LUMA - L)


def convert_RGB_to_HSL(red, green, blue):
    """Return the hue, saturation and luma of each pixel."""
    R, G, B = (plane.astype(np.int32) for plane in (red, green, blue))
    M = np.maximum(np.maximum(R, G), B)
    N = np.minimum(np.minimum(R, G), B)
    L = M + N
    C = M - N

    # Black and white have no chroma, so a divisor of 1 gives them the saturation 0.
    S = FULL_SATURATION * C // np.maximum(widest_chroma(L), 1)

    # The largest channel picks a third of the wheel, and the other two the place within it.
    turn = np.select([M == R, M == G], [C + G - B, 3 * C + B - R], 5 * C + R - G)
    H = SECTOR * turn // np.maximum(C, 1)
    return H.astype(np.uint16), S.astype(np.uint16), L.astype(np.uint16)


def convert_HSL_to_RGB(H, S, L):
    """Return the red, green and blue of each pixel."""
    H, S, L = (plane.astype(np.int32) for plane in (H, S, L))
    C = S * widest_chroma(L) // FULL_SATURATION
    N = (L - C) // 2
    M = N + C

    # The middle channel falls from M to N across one sector, and climbs back across the next.
    major = H // SECTOR
    minor = H & 0x3FFF
    T = N + C * np.abs(minor - SECTOR) // SECTOR

    red = np.choose(major, [M, M, T, N, N, T])
    green = np.choose(major, [N, T, M, M, T, N])
    blue = np.choose(major, [T, N, N, T, M, M])
    return red.astype(np.uint8), green.astype(np.uint8), blue.astype(np.uint8)


def compute_sobel_kernels(L):
    """Return the horizontal and vertical gradients. The border, where the kernels do not fit, is 0."""
    luma = L.astype(np.int32)
    Gx = np.zeros_like(luma)
    Gy = np.zeros_like(luma)

    # Each kernel is a difference in one direction, weighted 1, 2, 1 in the other.
    across = luma[:, :-2] - luma[:, 2:]
    down = luma[:-2] - luma[2:]
    Gx[1:-1, 1:-1] = across[:-2] + 2 * across[1:-1] + across[2:]
    Gy[1:-1, 1:-1] = down[:, :-2] + 2 * down[:, 1:-1] + down[:, 2:]
    return Gx, Gy


def equalize_intensities(L):
    """Return the lumas spread evenly over 0 to 510."""
    P = L.size
    histogram = np.bincount(L.ravel(), minlength=MAX_LUMA + 1)
    K = np.cumsum(histogram, dtype=np.int64)

    # One new value for each luma; the pixels only look theirs up.
    table = (511 * K + P - 1) // P - 1
    return table.astype(np.uint16)[L]
