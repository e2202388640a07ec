// The working part of wb.h. The files that it reads are the grader's own, so their form is known.
#pragma once

#include "../include/wb.h"

namespace grader_cuda {

[[noreturn]] static void cannot_import(const char *path, const char *what) {
  Event("import")
      .say("asked wbImport for %s from '%.100s', which is no such file", what, path ? path : "")
      .here()
      .stop();
}

static void send(const void *data, size_t bytes) {
  for (const char *rest = static_cast<const char *>(data); bytes;) {
    ssize_t count = write(settings.answer_channel, rest, bytes);
    if (count <= 0) Event("answer").say("%s", "gave wbSolution less memory than its sizes say").here().stop();
    rest += count, bytes -= count;
  }
}

static char *whole_text(FILE *file, int *rows, int *columns) {
  fseek(file, 0, SEEK_END);
  const long length = ftell(file);
  rewind(file);
  char *text = static_cast<char *>(malloc(length + 1));
  text[fread(text, 1, length, file)] = 0;
  fclose(file);
  if (rows) *rows = length;
  if (columns) *columns = 1;
  return text;
}

void hand_in(const void *data, char kind, int item_bytes, int first, int second, int third) {
  if (now.has_answered) return;
  const int32_t header[] = {kind, item_bytes, first, second, third};
  size_t bytes = item_bytes;
  for (int i = 2; i < 5 && header[i] >= 0; i++) bytes *= header[i];
  if (bytes) check(data, bytes, Access::read, __builtin_return_address(0));
  if (!now.launches)
    Event("no_kernel").say("%s", "handed in its answer without running a kernel").here().note();
  before_answer(data, bytes);
  send(header, sizeof header);
  send(data, bytes);
  now.has_answered = true;
}

}  // namespace grader_cuda

wbArg_t wbArg_read(int argc, char **argv) {
  static char output[] = "output", expected[] = "expected", nothing[] = "";
  return {argc - 1, argv + 1, output, expected, nothing, nothing};
}

char *wbArg_getInputFile(wbArg_t arguments, int index) {
  if (index >= 0 && index < arguments.inputCount) return arguments.inputFiles[index];
  grader_cuda::Event("import")
      .say("asked for input file %d, but they are numbered 0 to %d", index, arguments.inputCount - 1)
      .here()
      .stop();
}

wbImage_t wbImage_new(int width, int height, int channels, float *data) {
  if (!data) data = static_cast<float *>(malloc(sizeof(float) * width * height * channels));
  return new st_wbImage_t{width, height, channels, width * channels, data};
}

wbImage_t wbPPM_import(const char *path) {
  FILE *file = path ? fopen(path, "rb") : nullptr;
  int form, width, height;
  if (!file || fscanf(file, "P%d %d %d 255%*c", &form, &width, &height) != 3)
    grader_cuda::cannot_import(path, "a picture");
  wbImage_t image = wbImage_new(width, height, form == 6 ? 3 : 1);
  for (size_t i = 0, count = size_t(height) * image->pitch; i < count; i++)
    image->data[i] = getc_unlocked(file) * (1.0f / 255);
  fclose(file);
  return image;
}

void *wbImport(const char *path, int *rows, int *columns, const char *type) {
  FILE *file = path ? fopen(path, "r") : nullptr;
  if (file && !strcmp(type, "Text")) return grader_cuda::whole_text(file, rows, columns);
  char first_line[64];
  int height, width = 1;
  if (!file || !fgets(first_line, sizeof first_line, file) ||
      sscanf(first_line, "%d %d", &height, &width) < 1)
    grader_cuda::cannot_import(path, "an array");
  size_t count = size_t(height) * width;
  bool is_whole = strcmp(type, "Real");
  void *data = malloc(count * sizeof(float));
  double value;
  for (size_t i = 0; i < count && fscanf(file, "%lf", &value) == 1; i++) {
    if (is_whole)
      static_cast<int *>(data)[i] = (long long)value;
    else
      static_cast<float *>(data)[i] = value;
  }
  fclose(file);
  if (rows) *rows = height;
  if (columns) *columns = width;
  return data;
}

void *wbImport(const char *path, int *length, const char *type) {
  int rows, columns;
  void *data = wbImport(path, &rows, &columns, type);
  if (length) *length = rows * columns;
  return data;
}

// Here a number's file has its length first, like any other.
int wbImport_flag(const char *path) {
  int length;
  int *values = static_cast<int *>(wbImport(path, &length, "Integer"));
  const int flag = length ? *values : 0;
  free(values);
  return flag;
}
