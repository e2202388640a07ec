#include "image.h"
/* top */
void Invert(Image &image) {
    /* body */
    for (int i = 0; i < image.stride * image.height; i++) image.rows[i] ^= 255;
}

void Top(Image &image, int rows) {
    image.rows += (image.height - rows) * image.stride;
    image.height = rows;
}
