// A colour picture. You may add to this file.
#ifndef IMAGE_H
#define IMAGE_H

#include <cassert>
#include <cstdint>
#include <vector>

class Image {
public:
    // A black picture.
    Image(int width, int height) : width_(width), height_(height), values_(std::size_t(3) * width * height) {}

    int width() const { return width_; }
    int height() const { return height_; }

    // Channel 0 is red, 1 green and 2 blue. Pixel (0, 0) is at the top left.
    std::uint8_t &at(int x, int y, int channel) { return values_[index(x, y, channel)]; }
    std::uint8_t at(int x, int y, int channel) const { return values_[index(x, y, channel)]; }

private:
    std::size_t index(int x, int y, int channel) const {
        assert(x >= 0 && x < width_ && y >= 0 && y < height_ && channel >= 0 && channel < 3);
        return (std::size_t(y) * width_ + x) * 3 + channel;
    }

    int width_, height_;
    std::vector<std::uint8_t> values_;
};

#endif
