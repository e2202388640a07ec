// Device memory. Every allocation lies in one reserved range, between wide gaps, and no address is used
// twice. So a table gives the allocation that any address belongs to, or has just missed.
#pragma once

#include <sys/mman.h>

namespace grader_cuda {

enum Right : unsigned { HOST = 1, KERNEL_READ = 2, KERNEL_WRITE = 4 };

struct Allocation {
  char *begin;
  size_t bytes;
  unsigned rights;  // None once it is freed.
  Space space;
  const char *name;  // A variable's, or null.
  Trace origin;
  Allocation *next_shared;
  bool was_read_unwritten;
  char *open_begin, *open_end;  // The mapped part of its span, which stray accesses widen.
  Allocation *earlier;
  uint64_t sent_digest;
  bool was_sent;

  bool holds(const volatile void *address, size_t count) const {
    size_t offset = uintptr_t(address) - uintptr_t(begin);
    return offset <= bytes && count <= bytes - offset;
  }
};

constexpr size_t GRANULE = 64 << 10, WIDE_GAP = 64 << 20;
constexpr size_t MAX_ARENA = size_t(1) << (sizeof(void *) == 8 ? 36 : 30);

static struct {
  char *begin;
  size_t reserved, used;
  Allocation *latest;
  Allocation *owners[MAX_ARENA / GRANULE];
} arena;

static char *reserve(size_t bytes) {
  void *range = mmap(nullptr, bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return range == MAP_FAILED ? nullptr : static_cast<char *>(range);
}

static void reserve_arena() {
  for (arena.reserved = MAX_ARENA; arena.reserved; arena.reserved /= 2)
    if ((arena.begin = reserve(arena.reserved))) return;
}

static inline Allocation *owner_of(const volatile void *address) {
  size_t offset = uintptr_t(address) - uintptr_t(arena.begin);
  return offset < arena.used ? arena.owners[offset / GRANULE] : nullptr;
}

static size_t whole_granules(size_t bytes) { return (bytes + GRANULE - 1) / GRANULE * GRANULE; }

// Large as a float and as an int, and not the same from one word to the next.
static inline char rubbish_at(const char *address) {
  return 0x45 + (uint32_t(address - arena.begin) * 2654435761u >> 29);
}

static void fill_as_new(Allocation &allocation) {
  if (!settings.poisons) memset(allocation.begin, 0, allocation.bytes);
  for (size_t i = 0; settings.poisons && i < allocation.bytes; i++)
    allocation.begin[i] = rubbish_at(allocation.begin + i);
}

static unsigned rights_in(Space space) {
  if (space == Space::constant) return KERNEL_READ;
  return KERNEL_READ | KERNEL_WRITE | (space == Space::managed || space == Space::pinned ? HOST : 0u);
}

// Null if there is no room.
static Allocation *allocate(Space space, const char *name, size_t bytes) {
  if (bytes > cudaDeviceProp().totalGlobalMem) return nullptr;
  size_t body = whole_granules(bytes), gap = 2 * body + 4 * GRANULE;
  // Spare blocks may reach many times an array's length past it, and must not land in the next array.
  if (settings.lets_strays_pass && arena.used + 2 * WIDE_GAP < arena.reserved / 4) gap += WIDE_GAP;
  size_t span = gap + body + gap;
  char *begin = arena.begin + arena.used + gap;
  if (span > arena.reserved - arena.used || mprotect(begin, body, PROT_READ | PROT_WRITE)) return nullptr;

  auto *made = new Allocation{begin, bytes, rights_in(space), space, name, Trace::here(), nullptr, false};
  made->open_begin = begin, made->open_end = begin + body;
  made->earlier = arena.latest, arena.latest = made;
  for (size_t offset = 0; offset < span; offset += GRANULE)
    arena.owners[(arena.used + offset) / GRANULE] = made;
  arena.used += span;
  if (settings.poisons) fill_as_new(*made);
  return made;
}

static void release(Allocation &allocation) {
  allocation.rights = 0;
  mmap(allocation.begin, whole_granules(allocation.bytes), PROT_NONE,
       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_FIXED, -1, 0);
}

// Such as "the __shared__ variable tile".
static Text<150> describe(const Allocation &allocation) {
  const char *qualifiers[] = {"__device__", "__constant__", "__shared__", "__managed__", ""};
  const char *kinds[] = {"device", "", "dynamic shared", "managed", "pinned"};
  int space = int(allocation.space);
  if (allocation.name) return Text<150>().add("the %s variable %.100s", qualifiers[space], allocation.name);
  return Text<150>().add("%s memory", kinds[space]);
}

static const char *origin_label(const Allocation &allocation) {
  return allocation.name ? "It is declared here." : "The memory is allocated here.";
}

}  // namespace grader_cuda
