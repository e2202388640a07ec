// Planes of ints in one buffer, whose first plane the greys overwrite. Buffers are freed early.
#include <wb.h>

struct Tables {
  int pixels;
  unsigned long long counts[256];
  double shares[256];
};

__global__ void toPlanes(const float *in, int *planes, int n) {
  int i = blockIdx.x * blockDim.x + threadIdx.x;
  if (i < 3 * n) planes[i % 3 * n + i / 3] = 255 * in[i];
}

__global__ void toGrey(int *planes, int n) {
  int i = blockIdx.x * blockDim.x + threadIdx.x;
  if (i < n) planes[i] = (21 * planes[i] + 71 * planes[n + i] + 7 * planes[2 * n + i]) / 100;
}

__global__ void count(const int *grey, Tables *tables, int n) {
  int i = blockIdx.x * blockDim.x + threadIdx.x;
  if (i == 0) tables->pixels = n;
  if (i < n) atomicAdd(&tables->counts[grey[i]], 1ull);
}

__global__ void accumulate(Tables *tables) {
  int level = threadIdx.x;
  double sum = 0;
  for (int k = 0; k <= level; k++) sum += tables->counts[k];
  tables->shares[level] = sum / tables->pixels;
}

__global__ void correct(float *image, const Tables *tables, int n) {
  int i = blockIdx.x * blockDim.x + threadIdx.x;
  if (i >= 3 * n) return;
  const double *shares = tables->shares;
  image[i] = int(255 * (shares[int(255 * image[i])] - shares[0]) / (1 - shares[0])) / 255.0f;
}

int main(int argc, char **argv) {
  wbArg_t args = wbArg_read(argc, argv);
  wbImage_t picture = wbImport(wbArg_getInputFile(args, 0));
  int n = wbImage_getWidth(picture) * wbImage_getHeight(picture), blocks = 3 * n / 128 + 1;
  float *image;
  int *planes;
  Tables *tables;
  cudaMalloc(&image, 3 * n * sizeof(float));
  cudaMalloc(&planes, 3 * n * sizeof(int));
  cudaMalloc(&tables, sizeof(Tables));
  cudaMemset(tables, 0, sizeof(Tables));
  cudaMemcpy(image, wbImage_getData(picture), 3 * n * sizeof(float), cudaMemcpyHostToDevice);
  toPlanes<<<blocks, 128>>>(image, planes, n);
  toGrey<<<blocks, 128>>>(planes, n);
  count<<<blocks, 128>>>(planes, tables, n);
  cudaFree(planes);
  accumulate<<<1, 256>>>(tables);
  correct<<<blocks, 128>>>(image, tables, n);
  cudaFree(tables);
  cudaMemcpy(wbImage_getData(picture), image, 3 * n * sizeof(float), cudaMemcpyDeviceToHost);
  wbSolution(args, picture);
}
