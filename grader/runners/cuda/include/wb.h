// The interface of the labs' support library: arguments, data files, pictures, and handing in the answer.
#pragma once

#include <assert.h>
#include <stdlib.h>

#include <type_traits>

#include "wb_log.h"

// Early versions of the real one do this.
#ifdef GRADER_USING_STD
using namespace std;
#endif

typedef bool wbBool;
typedef float wbReal_t;
constexpr bool wbTrue = true, wbFalse = false;

#define wbAssert(condition) assert(condition)
#define wbMalloc(bytes) malloc(bytes)
#define wbNew(type) ((type *)malloc(sizeof(type)))
#define wbNewArray(type, count) ((type *)malloc(sizeof(type) * (count)))
#define wbFree(pointer) free(pointer)
#define wbDelete(pointer) free(pointer)

struct wbArg_t {
  int inputCount;
  char **inputFiles;
};

wbArg_t wbArg_read(int argc, char **argv);
char *wbArg_getInputFile(wbArg_t arguments, int index);
inline int wbArg_getInputCount(wbArg_t arguments) { return arguments.inputCount; }
inline char *wbArg_getOutputFile(wbArg_t) { return const_cast<char *>("output"); }
inline char *wbArg_getExpectedOutputFile(wbArg_t) { return const_cast<char *>("expected"); }

typedef struct st_wbImage_t {
  int width, height, channels, pitch;
  float *data;
} *wbImage_t;

#define wbImage_channels 3
wbImage_t wbImage_new(int width, int height, int channels = wbImage_channels, float *data = nullptr);
// It frees nothing: programs often free the data themselves as well.
inline void wbImage_delete(wbImage_t) {}
inline int &wbImage_getWidth(wbImage_t image) { return image->width; }
inline int &wbImage_getHeight(wbImage_t image) { return image->height; }
inline int &wbImage_getChannels(wbImage_t image) { return image->channels; }
inline int &wbImage_getPitch(wbImage_t image) { return image->pitch; }
inline float *&wbImage_getData(wbImage_t image) { return image->data; }
inline void wbImage_setWidth(wbImage_t image, int width) { image->width = width; }
inline void wbImage_setHeight(wbImage_t image, int height) { image->height = height; }
inline void wbImage_setChannels(wbImage_t image, int channels) { image->channels = channels; }
inline void wbImage_setPitch(wbImage_t image, int pitch) { image->pitch = pitch; }
inline void wbImage_setData(wbImage_t image, float *data) { image->data = data; }

inline float &wbImage_getPixel(wbImage_t image, int x, int y, int channel) {
  return image->data[(y * image->width + x) * image->channels + channel];
}
inline void wbImage_setPixel(wbImage_t image, int x, int y, int channel, float value) {
  wbImage_getPixel(image, x, y, channel) = value;
}

wbImage_t wbPPM_import(const char *path);
inline wbImage_t wbImport(const char *path) { return wbPPM_import(path); }
// `type` is "Real" for floats or "Integer" for ints. The caller frees the result.
void *wbImport(const char *path, int *rows, int *columns, const char *type = "Real");
void *wbImport(const char *path, int *length, const char *type = "Real");

// Nobody would see an exported file, so none is written.
template <class... Arguments>
void wbExport(const char *, const Arguments &...) {}
inline void wbPPM_export(const char *, wbImage_t) {}

namespace grader_cuda {

// `kind` is numpy's letter for the type. A length of -1 ends the shape.
void hand_in(const void *data, char kind, int item_bytes, int first, int second, int third);

template <class T>
void hand_in(const T *data, int first, int second, int third) {
  static_assert(std::is_arithmetic<T>::value, "wbSolution takes an array of numbers");
  char kind = std::is_floating_point<T>::value ? 'f' : std::is_signed<T>::value ? 'i' : 'u';
  hand_in(data, kind, sizeof(T), first, second, third);
}

inline void hand_in(const void *data, int first, int second, int third) {
  hand_in(static_cast<const float *>(data), first, second, third);
}

}  // namespace grader_cuda

inline bool wbSolution(wbArg_t, wbImage_t image) {
  return grader_cuda::hand_in(image->data, image->height, image->width, image->channels), true;
}

template <class T>
bool wbSolution(wbArg_t, const T *data, int rows, int columns = -1, int depth = -1) {
  return grader_cuda::hand_in(data, rows, columns, depth), true;
}
