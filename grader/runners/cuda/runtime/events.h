// What the runtime has to tell. It is printed last, as the grader keeps the end of a long output.
//
// An event is a line: MARK, code, sentence, then places. A place is `label@file:line` or `label@address,...`.
#pragma once

#include <stdarg.h>
#include <unwind.h>

namespace grader_cuda {

// Fixed in size, so that a signal handler can use it even if the heap is broken.
template <size_t Capacity>
struct Text {
  char letters[Capacity];
  size_t length;

  constexpr Text() : letters(), length(0) {}

  __attribute__((format(printf, 2, 3))) Text &add(const char *format, ...) {
    va_list values;
    va_start(values, format);
    size_t wanted = length + vsnprintf(letters + length, Capacity - length, format, values);
    va_end(values);
    length = wanted < Capacity ? wanted : Capacity - 1;
    return *this;
  }
};

static Text<12000> events;
static Text<3100> strays;  // They cost points, so no flood of warnings may crowd them out.

static void print_strays() {
  if (!strays.length) return;
  fflush(stdout);
  if (write(STDERR_FILENO, strays.letters, strays.length) < 0) strays.length = 0;
}

static void print_events() {
  print_strays();
  fflush(stdout);
  if (write(STDERR_FILENO, events.letters, events.length) >= 0) events.length = 0;
}

// Addresses inside the calls that led here, innermost first.
struct Trace {
  static constexpr int DEPTH = 20;
  uintptr_t addresses[DEPTH];
  int count;

  static Trace of(const void *return_address) { return {{uintptr_t(return_address) - 1}, 1}; }

  static Trace here() {
    Trace trace = {};
    _Unwind_Backtrace(add_frame, &trace);
    return trace;
  }

  static _Unwind_Reason_Code add_frame(_Unwind_Context *frame, void *self) {
    Trace &trace = *static_cast<Trace *>(self);
    int interrupted = 0;
    uintptr_t address = _Unwind_GetIPInfo(frame, &interrupted);
    if (address) trace.addresses[trace.count++] = address - !interrupted;
    return trace.count < DEPTH ? _URC_NO_REASON : _URC_END_OF_STACK;
  }
};

class Event {
 public:
  explicit Event(const char *code) { line.add("\n\001cuda\t%s\t", code); }

  template <class... Values>
  Event &say(const char *format, Values... values) {
    return line.add(format, values...), *this;
  }

  Event &at(const char *label, Place place) { return say("\t%s@%s:%d", label, place.file, place.line); }

  Event &at(const char *label, const Trace &trace) {
    say("\t%s@", label);
    for (int i = 0; i < trace.count; i++) say(i ? ",%zx" : "%zx", size_t(trace.addresses[i]));
    return *this;
  }

  Event &here() { return at("", Trace::here()); }

  // The program goes on. Room is kept for a last event that ends it.
  void note() {
    if (events.length + 2 * sizeof line < sizeof events) events.add("%s\n", line.letters);
  }

  void note_as_stray() { strays.add("%s\n", line.letters); }

  [[noreturn]] void stop() {
    events.add("%s\n", line.letters);
    print_events();
    _exit(1);
  }

 private:
  Text<1500> line;
};

static Text<60> coordinates(uint3 index, dim3 size) {
  if (size.z > 1) return Text<60>().add("(%u, %u, %u)", index.x, index.y, index.z);
  return size.y > 1 ? Text<60>().add("(%u, %u)", index.x, index.y) : Text<60>().add("%u", index.x);
}

// Such as "in kernel scan (block 0, thread 3)".
static Text<250> whereabouts() {
  if (!now.kernel) return Text<250>().add("on the host");
  return Text<250>().add("in kernel %.100s (block %s, thread %s)", now.kernel->name,
                         coordinates(blockIdx, gridDim).letters, coordinates(threadIdx, blockDim).letters);
}

}  // namespace grader_cuda
