// A wrong call of the API does what it does on a device: nothing, but for an error code that is easily
// ignored. So it is also noted, to explain the wrong result that follows.
#pragma once

namespace grader_cuda {

static cudaError_t last_error;

static cudaError_t fail(cudaError_t error, Event &event) {
  event.note();
  return last_error = error;
}

struct ErrorWords {
  cudaError_t error;
  const char *name, *text;
};

static ErrorWords words_for(cudaError_t error) {
  const ErrorWords known[] = {
      {cudaSuccess, "cudaSuccess", "no error"},
      {cudaErrorInvalidValue, "cudaErrorInvalidValue", "invalid argument"},
      {cudaErrorMemoryAllocation, "cudaErrorMemoryAllocation", "out of memory"},
      {cudaErrorInvalidConfiguration, "cudaErrorInvalidConfiguration", "invalid configuration argument"},
  };
  for (const ErrorWords &each : known)
    if (each.error == error) return each;
  return {error, "cudaErrorUnknown", "unknown error"};
}

}  // namespace grader_cuda

const char *cudaGetErrorString(cudaError_t error) { return grader_cuda::words_for(error).text; }
const char *cudaGetErrorName(cudaError_t error) { return grader_cuda::words_for(error).name; }
cudaError_t cudaPeekAtLastError() { return grader_cuda::last_error; }

cudaError_t cudaGetLastError() {
  cudaError_t error = grader_cuda::last_error;
  grader_cuda::last_error = cudaSuccess;
  return error;
}
