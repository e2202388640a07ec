// Lets an access out of bounds pass, where the rubric takes points off for it and does not fail it.
// It lands in the gap beside its allocation, where nothing else lives.
#pragma once

namespace grader_cuda {

// False if it reaches beyond the allocation's own gaps.
static bool open_gap(const volatile void *address, size_t bytes, Allocation &allocation) {
  char *first = (char *)address, *end = first + bytes;
  if (bytes > arena.reserved || owner_of(end - 1) != &allocation) return false;
  if (first >= allocation.open_begin && end <= allocation.open_end) return true;
  if (first < allocation.open_begin) allocation.open_begin -= whole_granules(allocation.open_begin - first);
  if (end > allocation.open_end) allocation.open_end += whole_granules(end - allocation.open_end);
  return !mprotect(allocation.open_begin, allocation.open_end - allocation.open_begin, PROT_READ | PROT_WRITE);
}

// Before every read, as what a stray write left there is not the program's to rely on.
static void fill_outside(const volatile void *address, size_t bytes, const Allocation &allocation) {
  for (char *each = (char *)address; bytes--; each++)
    if (!allocation.holds(each, 1)) *each = settings.stray_fill;
}

static bool is_first_stray(Access access) {
  static bool is_noted[2];
  bool &noted = is_noted[access == Access::read];
  return !noted && (noted = true);
}

}  // namespace grader_cuda
