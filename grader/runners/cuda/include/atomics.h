// Atomics. One thread runs at a time, so each is a plain update that the scheduler never splits.
#pragma once

#include <stddef.h>

#include <type_traits>

#include "kernels.h"

namespace grader_cuda {

// Checks the address, and may let other threads run first.
void before_atomic(const volatile void *address, size_t bytes);

template <class T>
using Operand = typename std::remove_cv<T>::type;

template <class T, class Change>
GRADER_UNCHECKED Operand<T> update(T *address, Change change) {
  Operand<T> old = *address;
  *address = change(old);
  return old;
}

}  // namespace grader_cuda

// Templates, so that a program may bring its own atomicAdd for double, as old ones do.
#define GRADER_ATOMIC_NAMED(name, result, ...)                                                  \
  template <class T>                                                                            \
  __attribute__((always_inline)) inline grader_cuda::Operand<T> name(T *address, __VA_ARGS__) { \
    grader_cuda::before_atomic(address, sizeof(T));                                             \
    return grader_cuda::update(address, [=](T old) GRADER_UNCHECKED { return result; });        \
  }
#define GRADER_ATOMIC(name, ...)                 \
  GRADER_ATOMIC_NAMED(name, __VA_ARGS__)         \
  GRADER_ATOMIC_NAMED(name##_block, __VA_ARGS__) \
  GRADER_ATOMIC_NAMED(name##_system, __VA_ARGS__)

GRADER_ATOMIC(atomicAdd, old + value, grader_cuda::Operand<T> value)
GRADER_ATOMIC(atomicSub, old - value, grader_cuda::Operand<T> value)
GRADER_ATOMIC(atomicExch, value, grader_cuda::Operand<T> value)
GRADER_ATOMIC(atomicMin, value < old ? value : old, grader_cuda::Operand<T> value)
GRADER_ATOMIC(atomicMax, value > old ? value : old, grader_cuda::Operand<T> value)
GRADER_ATOMIC(atomicInc, old >= limit ? 0 : old + 1, grader_cuda::Operand<T> limit)
GRADER_ATOMIC(atomicDec, old == 0 || old > limit ? limit : old - 1, grader_cuda::Operand<T> limit)
GRADER_ATOMIC(atomicAnd, old &value, grader_cuda::Operand<T> value)
GRADER_ATOMIC(atomicOr, old | value, grader_cuda::Operand<T> value)
GRADER_ATOMIC(atomicXor, old ^ value, grader_cuda::Operand<T> value)
GRADER_ATOMIC(atomicCAS, old == expected ? value : old, grader_cuda::Operand<T> expected,
              grader_cuda::Operand<T> value)
#undef GRADER_ATOMIC
#undef GRADER_ATOMIC_NAMED
