// Uses what wb.h and the toolkit offer beyond a first lab, with no other include. A false check is printed.
#include <wb.h>

static int failures;
#define CHECK(condition) \
  if (!(condition)) failures++, printf("false: %s\n", #condition)

__global__ void multiply(const int *order, const int *lengths, const int *starts, const int *columns,
                         const float *values, float *result) {
  float sum = 0;
  for (int k = 0; k < lengths[threadIdx.x]; k++)
    sum += values[starts[k] + threadIdx.x] * (columns[starts[k] + threadIdx.x] + 1);
  result[order[threadIdx.x]] = sum;
}

__global__ void rare(float *out) {
  out[0] = __int2float_rz(16777219) == 16777218 && __int2float_ru(16777217) == 16777218;
  out[1] = __int2float_rd(-16777217) == -16777218 && __fdiv_rd(1, 3) < __fdiv_ru(1, 3);
  out[2] = __byte_perm(0x33221100, 0x77665544, 0x7250) == 0x77225500 && __hadd(2147483647, 1) == 1 << 30;
  out[3] = norm4df(1, 1, 1, 1) == 2 && __brevll(1) == 1ull << 63 && __double2hiint(1) == 0x3FF00000;
}

template <class T>
T *on_device(T *values, int count) {
  T *copy;
  cudaMalloc((void **)&copy, count * sizeof(T));
  cudaMemcpy(copy, values, count * sizeof(T), cudaMemcpyHostToDevice);
  wbFree(values);
  wbFree(values);
  return copy;
}

void sparse() {
  int row_starts[] = {0, 1, 1, 4, 6}, columns[] = {2, 0, 1, 3, 1, 2}, *order, *lengths, *starts, *jagged;
  float values[] = {1, 2, 3, 4, 5, 6}, *data, result[4];
  CSRToJDS(4, row_starts, columns, values, &order, &lengths, &starts, &jagged, &data);
  CHECK(order[0] == 2 && order[1] == 3 && order[2] == 0 && starts[1] == 3 && starts[2] == 5);
  float *out = on_device(wbNewArray(float, 4), 4);
  multiply<<<1, 4>>>(on_device(order, 4), on_device(lengths, 4), on_device(starts, 3), on_device(jagged, 6),
                     on_device(data, 6), out);
  cudaMemcpy(result, out, sizeof result, cudaMemcpyDeviceToHost);
  CHECK(result[0] == 3 && result[1] == 0 && result[2] == 24 && result[3] == 28);
  rare<<<1, 1>>>(out);
  cudaMemcpy2DAsync(result, 8, out, 8, 8, 2, cudaMemcpyDeviceToHost, 0);
  CHECK(result[0] && result[1] && result[2] && result[3]);
  cudaMemset2D(out, 8, 0, 4, 2);
  cudaMemcpy(result, out, sizeof result, cudaMemcpyDeviceToHost);
  CHECK(!result[0] && result[1] && !result[2] && result[3]);
}

void CUDART_CB count_call(void *calls) { ++*(int *)calls; }

void host(char *input) {
  vector<int> numbers(200);
  std::mt19937 random(1);
  for (int &each : numbers) each = random() % 50;
  wbSort(numbers.data(), 0, 199);
  CHECK(std::is_sorted(numbers.rbegin(), numbers.rend()));
  CHECK(wbString("n", 2, true, vector<int>{1, 2}) == "n2True{1, 2}");
  CHECK(wbString_sameQ(wbPath_join("a", "b", 3), "a/b/3") && wbString_sameQ(wbString_toLower("Ab"), "ab"));
  CHECK(wbEqualQ(1.0f, 1.1f) && wbUnequalQ(1, 2) && wbCompare(1.0, 2.0) < 0 && wbType_size(wbType_double) == 8);
  wbAssert(numbers.empty());
  wbFile_t file = wbFile_open(input, "r");
  CHECK(string(wbFile_readLine(file)) == "1\n" && string(wbFile_read(file)) == "1\n0\n");
  wbFile_close(file);
  CHECK(wbImport_flag(input) == 0 && access(input, R_OK) == 0);
  float pixels[] = {2, 0, 0.5f, 1, -1, 0.5f};
  CHECK(wbImage_sameQ(wbImage_new(1, 1, 3, pixels), wbImage_new(1, 1, 3, pixels + 3)));
  CHECK(!wbImage_sameQ(wbImage_new(1, 1, 3, pixels), wbImage_new(1, 1, 3, pixels + 1)));
  int calls = 0;
  std::unique_ptr<int> blocks(new int);
  cudaLaunchHostFunc(0, count_call, &calls);
  cudaOccupancyMaxActiveBlocksPerMultiprocessor(blocks.get(), rare, 256, 0);
  CHECK(calls == 1 && *blocks == 8);
  DEBUG(failures++);
}

int main(int argc, char **argv) {
  wbArg_t args = wbArg_read(argc, argv);
  sparse();
  host(wbArg_getInputFiles(args)[0]);
  int twos[64];
  for (int &each : twos) each = 2 + failures;
  wbSolution(args, twos, 64);
}
