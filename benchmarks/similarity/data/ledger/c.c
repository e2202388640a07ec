#include <stdio.h>
#include <string.h>
#define MOST 100

int main(void) {
    char names[MOST][32], pair[2][32];
    long net[MOST] = {0}, amount;
    int shown[MOST] = {0}, n = 0;
    while (scanf("%s %s %ld", pair[0], pair[1], &amount) != EOF) {
        for (int side = 0; side < 2; side++) {
            int k = 0;
            while (k < n && strcmp(names[k], pair[side]) != 0)
                k++;
            if (k == n)
                strcpy(names[n++], pair[side]);
            net[k] += side ? amount : -amount;
        }
    }
    for (int round = 0; round < n; round++) {
        int best = -1;
        for (int k = 0; k < n; k++) {
            if (shown[k])
                continue;
            if (best < 0 || net[k] > net[best])
                best = k;
        }
        shown[best] = 1;
        if (net[best])
            printf("%s %ld\n", names[best], net[best]);
    }
    return 0;
}
