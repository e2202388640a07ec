#ifndef GRADER_SWITCHES_H
#define GRADER_SWITCHES_H
#ifdef __cplusplus
extern "C" {
#endif
int grader_at(int), grader_is(int, int), grader_weighs(int), grader_pick(int, int, int, int, ...);
#ifdef __cplusplus
}
#endif
#ifdef __linux__
/* Where the student's variables begin. See again.c. */
__asm__(".pushsection .data\n.balign 8\n.weak grader_data\ngrader_data:\n.popsection\n"
        ".pushsection .bss\n.balign 8\n.weak grader_bss\ngrader_bss:\n.popsection");
#endif
#endif
