int clamp(int value);
