// Reads a picture, applies each flag from left to right, and writes the result. This is done for you.
#include <cstdio>
#include <cstdlib>
#include <stdexcept>
#include <string>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

#include "bmp.h"
#include "operations.h"

namespace {

const char USAGE[] =
    "Usage: image FLAGS < in.bmp > out.bmp\n"
    "  -brightness f   -contrast f   -saturation f   -gamma g   -crop x y w h\n"
    "  -quantize n   -randomDither n   -FloydSteinbergDither n\n"
    "  -blur n   -sharpen   -edgeDetect t   -fun\n"
    "  -sampling s (0 nearest, 1 hat, 2 Mitchell)   -size w h   -shift sx sy\n";

class Words {
public:
    explicit Words(char **words) : next_(words) {}

    bool done() const { return *next_ == nullptr; }
    std::string flag() { return flag_ = *next_++; }

    double real() {
        char *end = nullptr;
        const double number = done() ? 0 : std::strtod(*next_, &end);
        if (done() || end == *next_ || *end) throw std::runtime_error(flag_ + " lacks a number");
        ++next_;
        return number;
    }

    int whole(int least, int most) {
        const double number = real();
        if (!(number >= least && number <= most) || number != int(number))
            throw std::runtime_error(flag_ + " needs a whole number from " + std::to_string(least) + " to " +
                                     std::to_string(most));
        return int(number);
    }

private:
    char **next_;
    std::string flag_;
};

Image apply_flag(const Image &image, Words &words, Sampling &sampling) {
    const int most = 16384;
    const std::string flag = words.flag();
    if (flag == "-brightness") return brightness(image, words.real());
    if (flag == "-contrast") return contrast(image, words.real());
    if (flag == "-saturation") return saturation(image, words.real());
    if (flag == "-gamma") return gamma(image, words.real());
    if (flag == "-quantize") return quantize(image, words.whole(1, 8));
    if (flag == "-randomDither") return random_dither(image, words.whole(1, 8));
    if (flag == "-FloydSteinbergDither") return floyd_steinberg_dither(image, words.whole(1, 8));
    if (flag == "-blur") return blur(image, words.whole(3, most));
    if (flag == "-sharpen") return sharpen(image);
    if (flag == "-edgeDetect") return edge_detect(image, words.whole(0, most));
    if (flag == "-fun") return fun(image);
    if (flag == "-crop") {
        const int x = words.whole(0, most), y = words.whole(0, most);
        const int w = words.whole(1, most), h = words.whole(1, most);
        return crop(image, x, y, w, h);
    }
    if (flag == "-size") {
        const int width = words.whole(1, most), height = words.whole(1, most);
        return scale(image, width, height, sampling);
    }
    if (flag == "-shift") {
        const double sx = words.real(), sy = words.real();
        return shift(image, sx, sy, sampling);
    }
    if (flag != "-sampling") throw std::runtime_error("there is no flag " + flag);
    sampling = Sampling(words.whole(NEAREST, MITCHELL));
    return image;
}

}  // namespace

int main(int, char **argv) {
#ifdef _WIN32
    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
#endif
    try {
        Words words(argv + 1);
        Sampling sampling = NEAREST;
        Image image = read_bmp(stdin);
        while (!words.done()) image = apply_flag(image, words, sampling);
        write_bmp(image, stdout);
    } catch (const std::runtime_error &error) {
        std::fprintf(stderr, "image: %s\n%s", error.what(), USAGE);
        return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
