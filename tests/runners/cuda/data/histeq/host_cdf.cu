// The cdf on the host, a table in constant memory, and a histogram that is never zeroed.
#include "wb.h"
#include <cuda_runtime.h>
using namespace std;

#define clamp(x, lo, hi) (min(max((x), (lo)), (hi)))
const int BINS = 256;
__constant__ unsigned char lookup[BINS];

__global__ void castAndCount(const float *in, uchar3 *bytes, unsigned int *bins, long n) {
	for (long i = threadIdx.x + blockIdx.x * blockDim.x; i < n; i += blockDim.x * gridDim.x) {
		uchar3 p = make_uchar3(255 * in[3 * i], 255 * in[3 * i + 1], 255 * in[3 * i + 2]);
		bytes[i] = p;
		atomicAdd(bins + (unsigned char)(0.21f * p.x + 0.71f * p.y + 0.07f * p.z), 1u);
	}
}

__global__ void correct(const unsigned char *bytes, float *out, int n) {
	int i = threadIdx.x + blockIdx.x * blockDim.x;
	if (i >= n) return;
	out[i] = lookup[bytes[i]] / 255.0;
	__syncthreads();
}

int main(int argc, char ** argv) {
	wbArg_t args = wbArg_read(argc, argv);
	wbImage_t in = wbPPM_import(wbArg_getInputFile(args, 0));
	int n = wbImage_getWidth(in) * wbImage_getHeight(in);
	wbLog(TRACE, "The picture is ", wbImage_getWidth(in), " x ", wbImage_getHeight(in));
	float *d_image; uchar3 *d_bytes; unsigned int *d_bins;
	cudaMalloc(&d_image, 3 * n * sizeof(float));
	cudaMalloc(&d_bytes, 3 * n);
	cudaMalloc(&d_bins, BINS * sizeof(unsigned int));
	cudaMemcpy(d_image, wbImage_getData(in), 3 * n * sizeof(float), cudaMemcpyHostToDevice);
	castAndCount << <8, 128 >> >(d_image, d_bytes, d_bins, n);

	unsigned int bins[BINS];
	cudaMemcpy(bins, d_bins, sizeof(bins), cudaMemcpyDeviceToHost);
	float *cdf = new float[BINS];
	cdf[0] = bins[0] / float(n);
	for (int i = 1; i < BINS; i++) cdf[i] = cdf[i - 1] + bins[i] / float(n);
	unsigned char table[BINS];
	for (int i = 0; i < BINS; i++) table[i] = clamp(255 * (cdf[i] - cdf[0]) / (1.0 - cdf[0]), 0, 255.0f);
	cudaMemcpyToSymbol(lookup, table, BINS);
	correct<<<(3 * n - 1) / 512 + 1, 512>>>((unsigned char *)d_bytes, d_image, 3 * n);

	float *result = (float *)malloc(3 * n * sizeof(float));
	cudaMemcpy(result, d_image, 3 * n * sizeof(float), cudaMemcpyDeviceToHost);
	wbImage_t out = wbImage_new(wbImage_getWidth(in), wbImage_getHeight(in), 3);
	wbImage_setData(out, result);
	wbSolution(args, out);
}
