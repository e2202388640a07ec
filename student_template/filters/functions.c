/* Replace this comment with a paragraph of your own: what the program does, and how. */

#include "functions.h"

/* Return how far a Gaussian of this sigma reaches. */
int getRadius(double sigma)
{
    return 0;
}

/* Fill gausFilter with (2 * radius + 1) rows of (2 * radius + 1) weights. */
void calculateGausFilter(double *gausFilter, double sigma)
{
}

/* Fill the out planes with the filtered picture. */
void convolveImage(uint8_t *red, uint8_t *blue, uint8_t *green, uint8_t *alpha,
                   uint8_t *outRed, uint8_t *outBlue, uint8_t *outGreen, uint8_t *outAlpha,
                   const double *filter, int radius, int width, int height)
{
}

/* Fill the out planes with blocks that are pixelY high and pixelX wide. */
void pixelate(uint8_t *red, uint8_t *blue, uint8_t *green, uint8_t *alpha,
              uint8_t *outRed, uint8_t *outBlue, uint8_t *outGreen, uint8_t *outAlpha,
              int pixelY, int pixelX, int width, int height)
{
}

/* Challenge: fill the out planes with the picture in grey. */
void convertToGray(uint8_t *red, uint8_t *blue, uint8_t *green, uint8_t *alpha,
                   uint8_t *outRed, uint8_t *outBlue, uint8_t *outGreen, uint8_t *outAlpha,
                   const double *gMonoMult, int width, int height)
{
}

/* Challenge: fill the out planes with the picture's negative. */
void invertImage(uint8_t *red, uint8_t *blue, uint8_t *green, uint8_t *alpha,
                 uint8_t *outRed, uint8_t *outBlue, uint8_t *outGreen, uint8_t *outAlpha,
                 int width, int height)
{
}

/* Challenge: fill the out planes with the picture after a half turn. */
void flipImage(uint8_t *red, uint8_t *blue, uint8_t *green, uint8_t *alpha,
               uint8_t *outRed, uint8_t *outBlue, uint8_t *outGreen, uint8_t *outAlpha,
               int width, int height)
{
}

/* Challenge: fill the out planes with the first picture, dodged by the top one. */
void colorDodge(uint8_t *red, uint8_t *blue, uint8_t *green, uint8_t *alpha,
                uint8_t *topRed, uint8_t *topBlue, uint8_t *topGreen, uint8_t *topAlpha,
                uint8_t *outRed, uint8_t *outBlue, uint8_t *outGreen, uint8_t *outAlpha,
                int width, int height)
{
}

/* Challenge: fill the out planes with a sketch. The inv and blur planes are yours to work in. */
void pencilSketch(uint8_t *red, uint8_t *blue, uint8_t *green, uint8_t *alpha,
                  uint8_t *invRed, uint8_t *invBlue, uint8_t *invGreen, uint8_t *invAlpha,
                  uint8_t *blurRed, uint8_t *blurBlue, uint8_t *blurGreen, uint8_t *blurAlpha,
                  uint8_t *outRed, uint8_t *outBlue, uint8_t *outGreen, uint8_t *outAlpha,
                  const double *filter, int radius, int width, int height, const double *gMonoMult)
{
}
