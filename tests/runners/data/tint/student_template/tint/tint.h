#include "pixel.h"

void redden(int height, int width, TRIPLE image[height][width], int amount);
void measure(int count, const int *values, double *mean, int *most);
