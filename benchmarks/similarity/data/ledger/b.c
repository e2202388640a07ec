#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct node { char *name; long sum; struct node *next; } node;

static void add(node **list, const char *name, long change) {
    while (*list && strcmp((*list)->name, name))
        list = &(*list)->next;
    if (!*list) {
        *list = calloc(1, sizeof(node));
        (*list)->name = strdup(name);
    }
    (*list)->sum += change;
}

static node *take_richest(node **list) {
    node **best = list;
    for (node **p = list; *p; p = &(*p)->next)
        if ((*p)->sum > (*best)->sum)
            best = p;
    node *taken = *best;
    *best = taken->next;
    return taken;
}

int main(void) {
    node *list = NULL;
    char line[200];
    while (fgets(line, sizeof line, stdin)) {
        char *payer = strtok(line, " ");
        char *payee = strtok(NULL, " ");
        long amount = atol(strtok(NULL, "\n"));
        add(&list, payer, -amount);
        add(&list, payee, amount);
    }
    while (list) {
        node *top = take_richest(&list);
        if (top->sum)
            printf("%s %ld\n", top->name, top->sum);
        free(top->name);
        free(top);
    }
    return 0;
}
