/* Replace this comment with a paragraph of your own: what the program does, and how. */

#include "mp6.h"

/* Fill H, S and L with the hue, saturation and luma of each pixel. */
void convert_RGB_to_HSL(int32_t height, int32_t width, const uint8_t *red, const uint8_t *green,
                        const uint8_t *blue, uint16_t *H, uint16_t *S, uint16_t *L)
{
}

/* Fill red, green and blue with the colour of each pixel. */
void convert_HSL_to_RGB(int32_t height, int32_t width, const uint16_t *H, const uint16_t *S,
                        const uint16_t *L, uint8_t *red, uint8_t *green, uint8_t *blue)
{
}

/* Fill Gx and Gy with the Sobel gradients of L. Their border may hold anything. */
void compute_sobel_kernels(int32_t height, int32_t width, const uint16_t *L, int32_t *Gx, int32_t *Gy)
{
}

/* Replace each luma in L with its equalised value. */
void equalize_intensities(int32_t height, int32_t width, uint16_t *L)
{
}
