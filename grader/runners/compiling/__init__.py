"""What the runners of compiled languages share: the compiler, its flags and its checks."""
