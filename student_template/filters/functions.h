/* The functions of the filters assignment. The grader uses its own copy of this file.
 * A picture is four planes, in the order red, BLUE, GREEN, alpha.
 * Each plane holds width * height bytes, row after row. */
#ifndef FUNCTIONS_H
#define FUNCTIONS_H

#include <math.h>
#include <stdint.h>
#include <stdio.h>

#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))

int getRadius(double sigma);

void calculateGausFilter(double *gausFilter, double sigma);

void convolveImage(uint8_t *red, uint8_t *blue, uint8_t *green, uint8_t *alpha,
                   uint8_t *outRed, uint8_t *outBlue, uint8_t *outGreen, uint8_t *outAlpha,
                   const double *filter, int radius, int width, int height);

void pixelate(uint8_t *red, uint8_t *blue, uint8_t *green, uint8_t *alpha,
              uint8_t *outRed, uint8_t *outBlue, uint8_t *outGreen, uint8_t *outAlpha,
              int pixelY, int pixelX, int width, int height);

void convertToGray(uint8_t *red, uint8_t *blue, uint8_t *green, uint8_t *alpha,
                   uint8_t *outRed, uint8_t *outBlue, uint8_t *outGreen, uint8_t *outAlpha,
                   const double *gMonoMult, int width, int height);

void invertImage(uint8_t *red, uint8_t *blue, uint8_t *green, uint8_t *alpha,
                 uint8_t *outRed, uint8_t *outBlue, uint8_t *outGreen, uint8_t *outAlpha,
                 int width, int height);

void flipImage(uint8_t *red, uint8_t *blue, uint8_t *green, uint8_t *alpha,
               uint8_t *outRed, uint8_t *outBlue, uint8_t *outGreen, uint8_t *outAlpha,
               int width, int height);

void colorDodge(uint8_t *red, uint8_t *blue, uint8_t *green, uint8_t *alpha,
                uint8_t *topRed, uint8_t *topBlue, uint8_t *topGreen, uint8_t *topAlpha,
                uint8_t *outRed, uint8_t *outBlue, uint8_t *outGreen, uint8_t *outAlpha,
                int width, int height);

void pencilSketch(uint8_t *red, uint8_t *blue, uint8_t *green, uint8_t *alpha,
                  uint8_t *invRed, uint8_t *invBlue, uint8_t *invGreen, uint8_t *invAlpha,
                  uint8_t *blurRed, uint8_t *blurBlue, uint8_t *blurGreen, uint8_t *blurAlpha,
                  uint8_t *outRed, uint8_t *outBlue, uint8_t *outGreen, uint8_t *outAlpha,
                  const double *filter, int radius, int width, int height, const double *gMonoMult);

#endif
