/* Linked into each program of `programs`. It hands standard input over a word at a time,
   and notes how much had been printed at each read: that tells a prompt from an answer. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum { MOST_NOTED = 2000, MOST_FIELDS = 16 };

static int notes = -1, noted, is_within_line;

static void note(const char *text, size_t size)
{
    ssize_t written = write(notes, text, size);
    (void)written;
}

/* Up to a line's end, or the blank after a word: scanf looks at that much before it returns. */
static ssize_t first_word(const char *text, ssize_t size)
{
    for (ssize_t at = 0; at < size; at++)
        if (text[at] == '\n' || (at && text[at] == ' ' && text[at - 1] != ' '))
            return at + 1;
    return size;
}

static ssize_t read_word(void *unused, char *buffer, size_t room)
{
    ssize_t size = read(0, buffer, room), word = first_word(buffer, size);
    if (noted < MOST_NOTED) {
        char text[48];
        long printed = ftell(stdout);
        note(text, snprintf(text, sizeof text, is_within_line ? "%ld\n" : "%ld %ld\n", printed, printed));
        noted++;
        if (word < size && lseek(0, word - size, SEEK_CUR) >= 0)
            size = word;
        is_within_line = size > 0 && buffer[size - 1] != '\n';
    }
    if (size == 0)
        note("end\n", 4);
    return size;
}

static const char *setting(char **environment, const char *start)
{
    for (; *environment; environment++)
        if (strncmp(*environment, start, strlen(start)) == 0)
            return *environment + strlen(start);
    return NULL;
}

/* Whether the reads are to be noted. */
static int begin(char **environment)
{
    const char *most = setting(environment, "GRADER_MOST_BYTES="), *file = setting(environment, "GRADER_READS=");
    if (most) {
        struct rlimit limit = {strtoul(most, NULL, 10), strtoul(most, NULL, 10)};
        setrlimit(RLIMIT_FSIZE, &limit);
    }
    return file && (notes = open(file, O_WRONLY | O_APPEND)) >= 0;
}

#ifdef __GLIBC__
static int seek(void *unused, off64_t *place, int from)
{
    return (*place = lseek(0, *place, from)) < 0 ? -1 : 0;
}

static void start(int count, char **arguments, char **environment)
{
    static char buffer[BUFSIZ];
    cookie_io_functions_t functions = {read_word, NULL, seek, NULL};
    FILE *typed = begin(environment) ? fopencookie(NULL, "r", functions) : NULL;
    if (typed) {
        setvbuf(typed, buffer, _IOFBF, sizeof buffer);
        typed->_fileno = 0;
        stdin = typed;
    }
}

/* Before any constructor, as `cin` keeps the `stdin` that it finds. */
__attribute__((section(".preinit_array"), used)) static void (*const first)(int, char **, char **) = start;
#else
extern char **environ;

#ifdef __APPLE__
static int read_some(void *unused, char *buffer, int room) { return (int)read_word(unused, buffer, room); }
#endif

__attribute__((constructor)) static void start(void)
{
    if (begin(environ)) {
#ifdef __APPLE__
        stdin->_read = read_some;
#endif
    }
}
#endif

/* A program's own definition of any of these counts instead. Nobody is watching, so nothing waits. */
#define STAND_IN __attribute__((weak))
STAND_IN unsigned sleep(unsigned seconds) { return 0; }
STAND_IN int usleep(useconds_t microseconds) { return 0; }
STAND_IN void Sleep(unsigned long milliseconds) {}
STAND_IN void clrscr(void) {}
STAND_IN int getch(void) { return getchar(); }
STAND_IN int _getch(void) { return getchar(); }
STAND_IN int getche(void) { return getchar(); }

/* The compiler calls this before a division by zero, which not every processor traps. */
STAND_IN void __ubsan_handle_divrem_overflow_abort(void) { raise(SIGFPE); abort(); }

#ifdef __GLIBC__
/* std::ios_base::sync_with_stdio. Once that is turned off, `cin` would read past `stdin`, and unseen. */
STAND_IN _Bool _ZNSt8ios_base15sync_with_stdioEb(_Bool is_wanted) { return 1; }
#endif

/* Visual Studio's scanf, in which a size follows each text. */
STAND_IN int scanf_s(const char *format, ...)
{
    void *to[MOST_FIELDS] = {0};
    int count = 0;
    va_list rest;
    va_start(rest, format);
    for (const char *at = format; count < MOST_FIELDS && (at = strchr(at, '%')) && *++at; at++) {
        int is_kept = *at != '%' && *at != '*';
        at += strspn(at, "*0123456789hlLjzt");
        if (!*at)
            break;
        if (is_kept)
            to[count++] = va_arg(rest, void *);
        if (is_kept && strchr("cs[", *at))
            (void)va_arg(rest, unsigned);
    }
    va_end(rest);
    return scanf(format, to[0], to[1], to[2], to[3], to[4], to[5], to[6], to[7], to[8], to[9], to[10], to[11],
                 to[12], to[13], to[14], to[15]);
}
