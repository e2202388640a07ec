// The runtime API. Everything is synchronous, so streams and events have nothing to do.
#pragma once

#include <stddef.h>

#include "device.h"

enum cudaMemcpyKind {
  cudaMemcpyHostToHost,
  cudaMemcpyHostToDevice,
  cudaMemcpyDeviceToHost,
  cudaMemcpyDeviceToDevice,
  cudaMemcpyDefault,
};
enum {
  cudaHostAllocDefault = 0,
  cudaHostAllocPortable = 1,
  cudaHostAllocMapped = 2,
  cudaHostAllocWriteCombined = 4,
  cudaHostRegisterDefault = 0,
  cudaHostRegisterPortable = 1,
  cudaHostRegisterMapped = 2,
  cudaMemAttachGlobal = 1,
  cudaMemAttachHost = 2,
  cudaMemAttachSingle = 4,
  cudaCpuDeviceId = -1,
  cudaStreamDefault = 0,
  cudaStreamNonBlocking = 1,
  cudaEventDefault = 0,
  cudaEventBlockingSync = 1,
  cudaEventDisableTiming = 2,
};
typedef struct CUstream_st *cudaStream_t;
typedef struct CUevent_st *cudaEvent_t;
constexpr cudaStream_t cudaStreamLegacy = nullptr, cudaStreamPerThread = nullptr;

cudaError_t cudaMalloc(void **pointer, size_t bytes);
cudaError_t cudaMallocManaged(void **pointer, size_t bytes, unsigned flags = cudaMemAttachGlobal);
cudaError_t cudaMallocHost(void **pointer, size_t bytes, unsigned flags = 0);
cudaError_t cudaMallocPitch(void **pointer, size_t *pitch, size_t row_bytes, size_t rows);
cudaError_t cudaFree(void *pointer);
cudaError_t cudaFreeHost(void *pointer);
cudaError_t cudaMemset(void *to, int value, size_t bytes);
cudaError_t cudaMemcpy(void *to, const void *from, size_t bytes, cudaMemcpyKind kind);
cudaError_t cudaMemcpy2D(void *to, size_t to_pitch, const void *from, size_t from_pitch, size_t row_bytes,
                         size_t rows, cudaMemcpyKind kind);

template <class T>
cudaError_t cudaMalloc(T **pointer, size_t bytes) {
  return cudaMalloc((void **)pointer, bytes);
}
template <class T>
cudaError_t cudaMallocAsync(T **pointer, size_t bytes, cudaStream_t) {
  return cudaMalloc(pointer, bytes);
}
template <class T>
cudaError_t cudaMallocManaged(T **pointer, size_t bytes, unsigned = 0) {
  return cudaMallocManaged((void **)pointer, bytes);
}
template <class T>
cudaError_t cudaMallocHost(T **pointer, size_t bytes, unsigned = 0) {
  return cudaMallocHost((void **)pointer, bytes);
}
template <class T>
cudaError_t cudaHostAlloc(T **pointer, size_t bytes, unsigned) {
  return cudaMallocHost(pointer, bytes);
}
template <class T>
cudaError_t cudaMallocPitch(T **pointer, size_t *pitch, size_t row_bytes, size_t rows) {
  return cudaMallocPitch((void **)pointer, pitch, row_bytes, rows);
}
template <class T>
cudaError_t cudaHostGetDevicePointer(T **pointer, void *host, unsigned) {
  return *pointer = (T *)host, cudaSuccess;
}

inline cudaError_t cudaFreeAsync(void *pointer, cudaStream_t) { return cudaFree(pointer); }
inline cudaError_t cudaMemsetAsync(void *to, int value, size_t bytes, cudaStream_t = nullptr) {
  return cudaMemset(to, value, bytes);
}
inline cudaError_t cudaMemcpyAsync(void *to, const void *from, size_t bytes, cudaMemcpyKind kind,
                                   cudaStream_t = nullptr) {
  return cudaMemcpy(to, from, bytes, kind);
}

namespace grader_cuda {

// A symbol is a variable itself, or its address as an untyped pointer.
template <class T>
char *symbol_address(const T &symbol) {
  return (char *)&symbol;
}
inline char *symbol_address(const void *&&address) { return (char *)address; }
inline char *symbol_address(void *&&address) { return (char *)address; }

}  // namespace grader_cuda

#define GRADER_ADDRESS grader_cuda::symbol_address(static_cast<T &&>(symbol))
template <class T>
cudaError_t cudaMemcpyToSymbol(T &&symbol, const void *from, size_t bytes, size_t offset = 0,
                               cudaMemcpyKind kind = cudaMemcpyHostToDevice, cudaStream_t = nullptr) {
  return cudaMemcpy(GRADER_ADDRESS + offset, from, bytes, kind);
}
template <class T>
cudaError_t cudaMemcpyFromSymbol(void *to, T &&symbol, size_t bytes, size_t offset = 0,
                                 cudaMemcpyKind kind = cudaMemcpyDeviceToHost, cudaStream_t = nullptr) {
  return cudaMemcpy(to, GRADER_ADDRESS + offset, bytes, kind);
}
template <class T>
cudaError_t cudaGetSymbolAddress(void **pointer, T &&symbol) {
  return *pointer = GRADER_ADDRESS, cudaSuccess;
}
template <class T>
cudaError_t cudaGetSymbolSize(size_t *bytes, const T &symbol) {
  return *bytes = sizeof symbol, cudaSuccess;
}
#undef GRADER_ADDRESS
#define cudaMemcpyToSymbolAsync cudaMemcpyToSymbol
#define cudaMemcpyFromSymbolAsync cudaMemcpyFromSymbol

inline cudaError_t cudaStreamCreate(cudaStream_t *stream) { return *stream = nullptr, cudaSuccess; }
inline cudaError_t cudaStreamCreateWithFlags(cudaStream_t *stream, unsigned) {
  return cudaStreamCreate(stream);
}
inline cudaError_t cudaEventCreate(cudaEvent_t *event, unsigned = 0) { return *event = nullptr, cudaSuccess; }
inline cudaError_t cudaEventCreateWithFlags(cudaEvent_t *event, unsigned) { return cudaEventCreate(event); }
inline cudaError_t cudaEventElapsedTime(float *time, cudaEvent_t, cudaEvent_t) {
  return *time = 1, cudaSuccess;
}

#define GRADER_NO_EFFECT(name)             \
  template <class... Arguments>            \
  cudaError_t name(const Arguments &...) { \
    return cudaSuccess;                    \
  }
GRADER_NO_EFFECT(cudaStreamDestroy)
GRADER_NO_EFFECT(cudaStreamQuery)
GRADER_NO_EFFECT(cudaStreamSynchronize)
GRADER_NO_EFFECT(cudaStreamWaitEvent)
GRADER_NO_EFFECT(cudaEventDestroy)
GRADER_NO_EFFECT(cudaEventQuery)
GRADER_NO_EFFECT(cudaEventRecord)
GRADER_NO_EFFECT(cudaEventSynchronize)
GRADER_NO_EFFECT(cudaHostRegister)
GRADER_NO_EFFECT(cudaHostUnregister)
GRADER_NO_EFFECT(cudaMemPrefetchAsync)
GRADER_NO_EFFECT(cudaSetDevice)
GRADER_NO_EFFECT(cudaSetDeviceFlags)
GRADER_NO_EFFECT(cudaDeviceSetLimit)
GRADER_NO_EFFECT(cudaDeviceSetCacheConfig)
GRADER_NO_EFFECT(cudaFuncSetCacheConfig)

inline cudaError_t cudaDeviceSynchronize() { return cudaSuccess; }
inline cudaError_t cudaThreadSynchronize() { return cudaSuccess; }
inline cudaError_t cudaDeviceReset() { return cudaSuccess; }
inline cudaError_t cudaThreadExit() { return cudaSuccess; }
inline cudaError_t cudaProfilerStart() { return cudaSuccess; }
inline cudaError_t cudaProfilerStop() { return cudaSuccess; }
