#include <wb.h>

__global__ void complement(const float *picture, int *opposite) {
  opposite[threadIdx.x] = 255 - (int)(255 * picture[threadIdx.x] + 0.5f);
}

int main(int argc, char **argv) {
  wbArg_t arguments = wbArg_read(argc, argv);
  wbImage_t given = wbImport(wbArg_getInputFile(arguments, 0));
  int count = wbImage_getWidth(given) * wbImage_getHeight(given) * 3;
  float *picture;
  int *opposite, *answer = (int *)malloc(count * sizeof(int));
  cudaMalloc(&picture, count * sizeof(float));
  cudaMalloc(&opposite, count * sizeof(int));
  cudaMemcpy(picture, wbImage_getData(given), count * sizeof(float), cudaMemcpyHostToDevice);
  complement<<<1, count>>>(picture, opposite);
  cudaMemcpy(answer, opposite, count * sizeof(int), cudaMemcpyDeviceToHost);
  wbSolution(arguments, answer, count);
}
