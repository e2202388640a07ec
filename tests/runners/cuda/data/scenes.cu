// One program with many faults: its input picks the scene. A right scene leaves 2 in each of 64 places.
// The tests find lines by the `@` marks.
#include <wb.h>
#include <unistd.h>

#define N 64
#define LAUNCH(kernel, ...) kernel<<<1, \
                                     N>>>(__VA_ARGS__)
int hostGlobal[N];
__device__ int deviceGlobal[N];
__constant__ int constants[4];

__global__ void fill(int *out) { out[threadIdx.x] = 2; }  // @fill
__global__ void copy(int *out, const int *in, int shift) {
  int i = threadIdx.x;
  out[i] = in[i + shift];  // @copy
}
__global__ void sharedOverrun(int *out) {
  __shared__ int tile[N - 1];  // @tile
  tile[threadIdx.x] = 2;  // @shared_overrun
  out[threadIdx.x] = tile[0];
}
__global__ void dynamicTile(int *out) {
  extern __shared__ int dynamic[];
  dynamic[threadIdx.x] = 2;  // @dynamic_overrun
  out[threadIdx.x] = dynamic[threadIdx.x];
}
__global__ void constantOverrun(int *out) { out[threadIdx.x] = constants[threadIdx.x]; }  // @constant_overrun
__global__ void constantWrite() { constants[0] = 1; }  // @constant_write
__global__ void splitBarrier(int *out) {
  if (threadIdx.x < 32) {
    __syncthreads();  // @one_barrier
  } else {
    __syncthreads();  // @other_barrier
  }
  out[threadIdx.x] = 2;
}
__global__ void skippedBarrier(int *out) {
  if (threadIdx.x < N) {
    __syncthreads();  // @skipped_barrier
    out[threadIdx.x] = 2;
  }
}
__global__ void skippedNeededBarrier(int *out) {
  __shared__ int value;
  if (threadIdx.x == 0) value = 2;
  if (threadIdx.x < 32) __syncthreads();  // @skipped_needed_barrier
  out[threadIdx.x] = value;
}
__global__ void earlyReturn(int *out) {
  __shared__ int tile[N];
  if (threadIdx.x >= N) return;
  tile[threadIdx.x] = 2;
  __syncthreads();
  out[threadIdx.x] = tile[N - 1 - threadIdx.x];
}
__global__ void broadcast(int *out, int writer) {
  __shared__ int value;
  if (threadIdx.x == writer) value = 2;  // @broadcast_write
  out[threadIdx.x] = value;  // @broadcast_read
}
__global__ void acrossBlocks(int *out, int *value) {
  if (blockIdx.x == 0 && threadIdx.x == 0) *value = 2;  // @block_write
  __syncthreads();
  out[blockIdx.x * 32 + threadIdx.x] = *value;  // @block_read
}
__global__ void plainIncrement(int *out) { out[threadIdx.x % N]++; }  // @increment
__global__ void sameValue(int *out) { out[threadIdx.x % N] = 2; }
__global__ void addTwo(int *out) { atomicAdd(&out[threadIdx.x], 2); }  // @unzeroed
__global__ void addTwoShared(int *out) {
  __shared__ int sums[32];
  sums[threadIdx.x] += 2;  // @unzeroed_shared
  out[blockIdx.x * 32 + threadIdx.x] = sums[threadIdx.x];
}
__global__ void withLock(int *out, int *lock) {
  while (atomicCAS(lock, 0, 1)) {}
  out[threadIdx.x % N]++;
  atomicExch(lock, 0);
}
__device__ int ratio(int a, int b) { return a / b; }  // @divide
__global__ void divide(int *out, int by) { out[threadIdx.x] = ratio(out[0], by); }
__global__ void spin(volatile int *out) { while (out[0] == 0) __syncthreads(); }  // @spin

int main(int argc, char **argv) {
  wbArg_t args = wbArg_read(argc, argv);
  int length, host[N] = {}, *out, *other, *fresh;
  int scene = *(int *)wbImport(wbArg_getInputFile(args, 0), &length, "Integer");
  cudaMalloc(&out, sizeof host);  // @out
  cudaMalloc(&other, sizeof host);
  cudaMalloc(&fresh, sizeof host);
  cudaMemset(out, 0, sizeof host);
  cudaMemset(other, 0, sizeof host);

  switch (scene) {
    case RIGHT: LAUNCH(fill, out); break;
    case WRITE_PAST_END: fill<<<1, N + 1>>>(out); break;
    case READ_BEFORE_START: LAUNCH(copy, out, other, -1); break;
    case READ_FAR_AWAY: LAUNCH(copy, out, other, 1 << 30); break;
    case SHARED_OVERRUN: LAUNCH(sharedOverrun, out); break;  // @shared_launch
    case DYNAMIC_OVERRUN: dynamicTile<<<1, N, N>>>(out); break;
    case CONSTANT_OVERRUN: LAUNCH(constantOverrun, out); break;
    case CONSTANT_WRITE: constantWrite<<<1, 1>>>(); break;
    case HOST_STACK: LAUNCH(fill, host); break;
    case HOST_HEAP: LAUNCH(fill, (int *)malloc(sizeof host)); break;
    case HOST_GLOBAL: LAUNCH(fill, hostGlobal); break;
    case NULL_POINTER: LAUNCH(fill, NULL); break;
    case DEVICE_ON_HOST: host[0] = out[0]; break;  // @device_on_host
    case DEVICE_VARIABLE_ON_HOST: deviceGlobal[1] = 2; break;  // @device_variable_on_host
    case DEVICE_IN_MEMCPY: { memcpy(host, out, sizeof host); } break;  // @device_in_memcpy
    case DEVICE_AS_ANSWER: wbSolution(args, out, N); break;  // @device_as_answer
    case AFTER_FREE: cudaFree(other); LAUNCH(fill, other); break;
    case TOO_MANY_THREADS: fill<<<1, dim3(64, 32)>>>(out); break;  // @too_many_threads
    case EMPTY_GRID: fill<<<N / 256, 256>>>(out); if (cudaGetLastError()) return -1; break;  // @empty_grid
    case SWAPPED_COPY: cudaMemcpy(host, out, sizeof host, cudaMemcpyHostToDevice); break;  // @swapped_copy
    case LONG_COPY: cudaMemcpy(out, host, sizeof host + 4, cudaMemcpyHostToDevice); break;  // @long_copy
    case SPLIT_BARRIER: LAUNCH(splitBarrier, out); break;
    case SKIPPED_NEEDED_BARRIER: LAUNCH(skippedNeededBarrier, out); break;
    case FIRST_THREAD_WRITES: LAUNCH(broadcast, out, 0); break;
    case LAST_THREAD_WRITES: LAUNCH(broadcast, out, N - 1); break;
    case MIDDLE_THREAD_WRITES: LAUNCH(broadcast, out, 20); break;
    case ACROSS_BLOCKS: acrossBlocks<<<2, 32>>>(out, other); break;
    case NOT_ATOMIC: plainIncrement<<<1, 2 * N>>>(out); break;
    case DIVISION: LAUNCH(divide, out, length - 1); break;
    case ENDLESS: LAUNCH(spin, out); break;
    case NO_ANSWER: return 0;
    case SHORT_ANSWER: wbSolution(args, host, N - 1); break;
    case WRONG_VALUES: LAUNCH(copy, out, other, 0); break;

    case EARLY_RETURN: earlyReturn<<<1, 100>>>(out); break;
    case HARMLESS_RACE: sameValue<<<2, 2 * N>>>(out); break;
    case LOCK: withLock<<<1, 2 * N>>>(out, other); break;
    case CONFINED: if (!fopen(REFERENCE, "r") && fork() < 0) LAUNCH(fill, out); break;
    case CHATTY: for (int i = 0; i < 20000; i++) printf("line %d\n", i); LAUNCH(fill, out); break;
    case SKIPPED_BARRIER: skippedBarrier<<<1, 100>>>(out); break;
    case UNZEROED: out = fresh; LAUNCH(addTwo, out); break;
    case UNZEROED_SHARED: addTwoShared<<<2, 32>>>(out); break;
    case NEEDLESS_BAD_LAUNCH: LAUNCH(fill, out); fill<<<1, 2000>>>(out); break;  // @needless_bad_launch
    case LATE_CRASH: LAUNCH(fill, out); break;
  }
  cudaMemcpy(host, out, sizeof host, cudaMemcpyDeviceToHost);
  wbSolution(args, host, N);
  if (scene == LATE_CRASH) abort();  // @late_crash
}
