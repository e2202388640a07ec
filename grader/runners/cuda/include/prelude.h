// What nvcc gives every file without being asked. It comes before the student's first line.
#pragma once

#include <assert.h>
#include <float.h>
#include <limits.h>
#include <math.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <time.h>

#include <new>
#include <type_traits>

// nvcc and the real wb.h bring these in, and programs lean on that. They treble the time to compile.
#ifdef GRADER_EVERYTHING
#include <sys/stat.h>
#include <sys/types.h>
#include <unistd.h>

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <cstring>
#include <ctime>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <map>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

// Early versions of wb.h, which open the namespace, do without these.
#ifndef GRADER_USING_STD
#include <functional>
#include <memory>
#include <numeric>
#include <random>
#endif
#endif

#include "api.h"
#include "atomics.h"
#include "conversions.h"
#include "intrinsics.h"
#include "kernels.h"
#include "maths.h"
#include "vectors.h"

#ifdef GRADER_EVERYTHING
#include "rare.h"
#endif

// __global__, __device__, __shared__, __constant__ and __managed__ are left for the rewriter.
#define __CUDACC__ 1
#define CUDART_VERSION 11000
#define CUDA_VERSION CUDART_VERSION
#define __NVCC__ 1
#define __host__
#define __forceinline__ inline
#define __noinline__
#define __restrict__
#define __grid_constant__
#define __launch_bounds__(...)
#define __align__(bytes) __attribute__((aligned(bytes)))
