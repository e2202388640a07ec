// Histogram equalisation of a colour picture, with a kernel for each stage.

#include <wb.h>

#define LEVELS 256
#define CHANNELS 3
#define BLOCK 256
#define HISTOGRAM_BLOCKS 4

#define wbCheck(call)                                       \
  do {                                                      \
    cudaError_t error = call;                               \
    if (error != cudaSuccess) {                             \
      wbLog(ERROR, #call, ": ", cudaGetErrorString(error)); \
      return 1;                                             \
    }                                                       \
  } while (0)

__global__ void toBytes(const float *image, unsigned char *levels, int count) {
  int i = blockIdx.x * blockDim.x + threadIdx.x;
  if (i < count) levels[i] = (unsigned char)(255 * image[i]);
}

__device__ unsigned char greyOf(const unsigned char *pixel) {
  return (unsigned char)(0.21f * pixel[0] + 0.71f * pixel[1] + 0.07f * pixel[2]);
}

// Each block counts in shared memory, and adds to the whole histogram once.
__global__ void countGreys(const unsigned char *levels, unsigned *histogram, int pixels) {
  __shared__ unsigned counts[LEVELS];
  counts[threadIdx.x] = 0;
  __syncthreads();  // Every count is cleared.

  for (int i = blockIdx.x * blockDim.x + threadIdx.x; i < pixels; i += gridDim.x * blockDim.x)
    atomicAdd(&counts[greyOf(levels + CHANNELS * i)], 1);
  __syncthreads();  // Every pixel is counted.

  atomicAdd(&histogram[threadIdx.x], counts[threadIdx.x]);
}

// One block, with a thread for each level: a Kogge-Stone scan, and then the stretch.
__global__ void makeTable(const unsigned *histogram, unsigned char *table, int pixels) {
  __shared__ unsigned sums[LEVELS];
  int level = threadIdx.x;
  sums[level] = histogram[level];
  for (int stride = 1; stride < LEVELS; stride *= 2) {
    __syncthreads();  // The last step is written.
    unsigned below = level >= stride ? sums[level - stride] : 0;
    __syncthreads();  // This step is read.
    sums[level] += below;
  }

  float share = (float)sums[level] / pixels;
  float least = (float)histogram[0] / pixels;
  table[level] = (unsigned char)min(max(255 * (share - least) / (1 - least), 0.0f), 255.0f);
}

__global__ void applyTable(const unsigned char *levels, const unsigned char *table, float *image, int count) {
  int i = blockIdx.x * blockDim.x + threadIdx.x;
  if (i < count) image[i] = table[levels[i]] / 255.0f;
}

int main(int argc, char **argv) {
  wbArg_t args = wbArg_read(argc, argv);
  wbImage_t input = wbImport(wbArg_getInputFile(args, 0));
  int width = wbImage_getWidth(input);
  int height = wbImage_getHeight(input);
  wbImage_t output = wbImage_new(width, height, CHANNELS);
  int pixels = width * height;
  int count = pixels * CHANNELS;

  float *image;
  unsigned char *levels, *table;
  unsigned *histogram;
  wbCheck(cudaMalloc(&image, count * sizeof(float)));
  wbCheck(cudaMalloc(&levels, count));
  wbCheck(cudaMalloc(&table, LEVELS));
  wbCheck(cudaMalloc(&histogram, LEVELS * sizeof(unsigned)));
  wbCheck(cudaMemset(histogram, 0, LEVELS * sizeof(unsigned)));
  wbCheck(cudaMemcpy(image, wbImage_getData(input), count * sizeof(float), cudaMemcpyHostToDevice));

  int blocks = (count + BLOCK - 1) / BLOCK;
  toBytes<<<blocks, BLOCK>>>(image, levels, count);
  countGreys<<<HISTOGRAM_BLOCKS, LEVELS>>>(levels, histogram, pixels);
  makeTable<<<1, LEVELS>>>(histogram, table, pixels);
  applyTable<<<blocks, BLOCK>>>(levels, table, image, count);
  wbCheck(cudaGetLastError());

  wbCheck(cudaMemcpy(wbImage_getData(output), image, count * sizeof(float), cudaMemcpyDeviceToHost));
  wbSolution(args, output);

  cudaFree(image);
  cudaFree(levels);
  cudaFree(table);
  cudaFree(histogram);
  wbImage_delete(input);
  wbImage_delete(output);
  return 0;
}
