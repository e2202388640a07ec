/* Picture filters on planes of bytes: blur, convolution, pixelation, and the parts of a pencil sketch.
 * The colours are treated alike, so small helpers do the work for one plane, and each filter calls them
 * for red, blue and green in turn. */

#include <string.h>

#include "functions.h"

/* Three sigmas hold nearly all of the bell. */
int getRadius(double sigma)
{
    return (int)ceil(3 * sigma);
}

void calculateGausFilter(double *gausFilter, double sigma)
{
    int radius = getRadius(sigma), count = 0;
    double total = 0;
    for (int y = -radius; y <= radius; y++) {
        for (int x = -radius; x <= radius; x++) {
            gausFilter[count] = exp(-(x * x + y * y) / (2 * sigma * sigma));
            total += gausFilter[count++];
        }
    }
    /* Weights that add up to 1 keep the brightness as it was. */
    for (int i = 0; i < count; i++)
        gausFilter[i] /= total;
}

/* The window is cut down to the part inside the picture, as the zeros outside would add nothing. */
static void convolvePlane(const uint8_t *in, uint8_t *out, const double *filter, int radius, int width,
                          int height)
{
    int side = 2 * radius + 1;
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            double sum = 0;
            for (int row = max(y - radius, 0); row <= min(y + radius, height - 1); row++) {
                const double *weights = filter + (row - y + radius) * side;
                for (int column = max(x - radius, 0); column <= min(x + radius, width - 1); column++)
                    sum += weights[column - x + radius] * in[row * width + column];
            }
            out[y * width + x] = (uint8_t)min(max(sum, 0), 255);
        }
    }
}

void convolveImage(uint8_t *red, uint8_t *blue, uint8_t *green, uint8_t *alpha,
                   uint8_t *outRed, uint8_t *outBlue, uint8_t *outGreen, uint8_t *outAlpha,
                   const double *filter, int radius, int width, int height)
{
    /* With a radius of 0, a single weight of 1 makes the copy. */
    const double identity = 1;
    const double *weights = radius == 0 ? &identity : filter;
    convolvePlane(red, outRed, weights, radius, width, height);
    convolvePlane(blue, outBlue, weights, radius, width, height);
    convolvePlane(green, outGreen, weights, radius, width, height);
    memcpy(outAlpha, alpha, width * height);
}

static void pixelatePlane(const uint8_t *in, uint8_t *out, int pixelY, int pixelX, int width, int height)
{
    for (int top = 0; top < height; top += pixelY) {
        for (int left = 0; left < width; left += pixelX) {
            /* A block at the edge is smaller than the others. */
            int rows = min(pixelY, height - top), columns = min(pixelX, width - left);
            long sum = 0;
            for (int y = top; y < top + rows; y++) {
                for (int x = left; x < left + columns; x++)
                    sum += in[y * width + x];
            }
            for (int y = top; y < top + rows; y++)
                memset(out + y * width + left, sum / (rows * columns), columns);
        }
    }
}

void pixelate(uint8_t *red, uint8_t *blue, uint8_t *green, uint8_t *alpha,
              uint8_t *outRed, uint8_t *outBlue, uint8_t *outGreen, uint8_t *outAlpha,
              int pixelY, int pixelX, int width, int height)
{
    /* Here alpha is averaged like any colour. */
    pixelatePlane(red, outRed, pixelY, pixelX, width, height);
    pixelatePlane(blue, outBlue, pixelY, pixelX, width, height);
    pixelatePlane(green, outGreen, pixelY, pixelX, width, height);
    pixelatePlane(alpha, outAlpha, pixelY, pixelX, width, height);
}

void convertToGray(uint8_t *red, uint8_t *blue, uint8_t *green, uint8_t *alpha,
                   uint8_t *outRed, uint8_t *outBlue, uint8_t *outGreen, uint8_t *outAlpha,
                   const double *gMonoMult, int width, int height)
{
    /* The weights are for red, green and blue, in that order. */
    for (int i = 0; i < width * height; i++) {
        double grey = red[i] * gMonoMult[0] + green[i] * gMonoMult[1] + blue[i] * gMonoMult[2];
        outRed[i] = outBlue[i] = outGreen[i] = (uint8_t)grey;
        outAlpha[i] = alpha[i];
    }
}

void invertImage(uint8_t *red, uint8_t *blue, uint8_t *green, uint8_t *alpha,
                 uint8_t *outRed, uint8_t *outBlue, uint8_t *outGreen, uint8_t *outAlpha,
                 int width, int height)
{
    /* Each pixel stands alone, so the output may be the input. */
    for (int i = 0; i < width * height; i++) {
        outRed[i] = 255 - red[i];
        outBlue[i] = 255 - blue[i];
        outGreen[i] = 255 - green[i];
        outAlpha[i] = alpha[i];
    }
}

void flipImage(uint8_t *red, uint8_t *blue, uint8_t *green, uint8_t *alpha,
               uint8_t *outRed, uint8_t *outBlue, uint8_t *outGreen, uint8_t *outAlpha,
               int width, int height)
{
    /* A half turn is the flat array read backwards. */
    for (int i = 0, opposite = width * height - 1; opposite >= 0; i++, opposite--) {
        outRed[i] = red[opposite];
        outBlue[i] = blue[opposite];
        outGreen[i] = green[opposite];
        outAlpha[i] = alpha[opposite];
    }
}

/* A white top would divide by zero, so it is dealt with first. */
static uint8_t dodge(int bottom, int top)
{
    return top == 255 ? 255 : min((bottom << 8) / (255 - top), 255);
}

void colorDodge(uint8_t *red, uint8_t *blue, uint8_t *green, uint8_t *alpha,
                uint8_t *topRed, uint8_t *topBlue, uint8_t *topGreen, uint8_t *topAlpha,
                uint8_t *outRed, uint8_t *outBlue, uint8_t *outGreen, uint8_t *outAlpha,
                int width, int height)
{
    /* The top layer's alpha plays no part. */
    for (int i = 0; i < width * height; i++) {
        outRed[i] = dodge(red[i], topRed[i]);
        outBlue[i] = dodge(blue[i], topBlue[i]);
        outGreen[i] = dodge(green[i], topGreen[i]);
        outAlpha[i] = alpha[i];
    }
}

void pencilSketch(uint8_t *red, uint8_t *blue, uint8_t *green, uint8_t *alpha,
                  uint8_t *invRed, uint8_t *invBlue, uint8_t *invGreen, uint8_t *invAlpha,
                  uint8_t *blurRed, uint8_t *blurBlue, uint8_t *blurGreen, uint8_t *blurAlpha,
                  uint8_t *outRed, uint8_t *outBlue, uint8_t *outGreen, uint8_t *outAlpha,
                  const double *filter, int radius, int width, int height, const double *gMonoMult)
{
    /* The top layer is the grey picture, inverted where it lies. */
    convertToGray(red, blue, green, alpha, invRed, invBlue, invGreen, invAlpha, gMonoMult, width, height);
    invertImage(invRed, invBlue, invGreen, invAlpha, invRed, invBlue, invGreen, invAlpha, width, height);
    convolveImage(red, blue, green, alpha, blurRed, blurBlue, blurGreen, blurAlpha, filter, radius, width,
                  height);
    colorDodge(blurRed, blurBlue, blurGreen, blurAlpha, invRed, invBlue, invGreen, invAlpha, outRed, outBlue,
               outGreen, outAlpha, width, height);
}
