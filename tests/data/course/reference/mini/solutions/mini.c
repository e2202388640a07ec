#include <stdio.h>
#include <stdlib.h>
#include "mini.h"
/* top */

void invert(int height, int width, const uint8_t *image, uint8_t *inverse)
{
    /* body */
    for (int i = 0; i < height * width; i++)
        inverse[i] = 255 - image[i];
}

void halve(int height, int width, uint8_t *image)
{
    for (int i = 0; i < height * width; i++)
        image[i] /= 2;
}

int64_t total(int count, const int32_t *values)
{
    int64_t sum = 0;
    for (int i = 0; i < count; i++)
        sum += values[i];
    return sum;
}
