/* inject SEED ONE_IN COUNTS COMMAND...
   Runs a command in which, as in every process below it, system calls fail at random: the kernel asks this
   process about each one. About one write in ONE_IN fails, and the rarer calls more often. Some failures last
   for several calls. The file COUNTS gets a line for each kind: its name, the calls made, and those that failed. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <poll.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

enum { WRITE, FORK, PIPE, NAME, KINDS, UNSUPPORTED = 77, LISTENER = 100 };

static struct { const char *name; int error, weight; long calls, failed, lasting; } kinds[KINDS] = {
    {"write", ENOSPC, 1}, {"fork", EAGAIN, 6}, {"pipe", EMFILE, 3}, {"name", ENOSPC, 2}};

static const struct { int number, kind; } watched[] = {
    {SYS_write, WRITE}, {SYS_writev, WRITE}, {SYS_pwrite64, WRITE}, {SYS_clone, FORK}, {SYS_clone3, FORK},
    {SYS_pipe2, PIPE}, {SYS_socketpair, PIPE}, {SYS_mkdirat, NAME}, {SYS_renameat2, NAME},
#ifdef SYS_vfork
    {SYS_vfork, FORK}, {SYS_pipe, PIPE}, {SYS_mkdir, NAME}, {SYS_rename, NAME},
#endif
};
enum { WATCHED = sizeof watched / sizeof *watched };

static int listen_to_own_calls(void)
{
    struct sock_filter code[WATCHED + 3] = {BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr))};
    for (int i = 0; i < WATCHED; i++)
        code[i + 1] = (struct sock_filter)BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, watched[i].number, WATCHED - i, 0);
    code[WATCHED + 1] = (struct sock_filter)BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW);
    code[WATCHED + 2] = (struct sock_filter)BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_USER_NOTIF);
    struct sock_fprog program = {WATCHED + 3, code};
    prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
    return syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER, SECCOMP_FILTER_FLAG_NEW_LISTENER, &program);
}

static int error_for(const struct seccomp_notif *call, pid_t command, long one_in)
{
    int i = 0;
    while (watched[i].number != call->data.nr)
        i++;
    int kind = watched[i].kind;
    if (kind == WRITE && (pid_t)call->pid == command && call->data.args[0] <= 2)
        return 0; /* The test reads what the command says. */
    kinds[kind].calls++;
    if (!kinds[kind].lasting && random() % one_in < kinds[kind].weight)
        kinds[kind].lasting = random() % 4 ? 1 : 2 + random() % 12;
    if (!kinds[kind].lasting)
        return 0;
    kinds[kind].lasting--;
    kinds[kind].failed++;
    return kinds[kind].error;
}

int main(int count, char **words)
{
    int status;
    if (count < 5)
        return 2;
    srandom(atoi(words[1]));
    pid_t command = fork();
    if (command == 0) {
        if (dup3(listen_to_own_calls(), LISTENER, O_CLOEXEC) < 0)
            _exit(UNSUPPORTED);
        raise(SIGSTOP);
        execvp(words[4], words + 4);
        _exit(127);
    }
    waitpid(command, &status, WUNTRACED);
    int ending = syscall(SYS_pidfd_open, command, 0), listener = syscall(SYS_pidfd_getfd, ending, LISTENER, 0);
    kill(command, listener < 0 ? SIGKILL : SIGCONT);
    if (listener < 0)
        return UNSUPPORTED;

    /* Orphans come here, since the listener hangs up only when the last process has been waited for. */
    prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0);
    for (struct pollfd ready = {listener, POLLIN, 0}; !(ready.revents & POLLHUP);) {
        struct seccomp_notif call = {0};
        int ended;
        if (poll(&ready, 1, 20) == 0)
            for (pid_t child; (child = waitpid(-1, &ended, WNOHANG)) > 0;)
                status = child == command ? ended : status;
        if (!(ready.revents & POLLIN) || ioctl(listener, SECCOMP_IOCTL_NOTIF_RECV, &call))
            continue;
        int error = error_for(&call, command, atol(words[2]));
        struct seccomp_notif_resp reply = {call.id, 0, -error, error ? 0 : SECCOMP_USER_NOTIF_FLAG_CONTINUE};
        ioctl(listener, SECCOMP_IOCTL_NOTIF_SEND, &reply);
    }
    waitpid(command, &status, 0);
    FILE *counts = fopen(words[3], "w");
    for (int kind = 0; counts && kind < KINDS; kind++)
        fprintf(counts, "%s %ld %ld\n", kinds[kind].name, kinds[kind].calls, kinds[kind].failed);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}
