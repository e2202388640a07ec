// The device's intrinsics that concern one thread alone.
#pragma once

#include <math.h>
#include <time.h>

#include <limits>

namespace grader_cuda {

template <class To, class From>
To same_bits(From from) {
  To to;
  __builtin_memcpy(&to, &from, sizeof to);
  return to;
}

template <class To>
To clamped(double whole) {
  using Limits = std::numeric_limits<To>;
  if (whole != whole) return 0;
  return whole <= Limits::min() ? Limits::min() : whole >= Limits::max() ? Limits::max() : To(whole);
}

}  // namespace grader_cuda

#define GRADER_ROUNDINGS(name, To)                                             \
  inline To name##_rn(double x) { return grader_cuda::clamped<To>(rint(x)); }  \
  inline To name##_rz(double x) { return grader_cuda::clamped<To>(trunc(x)); } \
  inline To name##_rd(double x) { return grader_cuda::clamped<To>(floor(x)); } \
  inline To name##_ru(double x) { return grader_cuda::clamped<To>(ceil(x)); }
GRADER_ROUNDINGS(__float2int, int)
GRADER_ROUNDINGS(__float2uint, unsigned)
GRADER_ROUNDINGS(__float2ll, long long)
GRADER_ROUNDINGS(__double2int, int)
GRADER_ROUNDINGS(__double2uint, unsigned)
GRADER_ROUNDINGS(__double2ll, long long)
#undef GRADER_ROUNDINGS

inline float __int2float_rn(int x) { return x; }
inline float __uint2float_rn(unsigned x) { return x; }
inline float __double2float_rn(double x) { return x; }
inline double __int2double_rn(int x) { return x; }

inline int __float_as_int(float x) { return grader_cuda::same_bits<int>(x); }
inline unsigned __float_as_uint(float x) { return grader_cuda::same_bits<unsigned>(x); }
inline float __int_as_float(int x) { return grader_cuda::same_bits<float>(x); }
inline float __uint_as_float(unsigned x) { return grader_cuda::same_bits<float>(x); }
inline long long __double_as_longlong(double x) { return grader_cuda::same_bits<long long>(x); }
inline double __longlong_as_double(long long x) { return grader_cuda::same_bits<double>(x); }

inline float __fadd_rn(float a, float b) { return a + b; }
inline float __fsub_rn(float a, float b) { return a - b; }
inline float __fmul_rn(float a, float b) { return a * b; }
inline float __fdiv_rn(float a, float b) { return a / b; }
inline float __fdividef(float a, float b) { return a / b; }
inline float __fmaf_rn(float a, float b, float c) { return fmaf(a, b, c); }
inline float __frcp_rn(float x) { return 1 / x; }
inline float __fsqrt_rn(float x) { return sqrtf(x); }
inline float __frsqrt_rn(float x) { return 1 / sqrt(double(x)); }
inline float __saturatef(float x) { return fminf(fmaxf(x, 0), 1); }
inline double __dadd_rn(double a, double b) { return a + b; }
inline double __dsub_rn(double a, double b) { return a - b; }
inline double __dmul_rn(double a, double b) { return a * b; }
inline double __ddiv_rn(double a, double b) { return a / b; }

inline int __popc(unsigned x) { return __builtin_popcount(x); }
inline int __popcll(unsigned long long x) { return __builtin_popcountll(x); }
inline int __clz(int x) { return x ? __builtin_clz(x) : 32; }
inline int __clzll(long long x) { return x ? __builtin_clzll(x) : 64; }
inline int __ffs(int x) { return __builtin_ffs(x); }
inline int __ffsll(long long x) { return __builtin_ffsll(x); }
inline int __mul24(int a, int b) { return (int(unsigned(a) << 8) >> 8) * (int(unsigned(b) << 8) >> 8); }
inline unsigned __umul24(unsigned a, unsigned b) { return (a & 0xFFFFFF) * (b & 0xFFFFFF); }
inline int __mulhi(int a, int b) { return (long long)a * b >> 32; }
inline unsigned __umulhi(unsigned a, unsigned b) { return (unsigned long long)a * b >> 32; }
inline unsigned __sad(int a, int b, unsigned c) { return c + (a > b ? a - b : b - a); }
inline unsigned __usad(unsigned a, unsigned b, unsigned c) { return c + (a > b ? a - b : b - a); }

inline unsigned __brev(unsigned x) {
  unsigned reversed = 0;
  for (int bit = 0; bit < 32; bit++) reversed = reversed << 1 | (x >> bit & 1);
  return reversed;
}

inline long long clock64() { return clock(); }

template <class T>
__attribute__((always_inline)) inline T __ldg(const T *address) {
  return *address;
}
