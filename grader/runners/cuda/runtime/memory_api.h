// cudaMalloc, cudaMemcpy and their kin.
#pragma once

namespace grader_cuda {

static cudaError_t allocate_for(void **pointer, Space space, size_t bytes) {
  if (!pointer)
    return fail(cudaErrorInvalidValue,
                Event("allocation").say("%s", "asked for memory, but gave no place for the pointer").here());
  Allocation *made = bytes ? allocate(space, nullptr, bytes) : nullptr;
  *pointer = made ? made->begin : nullptr;
  if (made || !bytes) return cudaSuccess;
  return fail(cudaErrorMemoryAllocation,
              Event("allocation").say("asked for %zu bytes, more than the device has", bytes).here());
}

static cudaError_t free_for(const char *function, void *pointer, bool pinned) {
  if (!pointer) return cudaSuccess;
  Allocation *found = owner_of(pointer);
  if (found && found->begin == pointer && found->rights && !found->name &&
      pinned == (found->space == Space::pinned))
    return take_snapshots(""), release(*found), cudaSuccess;
  const char *what =
      found && !found->rights ? "memory that is already freed" : "a pointer that is not its to free";
  return fail(cudaErrorInvalidValue, Event("free").say("gave %s %s", function, what).here());
}

enum class Side { host, device, either };

// Whether one end of a copy will do. If not, the error is set.
static bool is_usable(const char *function, const char *end, const void *pointer, size_t bytes, Side side) {
  const Allocation *found = owner_of(pointer);
  Event event("copy");
  event.say("made a call that a device refuses: %s with ", function);
  if (!pointer)
    event.say("a null pointer as its %s", end);
  else if (!found && side == Side::device)
    event.say("a host pointer as its %s, where a device pointer is due", end);
  else if (found && !found->rights)
    event.say("freed memory as its %s", end);
  else if (found && !found->holds(pointer, bytes))
    event.say("%zu bytes, which is out of bounds of its %s: %s of %zu bytes", bytes, end,
              describe(*found).letters, found->bytes);
  else
    return true;
  event.here();
  if (found) event.at(origin_label(*found), found->origin);
  fail(cudaErrorInvalidValue, event);
  return false;
}

// A device with unified addressing gets past this slip, so the copy is made.
static void note_if_on_device(const char *end, const void *pointer, Side side) {
  const Allocation *found = owner_of(pointer);
  if (side == Side::host && found && !(found->rights & HOST))
    Event("direction")
        .say("called cudaMemcpy with a device pointer as its %s, where a host pointer is due", end)
        .here()
        .note();
}

static Side side_of(cudaMemcpyKind kind, cudaMemcpyKind one_way) {
  if (kind == cudaMemcpyDefault) return Side::either;
  return kind == one_way || kind == cudaMemcpyDeviceToDevice ? Side::device : Side::host;
}

}  // namespace grader_cuda

using grader_cuda::Space;

cudaError_t cudaMalloc(void **pointer, size_t bytes) { return allocate_for(pointer, Space::global, bytes); }
cudaError_t cudaMallocHost(void **pointer, size_t bytes, unsigned) {
  return allocate_for(pointer, Space::pinned, bytes);
}
cudaError_t cudaMallocManaged(void **pointer, size_t bytes, unsigned) {
  return allocate_for(pointer, Space::managed, bytes);
}
cudaError_t cudaFree(void *pointer) { return grader_cuda::free_for("cudaFree", pointer, false); }
cudaError_t cudaFreeHost(void *pointer) { return grader_cuda::free_for("cudaFreeHost", pointer, true); }

cudaError_t cudaMallocPitch(void **pointer, size_t *pitch, size_t row_bytes, size_t rows) {
  *pitch = (row_bytes + 511) / 512 * 512;
  return cudaMalloc(pointer, *pitch * rows);
}

cudaError_t cudaMemset(void *to, int value, size_t bytes) {
  using namespace grader_cuda;
  if (!bytes) return cudaSuccess;
  if (!is_usable("cudaMemset", "destination", to, bytes, Side::device)) return cudaErrorInvalidValue;
  return memset(to, value, bytes), cudaSuccess;
}

cudaError_t cudaMemcpy(void *to, const void *from, size_t bytes, cudaMemcpyKind kind) {
  using namespace grader_cuda;
  if (!bytes) return cudaSuccess;
  Side to_side = side_of(kind, cudaMemcpyHostToDevice), from_side = side_of(kind, cudaMemcpyDeviceToHost);
  if (!is_usable("cudaMemcpy", "destination", to, bytes, to_side) ||
      !is_usable("cudaMemcpy", "source", from, bytes, from_side))
    return cudaErrorInvalidValue;
  note_if_on_device("destination", to, to_side);
  note_if_on_device("source", from, from_side);
  return memmove(to, from, bytes), cudaSuccess;
}

cudaError_t cudaMemcpy2D(void *to, size_t to_pitch, const void *from, size_t from_pitch, size_t row_bytes,
                         size_t rows, cudaMemcpyKind kind) {
  cudaError_t error = cudaSuccess;
  for (size_t row = 0; row < rows && !error; row++)
    error = cudaMemcpy((char *)to + row * to_pitch, (const char *)from + row * from_pitch, row_bytes, kind);
  return error;
}
