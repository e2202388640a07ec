// A launch: its limits, its shared memory, and the order of its blocks and threads.
#pragma once

#ifdef __ELF__
extern "C" char __data_start[];
#endif

namespace grader_cuda {

constexpr cudaDeviceProp device;

// Each __shared__ variable is one allocation, which the blocks use in turn.
static Allocation *shared_variables, *dynamic_shared_memory;

static Allocation &allocate_variable(Space space, const char *name, size_t bytes) {
  Allocation *made = allocate(space, name, bytes);
  if (!made) Event("memory").say("ran out of memory for %s", name ? name : "shared memory").here().stop();
  return *made;
}

void *declare(Space space, const char *name, size_t bytes, const volatile void *initial) {
  Allocation &variable = allocate_variable(space, name, bytes);
  if (initial) memcpy(variable.begin, const_cast<const void *>(initial), bytes);
  if (space != Space::shared) return variable.begin;
  if (bytes > device.sharedMemPerBlock)
    Event("launch")
        .say("needs %zu bytes for %s, but a block has %zu", bytes, describe(variable).letters,
             device.sharedMemPerBlock)
        .here()
        .stop();
  variable.next_shared = shared_variables;
  shared_variables = &variable;
  return variable.begin;
}

void *dynamic_shared() {
  if (!dynamic_shared_memory)
    dynamic_shared_memory = &allocate_variable(Space::shared, nullptr, device.sharedMemPerBlock);
  return dynamic_shared_memory->begin;
}

static void renew_shared_memory() {
  for (Allocation *each = shared_variables; each; each = each->next_shared) fill_as_new(*each);
  fill_as_new(*dynamic_shared_memory);
}

static uint64_t volume(dim3 size) { return uint64_t(size.x) * size.y * size.z; }

static uint3 index_in(dim3 size, uint64_t number) {
  return {unsigned(number % size.x), unsigned(number / size.x % size.y), unsigned(number / size.x / size.y)};
}

static bool is_within(dim3 size, const int *limits) {
  return size.x <= unsigned(limits[0]) && size.y <= unsigned(limits[1]) && size.z <= unsigned(limits[2]);
}

// Why a device would refuse the launch, or nothing.
static Text<200> objection_to(const Configuration &configuration) {
  dim3 grid = configuration.grid, size = configuration.block;
  Text<200> text;
  if (volume(size) > MAX_THREADS)
    return text.add("%llu threads in a block, more than the limit of 1,024",
                    (unsigned long long)volume(size));
  if (!volume(size) || !is_within(size, device.maxThreadsDim))
    return text.add("blocks of %u x %u x %u threads; each side must be from 1 up to 1,024 x 1,024 x 64",
                    size.x, size.y, size.z);
  if (!volume(grid) || !is_within(grid, device.maxGridSize))
    return text.add(
        "a grid of %u x %u x %u blocks; each side must be from 1 up to 2,147,483,647 x 65,535 x 65,535",
        grid.x, grid.y, grid.z);
  if (configuration.shared_bytes > device.sharedMemPerBlock)
    return text.add("%zu bytes of shared memory, more than the limit of 49,152", configuration.shared_bytes);
  return text;
}

// Which of `count` blocks or threads goes at this turn. Stepping by a prime visits each once.
static uint64_t number_at(uint64_t turn, uint64_t count) {
  constexpr uint64_t PRIME = 2654435761u;
  if (settings.schedule == Schedule::forward) return turn;
  if (settings.schedule == Schedule::reverse) return count - 1 - turn;
  return (turn * (PRIME % count) + count / 2) % count;
}

void note_argument(const volatile void *address) {
#ifdef __ELF__
  if (address >= __data_start && address < _end) host_variable = address;
#endif
}

void run_grid(const Kernel &kernel, const Configuration &configuration) {
  if (now.kernel)
    Event("crash").say("launched kernel %s %s", kernel.name, whereabouts().letters).here().stop();
  Text<200> objection = objection_to(configuration);
  if (objection.length) {
    fail(cudaErrorInvalidConfiguration,
         Event("launch")
             .say("made a launch that a device refuses: kernel %s with %s", kernel.name, objection.letters)
             .here());
    return;
  }
  gridDim = configuration.grid;
  blockDim = configuration.block;
  block.size = volume(blockDim);
  for (int turn = 0; turn < block.size; turn++)
    block.threads[turn] = index_in(blockDim, number_at(turn, block.size));
  dynamic_shared();
  dynamic_shared_memory->bytes = configuration.shared_bytes;
  dynamic_shared_memory->origin = Trace::here();

  take_snapshots("");
  now.launches++;
  now.kernel = &kernel;
  for (uint64_t turn = 0, count = volume(gridDim); turn < count; turn++) {
    blockIdx = index_in(gridDim, number_at(turn, count));
    renew_shared_memory();
    run_block();
  }
  now.kernel = nullptr;
  host_variable = nullptr;
  after_launch(kernel.name);
}

}  // namespace grader_cuda

cudaError_t cudaDeviceGetAttribute(int *value, cudaDeviceAttr attribute, int) {
  using grader_cuda::device;
  const int values[] = {
      device.maxThreadsPerBlock,
      device.maxThreadsDim[0],
      device.maxGridSize[0],
      int(device.sharedMemPerBlock),
      device.warpSize,
      device.multiProcessorCount,
      device.maxThreadsPerMultiProcessor,
      device.major,
      device.minor,
  };
  *value = values[attribute];
  return cudaSuccess;
}
