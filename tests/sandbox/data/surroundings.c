/* Prints all that a program can learn of its confinement. Its argument is a file that it must not read. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

extern char **environ;

static void tell(const char *attempt, long result) { printf("%s: %s\n", attempt, result < 0 ? "refused" : "done"); }

int main(int count, char **arguments)
{
    char line[300], folder[300];
    int open_files = 0;
    for (int number = 0; number < 64; number++)
        open_files += fcntl(number, F_GETFD) >= 0;
    printf("open files: %d\n", open_files);
    FILE *status = fopen("/proc/self/status", "r");
    while (status && fgets(line, sizeof line, status)) {
        int group;
        if (sscanf(line, "NSsid: %d", &group) == 1)
            printf("leads a session: %d\n", group == getpid());
        if (strstr(line, "CapEff") || strstr(line, "CapPrm") || strstr(line, "NoNew") || strstr(line, "Seccomp")
            || strstr(line, "SigBlk"))
            fputs(line, stdout);
    }
    for (int number = 1; number < 32; number++) {
        struct sigaction action;
        if (sigaction(number, NULL, &action) == 0 && action.sa_handler == SIG_IGN)
            printf("ignores signal %d\n", number);
    }
    for (int resource = 0; resource < RLIM_NLIMITS; resource++) {
        struct rlimit limit;
        getrlimit(resource, &limit);
        printf("limit %d: %lu %lu\n", resource, (unsigned long)limit.rlim_cur, (unsigned long)limit.rlim_max);
    }
    getcwd(folder, sizeof folder);
    for (char **each = environ; *each; each++)
        printf("variable %.*s\n", strstr(*each, folder) ? (int)strcspn(*each, "=") : 200, *each);
    printf("input: %s\n", fgets(line, sizeof line, stdin));
    tell("read the secret", open(arguments[1], O_RDONLY));
    tell("write here", open("new", O_WRONLY | O_CREAT, 0600));
    tell("write above", open("../new", O_WRONLY | O_CREAT, 0600));
    tell("open a socket", socket(AF_UNIX, SOCK_STREAM, 0));
    tell("signal its parent", kill(getppid(), SIGCONT));
    tell("signal itself", kill(getpid(), SIGCONT));
    fflush(stdout);
    tell("fork", fork());
    return 0;
}
