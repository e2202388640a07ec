#include <stdio.h>
#include <string.h>

struct account { char name[32]; long balance; };
static struct account accounts[100];
static int count;

static int find(const char *name) {
    for (int i = 0; i < count; i++)
        if (strcmp(accounts[i].name, name) == 0)
            return i;
    strcpy(accounts[count].name, name);
    accounts[count].balance = 0;
    return count++;
}

int main(void) {
    char from[32], to[32];
    long amount;
    while (scanf("%31s %31s %ld", from, to, &amount) == 3) {
        accounts[find(from)].balance -= amount;
        accounts[find(to)].balance += amount;
    }
    for (int i = 1; i < count; i++) {
        struct account moved = accounts[i];
        int j = i;
        while (j > 0 && accounts[j - 1].balance < moved.balance) {
            accounts[j] = accounts[j - 1];
            j--;
        }
        accounts[j] = moved;
    }
    for (int i = 0; i < count; i++)
        if (accounts[i].balance != 0)
            printf("%s %ld\n", accounts[i].name, accounts[i].balance);
    return 0;
}
