#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct { char name[32]; long change; } Entry;

static int by_name(const void *a, const void *b) {
    return strcmp(((const Entry *) a)->name, ((const Entry *) b)->name);
}

static int by_change(const void *a, const void *b) {
    long x = ((const Entry *) a)->change, y = ((const Entry *) b)->change;
    return (x < y) - (x > y);
}

int main(void) {
    static Entry e[20000];
    size_t used = 0, kept = 0;
    while (3 == scanf("%s%s%ld", e[used].name, e[used + 1].name, &e[used + 1].change)) {
        e[used].change = -e[used + 1].change;
        used += 2;
    }
    qsort(e, used, sizeof *e, by_name);
    for (size_t i = 0; i < used; i++) {
        if (kept && !by_name(&e[kept - 1], &e[i]))
            e[kept - 1].change += e[i].change;
        else
            e[kept++] = e[i];
    }
    qsort(e, kept, sizeof *e, by_change);
    for (Entry *p = e; p < e + kept; p++)
        if (p->change != 0)
            printf("%s %ld\n", p->name, p->change);
    return 0;
}
