/* Linked with an edited copy. It tells each slot which of its variants to run, counts the steps, and ends a
   try that crashes or runs on. The panel is a file that the grader writes before a try, and reads after it.
   It compiles as C and as C++, without the sanitiser. See copy.py and linking.py. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <fcntl.h>
#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdint.h>
#include <sys/mman.h>
#include <unistd.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { GRADER_ROOM = 8192, GRADER_STOPPED = 99, GRADER_SIGNAL_STACK = 1 << 16 };

struct grader_panel {
    int64_t steps, is_survey, was_stopped;
    uint16_t chosen[GRADER_ROOM];
    uint8_t has_run[GRADER_ROOM], has_differed[GRADER_ROOM];
};

static struct grader_panel *grader_panel;
static sigjmp_buf *grader_way_back;
static char *grader_deepest;
static __thread int grader_is_trying; /* No other thread can jump back. */

#ifdef __linux__
__attribute__((weak)) int __asan_address_is_poisoned(const volatile void *);
__attribute__((weak)) void __asan_unpoison_memory_region(const volatile void *, size_t);
#endif

static void grader_give_up(int number)
{
    if (grader_panel)
        grader_panel->was_stopped = 1;
    _exit(GRADER_STOPPED);
}

/* For a try that has done no harm yet. A new process costs as much as dozens of tries. */
static void grader_stop(int number)
{
    if (!grader_panel || !grader_is_trying)
        grader_give_up(number);
    grader_panel->was_stopped = 1;
    grader_is_trying = 0; /* The try may have written over the way back. */
    siglongjmp(*grader_way_back, 1);
}

/* A report of a crash takes far longer than a try. */
void __asan_on_error(void) { grader_give_up(0); }

static void grader_start(void)
{
    static const int fatal[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGXFSZ, SIGABRT};
    static struct sigaction action;
    static stack_t stack;
    void *mapped = mmap(0, sizeof *grader_panel, PROT_READ | PROT_WRITE, MAP_SHARED, open(".grader_panel", O_RDWR), 0);
    if (mapped == MAP_FAILED)
        grader_give_up(0);
    grader_panel = (struct grader_panel *)mapped;
    stack.ss_sp = mmap(0, GRADER_SIGNAL_STACK, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    stack.ss_size = GRADER_SIGNAL_STACK;
    sigaltstack(&stack, 0);
    action.sa_flags = SA_ONSTACK | SA_NODEFER;
    for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++) {
        action.sa_handler = fatal[i] == SIGABRT ? grader_give_up : grader_stop;
        sigaction(fatal[i], &action, 0);
    }
}

/* Takes the place of that in harness.c. */
void grader_attempt(void (*call)(uint64_t, void **), uint64_t number, void **arguments)
{
    sigjmp_buf way_back;
    grader_way_back = &way_back;
    grader_is_trying = 1;
    grader_deepest = (char *)__builtin_frame_address(0);
    if (!sigsetjmp(way_back, 0))
        call(number, arguments);
    grader_is_trying = 0;
#ifdef __linux__
    /* After a signal, the sanitiser does not forget the frames that were jumped over. */
    if (__asan_unpoison_memory_region && grader_panel && grader_panel->was_stopped)
        __asan_unpoison_memory_region(grader_deepest, (size_t)((char *)__builtin_frame_address(0) - grader_deepest));
#endif
}

/* One step. Gives the slot's variant, or 0 for the student's own code. */
int grader_at(int slot)
{
    if (!grader_panel)
        grader_start();
    if ((char *)__builtin_frame_address(0) < grader_deepest && grader_is_trying)
        grader_deepest = (char *)__builtin_frame_address(0);
    if (--grader_panel->steps < 0)
        grader_stop(0);
    grader_panel->has_run[slot] = 1;
    return grader_panel->chosen[slot];
}

int grader_is(int slot, int variant) { return grader_panel->chosen[slot] == variant; }

int grader_weighs(int slot) { return grader_panel->is_survey || grader_panel->chosen[slot]; }

/* Takes a test's own value, then those of its first `count` variants, whose marks start at `first`. */
int grader_pick(int slot, int first, int count, int own, ...)
{
    int picked = own;
    va_list values;
    va_start(values, own);
    for (int i = 0; i < count; i++) {
        int value = va_arg(values, int);
        grader_panel->has_differed[first + i] |= value != own;
        if (grader_panel->chosen[slot] == i + 1)
            picked = value;
    }
    va_end(values);
    return picked;
}

#ifdef __linux__
static void grader_check(const char *at, size_t size)
{
    if (size && (__asan_address_is_poisoned(at) || __asan_address_is_poisoned(at + size - 1)))
        grader_stop(0);
}

/* The sanitiser's checks, which gcc calls, and its reports, which clang calls. Both come before the access. */
#define GRADER_ACCESS(kind)                                                         \
    void __wrap___asan_##kind##N(char *at, size_t size) { grader_check(at, size); } \
    void __wrap___asan_report_##kind##_n(void) { grader_stop(0); }                  \
    GRADER_SIZED(kind, 1) GRADER_SIZED(kind, 2) GRADER_SIZED(kind, 4) GRADER_SIZED(kind, 8) GRADER_SIZED(kind, 16)
#define GRADER_SIZED(kind, size)                                          \
    void __wrap___asan_##kind##size(char *at) { grader_check(at, size); } \
    void __wrap___asan_report_##kind##size(void) { grader_stop(0); }
GRADER_ACCESS(load)
GRADER_ACCESS(store)
#endif

#ifdef __cplusplus
}
#endif

#ifdef GRADER_AGAIN
#include "again.c"
#endif
