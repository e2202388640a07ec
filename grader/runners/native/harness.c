/* Linked with a student's functions: reads calls from the grader, makes them, and sends the buffers back.
   It compiles as C and as C++. Its own names begin with `grader_`, so none can collide with a student's. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/uio.h>
#include <time.h>
#include <unistd.h>

#ifdef GRADER_SANITISED
#include <sanitizer/asan_interface.h>
#else
#define __asan_poison_memory_region(start, size) ((void)0)
#define __asan_unpoison_memory_region(start, size) ((void)0)
#endif

enum { GRADER_MAX_PARAMETERS = 256, GRADER_MIN_GUARD = 1 << 20 };
enum { GRADER_GIVEN = 1, GRADER_READ_ONLY = 2, GRADER_SENT_BACK = 4 };

struct grader_call { uint64_t function, count, poison, against_end, lets_strays_pass, stray_fill; };
struct grader_parameter { uint64_t size, flags; };
struct grader_reply { uint64_t missing_function, nanoseconds, strays; };
struct grader_buffer { char *mapping, *pages; size_t mapping_size, pages_size; };

static int grader_requests, grader_replies;

/* For strays.c, which only the build that lets an access out of bounds pass has. */
#ifdef __cplusplus
extern "C" {
#endif
uint64_t grader_stray_fill, grader_strays;
__attribute__((weak)) void grader_open_guard(char *guard, size_t size) {}
/* Replaced by that of leaks.c, where leaks cost points. */
__attribute__((weak)) void grader_find_leaks(void) {}
/* Replaced by that of switches.c, where edits are tried. */
__attribute__((weak)) void grader_attempt(void (*call)(uint64_t, void **), uint64_t function, void **arguments)
{
    call(function, arguments);
}
#ifdef __cplusplus
}
#endif

/* readv and writev, because a student may well name a function `read` or `write`. */
static void grader_transfer(int stream, void *data, size_t size)
{
    struct iovec rest = {data, size};
    while (rest.iov_len > 0) {
        ssize_t moved = stream == grader_requests ? readv(stream, &rest, 1) : writev(stream, &rest, 1);
        if (moved < 0 && errno == EINTR)
            continue;
        /* The sandbox takes this status, its WORKER_FAILED, for the machine's fault. */
        if (moved < 0 && (errno == EIO || errno == ENOMEM || errno == ENOBUFS || errno == ENOSPC))
            _exit(0xE5);
        if (moved <= 0)
            _exit(0);
        rest.iov_base = (char *)rest.iov_base + moved;
        rest.iov_len -= (size_t)moved;
    }
}

static void grader_flush(void) { fflush(stdout); }

/* The body of each function that the student did not define. */
__attribute__((noreturn)) static void grader_missing(uint64_t function)
{
    struct grader_reply reply = {function + 1, 0, 0};
    grader_flush();
    grader_transfer(grader_replies, &reply, sizeof reply);
    _exit(0);
}

/* Defines grader_dispatch, from the rubric's signatures. */
#include "grader_calls.h"

/* A buffer between two wide guards, which catch even an index that is a whole picture out. */
static char *grader_map(struct grader_buffer *buffer, size_t size, int against_end)
{
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    buffer->pages_size = (size + page - 1) / page * page;
    size_t guard = GRADER_MIN_GUARD + buffer->pages_size;
    buffer->mapping_size = buffer->pages_size + 2 * guard;
    buffer->mapping = (char *)mmap(NULL, buffer->mapping_size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    buffer->pages = buffer->mapping + guard;
    if (buffer->mapping == MAP_FAILED || mprotect(buffer->pages, buffer->pages_size, PROT_READ | PROT_WRITE)) {
        perror("out of memory");
        _exit(1);
    }
    size_t slack = buffer->pages_size - size;
    grader_open_guard(buffer->mapping, guard + (against_end ? slack : 0));
    grader_open_guard(buffer->pages + size + (against_end ? slack : 0), guard + (against_end ? 0 : slack));
    if (against_end)
        return buffer->pages + slack;
    __asan_poison_memory_region(buffer->pages + size, slack);
    return buffer->pages;
}

static uint64_t grader_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000u + (uint64_t)now.tv_nsec;
}

static void grader_serve_one_call(void)
{
    static struct grader_parameter parameters[GRADER_MAX_PARAMETERS];
    static struct grader_buffer buffers[GRADER_MAX_PARAMETERS];
    static void *arguments[GRADER_MAX_PARAMETERS];
    static uint64_t addresses[GRADER_MAX_PARAMETERS];
    struct grader_call call;

    grader_transfer(grader_requests, &call, sizeof call);
    grader_transfer(grader_requests, parameters, call.count * sizeof *parameters);
    grader_stray_fill = call.stray_fill;
    grader_strays = 0;
    for (uint64_t i = 0; i < call.count; i++) {
        arguments[i] = grader_map(&buffers[i], parameters[i].size, (int)call.against_end);
        addresses[i] = (uint64_t)(uintptr_t)arguments[i];
        if (parameters[i].flags & GRADER_GIVEN)
            grader_transfer(grader_requests, arguments[i], parameters[i].size);
        else
            memset(arguments[i], (int)call.poison, parameters[i].size);
        if (parameters[i].flags & GRADER_READ_ONLY)
            mprotect(buffers[i].pages, buffers[i].pages_size, PROT_READ);
    }
    /* Sent first, so that the grader can name the array if the call crashes. */
    grader_transfer(grader_replies, addresses, call.count * sizeof *addresses);

    uint64_t started = grader_now();
    grader_attempt(grader_dispatch, call.function, arguments);
    struct grader_reply reply = {0, grader_now() - started, grader_strays};

    grader_flush();
    grader_find_leaks();
    grader_transfer(grader_replies, &reply, sizeof reply);
    for (uint64_t i = 0; i < call.count; i++) {
        if (parameters[i].flags & GRADER_SENT_BACK)
            grader_transfer(grader_replies, arguments[i], parameters[i].size);
        if (call.lets_strays_pass)
            __asan_unpoison_memory_region(buffers[i].mapping, buffers[i].mapping_size);
        else
            __asan_unpoison_memory_region(buffers[i].pages, buffers[i].pages_size);
        munmap(buffers[i].mapping, buffers[i].mapping_size);
    }
}

/* Before any constructor of the student's: the standard streams move aside, so printing is only output. */
__attribute__((constructor(101))) static void grader_move_streams(void)
{
    grader_requests = fcntl(0, F_DUPFD, 10);
    grader_replies = fcntl(1, F_DUPFD, 10);
    dup2(2, 1);
    if (!freopen("/dev/null", "r", stdin))
        _exit(1);
#ifdef GRADER_SANITISED
    __sanitizer_set_death_callback(grader_flush);
#endif
}

int main(void)
{
    for (;;)
        grader_serve_one_call();
}
