#include <stdio.h>
#include <string.h>

typedef struct { char name[50]; int money; } Person;

int index_of(Person people[], int n, char name[]) {
    int found = -1;
    for (int i = 0; i < n; i++) {
        if (strcmp(people[i].name, name) == 0) {
            found = i;
        }
    }
    return found;
}

int main() {
    Person people[100];
    char a[50], b[50];
    int n = 0, m;
    while (scanf("%s %s %d", a, b, &m) == 3) {
        if (index_of(people, n, a) == -1) {
            strcpy(people[n].name, a);
            people[n].money = 0;
            n++;
        }
        if (index_of(people, n, b) == -1) {
            strcpy(people[n].name, b);
            people[n].money = 0;
            n++;
        }
        people[index_of(people, n, a)].money -= m;
        people[index_of(people, n, b)].money += m;
    }
    for (int i = 0; i < n - 1; i++) {
        for (int j = 0; j < n - i - 1; j++) {
            if (people[j].money < people[j + 1].money) {
                Person temp = people[j];
                people[j] = people[j + 1];
                people[j + 1] = temp;
            }
        }
    }
    for (int i = 0; i < n; i++) {
        if (people[i].money != 0) {
            printf("%s %d\n", people[i].name, people[i].money);
        }
    }
    return 0;
}
