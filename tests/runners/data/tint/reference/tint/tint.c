#include <clamp.h>
#include <stdlib.h>
#include <string.h>

#include "tint.h"

void redden(int height, int width, TRIPLE image[height][width], int amount)
{
    int x, y;
    for (y = 0; y < height; y++)
        for (x = 0; x < width; x++)
            image[y][x].tRed = clamp(image[y][x].tRed + amount);
}

void measure(int count, const int *values, double *mean, int *most)
{
    int i, total = 0, *copy = (int *)malloc(count * sizeof *copy);
    memcpy(copy, values, count * sizeof *copy);
    *most = copy[0];
    for (i = 0; i < count; i++) {
        total += copy[i];
        *most = copy[i] > *most ? copy[i] : *most;
    }
    *mean = (double)total / count;
    free(copy);
}
