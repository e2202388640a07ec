#pragma once
struct Image {
    unsigned char header[54], *rows;
    int stride, height;
};
void Invert(Image &image);
void Top(Image &image, int rows);
