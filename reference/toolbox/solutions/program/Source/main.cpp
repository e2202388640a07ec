// The flags, and the BMP file on either side of them.
#include <stdlib.h>
#include <string.h>

#include <algorithm>

#include "picture.h"

Picture Picture::Load(FILE *file) {
    int size[2];
    if (fseek(file, 18, SEEK_SET) || fread(size, 4, 2, file) != 2) exit(1);
    Picture picture(size[0], size[1]);
    fseek(file, 54, SEEK_SET);
    for (int y = picture.height - 1; y >= 0; y--) {
        if (fread(picture.Pixel(0, y), 3 * picture.width, 1, file) != 1) exit(1);
        for (int x = 0; x < picture.width; x++) std::swap(picture.Pixel(x, y)[0], picture.Pixel(x, y)[2]);
        fseek(file, picture.width % 4, SEEK_CUR);
    }
    return picture;
}

void Picture::Save(FILE *file) {
    int size = (3 * width + width % 4) * height;
    int header[13] = {54 + size, 0, 54, 40, width, height, 1 | 24 << 16, 0, size};
    fputs("BM", file);
    fwrite(header, 4, 13, file);
    for (int y = height - 1; y >= 0; y--) {
        for (int i = 0; i < 3 * width; i++) putc(Pixel(i / 3, y)[2 - i % 3], file);
        fwrite("\0\0\0", 1, width % 4, file);
    }
}

int main(int argc, char **argv) {
    Picture picture = Picture::Load(stdin);
    int sampling = 0;
    for (int i = 1; i < argc;) {
        const char *flag = argv[i++];
        float a[4] = {0, 0, 0, 0};
        for (int n = 0; n < 4 && i < argc && sscanf(argv[i], "%f", &a[n]) == 1; n++) i++;

        if (!strcmp(flag, "-brightness")) picture.Brighten(a[0]);
        else if (!strcmp(flag, "-contrast")) picture.Contrast(a[0]);
        else if (!strcmp(flag, "-saturation")) picture.Saturate(a[0]);
        else if (!strcmp(flag, "-gamma")) picture.Gamma(a[0]);
        else if (!strcmp(flag, "-crop")) picture.Crop(a[0], a[1], a[2], a[3]);
        else if (!strcmp(flag, "-quantize")) picture.Quantize(a[0], false);
        else if (!strcmp(flag, "-randomDither")) picture.Quantize(a[0], true);
        else if (!strcmp(flag, "-FloydSteinbergDither")) picture.Diffuse(a[0]);
        else if (!strcmp(flag, "-blur")) picture.Blur(a[0]);
        else if (!strcmp(flag, "-sharpen")) picture.Sharpen();
        else if (!strcmp(flag, "-edgeDetect")) picture.FindEdges(a[0]);
        else if (!strcmp(flag, "-sampling")) sampling = a[0];
        else if (!strcmp(flag, "-size")) picture.Resize(a[0], a[1], sampling);
        else if (!strcmp(flag, "-shift")) picture.Shift(a[0], a[1], sampling);
        else if (!strcmp(flag, "-fun")) picture.Solarize();
        else return fprintf(stderr, "Unknown flag %s\n", flag), 1;
    }
    picture.Save(stdout);
    return 0;
}
