// What few labs use of the runtime API and the device's maths. Only a program that lacks a name pays for it.
#pragma once

#include <math.h>

#include "api.h"
#include "intrinsics.h"
#include "maths.h"

inline cudaError_t cudaMemcpy2DAsync(void *to, size_t to_pitch, const void *from, size_t from_pitch,
                                     size_t row_bytes, size_t rows, cudaMemcpyKind kind,
                                     cudaStream_t = nullptr) {
  return cudaMemcpy2D(to, to_pitch, from, from_pitch, row_bytes, rows, kind);
}
inline cudaError_t cudaMemcpyPeer(void *to, int, const void *from, int, size_t bytes,
                                  cudaStream_t = nullptr) {
  return cudaMemcpy(to, from, bytes, cudaMemcpyDeviceToDevice);
}
inline cudaError_t cudaMemset2D(void *to, size_t pitch, int value, size_t row_bytes, size_t rows,
                                cudaStream_t = nullptr) {
  cudaError_t error = cudaSuccess;
  for (size_t row = 0; row < rows && !error; row++)
    error = cudaMemset((char *)to + row * pitch, value, row_bytes);
  return error;
}
#define cudaMemcpyPeerAsync cudaMemcpyPeer
#define cudaMemset2DAsync cudaMemset2D

// The work before a callback is already done.
#define CUDART_CB
typedef void (*cudaHostFn_t)(void *data);
typedef void (*cudaStreamCallback_t)(cudaStream_t stream, cudaError_t status, void *data);
inline cudaError_t cudaLaunchHostFunc(cudaStream_t, cudaHostFn_t call, void *data) {
  return call(data), cudaSuccess;
}
inline cudaError_t cudaStreamAddCallback(cudaStream_t stream, cudaStreamCallback_t call, void *data,
                                         unsigned) {
  return call(stream, cudaSuccess, data), cudaSuccess;
}
inline cudaError_t cudaStreamCreateWithPriority(cudaStream_t *stream, unsigned, int) {
  return cudaStreamCreate(stream);
}
inline cudaError_t cudaDeviceGetStreamPriorityRange(int *least, int *greatest) {
  if (least) *least = 0;
  if (greatest) *greatest = 0;
  return cudaSuccess;
}

inline cudaError_t cudaChooseDevice(int *device, const cudaDeviceProp *) { return cudaGetDevice(device); }
inline cudaError_t cudaDeviceCanAccessPeer(int *can, int, int) { return *can = 0, cudaSuccess; }
inline cudaError_t cudaDeviceGetLimit(size_t *bytes, cudaLimit limit) {
  return *bytes = limit == cudaLimitStackSize ? 1024 : 8 << 20, cudaSuccess;
}

template <class Kernel>
cudaError_t cudaOccupancyMaxActiveBlocksPerMultiprocessor(int *blocks, Kernel, int threads,
                                                          size_t shared_bytes) {
  const cudaDeviceProp device;
  *blocks = min(device.maxBlocksPerMultiProcessor, device.maxThreadsPerMultiProcessor / max(threads, 1));
  if (shared_bytes) *blocks = min(*blocks, device.sharedMemPerMultiprocessor / shared_bytes);
  return cudaSuccess;
}

// Tuning, which changes no result.
enum cudaSharedMemConfig {
  cudaSharedMemBankSizeDefault,
  cudaSharedMemBankSizeFourByte,
  cudaSharedMemBankSizeEightByte,
};
enum cudaMemoryAdvise {
  cudaMemAdviseSetReadMostly = 1,
  cudaMemAdviseUnsetReadMostly,
  cudaMemAdviseSetPreferredLocation,
  cudaMemAdviseUnsetPreferredLocation,
  cudaMemAdviseSetAccessedBy,
  cudaMemAdviseUnsetAccessedBy,
};
GRADER_NO_EFFECT(cudaDeviceSetSharedMemConfig)
GRADER_NO_EFFECT(cudaFuncSetSharedMemConfig)
GRADER_NO_EFFECT(cudaMemAdvise)
GRADER_NO_EFFECT(cudaStreamAttachMemAsync)
GRADER_NO_EFFECT(cudaEventRecordWithFlags)
GRADER_NO_EFFECT(cudaThreadSetCacheConfig)
GRADER_NO_EFFECT(cudaThreadSetLimit)
GRADER_NO_EFFECT(nvtxRangePush)
GRADER_NO_EFFECT(nvtxRangePushA)
GRADER_NO_EFFECT(nvtxRangePop)
GRADER_NO_EFFECT(nvtxMarkA)
inline void __nanosleep(unsigned) {}

namespace grader_cuda {

// The nearest float on the side of `towards`.
inline float directed(long double exact, float towards) {
  const float nearest = exact;
  const bool overshoots = (nearest < exact && towards > exact) || (nearest > exact && towards < exact);
  return overshoots ? nextafterf(nearest, towards) : nearest;
}

}  // namespace grader_cuda

#define GRADER_DIRECTED(name, parameters, exact)                                     \
  inline float name##_rz parameters { return grader_cuda::directed(exact, 0); }       \
  inline float name##_ru parameters { return grader_cuda::directed(exact, INFINITY); } \
  inline float name##_rd parameters { return grader_cuda::directed(exact, -INFINITY); }
GRADER_DIRECTED(__int2float, (int x), x)
GRADER_DIRECTED(__uint2float, (unsigned x), x)
GRADER_DIRECTED(__double2float, (double x), x)
GRADER_DIRECTED(__fmul, (float a, float b), double(a) * b)
GRADER_DIRECTED(__fdiv, (float a, float b), double(a) / b)
#undef GRADER_DIRECTED

inline float __ll2float_rn(long long x) { return x; }
inline float __ull2float_rn(unsigned long long x) { return x; }
inline double __uint2double_rn(unsigned x) { return x; }
inline double __ll2double_rn(long long x) { return x; }
inline double __ull2double_rn(unsigned long long x) { return x; }
inline double __fma_rn(double a, double b, double c) { return fma(a, b, c); }
inline double __dsqrt_rn(double x) { return sqrt(x); }
inline double __drcp_rn(double x) { return 1 / x; }
inline int __double2hiint(double x) { return __double_as_longlong(x) >> 32; }
inline int __double2loint(double x) { return __double_as_longlong(x); }
inline double __hiloint2double(int high, int low) {
  return __longlong_as_double((unsigned long long)high << 32 | unsigned(low));
}
inline int __hadd(int a, int b) { return ((long long)a + b) >> 1; }
inline int __rhadd(int a, int b) { return ((long long)a + b + 1) >> 1; }
inline unsigned __uhadd(unsigned a, unsigned b) { return ((long long)a + b) >> 1; }
inline unsigned __urhadd(unsigned a, unsigned b) { return ((long long)a + b + 1) >> 1; }
inline unsigned long long __brevll(unsigned long long x) {
  return (unsigned long long)__brev(x) << 32 | __brev(x >> 32);
}
inline unsigned __byte_perm(unsigned low, unsigned high, unsigned choices) {
  const unsigned long long bytes = (unsigned long long)high << 32 | low;
  unsigned result = 0;
  for (int i = 0; i < 4; i++) result |= unsigned(bytes >> 8 * (choices >> 4 * i & 7) & 0xFF) << 8 * i;
  return result;
}

// Hints to a cache.
#define __ldca __ldg
#define __ldcg __ldg
#define __ldcs __ldg
#define __ldcv __ldg

GRADER_FUNCTION double rhypot(double x, double y) { return 1 / hypot(x, y); }
GRADER_FUNCTION double norm3d(double x, double y, double z) { return hypot(hypot(x, y), z); }
GRADER_FUNCTION double rnorm3d(double x, double y, double z) { return 1 / norm3d(x, y, z); }
GRADER_FUNCTION double norm4d(double x, double y, double z, double w) { return hypot(norm3d(x, y, z), w); }
GRADER_FUNCTION double rnorm4d(double x, double y, double z, double w) { return 1 / norm4d(x, y, z, w); }
GRADER_FUNCTION float norm4df(float x, float y, float z, float w) { return norm4d(x, y, z, w); }
GRADER_FUNCTION float rnorm4df(float x, float y, float z, float w) { return rnorm4d(x, y, z, w); }
GRADER_FUNCTION double fdivide(double a, double b) { return a / b; }
GRADER_FUNCTION void sincospi(double x, double *sine, double *cosine) {
  *sine = sinpi(x), *cosine = cospi(x);
}
GRADER_FUNCTION void sincospif(float x, float *sine, float *cosine) {
  *sine = sinpif(x), *cosine = cospif(x);
}
