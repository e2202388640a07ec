// Histogram Equalization: 2-D grids, a privatised histogram, and a Brent-Kung scan in floats.

#include <wb.h>

#define HISTOGRAM_LENGTH 256
#define TILE 32
#define wbCheck(stmt) do {                                                    \
    cudaError_t err = stmt;                                                   \
    if (err != cudaSuccess) {                                                 \
      wbLog(ERROR, "Failed to run stmt ", #stmt);                             \
      wbLog(ERROR, "Got CUDA error ...  ", cudaGetErrorString(err));          \
      return -1;                                                              \
    }                                                                         \
  } while (0)

__global__ void float2uchar(float *in, uint8_t *out, int w, int h) {
  int x = blockIdx.x * blockDim.x + threadIdx.x, y = blockIdx.y * blockDim.y + threadIdx.y;
  if (x < w && y < h) {
    int i = blockIdx.z * w * h + y * w + x;
    out[i] = (uint8_t) ((HISTOGRAM_LENGTH - 1) * in[i]);
  }
}

__global__ void rgb2gray(uint8_t *in, uint8_t *out, int w, int h) {
  int x = blockIdx.x * blockDim.x + threadIdx.x, y = blockIdx.y * blockDim.y + threadIdx.y;
  if (x >= w || y >= h) return;
  int i = y * w + x;
  out[i] = (uint8_t) (0.21*in[3*i] + 0.71*in[3*i + 1] + 0.07*in[3*i + 2]);
}

__global__ void histo(uint8_t *gray, uint32_t *out, int w, int h) {
  __shared__ uint32_t mine[HISTOGRAM_LENGTH];
  int t = threadIdx.x + threadIdx.y * blockDim.x;
  if (t < HISTOGRAM_LENGTH) mine[t] = 0;
  __syncthreads();
  int x = blockIdx.x * blockDim.x + threadIdx.x, y = blockIdx.y * blockDim.y + threadIdx.y;
  if (x < w && y < h) atomicAdd(&(mine[gray[y * w + x]]), 1);
  __syncthreads();
  if (t < HISTOGRAM_LENGTH) atomicAdd(&(out[t]), mine[t]);
}

__global__ void scan(uint32_t *in, float *cdf, int w, int h) {
  __shared__ float T[HISTOGRAM_LENGTH];
  unsigned int t = threadIdx.x;
  T[t] = 1.0f * in[t] / (w * h);
  T[t + blockDim.x] = 1.0f * in[t + blockDim.x] / (w * h);
  for (unsigned int stride = 1; stride <= blockDim.x; stride <<= 1) {
    __syncthreads();
    int index = (t + 1) * 2 * stride - 1;
    if (index < HISTOGRAM_LENGTH) T[index] += T[index - stride];
  }
  for (int stride = HISTOGRAM_LENGTH / 4; stride > 0; stride >>= 1) {
    __syncthreads();
    int index = (t + 1) * 2 * stride - 1;
    if (index + stride < HISTOGRAM_LENGTH) T[index + stride] += T[index];
  }
  __syncthreads();
  cdf[t] = T[t];
  cdf[t + blockDim.x] = T[t + blockDim.x];
}

__global__ void equalize(uint8_t *image, float *out, float *cdf, int w, int h) {
  int x = blockIdx.x * blockDim.x + threadIdx.x, y = blockIdx.y * blockDim.y + threadIdx.y;
  if (x < w && y < h) {
    int i = blockIdx.z * w * h + y * w + x;
    float v = 255 * (cdf[image[i]] - cdf[0]) / (1.0 - cdf[0]);
    image[i] = (uint8_t) min(max(v, 0.0), 255.0);
    out[i] = (float) (image[i] / 255.0);
  }
}

int main(int argc, char **argv) {
  wbArg_t args;
  const char *inputImageFile;
  float *dFloat, *dCdf;
  uint8_t *dBytes, *dGray;
  uint32_t *dHisto;

  args = wbArg_read(argc, argv); /* parse the input arguments */
  inputImageFile = wbArg_getInputFile(args, 0);
  wbTime_start(Generic, "Importing data and creating memory on host");
  wbImage_t inputImage = wbImport(inputImageFile);
  int w = wbImage_getWidth(inputImage), h = wbImage_getHeight(inputImage), c = wbImage_getChannels(inputImage);
  wbImage_t outputImage = wbImage_new(w, h, c);
  float *hostOut = wbImage_getData(outputImage);
  wbTime_stop(Generic, "Importing data and creating memory on host");

  wbCheck(cudaMalloc((void**) &dFloat, w * h * c * sizeof(float)));
  wbCheck(cudaMalloc((void**) &dBytes, w * h * c * sizeof(uint8_t)));
  wbCheck(cudaMalloc((void**) &dGray, w * h * sizeof(uint8_t)));
  wbCheck(cudaMalloc((void**) &dHisto, HISTOGRAM_LENGTH * sizeof(uint32_t)));
  wbCheck(cudaMemset((void *) dHisto, 0, HISTOGRAM_LENGTH * sizeof(uint32_t)));
  wbCheck(cudaMalloc((void**) &dCdf, HISTOGRAM_LENGTH * sizeof(float)));
  cudaMemcpy(dFloat, wbImage_getData(inputImage), w * h * c * sizeof(float), cudaMemcpyHostToDevice);

  dim3 grid = dim3(ceil(w / (float) TILE), ceil(h / (float) TILE), c), block = dim3(TILE, TILE, 1);
  dim3 flat(ceil(1.0 * w / TILE), ceil(1.0 * h / TILE), 1);
  float2uchar<<<grid, block>>>(dFloat, dBytes, w, h);
  rgb2gray<<<flat, block>>>(dBytes, dGray, w, h);
  histo<<<flat, block>>>(dGray, dHisto, w, h);
  scan<<<1, HISTOGRAM_LENGTH / 2>>>(dHisto, dCdf, w, h);
  equalize<<<grid, block>>>(dBytes, dFloat, dCdf, w, h);
  cudaDeviceSynchronize();
  cudaMemcpy(hostOut, dFloat, w * h * c * sizeof(float), cudaMemcpyDeviceToHost);

  wbExport("/somewhere/else/out.ppm", outputImage);
  wbSolution(args, outputImage);
  cudaFree(dFloat); cudaFree(dBytes); cudaFree(dGray); cudaFree(dHisto); cudaFree(dCdf);
  free(hostOut);
  wbImage_delete(outputImage);
  return 0;
}
