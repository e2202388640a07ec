/* Colour conversion, Sobel gradients and histogram equalisation, in whole numbers.
 *
 * The conversions treat the picture as one long row, since a pixel's place does not matter to them.
 * The gradients walk three rows at once. Equalisation uses a single array as the histogram, then as
 * its running sum, and last as the table of new lumas.
 */
#include <stdlib.h>

#include "mp6.h"

enum { LUMAS = 511, SECTOR = 0x2000, FULL_SATURATION = 0x8000 };

static int32_t larger(int32_t a, int32_t b) { return a > b ? a : b; }
static int32_t smaller(int32_t a, int32_t b) { return a < b ? a : b; }

/* The largest chroma that a luma allows. */
static int32_t widest_chroma(int32_t luma) { return luma <= 255 ? luma : 510 - luma; }

void convert_RGB_to_HSL(int32_t height, int32_t width, const uint8_t *red, const uint8_t *green,
                        const uint8_t *blue, uint16_t *H, uint16_t *S, uint16_t *L)
{
    for (int32_t i = 0; i < height * width; i++) {
        int32_t R = red[i], G = green[i], B = blue[i];
        int32_t M = larger(R, larger(G, B));
        int32_t N = smaller(R, smaller(G, B));
        int32_t C = M - N;

        L[i] = M + N;
        /* A grey has neither hue nor saturation, and would divide by zero below. */
        if (C == 0) {
            H[i] = S[i] = 0;
            continue;
        }
        S[i] = FULL_SATURATION * C / widest_chroma(M + N);
        if (M == R)
            H[i] = SECTOR * (C + G - B) / C;
        else if (M == G)
            H[i] = SECTOR * (3 * C + B - R) / C;
        else
            H[i] = SECTOR * (5 * C + R - G) / C;
    }
}

void convert_HSL_to_RGB(int32_t height, int32_t width, const uint16_t *H, const uint16_t *S,
                        const uint16_t *L, uint8_t *red, uint8_t *green, uint8_t *blue)
{
    for (int32_t i = 0; i < height * width; i++) {
        int32_t C = S[i] * widest_chroma(L[i]) / FULL_SATURATION;
        int32_t N = (L[i] - C) / 2;
        int32_t M = N + C;
        int32_t T = N + C * abs((H[i] & 0x3FFF) - SECTOR) / SECTOR;

        /* The sector of the hue says which channel is the largest, the middle and the smallest. */
        const int32_t orders[6][3] = {{M, N, T}, {M, T, N}, {T, M, N}, {N, M, T}, {N, T, M}, {T, N, M}};
        const int32_t *order = orders[H[i] / SECTOR];
        red[i] = order[0];
        green[i] = order[1];
        blue[i] = order[2];
    }
}

void compute_sobel_kernels(int32_t height, int32_t width, const uint16_t *L, int32_t *Gx, int32_t *Gy)
{
    /* The border is skipped, because the kernels would reach outside the picture. */
    for (int32_t y = 1; y < height - 1; y++) {
        for (int32_t x = 1; x < width - 1; x++) {
            int32_t i = y * width + x;
            const uint16_t *above = &L[i - width], *here = &L[i], *below = &L[i + width];
            Gx[i] = above[-1] - above[1] + 2 * (here[-1] - here[1]) + below[-1] - below[1];
            Gy[i] = above[-1] - below[-1] + 2 * (above[0] - below[0]) + above[1] - below[1];
        }
    }
}

void equalize_intensities(int32_t height, int32_t width, uint16_t *L)
{
    int64_t P = (int64_t)height * width;
    int64_t table[LUMAS] = {0};

    for (int64_t i = 0; i < P; i++)
        table[L[i]]++;
    for (int32_t luma = 1; luma < LUMAS; luma++)
        table[luma] += table[luma - 1];
    /* The product needs 64 bits on a large picture. */
    for (int32_t luma = 0; luma < LUMAS; luma++)
        table[luma] = (511 * table[luma] + P - 1) / P - 1;
    for (int64_t i = 0; i < P; i++)
        L[i] = table[L[i]];
}
