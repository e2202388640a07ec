// Histogram equalisation of a colour picture. README.md says what each stage does.

#include <wb.h>

#define LEVELS 256
#define CHANNELS 3

// Write your kernels here.

int main(int argc, char **argv) {
  wbArg_t args = wbArg_read(argc, argv);
  wbImage_t input = wbImport(wbArg_getInputFile(args, 0));
  int width = wbImage_getWidth(input);
  int height = wbImage_getHeight(input);
  wbImage_t output = wbImage_new(width, height, CHANNELS);

  // Copy wbImage_getData(input) to the device, run your kernels, and copy the result to
  // wbImage_getData(output). Each holds height * width * CHANNELS floats.

  wbSolution(args, output);
  wbImage_delete(input);
  wbImage_delete(output);
  return 0;
}
