// Checks each read and write of the student's code.
#pragma once

#ifdef __ELF__
extern "C" char __executable_start[], _end[];
#endif

namespace grader_cuda {

static const char *verb_of(Access access) { return access == Access::read ? "read" : "wrote"; }

static void say_out_of_bounds(Event &event, const volatile void *address, size_t bytes, Access access,
                              const Allocation &allocation) {
  long long offset = intptr_t(address) - intptr_t(allocation.begin), size = bytes;
  event.say("%s out of bounds %s: ", verb_of(access), whereabouts().letters);
  if (size <= 16 && offset % size == 0 && allocation.bytes % size == 0)
    event.say("element %lld of %s, which has %zu", offset / size, describe(allocation).letters,
              allocation.bytes / bytes);
  else
    event.say("bytes %lld to %lld of %s, which has %zu bytes", offset, offset + size - 1,
              describe(allocation).letters, allocation.bytes);
}

[[noreturn]] __attribute__((noinline)) static void refuse(const volatile void *address, size_t bytes,
                                                          Access access, const Allocation &allocation) {
  bool is_host_on_device = !now.kernel && !(allocation.rights & HOST);
  bool is_inside = allocation.holds(address, bytes);
  Event event(!allocation.rights  ? "freed"
              : is_host_on_device ? "device_pointer"
              : is_inside         ? "constant"
                                  : "bounds");
  if (!allocation.rights)
    event.say("%s %s after it was freed, %s", verb_of(access), describe(allocation).letters,
              whereabouts().letters);
  else if (is_host_on_device)
    event.say("used a device pointer on the host: it %s %s", verb_of(access), describe(allocation).letters);
  else if (is_inside)
    event.say("wrote to %s %s", describe(allocation).letters, whereabouts().letters);
  else
    say_out_of_bounds(event, address, bytes, access, allocation);
  event.here().at(origin_label(allocation), allocation.origin).stop();
}

__attribute__((noinline)) static void object_to(const volatile void *address, size_t bytes, Access access,
                                                Allocation &allocation, bool has_right) {
  if (!settings.lets_strays_pass || !has_right || !open_gap(address, bytes, allocation))
    refuse(address, bytes, access, allocation);
  if (access != Access::write) fill_outside(address, bytes, allocation);
  if (!is_first_stray(access)) return;
  Event event(access == Access::read ? "stray_read" : "stray_write");
  say_out_of_bounds(event, address, bytes, access, allocation);
  event.here().at(origin_label(allocation), allocation.origin).note_as_stray();
}

// The program's own image holds constants and string literals, which a kernel may use, and the host's
// global variables, which it can reach only through an argument.
static inline bool is_in_the_program(const volatile void *address) {
#ifdef __ELF__
  return address >= __executable_start && address < _end;
#else
  return true;
#endif
}

// A writable global variable whose address is among the launch's arguments, or null.
static const volatile void *host_variable;

__attribute__((noinline)) static void check_outside_arena(const volatile void *address, Access access) {
  if (uintptr_t(address) - uintptr_t(now.kernel->closure) < now.kernel->closure_bytes) return;
  uintptr_t page = uintptr_t(address) & ~uintptr_t(sysconf(_SC_PAGESIZE) - 1);
  bool is_near_the_device = uintptr_t(address) - uintptr_t(arena.begin) < arena.reserved;
  if (!is_near_the_device && msync(reinterpret_cast<void *>(page), 1, MS_ASYNC) == 0)
    Event("host_pointer")
        .say("%s through a host pointer %s", verb_of(access), whereabouts().letters)
        .here()
        .stop();
  const char *how = uintptr_t(address) < (1 << 20) ? "through a null pointer" : "far out of bounds";
  Event("wild_pointer").say("%s %s %s", verb_of(access), how, whereabouts().letters).here().stop();
}

__attribute__((noinline)) static void watch(const volatile void *address, Access access, const void *code,
                                            Allocation &allocation) {
  if (settings.schedule == Schedule::interleaved && access != Access::read) step_aside(block.paused);
  if (settings.finds_races) look_for_race(address, access, code, allocation);
  if (settings.poisons && access != Access::write) look_for_unwritten(address, allocation);
}

__attribute__((always_inline)) static inline void check(const volatile void *address, size_t bytes,
                                                        Access access, const void *code) {
  if (Allocation *allocation = owner_of(address)) {
    unsigned needed = !now.kernel ? HOST : access == Access::read ? KERNEL_READ : KERNEL_WRITE;
    if (!(allocation->rights & needed) || !allocation->holds(address, bytes))
      object_to(address, bytes, access, *allocation, allocation->rights & needed);
    else if (settings.watches && now.kernel) watch(address, access, code, *allocation);
  } else if (now.kernel && !is_on_a_fibre_stack(address)) {
    if (address == host_variable || !is_in_the_program(address)) check_outside_arena(address, access);
  }
}

void before_atomic(const volatile void *address, size_t bytes) {
  check(address, bytes, Access::atomic, __builtin_return_address(0));
}

void *checked_memcpy(void *to, const void *from, size_t bytes) {
  if (!bytes) return to;
  check(from, bytes, Access::read, __builtin_return_address(0));
  check(to, bytes, Access::write, __builtin_return_address(0));
  return memmove(to, from, bytes);
}

void *checked_memset(void *to, int value, size_t bytes) {
  if (bytes) check(to, bytes, Access::write, __builtin_return_address(0));
  return memset(to, value, bytes);
}

}  // namespace grader_cuda
