// In the file, numbers come low byte first, rows from the bottom up, and channels as blue, green, red.
#include "bmp.h"

#include <cstdlib>
#include <stdexcept>

namespace {

const int HEADER_BYTES = 54;
const int LONGEST_SIDE = 16384;

std::uint32_t get(std::FILE *file, int bytes) {
    std::uint32_t number = 0;
    for (int i = 0; i < bytes; ++i) {
        const int byte = std::getc(file);
        if (byte == EOF) throw std::runtime_error("the input ends too soon");
        number |= std::uint32_t(byte) << (8 * i);
    }
    return number;
}

void skip(std::FILE *file, long bytes) {
    for (long i = 0; i < bytes; ++i) get(file, 1);
}

void put(std::FILE *file, std::uint32_t number, int bytes) {
    for (int i = 0; i < bytes; ++i) std::putc((number >> (8 * i)) & 0xFF, file);
}

// Each row is filled up to a multiple of four bytes.
int padding(int width) { return (4 - 3 * width % 4) % 4; }

}  // namespace

Image read_bmp(std::FILE *file) {
    if (get(file, 1) != 'B' || get(file, 1) != 'M') throw std::runtime_error("the input is not a BMP file");
    skip(file, 8);
    const long start = get(file, 4);
    const std::uint32_t info_bytes = get(file, 4);
    const std::int32_t width = get(file, 4);
    const std::int32_t rows = get(file, 4);  // Negative if the top row comes first.
    skip(file, 2);
    if (info_bytes < 40 || get(file, 2) != 24 || get(file, 4) != 0)
        throw std::runtime_error("the input must be an uncompressed BMP of 24 bits");
    if (width < 1 || width > LONGEST_SIDE || rows == 0 || rows < -LONGEST_SIDE || rows > LONGEST_SIDE)
        throw std::runtime_error("the input is empty or too large");
    skip(file, start - 34);

    Image image(width, std::abs(rows));
    for (int row = 0; row < image.height(); ++row) {
        const int y = rows < 0 ? row : image.height() - 1 - row;
        for (int x = 0; x < width; ++x)
            for (int channel = 2; channel >= 0; --channel) image.at(x, y, channel) = get(file, 1);
        skip(file, padding(width));
    }
    return image;
}

void write_bmp(const Image &image, std::FILE *file) {
    const int pixel_bytes = (3 * image.width() + padding(image.width())) * image.height();
    std::fputs("BM", file);
    for (int field : {HEADER_BYTES + pixel_bytes, 0, HEADER_BYTES, 40, image.width(), image.height()})
        put(file, field, 4);
    put(file, 1, 2);   // Planes.
    put(file, 24, 2);  // Bits in a pixel.
    for (int field : {0, pixel_bytes, 2835, 2835, 0, 0}) put(file, field, 4);

    for (int y = image.height() - 1; y >= 0; --y) {
        for (int x = 0; x < image.width(); ++x)
            for (int channel = 2; channel >= 0; --channel) put(file, image.at(x, y, channel), 1);
        put(file, 0, padding(image.width()));
    }
    if (std::fflush(file) != 0) throw std::runtime_error("the output cannot be written");
}
