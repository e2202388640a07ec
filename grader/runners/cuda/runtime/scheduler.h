// Runs the threads of one block. A fibre takes one thread after another until a thread has to wait,
// so a kernel with no barrier never switches.
#pragma once

namespace grader_cuda {

struct Fibre {
  Context context;
  uint3 thread;
  Place barrier;
  bool has_returned_early;
};

struct Fibres {
  Fibre *items[MAX_THREADS];
  int count;

  void add(Fibre *fibre) { items[count++] = fibre; }
};

static struct {
  uint3 threads[MAX_THREADS];  // In the schedule's order.
  int size, started;
  int ran_to_end;  // Threads that ended with no `return`.
  int votes, counted_votes;
  Fibres paused, waiting;
} block;

static Fibre all_fibres[MAX_THREADS], *running;
static int fibres_made;
static Fibres idle;
static Context scheduler;
static volatile bool is_between_threads;  // True all the while that the scheduler's own stack is in use.

static inline void step_aside(Fibres &queue) {
  queue.add(running);
  is_between_threads = true;
  running->context.switch_to(scheduler);
  is_between_threads = false;
}

static void take_threads() {
  is_between_threads = false;
  for (Fibre *self = running;; step_aside(idle)) {
    while (block.started < block.size) {
      threadIdx = self->thread = block.threads[block.started++];
      self->has_returned_early = false;
      self->barrier.file = nullptr;
      now.kernel->run(now.kernel->closure);
      block.ran_to_end += !self->has_returned_early;
    }
  }
}

static Fibre *idle_fibre() {
  if (idle.count) return idle.items[--idle.count];
  prepare_fibre(all_fibres[fibres_made].context, fibres_made, take_threads);
  return &all_fibres[fibres_made++];
}

static inline void resume(Fibre *fibre) {
  running = fibre;
  threadIdx = fibre->thread;
  scheduler.switch_to(fibre->context);
}

// A fibre that joins the same queue again takes a place that has already been served.
static void resume_all(Fibres &queue) {
  int count = queue.count;
  queue.count = 0;
  for (int i = 0; i < count; i++) resume(queue.items[i]);
}

static bool is_same(Place a, Place b) {
  return a.line == b.line && (a.file == b.file || !strcmp(a.file, b.file));
}

// A thread that has ended counts as having arrived, as on a device. One that waits elsewhere does not.
static void check_barrier() {
  const Fibre &first = *block.waiting.items[0];
  for (int i = 1; i < block.waiting.count; i++) {
    const Fibre &other = *block.waiting.items[i];
    if (is_same(first.barrier, other.barrier)) continue;
    Event("split_barrier")
        .say(
            "has a barrier that only some threads reach: in kernel %s (block %s), thread %s waits at one "
            "__syncthreads() and thread %s at another",
            now.kernel->name, coordinates(blockIdx, gridDim).letters,
            coordinates(first.thread, blockDim).letters, coordinates(other.thread, blockDim).letters)
        .at("Some threads wait here.", first.barrier)
        .at("Others wait here.", other.barrier)
        .stop();
  }
  static uint64_t last_noted_launch;
  if (block.ran_to_end && last_noted_launch != now.launches) {
    last_noted_launch = now.launches;
    Event("skipped_barrier")
        .say(
            "has a barrier that only some threads reach: in kernel %s (block %s), %d of the %d threads "
            "never get to it",
            now.kernel->name, coordinates(blockIdx, gridDim).letters, block.size - block.waiting.count,
            block.size)
        .at("", first.barrier)
        .note();
  }
}

static void run_block() {
  now.blocks++, now.phases++;
  block.started = block.ran_to_end = block.votes = 0;
  while (block.started < block.size) resume(idle_fibre());
  for (;;) {
    while (block.paused.count) resume_all(block.paused);
    if (!block.waiting.count) return;
    check_barrier();
    now.phases++;
    block.counted_votes = block.votes;
    block.votes = 0;
    resume_all(block.waiting);
  }
}

int barrier(Place place, bool vote) {
  if (!now.kernel) Event("crash").say("%s", "called __syncthreads() outside a kernel").at("", place).stop();
  running->barrier = place;
  block.votes += vote;
  step_aside(block.waiting);
  return block.counted_votes;
}

void return_early() {
  if (now.kernel) running->has_returned_early = true;
}

}  // namespace grader_cuda
