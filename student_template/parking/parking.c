/* Reads how long each car stayed in a car park, and prints what the cars pay. */
#include <stdio.h>
#include <stdlib.h>

int main(void)
{
    /* Write your program here. */
    return 0;
}
