/* Loops count the other way or jump, tests are merged, and a flag is turned round. */
#include <stdio.h>
#include <string.h>

char who[200][50], two[2][50];
long owed[200];
char waiting[200];

int main(void) {
    int people = 0, s, p, top, left;
    long x;
next:
    if (scanf("%s %s %ld", two[0], two[1], &x) != EOF) {
        for (s = 0; s <= 1; s++) {
            for (p = 0; p < people && strcmp(who[p], two[s]) != 0; p++) {}
            if (people == p) {
                strcpy(who[p], two[s]);
                waiting[p] = 1;
                people++;
            }
            if (s) owed[p] += x; else owed[p] -= x;
        }
        goto next;
    }
    for (left = people; left > 0; left--) {
        top = -1;
        for (p = 0; p < people; p++)
            if (waiting[p] && (top < 0 || owed[top] < owed[p])) top = p;
        if (owed[top]) printf("%s %ld\n", who[top], owed[top]);
        waiting[top] = 0;
    }
    return 0;
}
