// Everything that must compile and behave as on a device. It hands in 2s unless a check fails.
#include "wb.h"
#include <cuda.h>
#include <cuda_runtime.h>
#include "device_launch_parameters.h"
#include <thrust/device_vector.h>
#include <memory>
#include "features.cuh"
using namespace std;

__managed__ int failedLine;
#define CHECK(condition) if (!(condition)) failedLine = __LINE__
#define wbCheck(call) do { cudaError_t e = call; if (e != cudaSuccess) { \
  wbLog(ERROR, "Failed: ", #call, cudaGetErrorString(e)); return -1; } } while (0)
#define RUN(kernel, threads, ...) kernel<<<1, threads>>>(__VA_ARGS__)
#define SHARED(type, name) __shared__ type name##_s[8]

typedef unsigned char byte_t;
struct Pair { int a; float b; };
template <class A, class B> struct Both { A a; B b; };
__constant__ float mask[2][3], scale = 2.5f;
static __device__ __constant__ int primes[] = {2, 3, 5};
__constant__ const int WIDTH = 8;
__device__ unsigned counter = 7, ticket;
__device__ const float weights[2] = {0.25f, 0.75f};
__shared__ int atFileScope[WIDTH];
int size = 3;  // Ambiguous with std::size since C++17.

__global__ void nothing() {}
__global__ void put(int *to, int value = 5, const float *unused = nullptr) { *to = value; }
__global__ void put(float *to) { *to = 1.5f; }
template <typename T, int Step> __global__ void add(T *to) { atomicAdd(to, Step); }
template <typename T> __global__ void deduced(T *to, T value) { *to = value; }
namespace lab { __global__ void __launch_bounds__(256, 2) inner(int *__restrict__ to, Pair p) { *to = p.a++; } }
extern "C" __global__ void mutates(int *to, int n) { n += threadIdx.x; to += threadIdx.x; *to = n; }

__global__ void indices(int *seen) {
  uint block = (blockIdx.z * gridDim.y + blockIdx.y) * gridDim.x + blockIdx.x;
  dim3 t = threadIdx;
  __syncthreads();
  seen[((block * blockDim.z + threadIdx.z) * blockDim.y + t.y) * blockDim.x + threadIdx.x] += 1;
}

template <class T> __device__ T *dynamic() { extern __shared__ __align__(8) unsigned char raw[]; return (T *)raw; }
template <class T> __device__ __noinline__ T mirrored(T value) {
  static __shared__ T tile[WIDTH];
  tile[threadIdx.x] = value;
  __syncthreads();
  return tile[WIDTH - 1 - threadIdx.x];
}

__global__ void sharedForms() {
  __shared__ volatile float a[WIDTH][2], b;
  volatile __shared__ unsigned int c[2 * WIDTH];
  int __shared__ d, *pointer;
  __device__ __shared__ Both<int, float> e[WIDTH];
  __shared__ struct { int x, y; } f;
  __shared__ Pair
      g[(WIDTH > 4) ? WIDTH : 4];
  SHARED(double, h);
  extern __shared__ int dynamicInts[];
  int t = threadIdx.x, u = WIDTH - 1 - t;
  a[t][1] = c[t] = e[t].a = g[t].a = h_s[t] = dynamicInts[t] = atFileScope[t] = t;
  if (t == 3) b = d = f.y = 9, pointer = &d;
  __syncthreads();
  CHECK(a[u][1] == u && c[u] == u && e[u].a == u && g[u].a == u && h_s[u] == u && atFileScope[u] == u);
  CHECK(dynamic<int>()[u] == u && b == 9 && *pointer == 9 && f.y == 9 && sizeof a == 64);
  CHECK(mirrored(t) == u && mirrored(t + 0.5) == u + 0.5);
  CHECK(__syncthreads_count(t < 3) == 3 && __syncthreads_or(t == 7) && !__syncthreads_and(t) && __syncthreads_and(1));
}

struct Totals { int i[8]; unsigned u[2]; float f[2]; double d; unsigned long long big; };
__global__ void atomics(Totals *to) {
  int t = threadIdx.x;
  atomicSub(&to->i[0], 2); atomicMin(&to->i[1], -t); atomicMax(&to->i[2], t); atomicOr(&to->i[3], 1 << t);
  atomicXor(&to->i[4], 1 << t); atomicAnd(&to->i[5], t); atomicCAS(&to->i[6], 0, 4); atomicExch(&to->i[7], 6);
  atomicInc(&to->u[0], 4); atomicDec(&to->u[1], 4);
  atomicAdd(&to->f[0], 0.5); atomicExch(&to->f[1], 2.0f); atomicAdd(&to->d, 0.25); atomicAdd_block(&to->big, 1);
  atomicAdd(&counter, 1);
}

__host__ __device__ __forceinline__ float clamp(float x, float low, float high) { return min(max(x, low), high); }
__device__ void forgetsNothing(float) {}
int forgetsToReturn(int *to) { *to = 1; }

__global__ void maths(float minusThree, float big, uchar4 *pixel) {
  float nan = sqrtf(minusThree), local[3] = {1, 2, 3};
  CHECK(min(3, 2.5) == 2.5 && max(2u, 7) == 7 && min(threadIdx.x, 4L) == 0 && max((uchar)3, 2.f) == 3);
  CHECK(clamp(nan, 0, 255.0) == 0 && clamp(big, 0, 255) == 255);
  CHECK((unsigned char)minusThree == 0 && (uchar)(minusThree * 2) == 0 && (byte_t) nan == 0);
  CHECK(static_cast<uint8_t>(minusThree) == 0 && (unsigned)minusThree == 0 && (unsigned char)-big == 0);
  CHECK((unsigned char)big == 44 && (unsigned char)255.9f == 255 && (unsigned char)-3 == 253);
  CHECK(sizeof(unsigned char) * 2 == 2 && (unsigned int)big / 7 == 42);
  CHECK(rsqrtf(4) == 0.5f && __expf(0) == 1 && __fdividef(1, 4) == 0.25f && __saturatef(big) == 1);
  CHECK(__float2int_rn(2.5f) == 2 && __float2uint_rz(minusThree) == 0 && __popc(7) == 3 && __clz(1) == 31);
  CHECK(abs(-1.5f) == 1.5f && __int_as_float(__float_as_int(big)) == big && __ldg(&weights[1]) == 0.75f);
  CHECK(mask[1][2] == 6 && scale == 2.5f && primes[2] == 5 && warpSize == 32 && "abc"[threadIdx.x] == 'a');
  memcpy(local, mask[1], sizeof local);
  CHECK(local[threadIdx.x] == 4 && twice(make_float2(1, 2)).y == 4);
  *pixel = make_uchar4(1, 2, 3, 4);
  printf("from the device: %d\n", pixel->w);
}

int main(int argc, char *argv[]) {
  wbArg_t args = wbArg_read(argc, argv);
  wbTime_start(Generic, "a ", 1, " b");
  wbTime_stop(Whatever, "something else");
  wbLog(TRACE, "log ", 1, ' ', 2.5f, " ", size_t(3), " ", string("four"), " ", true, " ", dim3(1));
  wbLog(DEBUG);
  cout << "kernel<<<1, 1>>>(x) " << R"(a<<<b>>>(")" << '"' << endl;  // nothing<<<1, 1>>>(
  /* __shared__ int x; nothing<<<
     1, 1>>>(); */
#if 0
  nothing<<<__shfl_down_sync(
#endif

  int *n, *seen, evaluated = 0;
  float *x;
  wbCheck(cudaMallocManaged(&n, 8 * sizeof(int)));
  wbCheck(cudaMallocHost((void **)&x, sizeof(float)));
  cudaStream_t stream;
  cudaEvent_t start, stop;
  cudaStreamCreate(&stream), cudaEventCreate(&start), cudaEventCreate(&stop), cudaEventRecord(start, 0);

  nothing<<<1, 1>>>();
  put << < 1, 1 >> > (n); CHECK(*n == 5);
  put
      <<<dim3(1),
         8 >> 3, 0>>>
      (n, 0, NULL);
  CHECK(*n == 0);
  if (*n) nothing<<<1, 1>>>(); else ::put<<<1, 1, 0, stream>>>(x);
  CHECK(*x == 1.5f);
  add<int, (3 > 2) + 1><<<ceil(5 / 2.0), 4, 0, 0>>>(n); CHECK(*n == 24);
  deduced<<<static_cast<int>(1), max<int>(1, 0)>>>(n, 0); CHECK(*n == 0);
  lab::inner<<<2, 2>>>(n, Pair{6, 1}); CHECK(*n == 6);
  RUN(mutates, 8, n, ++evaluated); CHECK(n[7] == 8 && evaluated == 1);
  void (*table[])(int *, int) = {mutates};
  table[0]<<<1, 1>>>(n, 11); CHECK(*n == 11);
  (*table[0])<<<1, 1>>>(n, 12); CHECK(*n == 12);

  cudaMallocManaged(&seen, 720 * sizeof(int));
  cudaMemsetAsync(seen, 0, 720 * sizeof(int), stream);
  dim3 grid = {2, ceil(2.5), 4}, block;
  block.x = 5, block.y = 3, block.z = 2;
  indices<<<grid, block>>>(seen);
  CHECK(vector<int>(seen, seen + 720) == vector<int>(720, 1));
  sharedForms<<<2, WIDTH, WIDTH * sizeof(int)>>>();

  auto totals = make_shared<Totals>();
  Totals *onDevice;
  cudaMalloc(&onDevice, sizeof(Totals));
  cudaMemcpyAsync(onDevice, totals.get(), sizeof(Totals), cudaMemcpyDefault, stream);
  atomics<<<1, 8>>>(onDevice);
  cudaMemcpy(totals.get(), onDevice, sizeof(Totals), cudaMemcpyDeviceToHost);
  CHECK(vector<int>(totals->i, totals->i + 8) == vector<int>({-16, -7, 7, 255, 255, 0, 4, 6}));
  CHECK(totals->u[0] == 3 && totals->u[1] == 2 && totals->f[0] == 4 && totals->f[1] == 2);
  CHECK(totals->d == 2 && totals->big == 8);
  cudaMemcpyFromSymbol(n, counter, sizeof(unsigned)); CHECK(*n == 15);

  float values[] = {1, 2, 3, 4, 5, 6};
  wbCheck(cudaMemcpyToSymbol(mask, values, 12));
  wbCheck(cudaMemcpyToSymbol((const void *)mask, values + 3, 12, 12, cudaMemcpyHostToDevice));
  maths<<<1, 1>>>(-3, 300, (uchar4 *)n);
  CHECK(((uchar *)n)[2] == 3);

  cudaDeviceProp properties;
  wbCheck(cudaGetDeviceProperties(&properties, 0));
  CHECK(properties.maxThreadsPerBlock == 1024 && cudaGetLastError() == cudaSuccess);
  nothing<<<1, 1025>>>();
  CHECK(cudaPeekAtLastError() == cudaErrorInvalidConfiguration && cudaGetLastError() && !cudaGetLastError());
  cudaEventRecord(stop), cudaEventSynchronize(stop), cudaEventElapsedTime(x, start, stop);
  cudaStreamSynchronize(stream), cudaStreamDestroy(stream), cudaDeviceSynchronize();
  forgetsToReturn(n);
  wbCheck(cudaFreeHost(x));

  vector<int> answer(64, failedLine ? 0 : size - 1);
  if (failedLine) wbLog(ERROR, "The check at line ", failedLine, " fails.");
  wbSolution(args, answer.data(), 64);
}
