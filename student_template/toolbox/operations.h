// The operations. Each returns a new picture.
#ifndef OPERATIONS_H
#define OPERATIONS_H

#include "image.h"

enum Sampling { NEAREST, HAT, MITCHELL };

Image brightness(const Image &image, double factor);
Image contrast(const Image &image, double factor);
Image saturation(const Image &image, double factor);
Image gamma(const Image &image, double value);
Image crop(const Image &image, int x, int y, int w, int h);
Image quantize(const Image &image, int nbits);
Image random_dither(const Image &image, int nbits);
Image floyd_steinberg_dither(const Image &image, int nbits);
Image blur(const Image &image, int n);
Image sharpen(const Image &image);
Image edge_detect(const Image &image, int threshold);
Image scale(const Image &image, int width, int height, Sampling sampling);
Image shift(const Image &image, double sx, double sy, Sampling sampling);
Image fun(const Image &image);

#endif
