// The interface of the labs' support library: arguments, data files, pictures, and handing in the answer.
#pragma once

#include <stdlib.h>
#include <string.h>

#include <type_traits>

#include "wb_log.h"
#include "wb_support.h"

#ifdef GRADER_EVERYTHING
#include "wb_text.h"
#endif

// Early versions of the real one do this.
#ifdef GRADER_USING_STD
using namespace std;
#endif

typedef struct st_wbArg_t {
  int inputCount;
  char **inputFiles;
  char *outputFile, *expectedOutput, *type, *sessionId;
} wbArg_t;

wbArg_t wbArg_read(int argc, char **argv);
inline void wbArg_delete(wbArg_t) {}
inline void wb_init(int *, char ***) {}
char *wbArg_getInputFile(wbArg_t arguments, int index);
#define wbArg_getInputCount(arguments) ((arguments).inputCount)
#define wbArg_getInputFiles(arguments) ((arguments).inputFiles)
#define wbArg_getOutputFile(arguments) ((arguments).outputFile)
#define wbArg_getExpectedOutputFile(arguments) ((arguments).expectedOutput)
#define wbArg_getType(arguments) ((arguments).type)
#define wbArg_getSessionId(arguments) ((arguments).sessionId)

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

// Values beyond 0 to 1 count as those ends, unless there are more than three channels.
template <class = void>
bool wbImage_sameQ(wbImage_t a, wbImage_t b) {
  if (!a || !b || a->width != b->width || a->height != b->height || a->channels != b->channels) return false;
  auto seen = [=](float value) { return a->channels > 3 ? value : value < 0 ? 0 : value > 1 ? 1 : value; };
  for (int i = 0; i < a->width * a->height * a->channels; i++)
    if (wbUnequalQ(seen(a->data[i]), seen(b->data[i]))) return false;
  return true;
}
template <class OnDifference>
bool wbImage_sameQ(wbImage_t a, wbImage_t b, OnDifference report) {
  if (wbImage_sameQ(a, b)) return true;
  return report("The pictures differ."), false;
}
inline bool wbImage_sameQ(wbImage_t a, wbImage_t b, decltype(nullptr)) { return wbImage_sameQ(a, b); }

wbImage_t wbPPM_import(const char *path);
inline wbImage_t wbImport(const char *path) { return wbPPM_import(path); }
// `type` is "Real" for floats, "Text" for the file's bytes, or else ints. The caller frees the result.
void *wbImport(const char *path, int *rows, int *columns, const char *type = "Real");
void *wbImport(const char *path, int *length, const char *type = "Real");
int wbImport_flag(const char *path);

typedef enum en_wbExportKind_t {
  wbExportKind_unknown = -1,
  wbExportKind_raw = 0x1000,
  wbExportKind_csv,
  wbExportKind_tsv,
  wbExportKind_ppm,
  wbExportKind_text,
} wbExportKind_t;

// Nobody would see an exported file, so none is written.
template <class... Arguments>
void wbExport(const char *, const Arguments &...) {}
inline void wbExport_text(const char *, const void *, int) {}
inline void wbPPM_export(const char *, wbImage_t) {}

namespace grader_cuda {

// `kind` is numpy's letter for the type. A length of -1 ends the shape.
void hand_in(const void *data, char kind, int item_bytes, int first, int second, int third);

template <class T, class = typename std::enable_if<std::is_arithmetic<T>::value>::type>
void hand_in(const T *data, int first, int second, int third) {
  char kind = std::is_floating_point<T>::value ? 'f' : std::is_signed<T>::value ? 'i' : 'u';
  hand_in(data, kind, sizeof(T), first, second, third);
}

// The real one takes any pointer, such as one to float4.
inline void hand_in(const void *data, int first, int second, int third) {
  hand_in(static_cast<const float *>(data), first, second, third);
}

}  // namespace grader_cuda

inline bool wbSolution(wbArg_t, wbImage_t image, int = 0, int = 0, int = 0) {
  return grader_cuda::hand_in(image->data, image->height, image->width, image->channels), true;
}

template <class T>
bool wbSolution(wbArg_t, const T *data, int rows, int columns = -1, int depth = -1) {
  return grader_cuda::hand_in(data, rows, columns, depth), true;
}

// The form with the two files and the kind of answer in place of the arguments.
template <class T>
bool wbSolution(const char *, const char *, const char *, T *data, int rows, int columns) {
  return wbSolution(wbArg_t(), data, rows, columns);
}
