// How this run is set up, and where it has got to.
#pragma once

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../include/kernels.h"

uint3 threadIdx, blockIdx;
dim3 blockDim, gridDim;

namespace grader_cuda {

constexpr int MAX_THREADS = 1024;

// `interleaved` shuffles blocks and threads, and lets all other threads run before each write.
enum class Schedule { forward, reverse, interleaved };

static struct {
  Schedule schedule;
  bool poisons;      // New memory holds rubbish, not zeros.
  bool finds_races;  // Slow: it remembers every access.
  bool watches;      // Any of these needs a look at each access.
  bool lets_strays_pass;
  char stray_fill;        // What a read out of bounds then yields.
  size_t snapshot_bytes;  // The most to send of a buffer. With 0, the answer is sent instead.
  uint64_t last_launch;   // While snapshots are taken, the run ends after this one.
  int answer_channel;
} settings;

static struct {
  const Kernel *kernel;               // Null on the host.
  uint64_t launches, blocks, phases;  // A phase is the stretch of a block between two barriers.
  bool has_answered;
} now;

bool is_in_kernel() { return now.kernel; }

}  // namespace grader_cuda
