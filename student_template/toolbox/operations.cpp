// Your work goes here. README.md says what each operation must do; so far, each changes nothing.
#include "operations.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>

Image brightness(const Image &image, double factor) {
    return image;
}

Image contrast(const Image &image, double factor) {
    return image;
}

Image saturation(const Image &image, double factor) {
    return image;
}

Image gamma(const Image &image, double value) {
    return image;
}

Image crop(const Image &image, int x, int y, int w, int h) {
    return image;
}

Image quantize(const Image &image, int nbits) {
    return image;
}

Image random_dither(const Image &image, int nbits) {
    return image;
}

Image floyd_steinberg_dither(const Image &image, int nbits) {
    return image;
}

Image blur(const Image &image, int n) {
    return image;
}

Image sharpen(const Image &image) {
    return image;
}

Image edge_detect(const Image &image, int threshold) {
    return image;
}

Image scale(const Image &image, int width, int height, Sampling sampling) {
    return image;
}

Image shift(const Image &image, double sx, double sy, Sampling sampling) {
    return image;
}

// An effect of your own. Say here what it does.
Image fun(const Image &image) {
    return image;
}
