#include <cstdio>
#include <vector>

int main()
{
    int rows, columns;
    if (std::scanf("P6 %d %d 255%*c", &columns, &rows) != 2) return 1;
    std::vector<unsigned char> opposite(rows * columns * 3);
    for (unsigned at = 0; at < opposite.size(); at++)
        opposite[at] = 255 - std::getchar();
    std::printf("P6\n%d %d\n255\n", columns, rows);
    std::fwrite(&opposite[0], 1, opposite.size(), stdout);
}
