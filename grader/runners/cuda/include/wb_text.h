// The helpers of wb.h that need the C++ library: strings, paths, files, and the logger and timers by name.
#pragma once

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include <chrono>
#include <sstream>
#include <string>
#include <vector>

#include "wb_log.h"
#include "wb_support.h"

using std::exception;
using std::string;
using std::stringstream;
using std::vector;

inline void wbString_replace(string &text, const string &old, const string &replacement) {
  string result;
  size_t done = 0;
  for (size_t at; !old.empty() && (at = text.find(old, done)) != string::npos; done = at + old.size())
    result += text.substr(done, at - done) + replacement;
  text = result + text.substr(done);
}

inline string wbString_quote(string text) {
  wbString_replace(text, "\\", "\\\\");
  return '"' + text + '"';
}

namespace grader_cuda {

template <class T>
void put(std::ostream &out, const T &value) {
  out << value;
}
inline void put(std::ostream &out, bool value) { out << (value ? "True" : "False"); }

template <class T>
const T &as_item(const T &value) {
  return value;
}
inline string as_item(const string &text) { return wbString_quote(text); }

template <class T>
void put(std::ostream &out, const vector<T> &items) {
  out << '{';
  for (size_t i = 0; i < items.size(); i++) out << (i ? ", " : "") << as_item(items[i]);
  out << '}';
}

}  // namespace grader_cuda

template <class... Values>
string wbString(const Values &...values) {
  stringstream out;
  int in_order[] = {0, (grader_cuda::put(out, values), 0)...};
  (void)in_order;
  return out.str();
}

inline char *wbString_duplicate(const char *text) { return text ? strdup(text) : nullptr; }
inline char *wbString_duplicate(const string &text) { return strdup(text.c_str()); }
inline bool wbString_startsWith(const char *text, const char *start) {
  return !strncmp(text, start, strlen(start));
}
template <class A, class B>
bool wbString_sameQ(const A &a, const B &b) {
  return wbString(a) == wbString(b);
}
inline char *wbString_toLower(const char *text) {
  char *copy = wbString_duplicate(text);
  for (char *letter = copy; letter && *letter; letter++) *letter = tolower(*letter);
  return copy;
}

constexpr char wbDirectorySeperator = '/';
inline char *wbDirectory_current() { return getcwd(nullptr, 0); }
inline char *wbDirectory_name(const string &path) {
  return wbString_duplicate(path.substr(0, path.rfind('/')));
}

template <class First, class... Rest>
char *wbPath_join(const First &first, const Rest &...rest) {
  return wbString_duplicate(wbString(first, wbString('/', rest)...));
}

typedef struct st_wbFile_t {
  FILE *handle;
  string name, line;
} *wbFile_t;

inline wbFile_t wbFile_open(const char *path, const char *mode = "r") {
  FILE *handle = path ? fopen(path, mode) : nullptr;
  return handle ? new st_wbFile_t{handle, path, ""} : nullptr;
}
inline void wbFile_close(wbFile_t file) {
  if (file) fclose(file->handle);
  delete file;
}
inline void wbFile_delete(wbFile_t file) { wbFile_close(file); }
inline FILE *wbFile_getFileHandle(wbFile_t file) { return file->handle; }
inline char *wbFile_getFileName(wbFile_t file) { return &file->name[0]; }
inline bool wbFile_existsQ(const char *path) { return path && !access(path, R_OK); }
inline char *wbFile_extension(const string &path) { return wbString_toLower(&path[path.rfind('.') + 1]); }
inline void wbFile_rewind(wbFile_t file) {
  if (file) rewind(file->handle);
}

// It leaves the file at its start.
inline size_t wbFile_size(wbFile_t file) {
  size_t bytes = file && !fseek(file->handle, 0, SEEK_END) ? ftell(file->handle) : 0;
  wbFile_rewind(file);
  return bytes;
}

// The caller frees the text.
inline char *wbFile_read(wbFile_t file, size_t size, size_t count = 1) {
  if (!file) return nullptr;
  char *text = (char *)malloc(size * count + 1);
  text[fread(text, 1, size * count, file->handle)] = 0;
  return text;
}
inline char *wbFile_read(wbFile_t file) {
  size_t bytes = wbFile_size(file);
  return bytes ? wbFile_read(file, bytes) : nullptr;
}

// The line, with its end, lasts until the next is read.
inline char *wbFile_readLine(wbFile_t file) {
  if (!file) return nullptr;
  file->line.clear();
  for (int letter = 0; letter != '\n' && (letter = getc(file->handle)) != EOF;) file->line += letter;
  return file->line.empty() ? nullptr : &file->line[0];
}

inline void wbFile_write(wbFile_t file, const void *data, size_t size, size_t count = 1) {
  if (file) fwrite(data, size, count, file->handle);
}
inline void wbFile_write(wbFile_t file, const string &text) { wbFile_write(file, text.data(), text.size()); }
inline void wbFile_writeLine(wbFile_t file, const string &text) { wbFile_write(file, text + '\n'); }

typedef enum en_wbLogLevel_t {
  wbLogLevel_unknown = -1,
  wbLogLevel_OFF,
  wbLogLevel_FATAL,
  wbLogLevel_ERROR,
  wbLogLevel_WARN,
  wbLogLevel_INFO,
  wbLogLevel_DEBUG,
  wbLogLevel_TRACE,
} wbLogLevel_t;

inline void wbLogger_append(wbLogLevel_t level, const string &message, const char *, const char *, int) {
  const char *const names[] = {"unknown", "OFF", "FATAL", "ERROR", "WARN", "INFO", "DEBUG", "TRACE"};
  grader_cuda::log(names[level + 1], message);
}

typedef enum en_wbTimerKind_t {
  wbTimerKind_Generic,
  wbTimerKind_IO,
  wbTimerKind_GPU,
  wbTimerKind_Copy,
  wbTimerKind_Driver,
  wbTimerKind_CopyAsync,
  wbTimerKind_Compute,
  wbTimerKind_CPUGPUOverlap,
} wbTimerKind_t;
typedef struct st_wbTimerNode_t *wbTimerNode_t;

template <class... Details>
wbTimerNode_t wbTimer_start(wbTimerKind_t, const Details &...) {
  return nullptr;
}
template <class... Details>
void wbTimer_stop(wbTimerKind_t, const Details &...) {}

// Nanoseconds.
inline uint64_t _hrtime() {
  return std::chrono::steady_clock::now().time_since_epoch() / std::chrono::nanoseconds(1);
}

// Early versions lack it, and a program may have a switch of this name.
#if !defined(DEBUG) && !defined(GRADER_USING_STD)
#define DEBUG(...)
#endif
