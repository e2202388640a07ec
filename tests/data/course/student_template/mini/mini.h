#include <stdint.h>

void invert(int height, int width, const uint8_t *image, uint8_t *inverse);
void halve(int height, int width, uint8_t *image);
int64_t total(int count, const int32_t *values);
