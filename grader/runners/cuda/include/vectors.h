// Vector types, and dim3.
#pragma once

typedef unsigned char uchar;
typedef unsigned short ushort;
typedef unsigned int uint;
typedef unsigned long ulong;

#define GRADER_VECTORS(name, T)                                      \
  struct name##1 { T x; };                                           \
  struct name##2 { T x, y; };                                        \
  struct name##3 { T x, y, z; };                                     \
  struct name##4 { T x, y, z, w; };                                  \
  inline name##1 make_##name##1(T x) { return {x}; }                 \
  inline name##2 make_##name##2(T x, T y) { return {x, y}; }         \
  inline name##3 make_##name##3(T x, T y, T z) { return {x, y, z}; } \
  inline name##4 make_##name##4(T x, T y, T z, T w) { return {x, y, z, w}; }

GRADER_VECTORS(char, signed char)
GRADER_VECTORS(uchar, unsigned char)
GRADER_VECTORS(short, short)
GRADER_VECTORS(ushort, unsigned short)
GRADER_VECTORS(int, int)
GRADER_VECTORS(uint, unsigned)
GRADER_VECTORS(long, long)
GRADER_VECTORS(ulong, unsigned long)
GRADER_VECTORS(longlong, long long)
GRADER_VECTORS(ulonglong, unsigned long long)
GRADER_VECTORS(float, float)
GRADER_VECTORS(double, double)
#undef GRADER_VECTORS

struct dim3 {
  unsigned x, y, z;

  // A template, so that braces take ceil(n / 256.0) without a complaint about narrowing.
  template <class X = unsigned, class Y = unsigned, class Z = unsigned, class = decltype(unsigned(X() + 0))>
  constexpr dim3(X x = 1, Y y = 1, Z z = 1) : x((long long)x), y((long long)y), z((long long)z) {}
  constexpr dim3(uint3 size) : x(size.x), y(size.y), z(size.z) {}
  constexpr operator uint3() const { return {x, y, z}; }
};
