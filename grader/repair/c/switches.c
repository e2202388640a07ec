/* Linked with an edited copy. It tells each slot which of its variants to run, and counts the steps.
   The panel is a file that the grader writes before a call, and reads after it. See copy.py. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <stdint.h>
#include <sys/mman.h>
#include <unistd.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { GRADER_ROOM = 8192, GRADER_STOPPED = 99 };

struct grader_panel {
    int64_t steps, is_survey, was_stopped;
    uint16_t chosen[GRADER_ROOM];
    uint8_t has_run[GRADER_ROOM], has_differed[GRADER_ROOM];
};

static struct grader_panel *grader_panel;

#define UNCHECKED __attribute__((no_sanitize_address))

/* A report of a crash takes far longer than a try. */
static void grader_stop(int number)
{
    if (grader_panel)
        grader_panel->was_stopped = 1;
    _exit(GRADER_STOPPED);
}

void __asan_on_error(void) { grader_stop(0); }
void __ubsan_on_report(void) { grader_stop(0); }

static void grader_start(void)
{
    static const int fatal[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP, SIGXFSZ};
    static char room[1 << 16];
    static struct sigaction action;
    static stack_t stack;
    size_t i;
    void *mapped = mmap(0, sizeof *grader_panel, PROT_READ | PROT_WRITE, MAP_SHARED, open(".grader_panel", O_RDWR), 0);
    if (mapped == MAP_FAILED)
        grader_stop(0);
    grader_panel = (struct grader_panel *)mapped;
    stack.ss_sp = room;
    stack.ss_size = sizeof room;
    sigaltstack(&stack, 0);
    action.sa_handler = grader_stop;
    action.sa_flags = SA_ONSTACK;
    for (i = 0; i < sizeof fatal / sizeof *fatal; i++)
        sigaction(fatal[i], &action, 0);
}

/* One step. Gives the slot's variant, or 0 for the student's own code. */
UNCHECKED int grader_at(int slot)
{
    if (!grader_panel)
        grader_start();
    if (--grader_panel->steps < 0)
        grader_stop(0);
    grader_panel->has_run[slot] = 1;
    return grader_panel->chosen[slot];
}

UNCHECKED int grader_is(int slot, int variant) { return grader_panel->chosen[slot] == variant; }

UNCHECKED int grader_weighs(int slot) { return grader_panel->is_survey || grader_panel->chosen[slot]; }

/* Takes a test's own value, then those of its first `count` variants, whose marks start at `first`. */
UNCHECKED int grader_pick(int slot, int first, int count, int own, ...)
{
    int i, picked = own;
    va_list values;
    va_start(values, own);
    for (i = 0; i < count; i++) {
        int value = va_arg(values, int);
        grader_panel->has_differed[first + i] |= value != own;
        if (grader_panel->chosen[slot] == i + 1)
            picked = value;
    }
    va_end(values);
    return picked;
}

#ifdef __cplusplus
}
#endif
