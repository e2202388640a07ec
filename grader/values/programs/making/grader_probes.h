/* Goes before a reference with probes. It tells of the first and second time that a branch is taken, and ends
   a run that has taken too many: a count, and no clock, so that every machine chooses the same cases. */
#include <stdio.h>
#include <stdlib.h>

static int grader_branch(int place, int taken)
{
    static unsigned char counts[4096][2];
    static long fuel = 20000000;
    unsigned char *count = &counts[place % 4096][taken];
    if (*count < 2)
        fprintf(stderr, "\001%d.%d.%d\002", place, taken, ++*count);
    if (--fuel < 0) {
        fputs("\001spent\002", stderr);
        exit(0);
    }
    return taken;
}
