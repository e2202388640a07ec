/* The four functions of the hsl assignment. The grader uses its own copy of this file.
 * Every array holds height * width values, row after row. */
#ifndef MP6_H
#define MP6_H

#include <stdint.h>

void convert_RGB_to_HSL(int32_t height, int32_t width, const uint8_t *red, const uint8_t *green,
                        const uint8_t *blue, uint16_t *H, uint16_t *S, uint16_t *L);

void convert_HSL_to_RGB(int32_t height, int32_t width, const uint16_t *H, const uint16_t *S,
                        const uint16_t *L, uint8_t *red, uint8_t *green, uint8_t *blue);

void compute_sobel_kernels(int32_t height, int32_t width, const uint16_t *L, int32_t *Gx, int32_t *Gy);

void equalize_intensities(int32_t height, int32_t width, uint16_t *L);

#endif
