defaults:
  rubric: hsl
  functions: [convert_RGB_to_HSL]

an index from a helper that was not handed in:
  label: review
  c: |
    #include "pixels.h"
    void convert_RGB_to_HSL(int32_t height, int32_t width, const uint8_t* red, const uint8_t* green,
                            const uint8_t* blue, uint16_t* H, uint16_t* S, uint16_t* L) {
        for (int y = 0; y < height; y++)
            for (int x = 0; x < width; x++)
                L[at(y, x, width)] = red[at(y, x, width)] + green[at(y, x, width)];
    }
