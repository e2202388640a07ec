// The whole runtime as one unit, so that the check of each memory access is inlined into its hook.
#define GRADER_RUNTIME
#ifdef __APPLE__
#define _XOPEN_SOURCE 700
#define _DARWIN_C_SOURCE
#endif

#include "state.h"

// Each part uses only those above it.
#include "events.h"
#include "arena.h"
#include "fibres.h"
#include "scheduler.h"
#include "signals.h"
#include "races.h"
#include "unwritten.h"
#include "strays.h"
#include "snapshots.h"
#include "access.h"
#include "hooks.h"
#include "errors.h"
#include "launch.h"
#include "memory_api.h"
#include "lab_files.h"
#include "start.h"
