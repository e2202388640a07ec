"""Reading C, C++ and CUDA."""
