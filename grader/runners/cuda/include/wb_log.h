// wbLog prints any values. wbTime does nothing, as time on a CPU says nothing of a GPU.
#pragma once

#include <stdio.h>

namespace grader_cuda {

struct Fallback {};
struct Preferred : Fallback {};

inline void show_number(long long value) { printf("%lld", value); }
inline void show_number(unsigned long long value) { printf("%llu", value); }
inline void show_number(double value) { printf("%g", value); }
inline void show_number(long double value) { printf("%Lg", value); }
inline void show_number(const void *address) { printf("%p", address); }

inline void show(const char *text, Preferred) { fputs(text ? text : "(null)", stdout); }
inline void show(char *text, Preferred) { show(static_cast<const char *>(text), Preferred()); }
inline void show(char letter, Preferred) { putchar(letter); }
inline void show(float value, Preferred) { show_number(double(value)); }
template <class T>
auto show(T value, Preferred) -> decltype(show_number(value + 0LL)) {
  show_number(value + 0LL);
}
template <class T>
auto show(const T &text, Preferred) -> decltype(void(text.c_str())) {
  fputs(text.c_str(), stdout);
}
template <class T>
void show(const T &, Fallback) {
  putchar('?');
}

template <class... Values>
void log(const char *level, Values... values) {
  printf("[%s] ", level);
  int in_order[] = {0, (show(values, Preferred()), 0)...};
  (void)in_order;
  putchar('\n');
}

}  // namespace grader_cuda

#define wbLog(level, ...) grader_cuda::log(#level, ##__VA_ARGS__)
#define wbTime_start(...) ((void)0)
#define wbTime_stop(...) ((void)0)
