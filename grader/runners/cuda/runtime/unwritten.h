// In a poisoned run, notes the first read of each allocation's rubbish.
#pragma once

namespace grader_cuda {

static bool holds_rubbish(const volatile void *address, const Allocation &allocation) {
  const char *word = reinterpret_cast<const char *>(uintptr_t(address) & ~uintptr_t(3));
  if (!allocation.holds(word, 4)) return false;
  for (int i = 0; i < 4; i++)
    if (word[i] != rubbish_at(word + i)) return false;
  return true;
}

static void look_for_unwritten(const volatile void *address, Allocation &allocation) {
  if (allocation.was_read_unwritten || !holds_rubbish(address, allocation)) return;
  allocation.was_read_unwritten = true;
  Event("unwritten")
      .say("kernel %s uses %s before anything is written there", now.kernel->name,
           describe(allocation).letters)
      .here()
      .at(origin_label(allocation), allocation.origin)
      .note();
}

}  // namespace grader_cuda
