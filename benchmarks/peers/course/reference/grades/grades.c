#include <stdio.h>
#include <stdlib.h>

static char letter(int mark) {
    return mark >= 90 ? 'A' : mark >= 80 ? 'B' : mark >= 70 ? 'C' : mark >= 60 ? 'D' : 'F';
}

int main(void) {
    int count, total = 0;
    if (scanf("%d", &count) != 1 || count < 1) return 1;
    int *marks = malloc(count * sizeof *marks);
    for (int i = 0; i < count; i++) {
        if (scanf("%d", &marks[i]) != 1) marks[i] = 0;
        total += marks[i];
    }
    for (int i = 0; i < count; i++) printf("%d: %c\n", marks[i], letter(marks[i]));
    printf("Mean: %.1f\n", (double)total / count);
    free(marks);
    return 0;
}
