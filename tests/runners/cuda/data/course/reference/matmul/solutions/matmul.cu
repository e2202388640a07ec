#include <wb.h>

template <int Tile>
__global__ void multiply(const float *a, const float *b, float *product, int rows, int inner, int columns) {
  __shared__ float tileA[Tile][Tile], tileB[Tile][Tile];
  int x = threadIdx.x, y = threadIdx.y;
  int row = blockIdx.y * Tile + y, column = blockIdx.x * Tile + x;
  float sum = 0;
  for (int start = 0; start < inner; start += Tile) {
    tileA[y][x] = row < rows && start + x < inner ? a[row * inner + start + x] : 0;
    tileB[y][x] = start + y < inner && column < columns ? b[(start + y) * columns + column] : 0;
    __syncthreads();
#pragma unroll
    for (int k = 0; k < Tile; k++) sum += tileA[y][k] * tileB[k][x];
    __syncthreads();  // The tiles are used up.
  }
  if (row < rows && column < columns) product[row * columns + column] = sum;
}

float *onDevice(const float *host, int count) {
  float *device;
  cudaMalloc((void **)&device, count * sizeof(float));
  cudaMemcpy(device, host, count * sizeof(float), cudaMemcpyHostToDevice);
  return device;
}

int main(int argc, char **argv) {
  wbArg_t args = wbArg_read(argc, argv);
  int rows, inner, columns;
  float *a = (float *)wbImport(wbArg_getInputFile(args, 0), &rows, &inner);
  float *b = (float *)wbImport(wbArg_getInputFile(args, 1), &inner, &columns);
  float *product = (float *)calloc(rows * columns, sizeof(float));
  float *deviceProduct = onDevice(product, rows * columns);

  dim3 grid(ceil(columns / 16.0), ceil(rows / 16.0)), block(16, 16);
  multiply<16><<<grid, block>>>(onDevice(a, rows * inner), onDevice(b, inner * columns), deviceProduct, rows,
                                inner, columns);
  cudaMemcpy(product, deviceProduct, rows * columns * sizeof(float), cudaMemcpyDeviceToHost);
  wbSolution(args, product, rows, columns);
  free(a);
  free(b);
  free(product);
}
