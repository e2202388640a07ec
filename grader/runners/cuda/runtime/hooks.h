// With -fsanitize=thread, the compiler calls these before each read and write. They stand in for the
// sanitiser's own library, which is not linked.
#pragma once

#define HOOK(name, bytes, access, ...)                                                            \
  void __tsan_##name(void *address, ##__VA_ARGS__) {                                              \
    grader_cuda::check(address, bytes, grader_cuda::Access::access, __builtin_return_address(0)); \
  }
#define HOOKS_OF_SIZE(bytes)               \
  HOOK(read##bytes, bytes, read)           \
  HOOK(write##bytes, bytes, write)         \
  HOOK(unaligned_read##bytes, bytes, read) \
  HOOK(unaligned_write##bytes, bytes, write)

// The C++ library's atomics, as in std::shared_ptr, are sent here too.
#define FETCH(bits, T, name) \
  T __tsan_atomic##bits##_fetch_##name(T *at, T value, int) { return __atomic_fetch_##name(at, value, 0); }
#define HOST_ATOMICS(bits, T)                                                                         \
  T __tsan_atomic##bits##_load(const T *at, int) { return *at; }                                      \
  void __tsan_atomic##bits##_store(T *at, T value, int) { *at = value; }                              \
  T __tsan_atomic##bits##_exchange(T *at, T value, int) { return __atomic_exchange_n(at, value, 0); } \
  bool __tsan_atomic##bits##_compare_exchange_strong(T *at, T *expected, T value, int, int) {         \
    return __atomic_compare_exchange_n(at, expected, value, false, 0, 0);                             \
  }                                                                                                   \
  bool __tsan_atomic##bits##_compare_exchange_weak(T *at, T *expected, T value, int, int) {           \
    return __atomic_compare_exchange_n(at, expected, value, false, 0, 0);                             \
  }                                                                                                   \
  T __tsan_atomic##bits##_compare_exchange_val(T *at, T expected, T value, int, int) {                \
    return __atomic_compare_exchange_n(at, &expected, value, false, 0, 0), expected;                  \
  }                                                                                                   \
  FETCH(bits, T, add)                                                                                 \
  FETCH(bits, T, sub)                                                                                 \
  FETCH(bits, T, and)                                                                                 \
  FETCH(bits, T, or)                                                                                  \
  FETCH(bits, T, xor)

extern "C" {

HOOKS_OF_SIZE(1)
HOOKS_OF_SIZE(2)
HOOKS_OF_SIZE(4)
HOOKS_OF_SIZE(8)
HOOKS_OF_SIZE(16)
HOOK(read_range, bytes, read, size_t bytes)
HOOK(write_range, bytes, write, size_t bytes)
HOST_ATOMICS(8, uint8_t)
HOST_ATOMICS(16, uint16_t)
HOST_ATOMICS(32, uint32_t)
HOST_ATOMICS(64, uint64_t)

// clang copies and clears structs with these.
void *__tsan_memcpy(void *to, const void *from, size_t n) { return grader_cuda::checked_memcpy(to, from, n); }
void *__tsan_memmove(void *to, const void *from, size_t n) { return grader_cuda::checked_memcpy(to, from, n); }
void *__tsan_memset(void *to, int value, size_t n) { return grader_cuda::checked_memset(to, value, n); }

void __tsan_init() {}
void __tsan_func_entry(void *) {}
void __tsan_func_exit(void *) {}
void __tsan_vptr_update(void *, void *) {}
void __tsan_vptr_read(void *) {}
void __tsan_atomic_thread_fence(int) {}
void __tsan_atomic_signal_fence(int) {}
void __ubsan_handle_builtin_unreachable(void *) { abort(); }
}
