// The toolbox in the C++ of 1998: a class that changes itself, single precision, and a fixed-point luminance.
#ifndef PICTURE_H
#define PICTURE_H

#include <stdio.h>

#include <vector>

struct Picture {
    int width, height;
    std::vector<unsigned char> bytes;

    Picture(int w, int h) : width(w), height(h), bytes(3 * w * h) {}
    unsigned char *Pixel(int x, int y) { return &bytes[3 * (y * width + x)]; }
    bool Holds(int x, int y) const { return x >= 0 && x < width && y >= 0 && y < height; }

    static Picture Load(FILE *file);
    void Save(FILE *file);

    void Brighten(float factor);
    void Contrast(float factor);
    void Saturate(float factor);
    void Gamma(float value);
    void Crop(int left, int top, int w, int h);
    void Quantize(int bits, bool noisy);
    void Diffuse(int bits);
    void Blur(int n);
    void Sharpen();
    void FindEdges(int threshold);
    void Resize(int w, int h, int sampling);
    void Shift(float sx, float sy, int sampling);
    void Solarize();
};

#endif
