#include "picture.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static int Clamp(float value, int most = 255) { return value < 0 ? 0 : value > most ? most : (int)value; }

template <class Channel>
static int Luminance(const Channel *rgb) {
    return (76 * rgb[0] + 150 * rgb[1] + 29 * rgb[2]) >> 8;
}

static void Mix(unsigned char *pixel, int grey, float factor) {
    for (int c = 0; c < 3; c++) pixel[c] = Clamp(grey + factor * (pixel[c] - grey));
}

void Picture::Brighten(float factor) {
    for (size_t i = 0; i < bytes.size(); i += 3) Mix(&bytes[i], 0, factor);
}

void Picture::Contrast(float factor) {
    long total = 0;
    for (size_t i = 0; i < bytes.size(); i += 3) total += Luminance(&bytes[i]);
    for (size_t i = 0; i < bytes.size(); i += 3) Mix(&bytes[i], total / (width * height), factor);
}

void Picture::Saturate(float factor) {
    for (size_t i = 0; i < bytes.size(); i += 3) Mix(&bytes[i], Luminance(&bytes[i]), factor);
}

void Picture::Gamma(float value) {
    for (size_t i = 0; i < bytes.size(); i++) bytes[i] = Clamp(255 * powf(bytes[i] / 255.0f, 1 / value));
}

void Picture::Crop(int left, int top, int w, int h) {
    Picture part(Clamp(w, width - left), Clamp(h, height - top));
    for (int y = 0; y < part.height; y++) memcpy(part.Pixel(0, y), Pixel(left, top + y), 3 * part.width);
    *this = part;
}

static int Level(int value, int bits, float noise) {
    int last = (1 << bits) - 1;
    return 255 * Clamp(value / 256.0f * (last + 1) + noise, last) / last;
}

void Picture::Quantize(int bits, bool noisy) {
    for (size_t i = 0; i < bytes.size(); i++)
        bytes[i] = Level(bytes[i], bits, noisy ? rand() / (float)RAND_MAX - 0.5f : 0);
}

// The error is added to the bytes themselves, so each step clamps and truncates it.
void Picture::Diffuse(int bits) {
    static const int next[4][3] = {{1, 0, 7}, {-1, 1, 3}, {0, 1, 5}, {1, 1, 1}};
    for (int i = 0; i < 3 * width * height; i++) {
        int c = i % 3, x = i / 3 % width, y = i / 3 / width, before = bytes[i];
        bytes[i] = Level(before, bits, 0);
        float total = 0;
        for (int k = 0; k < 4; k++) total += Holds(x + next[k][0], y + next[k][1]) * next[k][2];
        for (int k = 0; k < 4; k++) {
            if (!Holds(x + next[k][0], y + next[k][1])) continue;
            unsigned char &other = Pixel(x + next[k][0], y + next[k][1])[c];
            other = Clamp(other + (before - bytes[i]) * next[k][2] / total);
        }
    }
}

// The kernel's sum at every value. The picture wraps round at its edges.
static std::vector<int> Sums(Picture &picture, const int *kernel, int n) {
    std::vector<int> sums(picture.bytes.size());
    int w = picture.width, h = picture.height;
    for (int i = 0; i < 3 * w * h; i++)
        for (int k = 0; k < n * n; k++) {
            int x = i / 3 % w + k % n - n / 2, y = i / 3 / w + k / n - n / 2;
            sums[i] += kernel[k] * picture.Pixel((x + n * w) % w, (y + n * h) % h)[i % 3];
        }
    return sums;
}

static void Filter(Picture &picture, const int *kernel, int n) {
    int total = 0;
    for (int k = 0; k < n * n; k++) total += kernel[k];
    std::vector<int> sums = Sums(picture, kernel, n);
    for (size_t i = 0; i < sums.size(); i++) picture.bytes[i] = Clamp(sums[i] / total);
}

void Picture::Blur(int n) {
    std::vector<int> kernel;
    int r = n / 2;
    double sigma = r / 2.0;
    for (int y = -r; y <= r; y++)
        for (int x = -r; x <= r; x++) kernel.push_back(exp((2 * r * r - x * x - y * y) / (2 * sigma * sigma)));
    Filter(*this, &kernel[0], n);
}

void Picture::Sharpen() {
    static const int kernel[] = {-1, -2, -1, -2, 19, -2, -1, -2, -1};
    Filter(*this, kernel, 3);
}

// Sobel on each channel, and the luminance afterwards.
void Picture::FindEdges(int threshold) {
    static const int across[] = {-1, 0, 1, -2, 0, 2, -1, 0, 1}, down[] = {1, 2, 1, 0, 0, 0, -1, -2, -1};
    std::vector<int> gx = Sums(*this, across, 3), gy = Sums(*this, down, 3);
    for (size_t i = 0; i < bytes.size(); i += 3) {
        int lengths[3];
        for (int c = 0; c < 3; c++) lengths[c] = hypot(gx[i + c], gy[i + c]);
        memset(&bytes[i], Luminance(lengths) > threshold ? 255 : 0, 3);
    }
}

static float Weight(float distance, int sampling) {
    float d = fabsf(distance);
    if (d >= sampling) return 0;
    if (sampling == 1) return 1 - d;
    if (d < 1) return (7 * d * d * d - 12 * d * d + 16 / 3.0f) / 6;
    return (-7 / 3.0f * d * d * d + 12 * d * d - 20 * d + 32 / 3.0f) / 6;
}

// Resamples the rows and writes them as columns, so that two passes do both axes.
static Picture Pass(Picture &from, int length, float zoom, float offset, int sampling) {
    Picture to(from.height, length);
    float narrowing = zoom < 1 ? zoom : 1, reach = sampling / narrowing;
    for (int x = 0; x < length; x++) {
        float at = x / zoom - offset;
        int first = floorf(sampling ? at - reach : at + 0.5f), last = sampling ? ceilf(at + reach) : first;
        for (int i = 0; i < 3 * from.height; i++) {
            float sum = 0, total = 0;
            for (int source = first; source <= last; source++) {
                float weight = sampling ? Weight((source - at) * narrowing, sampling) : 1;
                if (from.Holds(source, 0)) sum += weight * from.Pixel(source, i / 3)[i % 3];
                total += weight;
            }
            to.Pixel(i / 3, x)[i % 3] = Clamp(sum / total);
        }
    }
    return to;
}

void Picture::Resize(int w, int h, int sampling) {
    Picture turned = Pass(*this, w, w / (float)width, 0, sampling);
    *this = Pass(turned, h, h / (float)height, 0, sampling);
}

void Picture::Shift(float sx, float sy, int sampling) {
    if (sx == floorf(sx) && sy == floorf(sy)) sampling = 0;
    Picture turned = Pass(*this, width, 1, sx, sampling);
    *this = Pass(turned, height, 1, sy, sampling);
}

void Picture::Solarize() {
    for (size_t i = 0; i < bytes.size(); i++) bytes[i] = abs(2 * bytes[i] - 255);
}
