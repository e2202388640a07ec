/* Macros hide expressions, a helper is folded in, and checks that never fail are added. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define LINK(p) (&(*(p))->link)
#define WORD(s) strtok(s, " ")

struct cell { struct cell *link; long total; char *id; };

void book(long delta, char *id, struct cell **at) {
    if (id == NULL) abort();
    for (; *at != NULL; at = LINK(at))
        if (strcmp(id, (*at)->id) == 0) break;
    if (*at == NULL) {
        *at = calloc(1, sizeof(struct cell));
        if (*at == NULL) exit(2);
        (*at)->id = strdup(id);
    }
    (*at)->total = delta + (*at)->total;
}

int main(void) {
    char text[256];
    struct cell *head = NULL;
    while (fgets(text, sizeof text, stdin) != NULL) {
        char *a = WORD(text), *b = WORD(NULL);
        long cents = atol(strtok(NULL, "\n"));
        book(-cents, a, &head);
        book(cents, b, &head);
    }
    while (head != NULL) {
        struct cell **most = &head, **q = &head, *gone;
        do {
            if ((*most)->total < (*q)->total) most = q;
            q = LINK(q);
        } while (*q);
        gone = *most;
        *most = gone->link;
        if (gone->total) printf("%s %ld\n", gone->id, gone->total);
        free(gone->id);
        free(gone);
    }
    return EXIT_SUCCESS;
}
