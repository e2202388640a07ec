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

#include <type_traits>

// The real wb.h brings these in, and programs lean on that. They treble the time to compile.
#ifdef GRADER_STANDARD_LIBRARY
#include <algorithm>
#include <cassert>
#include <cstdint>
#include <cstring>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <map>
#include <sstream>
#include <string>
#include <vector>
#endif

#include "api.h"
#include "atomics.h"
#include "conversions.h"
#include "intrinsics.h"
#include "kernels.h"
#include "maths.h"
#include "vectors.h"

// __global__, __device__, __shared__, __constant__ and __managed__ are left for the rewriter.
#define __CUDACC__ 1
#define CUDART_VERSION 11000
#define __host__
#define __forceinline__ inline
#define __noinline__
#define __restrict__
#define __grid_constant__
#define __launch_bounds__(...)
#define __align__(bytes) __attribute__((aligned(bytes)))
