// 3-D blocks, a Kogge-Stone scan in two buffers of dynamic shared memory, and a reduction for the least.
#include <wb.h>

__device__ float cdfMin;

__device__ int sample(int width, int height) {
    int col = blockIdx.x * blockDim.x + threadIdx.x;
    int row = blockIdx.y * blockDim.y + threadIdx.y;
    return col < width && row < height ? (row * width + col) * 3 + threadIdx.z : -1;
}

__global__ void count(const float *in, unsigned char *bytes, float *bins, int width, int height) {
    __shared__ unsigned char rgb[8][8][3];
    int i = sample(width, height);
    if (i < 0) return;
    bytes[i] = rgb[threadIdx.y][threadIdx.x][threadIdx.z] = static_cast<unsigned char>(255 * in[i]);
    __syncthreads();
    unsigned char *p = rgb[threadIdx.y][threadIdx.x];
    if (threadIdx.z == 0) atomicAdd(&bins[int(0.21 * p[0] + 0.71 * p[1] + 0.07 * p[2])], 1.0f);
}

template <typename T, unsigned Length>
__global__ void scan(T *bins, int total) {
    extern __shared__ float buffers[];
    float *from = buffers, *to = buffers + Length;
    unsigned t = threadIdx.x;
    from[t] = bins[t];
    for (unsigned stride = 1; stride < Length; stride *= 2) {
        __syncthreads();
        to[t] = from[t] + (t >= stride ? from[t - stride] : 0);
        float *old = from; from = to; to = old;
    }
    bins[t] = from[t] /= total;
    for (unsigned stride = Length / 2; stride >= 1; stride /= 2) {
        __syncthreads();
        if (t < stride) from[t] = fminf(from[t], from[t + stride]);
    }
    if (t == 0) cdfMin = from[0];
}

__global__ void apply(const unsigned char *bytes, const float *cdf, float *out, int width, int height) {
    int i = sample(width, height);
    if (i >= 0) out[i] = (unsigned char)fminf(fmaxf(255 * (cdf[bytes[i]] - cdfMin) / (1 - cdfMin), 0), 255) / 255.0f;
}

int main(int argc, char **argv) {
    wbArg_t args = wbArg_read(argc, argv);
    wbImage_t image = wbImport(wbArg_getInputFile(args, 0));
    int width = image->width, height = image->height;
    size_t count3 = width * height * 3;
    float *data, *bins;
    unsigned char *bytes;
    cudaMallocManaged(&data, count3 * sizeof(float));
    cudaMallocManaged(&bins, 256 * sizeof(float));
    cudaMalloc(&bytes, count3);
    memcpy(data, wbImage_getData(image), count3 * sizeof(float));
    memset(bins, 0, 256 * sizeof(float));

    dim3 grid((width + 7) / 8, (height + 7) / 8), block(8, 8, 3);
    count<<<grid, block>>>(data, bytes, bins, width, height);
    scan<float, 256><<<1, 256, 2 * 256 * sizeof(float)>>>(bins, width * height);
    apply<<<grid, block>>>(bytes, bins, data, width, height);
    cudaDeviceSynchronize();
    wbImage_setData(image, data);
    wbSolution(args, image);
    return 0;
}
