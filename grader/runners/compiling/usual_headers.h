/* What a course's header may take for granted. See `blame` in provided.py. */
#include <stddef.h>
#include <stdint.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef __cplusplus
#include <iostream>
#include <string>
#include <vector>
using namespace std;
#endif
