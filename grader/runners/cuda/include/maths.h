// The device's maths, beyond what the C library has.
#pragma once

#include <math.h>

#include <type_traits>

namespace grader_cuda {

template <class A, class B>
using Common =
    typename std::enable_if<std::is_convertible<A, double>::value && std::is_convertible<B, double>::value,
                            decltype(A() + B())>::type;

}  // namespace grader_cuda

// Any two numbers. std::min, and a program's own min, are closer fits wherever they apply. NaN loses.
template <class A, class B>
constexpr grader_cuda::Common<A, B> min(A a, B b) {
  using T = grader_cuda::Common<A, B>;
  return T(b) < T(a) || a != a ? T(b) : T(a);
}

template <class A, class B>
constexpr grader_cuda::Common<A, B> max(A a, B b) {
  using T = grader_cuda::Common<A, B>;
  return T(b) > T(a) || a != a ? T(b) : T(a);
}

// Closer than std::min, in which NaN may win.
inline float min(float a, float b) { return min<float, float>(a, b); }
inline float max(float a, float b) { return max<float, float>(a, b); }
inline double min(double a, double b) { return min<double, double>(a, b); }
inline double max(double a, double b) { return max<double, double>(a, b); }

// Each is a template only so that a program's own function of the same name is no clash.
#define GRADER_FUNCTION   \
  template <class = void> \
  inline
GRADER_FUNCTION unsigned umin(unsigned a, unsigned b) { return min(a, b); }
GRADER_FUNCTION unsigned umax(unsigned a, unsigned b) { return max(a, b); }
GRADER_FUNCTION long long llmin(long long a, long long b) { return min(a, b); }
GRADER_FUNCTION long long llmax(long long a, long long b) { return max(a, b); }
GRADER_FUNCTION unsigned long long ullmin(unsigned long long a, unsigned long long b) { return min(a, b); }
GRADER_FUNCTION unsigned long long ullmax(unsigned long long a, unsigned long long b) { return max(a, b); }
GRADER_FUNCTION float rsqrtf(float x) { return 1 / sqrtf(x); }
GRADER_FUNCTION double rsqrt(double x) { return 1 / sqrt(x); }
GRADER_FUNCTION float rcbrtf(float x) { return 1 / cbrtf(x); }
GRADER_FUNCTION double rcbrt(double x) { return 1 / cbrt(x); }
GRADER_FUNCTION float rhypotf(float x, float y) { return 1 / hypotf(x, y); }
GRADER_FUNCTION float norm3df(float x, float y, float z) { return sqrtf(x * x + y * y + z * z); }
GRADER_FUNCTION float rnorm3df(float x, float y, float z) { return 1 / norm3df(x, y, z); }
GRADER_FUNCTION float sinpif(float x) { return sin(M_PI * x); }
GRADER_FUNCTION float cospif(float x) { return cos(M_PI * x); }
GRADER_FUNCTION double sinpi(double x) { return sin(M_PI * x); }
GRADER_FUNCTION double cospi(double x) { return cos(M_PI * x); }
GRADER_FUNCTION float normcdff(float x) { return erfc(-x * M_SQRT1_2) / 2; }
GRADER_FUNCTION double normcdf(double x) { return erfc(-x * M_SQRT1_2) / 2; }
GRADER_FUNCTION float fdividef(float a, float b) { return a / b; }
GRADER_FUNCTION float saturate(float x) { return fminf(fmaxf(x, 0), 1); }

// The C library declares these names, but does not export them.
#define __expf expf
#define __exp10f(x) powf(10, x)
#define __logf logf
#define __log2f log2f
#define __log10f log10f
#define __powf powf
#define __sinf sinf
#define __cosf cosf
#define __tanf tanf
#define __sincosf __builtin_sincosf

#define CUDART_PI 3.14159265358979323846
#define CUDART_PI_F 3.141592654f
#define CUDART_INF_F __builtin_inff()
#define CUDART_NAN_F __builtin_nanf("")
