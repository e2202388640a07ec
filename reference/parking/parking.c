/* Reads how long each car stayed in a car park, and prints what the cars pay. */
#include <stdio.h>
#include <stdlib.h>

enum { FREE_MINUTES = 15, HOUR = 60, DAY = 1440, HOUR_CENTS = 250, DAY_CENTS = 1200 };

static int fee_in_cents(int minutes)
{
    if (minutes <= FREE_MINUTES)
        return 0;
    int hours_begun = (minutes % DAY + HOUR - 1) / HOUR;
    int last_day = hours_begun * HOUR_CENTS;
    if (last_day > DAY_CENTS)
        last_day = DAY_CENTS;
    return minutes / DAY * DAY_CENTS + last_day;
}

static int refuse(int *fees)
{
    free(fees);
    printf("Invalid input\n");
    return 1;
}

int main(void)
{
    int cars, minutes;
    printf("Cars: ");
    if (scanf("%d", &cars) != 1 || cars < 1)
        return refuse(NULL);

    int *fees = malloc(cars * sizeof *fees);
    long total = 0;
    for (int i = 0; i < cars; i++) {
        printf("Minutes: ");
        if (scanf("%d", &minutes) != 1 || minutes < 0)
            return refuse(fees);
        fees[i] = fee_in_cents(minutes);
        total += fees[i];
    }

    int above_mean = 0;
    for (int i = 0; i < cars; i++) {
        printf("Car %d: %.2f\n", i + 1, fees[i] / 100.0);
        if ((long)fees[i] * cars > total)
            above_mean++;
    }
    printf("Total: %.2f\n", total / 100.0);
    printf("Above the mean: %d\n", above_mean);
    free(fees);
    return 0;
}
