/* Confines itself as confine.py would, and becomes a program. trampoline.py decides everything, and passes it here.

   trampoline REPORT RULESET ACCESS OWN_ID FILTER LIMITS SCRATCH INPUT OUTPUT PROGRAM [ARGUMENT...] */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { REPORT = 1, RULESET, ACCESS, OWN_ID, FILTER, LIMITS, SCRATCH, INPUT, OUTPUT, PROGRAM };
/* The kernel's own numbers and layouts, as its headers may be older than it is, or missing. */
enum { ADD_RULE = 445, RESTRICT_SELF = 446, PATH_BENEATH = 1, FILTER_MODE = 2, MOST_INSTRUCTIONS = 4096 };
struct __attribute__((packed)) path_rule { uint64_t access; int32_t place; };
struct instruction { uint16_t code; uint8_t if_true, if_false; uint32_t operand; };
struct filter { unsigned short length; struct instruction *instructions; };

static int report;

static long must(long result, const char *step)
{
    if (result < 0) {
        dprintf(report, "%s: %s", step, strerror(errno));
        _exit(1);
    }
    return result;
}

static void give_up_privileges(void)
{
    uint32_t header[2] = {0x20080522, 0}, no_capabilities[6] = {0};
    must(prctl(PR_SET_NO_NEW_PRIVS, 1UL, 0UL, 0UL, 0UL), "no_new_privs");
    must(syscall(SYS_capset, header, no_capabilities), "capset");
    must(prctl(PR_SET_PDEATHSIG, (unsigned long)SIGKILL), "pdeathsig");
}

static void restrict_files(long ruleset, uint64_t access)
{
    struct path_rule itself = {access, must(open("/proc/self", O_PATH), "/proc/self")};
    must(syscall(ADD_RULE, ruleset, (long)PATH_BENEATH, &itself, 0L), "landlock");
    must(syscall(RESTRICT_SELF, ruleset, 0L), "landlock");
    close(ruleset);
}

static int digit(char hex) { return hex <= '9' ? hex - '0' : hex - 'a' + 10; }

static void restrict_calls(const char *hex, uint32_t own_id)
{
    static struct instruction instructions[MOST_INSTRUCTIONS];
    unsigned char *bytes = (unsigned char *)instructions;
    size_t size = 0;
    for (; hex[0] && hex[1] && size < sizeof instructions; hex += 2)
        bytes[size++] = digit(hex[0]) << 4 | digit(hex[1]);
    struct filter filter = {size / sizeof *instructions, instructions};
    for (int at = 0; at < filter.length; at++)
        if (instructions[at].operand == own_id)
            instructions[at].operand = getpid();
    must(prctl(PR_SET_SECCOMP, (unsigned long)FILTER_MODE, &filter), "seccomp");
}

/* Pairs of numbers: a resource, and its limit. */
static void limit(char *pairs)
{
    while (*pairs) {
        int resource = strtol(pairs, &pairs, 10);
        rlim_t most = strtoull(pairs, &pairs, 10);
        int result = setrlimit(resource, &(struct rlimit){most, most});
        must(resource == RLIMIT_STACK || resource == RLIMIT_DATA ? 0 : result, "setrlimit");
    }
}

static void redirect(const char *file, int mode, int stream)
{
    must(dup2(must(open(file, mode | O_CLOEXEC), file), stream), "dup2");
}

int main(int count, char **given)
{
    if (count <= PROGRAM)
        return 1;
    report = atoi(given[REPORT]);
    must(fcntl(report, F_SETFD, FD_CLOEXEC), "fcntl");
    must(setsid(), "setsid");
    must(chdir(given[SCRATCH]), given[SCRATCH]);
    give_up_privileges();
    restrict_files(atoi(given[RULESET]), strtoull(given[ACCESS], NULL, 10));
    restrict_calls(given[FILTER], strtoul(given[OWN_ID], NULL, 10));
    limit(given[LIMITS]);
    must(write(report, "+", 1), "write");
    must(dup(1), "dup"); /* The grader waits for this pipe to close, which it now does when the program ends. */
    redirect(given[INPUT], O_RDONLY, 0);
    redirect(given[OUTPUT], O_WRONLY, 1);
    return must(execv(given[PROGRAM], given + PROGRAM), given[PROGRAM]);
}
