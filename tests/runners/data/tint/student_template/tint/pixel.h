#include <stdint.h>

typedef struct {
    uint8_t tBlue;
    uint8_t tGreen;
    uint8_t tRed;
} __attribute__((__packed__)) TRIPLE;
