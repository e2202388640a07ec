/* Put before a file that does not compile as it stands: what older compilers and Visual Studio gave for free. */
#include <assert.h>
#include <ctype.h>
#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* Streams are always binary here. */
#define _setmode(descriptor, mode) 0
#define _fileno fileno

#define _tmain main
#define _TCHAR char
#define __int64 long long

namespace std {
using ::ceilf; using ::cosf; using ::expf; using ::fabsf; using ::floorf;
using ::fmodf; using ::logf; using ::powf; using ::sinf; using ::sqrtf;
}

/* Only in one dialect, because these bring names that old code may use for its own. */
#ifdef GRADER_WHOLE_LIBRARY
#include <algorithm>
#include <iostream>
#include <limits>
#include <string>
#include <vector>
#endif
