// Casts to unsigned types. A device turns a negative number or NaN into 0, where a CPU wraps round.
#pragma once

#include <type_traits>

namespace grader_cuda {

bool is_in_kernel();

template <class To, class From>
constexpr To convert(From value, std::false_type /* floating */) {
  return (To)value;
}

// A device clamps to 32 bits, and a narrower type keeps the low bits of that.
template <class To, class From>
constexpr To convert(From value, std::true_type /* floating */) {
  if ((value > -1 && value < 4294967296.0) || !is_in_kernel()) return (To)(long long)value;
  return value > 0 ? (To)0xFFFFFFFFu : 0;
}

// `(unsigned char) x` becomes `(unsigned char)(Cast<unsigned char>) x`, with no need to find the end of x.
template <class To>
struct Cast {
  To value;

  template <class From>
  constexpr Cast(From from) : value(convert<To>(from, std::is_floating_point<From>())) {}
  constexpr operator To() const { return value; }
};

template <class To, class From>
constexpr To cast(From value) {
  return convert<To>(value, std::is_floating_point<From>());
}

}  // namespace grader_cuda
