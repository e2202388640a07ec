/* Part of switches.c, for a program on Linux. It runs `main` again and again in one process, each time with
   its variables and streams as they were at the start. See again.py. */
#include <stdio.h>
#include <stdio_ext.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/uio.h>
#ifdef GRADER_PICTURES
#include "heap.c"
#endif
#ifdef __cplusplus
#include <iostream>
extern "C" {
#endif

enum { GRADER_MOST_ARGUMENTS = 256, GRADER_MOST_KEPT = 1 << 20, GRADER_MOST_BYTES = 1 << 20 };

struct grader_request { uint64_t count, argument_bytes, input_bytes, most_bytes; };
struct grader_reply { uint64_t status, output_bytes, note_bytes; };

extern char grader_data[], _edata[], grader_bss[], _end[], **environ;
int __real_main(int, char **, char **);
void __real_exit(int);

static int grader_status;

/* readv and writev, because a student may well name a function `read` or `write`. */
static void grader_pass(int stream, void *data, size_t size, ssize_t (*move)(int, const struct iovec *, int))
{
    struct iovec rest = {data, size};
    while (rest.iov_len > 0) {
        ssize_t moved = move(stream, &rest, 1);
        if (moved <= 0)
            _exit(0);
        rest.iov_base = (char *)rest.iov_base + moved;
        rest.iov_len -= (size_t)moved;
    }
}

/* Not memcpy, which the sanitiser would stop at the gaps between variables. */
static void grader_copy(volatile char *to, const char *from, size_t size)
{
    size_t at = 0;
    for (; at + 8 <= size; at += 8)
        *(volatile uint64_t *)(to + at) = *(const uint64_t *)(from + at);
    for (; at < size; at++)
        to[at] = from[at];
}

static char *grader_room(size_t size)
{
    return (char *)mmap(0, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
}

static void grader_limit_files(rlim_t size)
{
    struct rlimit limit;
    getrlimit(RLIMIT_FSIZE, &limit);
    limit.rlim_cur = size < limit.rlim_max ? size : limit.rlim_max;
    setrlimit(RLIMIT_FSIZE, &limit);
}

static void grader_reset_library(void)
{
    __fpurge(stdin);
    __fpurge(stdout);
#ifdef GRADER_PICTURES
    fflush(stdin); /* Or glibc would rewind within its buffer, which holds the last picture. */
#endif
    rewind(stdin);
    rewind(stdout);
    srand(1);
    optind = 1;
#ifdef __cplusplus
    std::ios *streams[] = {&std::cin, &std::cout};
    for (int i = 0; i < 2; i++) {
        streams[i]->clear();
        streams[i]->flags(std::ios::skipws | std::ios::dec);
        streams[i]->precision(6);
        streams[i]->width(0);
        streams[i]->fill(' ');
    }
#endif
}

static void grader_run_main(uint64_t count, void **arguments)
{
    grader_status = __real_main((int)count, (char **)arguments, environ);
    fflush(stdout);
}

void __wrap_exit(int status)
{
    if (!grader_is_trying)
        __real_exit(status);
    grader_status = status;
    fflush(stdout);
    siglongjmp(*grader_way_back, 1);
}

int __wrap_main(int count, char **given, char **environment)
{
    size_t data = (size_t)(_edata - grader_data), bss = (size_t)(_end - grader_bss);
    if (!getenv("GRADER_AGAIN"))
        return __real_main(count, given, environment);
    if (data + bss > GRADER_MOST_KEPT)
        _exit(0);
    int requests = fcntl(0, F_DUPFD, 10), replies = fcntl(1, F_DUPFD, 10);
    int notes = open(getenv("GRADER_READS"), O_RDWR);
    dup2(open(".input", O_RDWR | O_CREAT, 0600), 0);
    dup2(open(".output", O_RDWR | O_CREAT, 0600), 1);
    char *kept = grader_room(data + bss + 16), *text = grader_room(4 * GRADER_MOST_BYTES);
    char *kept_bss = kept + (data + 7) / 8 * 8, *arguments[GRADER_MOST_ARGUMENTS + 2] = {given[0]};
    if (!grader_panel)
        grader_start();
#ifdef GRADER_PICTURES
    grader_keep_heap();
#endif
    grader_copy(kept, grader_data, data);
    grader_copy(kept_bss, grader_bss, bss);
    grader_pass(replies, text, 1, writev); /* It is ready. */

    for (;;) {
        struct grader_request request;
        grader_pass(requests, &request, sizeof request, readv);
        grader_pass(requests, text, request.argument_bytes + request.input_bytes, readv);
        arguments[1] = text;
        for (uint64_t i = 1; i < request.count; i++)
            arguments[i + 1] = arguments[i] + strlen(arguments[i]) + 1;
        arguments[request.count + 1] = 0;
        grader_limit_files(request.most_bytes);
        if (pwrite(0, text + request.argument_bytes, request.input_bytes, 0) < 0 ||
            ftruncate(0, (off_t)request.input_bytes) || ftruncate(notes, 0))
            _exit(0);
        grader_copy(grader_data, kept, data);
        grader_copy(grader_bss, kept_bss, bss);
        grader_reset_library();
#ifdef GRADER_PICTURES
        grader_reset_heap();
        if (ftruncate(1, 0))
            _exit(0);
#endif

        grader_attempt(grader_run_main, request.count + 1, (void **)arguments);

#ifdef GRADER_PICTURES
        lseek(1, 0, SEEK_END); /* It may have gone back to fill in the header. */
#endif
        off_t end = lseek(1, 0, SEEK_CUR);
        ssize_t output = pread(1, text, end < GRADER_MOST_BYTES ? (size_t)end : GRADER_MOST_BYTES, 0);
        ssize_t noted = output < 0 ? -1 : pread(notes, text + output, GRADER_MOST_BYTES, 0);
        if (noted < 0)
            _exit(0);
        struct grader_reply reply = {(uint64_t)grader_status & 0xFF, (uint64_t)output, (uint64_t)noted};
        grader_pass(replies, &reply, sizeof reply, writev);
        grader_pass(replies, text, (size_t)(output + noted), writev);
    }
}

#ifdef __cplusplus
}
#endif
