"""C functions, linked with a harness and checked by AddressSanitizer."""
