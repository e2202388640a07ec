#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "image.h"
#ifndef USE_UNIX
#error This part is for Windows.
#endif

int main(int argc, char **argv) {
    Image image;
    fread(image.header, 1, 54, stdin);
    image.height = image.header[22];
    fseek(stdin, 0, SEEK_END);
    int size = ftell(stdin) - 54;
    fseek(stdin, 54, SEEK_SET);
    image.stride = size / image.height;
    image.rows = (unsigned char *)malloc(size);
    fread(image.rows, 1, size, stdin);
    /* read */
    if (argc > 1 && !strcmp(argv[1], "-invert")) Invert(image);
    if (argc > 2) Top(image, atoi(argv[2]));
    image.header[22] = image.height;
    fwrite(image.header, 1, 54, stdout);
    fwrite(image.rows, image.stride, image.height, stdout);
    /* written */
}
