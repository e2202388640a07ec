#include <stdint.h>

void complement(int rows, int columns, const uint8_t *picture, uint8_t *opposite)
{
    for (int at = 0; at < rows * columns * 3; at++)
        opposite[at] = 255 - picture[at];
}
