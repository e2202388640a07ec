// The helpers of wb.h that need no C++ library: memory, sorting, sparse matrices and comparing.
// Most are templates only so that a program's own function of the same name is no clash.
#pragma once

#include <stdint.h>
#include <stdlib.h>

typedef bool wbBool;
typedef float wbReal_t;
typedef char wbChar_t;
constexpr bool wbTrue = true, wbFalse = false;

#define WB_USE_UNIX
#define WB_USE_LINUX
#define EXTERN_C extern "C"
#define START_EXTERN_C extern "C" {
#define END_EXTERN_C }
#define wbStmt(statement) statement
#define wbLine __LINE__
#define wbFile __FILE__
#define wbFunction __func__
#define wbExit() exit(1)

// A lab is built without WB_DEBUG, so a false assertion stops nothing.
#define wbAssert(...) ((void)(__VA_ARGS__))
#define wbAssertMessage(...) ((void)0)
#define wbTodo(...) ((void)0)

typedef enum en_wbType_t {
  wbType_unknown = -1,
  wbType_ascii = 1,
  wbType_bit8,
  wbType_ubit8,
  wbType_integer,
  wbType_float,
  wbType_double,
  wbType_real = wbType_float,
} wbType_t;

constexpr size_t wbType_size(wbType_t type) {
  return type == wbType_double ? 8 : type >= wbType_integer ? 4 : type == wbType_unknown ? 0 : 1;
}

namespace grader_cuda {

// Freeing a variable empties it, so that freeing it twice is harmless.
template <class T>
void release(T *&memory) {
  free((void *)memory);
  memory = nullptr;
}
template <class T>
void release(T *const &memory) {
  free((void *)memory);
}

// Shell's sort, largest first, of the items `first` to `last`.
template <class Key, class Swap>
void sort_downwards(Key *keys, int first, int last, Swap swap) {
  for (int gap = last - first; gap > 0; gap = gap == 2 ? 1 : gap * 5LL / 11)
    for (int next = first + gap; next <= last; next++)
      for (int at = next; at - gap >= first && keys[at - gap] < keys[at]; at -= gap) swap(at - gap, at);
}

template <class T>
void swap_items(T *items, int a, int b) {
  T kept = items[a];
  items[a] = items[b];
  items[b] = kept;
}

template <class T>
bool is_near(const T &a, const T &b) {
  return a == b;
}
// The labs' own comparison is this loose.
inline bool is_near(double a, double b) { return a - b <= 0.2 && b - a <= 0.2; }
inline bool is_near(float a, float b) { return a - b <= 0.2f && b - a <= 0.2f; }

}  // namespace grader_cuda

#define wbMalloc(bytes) malloc(bytes)
#define wbNew(type) ((type *)malloc(sizeof(type)))
#define wbNewArray(type, count) ((type *)malloc(sizeof(type) * (count)))
#define wbRealloc(memory, bytes) realloc(memory, bytes)
#define wbReallocArray(type, memory, count) ((type *)realloc(memory, sizeof(type) * (count)))
#define wbFree(memory) grader_cuda::release(memory)
#define wbDelete(memory) grader_cuda::release(memory)

template <class To, class From>
To *wbCast(const From &values, size_t count) {
  To *converted = wbNewArray(To, count);
  for (size_t i = 0; i < count; i++) converted[i] = (To)values[i];
  return converted;
}

template <class T>
void wbSort(T *values, int first, int last) {
  grader_cuda::sort_downwards(values, first, last, [=](int a, int b) { grader_cuda::swap_items(values,
                              a, b); });
}
template <class T>
void wbSort(T *values, int count) {
  wbSort(values, 0, count - 1);
}

template <class T, class Key>
void wbSortByKey(T *values, Key *keys, int first, int last) {
  grader_cuda::sort_downwards(keys, first, last, [=](int a, int b) {
    grader_cuda::swap_items(keys, a, b);
    grader_cuda::swap_items(values, a, b);
  });
}
template <class T, class Key>
void wbSortByKey(T *values, Key *keys, int count) {
  wbSortByKey(values, keys, 0, count - 1);
}

// Jagged diagonals: the rows from longest to shortest, stored as all their first entries, then all their
// second ones, and so on. The caller frees the five arrays.
template <class = void>
void CSRToJDS(int rows, const int *row_starts, const int *columns, const float *values, int **order,
              int **lengths, int **diagonal_starts, int **jagged_columns, float **jagged_values) {
  *order = wbNewArray(int, rows);
  *lengths = wbNewArray(int, rows);
  for (int row = 0; row < rows; row++) {
    (*order)[row] = row;
    (*lengths)[row] = row_starts[row + 1] - row_starts[row];
  }
  wbSortByKey(*order, *lengths, rows);
  const int diagonals = rows ? **lengths : 0;
  *diagonal_starts = (int *)calloc(diagonals + 1, sizeof(int));
  *jagged_columns = wbNewArray(int, row_starts[rows]);
  *jagged_values = wbNewArray(float, row_starts[rows]);
  for (int diagonal = 0, stored = 0; diagonal < diagonals; diagonal++) {
    (*diagonal_starts)[diagonal] = stored;
    for (int rank = 0; rank < rows && (*lengths)[rank] > diagonal; rank++, stored++) {
      const int entry = row_starts[(*order)[rank]] + diagonal;
      (*jagged_columns)[stored] = columns[entry];
      (*jagged_values)[stored] = values[entry];
    }
  }
}

template <class T>
int wbCompare(const T &a, const T &b) {
  return grader_cuda::is_near(a, b) ? 0 : a < b ? -1 : 1;
}
template <class T>
bool wbEqualQ(const T &a, const T &b) {
  return grader_cuda::is_near(a, b);
}
template <class T>
bool wbEqualQ(const T *a, const T *b, size_t count) {
  while (count && wbEqualQ(*a++, *b++)) count--;
  return !count;
}
template <class... Arguments>
bool wbUnequalQ(const Arguments &...arguments) {
  return !wbEqualQ(arguments...);
}
