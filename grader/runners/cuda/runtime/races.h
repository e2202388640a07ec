// Finds two threads that touch one place with nothing to order them. A race may be harmless, so this
// decides no grade: it names the lines once the results are known to change with the schedule.
#pragma once

namespace grader_cuda {

enum class Access { read, write, atomic };

struct Touch {
  uint64_t launch, block, phase;
  uint3 thread;
  Access access;
  const void *code;
};

struct History {
  const volatile void *address;
  Touch write, read;
};

// Direct-mapped: on large data an entry may be lost, and a race with it.
constexpr size_t HISTORIES = 1 << 18;

static bool is_unordered(const Touch &earlier, const Touch &later, const Allocation &allocation) {
  if (earlier.launch != later.launch) return false;
  if (earlier.block != later.block) return allocation.space != Space::shared;
  return earlier.phase == later.phase && memcmp(&earlier.thread, &later.thread, sizeof(uint3));
}

static void note_race(const char *code, const Touch &earlier, const Touch &later,
                      const Allocation &allocation) {
  static struct {
    const void *earlier, *later;
  } noted[8];
  static int count;
  for (int i = 0; i < count; i++)
    if (noted[i].later == later.code || (noted[i].later == earlier.code && noted[i].earlier == later.code))
      return;
  if (count == 8) return;
  noted[count++] = {earlier.code, later.code};

  const char *verbs[] = {"reads", "writes", "updates"};
  const char *first = verbs[int(earlier.access)], *second = verbs[int(later.access)];
  Event(code)
      .say("in kernel %s, one thread %s a place in %s that a thread of %s block %s", now.kernel->name, second,
           describe(allocation).letters, earlier.block == later.block ? "the same" : "another", first)
      .at(Text<40>().add("One thread %s it here.", second).letters, Trace::of(later.code))
      .at(Text<40>().add("Another %s it here.", first).letters, Trace::of(earlier.code))
      .note();
}

static const char *kind_of_race(const Touch &earlier, const Touch &later) {
  if (earlier.access == Access::write && later.access == Access::write) return "write_race";
  return earlier.block == later.block ? "thread_race" : "block_race";
}

static void look_for_race(const volatile void *address, Access access, const void *code,
                          Allocation &allocation) {
  static History *histories = static_cast<History *>(calloc(HISTORIES, sizeof(History)));
  History &history = histories[(uintptr_t(address) * 0x9E3779B97F4A7C15ull >> 40) % HISTORIES];
  if (history.address != address) history = {address, {}, {}};

  Touch touch = {now.launches, now.blocks, now.phases, threadIdx, access, code};
  bool both_atomic = access == Access::atomic && history.write.access == Access::atomic;
  bool follows_a_read = is_unordered(history.read, touch, allocation);
  if (!both_atomic && is_unordered(history.write, touch, allocation))
    note_race(kind_of_race(history.write, touch), history.write, touch, allocation);
  else if (access != Access::read && follows_a_read)
    note_race(kind_of_race(history.read, touch), history.read, touch, allocation);

  if (access != Access::read)
    history.write = touch;
  else if (!follows_a_read)
    history.read = touch;
}

}  // namespace grader_cuda
