/* Indexing becomes pointers, and main is cut into helpers. */
#include <stdio.h>
#include <string.h>

typedef struct { long money; char who[40]; } Person;
Person people[128];
int n = 0;

void show(void) {
    for (int k = 0; k < n; ++k) {
        if (!people[k].money) continue;
        printf("%s %ld\n", people[k].who, people[k].money);
    }
}

void place(int k) {
    Person held = people[k];
    for (; k > 0 && held.money > people[k - 1].money; --k) people[k] = people[k - 1];
    people[k] = held;
}

Person *lookup(char *who) {
    int k = 0;
    while (k < n) {
        if (!strcmp(people[k].who, who)) return people + k;
        k++;
    }
    people[n].money = 0;
    strcpy(people[n].who, who);
    return people + n++;
}

int main() {
    long sum;
    char payer[40], payee[40];
    for (;;) {
        if (scanf("%39s%39s%ld", payer, payee, &sum) != 3) break;
        lookup(payer)->money -= sum;
        lookup(payee)->money += sum;
    }
    for (int k = 1; k < n; ++k) place(k);
    show();
}
