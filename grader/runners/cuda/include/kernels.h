// What a kernel sees, and what the rewriter turns launches and declarations into.
#pragma once

#include <stddef.h>

#include "api.h"
#include "vectors.h"

// Constant for as long as a thread can tell. Saying so spares them the check that other reads get.
#ifndef GRADER_RUNTIME
extern const uint3 threadIdx, blockIdx;
extern const dim3 blockDim, gridDim;
#endif
constexpr int warpSize = 32;

namespace grader_cuda {

struct Place {
  const char *file;
  int line;
};

// Gives the number of threads that voted true.
int barrier(Place place, bool vote);
void return_early();

struct Configuration {
  dim3 grid, block;
  size_t shared_bytes;

  Configuration(dim3 grid, dim3 block, size_t shared_bytes = 0, cudaStream_t = nullptr)
      : grid(grid), block(block), shared_bytes(shared_bytes) {}
};

struct Kernel {
  const char *name;
  void (*run)(const void *closure);
  const void *closure;
  size_t closure_bytes;
};

void note_argument(const volatile void *address);
template <class T>
void note_if_pointer(T *address, int) {
  note_argument((const volatile void *)address);
}
template <class T>
void note_if_pointer(const T &, long) {}

void run_grid(const Kernel &kernel, const Configuration &configuration);

#define GRADER_UNCHECKED __attribute__((no_sanitize("thread")))

template <class Closure>
GRADER_UNCHECKED void run_closure(const void *closure) {
  (*static_cast<const Closure *>(closure))();
}

// The arguments are evaluated once, on the host. Each thread gets its own copy.
template <class Call, class... Arguments>
void launch(const char *name, Call call, Configuration configuration, Arguments... arguments) {
  int each[] = {0, (note_if_pointer(arguments, 0), 0)...};
  (void)each;
  auto closure = [=]() GRADER_UNCHECKED { call(arguments...); };
  run_grid({name, run_closure<decltype(closure)>, &closure, sizeof closure}, configuration);
}

enum class Space { global, constant, shared, managed, pinned };

void *declare(Space space, const char *name, size_t bytes, const volatile void *initial);
void *dynamic_shared();

template <class T>
T &shared_variable(const char *name) {
  return *static_cast<T *>(declare(Space::shared, name, sizeof(T), nullptr));
}

template <class T>
T &dynamic_shared_variable() {
  return *static_cast<T *>(dynamic_shared());
}

template <class T>
T &device_variable(Space space, const char *name, T &initial) {
  return *static_cast<T *>(declare(space, name, sizeof(T), &initial));
}

// The C library's own are not checked, so calls of them are sent here.
void *checked_memcpy(void *to, const void *from, size_t bytes);
void *checked_memset(void *to, int value, size_t bytes);

}  // namespace grader_cuda

// A barrier is known by its line: the optimiser may merge two calls, or copy one.
#define GRADER_HERE const char *file = __builtin_FILE(), int line = __builtin_LINE()
inline void __syncthreads(GRADER_HERE) { grader_cuda::barrier({file, line}, false); }
inline int __syncthreads_count(int vote, GRADER_HERE) { return grader_cuda::barrier({file, line}, vote); }
inline int __syncthreads_or(int vote, GRADER_HERE) { return grader_cuda::barrier({file, line}, vote) > 0; }
inline int __syncthreads_and(int vote, GRADER_HERE) { return grader_cuda::barrier({file, line}, !vote) == 0; }
#undef GRADER_HERE

inline void __threadfence() {}
inline void __threadfence_block() {}
inline void __threadfence_system() {}
inline void __trap() { __builtin_abort(); }
