"""Student A's work on the hsl assignment.

The first two functions convert a picture to hue, saturation and luma and back again. The third finds its
edges with the Sobel kernels, and the last spreads its lumas out so that a dull picture gains contrast.
"""

import numpy as np


def convert_RGB_to_HSL(red, green, blue):
    R, G, B = red.astype(int), green.astype(int), blue.astype(int)
    M = np.max([R, G, B], axis=0)
    N = np.min([R, G, B], axis=0)
    L, C = M + N, M - N
    # Keep the divisors away from zero; the chroma is zero there anyway.
    S = 0x8000 * C // np.maximum(np.where(L <= 255, L, 510 - L), 1)
    turn = np.where(M == R, C + G - B, np.where(M == G, 3 * C + B - R, 5 * C + R - G))
    H = 0x2000 * turn // np.maximum(C, 1)
    return H, S, L


def convert_HSL_to_RGB(H, S, L):
    H, S, L = H.astype(int), S.astype(int), L.astype(int)
    C = S * np.where(L <= 255, L, 510 - L) // 0x8000
    N = (L - C) // 2
    M = N + C
    T = N + C * (abs((H & 0x3FFF) - 0x2000) // 0x2000)
    # Each sixth of the wheel has its own order of the channels.
    major = H // 0x2000
    red = np.choose(major, [M, M, T, N, N, T])
    green = np.choose(major, [N, T, M, M, T, N])
    blue = np.choose(major, [T, N, N, T, M, M])
    return red, green, blue


def compute_sobel_kernels(L):
    # Pad the picture, so that the kernels fit at the border too.
    padded = np.pad(L.astype(int), 1)
    across = padded[:, :-2] - padded[:, 2:]
    down = padded[:-2] - padded[2:]
    Gx = across[:-2] + 2 * across[1:-1] + across[2:]
    Gy = down[:, :-2] + 2 * down[:, 1:-1] + down[:, 2:]
    return Gx, Gy


def equalize_intensities(L):
    # K counts the pixels at or below each luma.
    K = np.cumsum(np.bincount(L.ravel(), minlength=511))
    table = (511 * K + L.size - 1) // L.size - 1
    table[0] = 0
    return table[L]
