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

/* clang has no -fpermissive. Its commonest use is to keep C's `char *text = malloc(n)`. */
#if defined(__clang__) && !defined(GRADER_WHOLE_LIBRARY)
#include <cstdlib>
struct GraderMemory {
    void *address;
    template <class T> operator T *() const { return static_cast<T *>(address); }
};
inline GraderMemory grader_memory(void *address) { GraderMemory memory = {address}; return memory; }
namespace std { using ::grader_memory; }
#define malloc(bytes) grader_memory(malloc(bytes))
#define calloc(count, bytes) grader_memory(calloc(count, bytes))
#define realloc(old, bytes) grader_memory(realloc(old, bytes))
#endif

/* Only in one dialect, because these bring names that old code may use for its own. */
#ifdef GRADER_WHOLE_LIBRARY
#include <algorithm>
#include <iostream>
#include <limits>
#include <string>
#include <vector>
#endif
