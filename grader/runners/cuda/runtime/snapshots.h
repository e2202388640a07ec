// Sends the grader each buffer whenever it has changed, so that it can look for the program's stages.
// They go out at once: a crash in a later kernel then loses nothing. snapshots.py reads them.
#pragma once

namespace grader_cuda {

struct SnapshotHeader {
  uint64_t allocation, launches, bytes;
  char kernel[64];
};

static void send_or_exit(const void *data, size_t bytes) {
  for (const char *rest = static_cast<const char *>(data); bytes;) {
    ssize_t count = write(settings.answer_channel, rest, bytes);
    if (count <= 0) _exit(1);
    rest += count, bytes -= count;
  }
}

static void send_snapshot(const void *data, size_t bytes, const char *kernel) {
  SnapshotHeader header = {uintptr_t(data), now.launches, bytes, {}};
  strncpy(header.kernel, kernel, sizeof header.kernel - 1);
  send_or_exit(&header, sizeof header);
  send_or_exit(data, bytes);
}

// Zero for new memory. The last word may reach into the gap's first bytes, which are mapped.
static uint64_t digest_of(const char *data, size_t bytes) {
  uint64_t digest = 0, word;
  for (size_t i = 0; i < bytes; i += sizeof word) {
    memcpy(&word, data + i, sizeof word);
    digest = (digest ^ word) * 0x9E3779B97F4A7C15ull;
    digest ^= digest >> 29;
  }
  return digest;
}

static size_t within_limit(size_t bytes) { return bytes < settings.snapshot_bytes ? bytes : settings.snapshot_bytes; }

// `kernel` has just run, or is empty. Shared memory holds what its last block left there.
static void take_snapshots(const char *kernel) {
  if (!settings.snapshot_bytes) return;
  for (Allocation **link = &arena.latest, *each; (each = *link);) {
    if (!each->rights) {
      *link = each->earlier;
      continue;
    }
    link = &each->earlier;
    size_t bytes = within_limit(each->bytes);
    uint64_t digest = digest_of(each->begin, bytes);
    if (digest != each->sent_digest || !each->was_sent) send_snapshot(each->begin, bytes, kernel);
    each->sent_digest = digest, each->was_sent = true;
  }
}

static void after_launch(const char *kernel) {
  if (!settings.snapshot_bytes) return;
  take_snapshots(kernel);
  send_snapshot(nullptr, 0, kernel);  // Counts the launch, even if it changed nothing.
  if (now.launches == settings.last_launch) _exit(0);
}

static void before_answer(const void *data, size_t bytes) {
  print_strays();  // The program may end in a way that prints nothing.
  if (!settings.snapshot_bytes) return;
  take_snapshots("");
  send_snapshot(data, within_limit(bytes), "");
  _exit(0);
}

}  // namespace grader_cuda
