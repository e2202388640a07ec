/* Stands for conio.h and windows.h. The functions are in support.c. */
#ifndef GRADER_CONSOLE_H
#define GRADER_CONSOLE_H
#ifdef __cplusplus
extern "C" {
#endif
int getch(void), _getch(void), getche(void), scanf_s(const char *, ...);
void clrscr(void), Sleep(unsigned long);
#ifdef __cplusplus
}
#endif
#endif
