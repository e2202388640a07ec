"""Runs a CUDA program on the CPU: rewritten to C++, built with g++, and tried under several schedules."""
