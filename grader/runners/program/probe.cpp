// If this cannot be built, the machine is at fault and not the student.
#include <string>

int main() { return static_cast<int>(std::string().size()); }
