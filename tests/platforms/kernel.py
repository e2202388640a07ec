"""Runs a command on a kernel that answers as another would: `python kernel.py TRAIT,... COMMAND ...`.

The answers come from a seccomp filter, so the grader meets them where it would meet the real ones.
"""

import errno
import os
import sys
import threading

import pyseccomp
from pyseccomp import ALLOW, EQ, ERRNO, KILL_PROCESS, NOTIFY, Arg, SyscallFilter

LANDLOCK = CREATE_RULESET, _, _ = (444, 445, 446)
ASK_VERSION = Arg(2, EQ, 1)
# Every processor numbers the calls from Linux 5.1 on alike.
SINCE_LINUX_5_1 = range(424, 470)


def add_trait(rules, name, value):
    if name == "landlock":
        action = {"kill": KILL_PROCESS, "ignored": ERRNO(0)}.get(value) or ERRNO(getattr(errno, value))
        for call in LANDLOCK:
            rules.add_rule(action, call)
    elif name == "restrict":  # Only the last step fails.
        rules.add_rule(ERRNO(getattr(errno, value)), LANDLOCK[-1])
    elif name == "abi":
        rules.add_rule(NOTIFY, CREATE_RULESET, ASK_VERSION)
    elif name == "docker":  # Its default filter allows no namespace.
        for call in ("unshare", "mount", "setns"):
            rules.add_rule(ERRNO(errno.EPERM), call)
    elif name == "linux-4.14":
        for call in (*SINCE_LINUX_5_1, "rseq", "io_pgetevents"):
            rules.add_rule(ERRNO(errno.ENOSYS), call)
    else:
        raise ValueError(name)


def answer_version(rules, version):
    while True:
        try:
            asked = rules.receive_notify()
            rules.respond_notify(pyseccomp.NotificationResponse(id=asked.id, val=version, error=0, flags=0))
        except OSError:  # Whoever asked has been killed.
            continue


def main(traits, *command):
    traits = dict(each.partition("=")[::2] for each in traits.split(","))
    rules = SyscallFilter(ALLOW)
    for name, value in traits.items():
        add_trait(rules, name, value)
    rules.load()
    if "abi" not in traits:
        os.execvp(command[0], command)
    child = os.posix_spawnp(command[0], command, os.environ)
    threading.Thread(target=answer_version, args=(rules, int(traits["abi"])), daemon=True).start()
    os._exit(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))


if __name__ == "__main__":
    main(*sys.argv[1:])
