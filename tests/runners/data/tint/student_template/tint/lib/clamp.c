// Not ANSI C, which only the students must write.
int clamp(int value) { return value < 0 ? 0 : value > 255 ? 255 : value; }
