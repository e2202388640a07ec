// Fibres: stacks that take turns on the one real thread.
#pragma once

#if !defined(__x86_64__) || !defined(__ELF__)
#define GRADER_PORTABLE_FIBRES
#endif

#ifdef GRADER_PORTABLE_FIBRES
#include <ucontext.h>

namespace grader_cuda {

// Right everywhere, but each switch is a system call, as it saves the signal mask.
struct Context {
  ucontext_t saved;

  void prepare(char *stack, size_t bytes, void (*entry)()) {
    getcontext(&saved);
    saved.uc_stack.ss_sp = stack;
    saved.uc_stack.ss_size = bytes;
    saved.uc_link = nullptr;
    makecontext(&saved, entry, 0);
  }

  void switch_to(Context &other) { swapcontext(&saved, &other.saved); }
};

}  // namespace grader_cuda

#else

// Saves only the registers that a call must preserve. It jumps back, as `ret` would always be mispredicted.
extern "C" void grader_switch_stacks(void **save, void *load);
asm(R"(
  .pushsection .text
  .type grader_switch_stacks, @function
grader_switch_stacks:
  pushq %rbp; pushq %rbx; pushq %r12; pushq %r13; pushq %r14; pushq %r15
  movq %rsp, (%rdi)
  movq %rsi, %rsp
  popq %r15; popq %r14; popq %r13; popq %r12; popq %rbx; popq %rbp
  popq %rax
  jmp *%rax
  .popsection
)");

namespace grader_cuda {

struct Context {
  void *top;

  void prepare(char *stack, size_t bytes, void (*entry)()) {
    void **end = reinterpret_cast<void **>(stack + bytes);
    end[-1] = nullptr;  // The entry's return address, which ends a backtrace.
    end[-2] = reinterpret_cast<void *>(entry);
    top = end - 8;
  }

  void switch_to(Context &other) { grader_switch_stacks(&top, other.top); }
};

}  // namespace grader_cuda
#endif

namespace grader_cuda {

// A device gives a thread at most 512 KB. The lowest granule of each stack is a guard.
constexpr size_t STACK_BYTES = 11 * GRANULE;
static char *stacks;

static inline bool is_on_a_fibre_stack(const volatile void *address) {
  return uintptr_t(address) - uintptr_t(stacks) < MAX_THREADS * STACK_BYTES;
}

static void prepare_fibre(Context &context, int number, void (*entry)()) {
  if (!stacks) stacks = reserve(MAX_THREADS * STACK_BYTES);
  char *stack = stacks + number * STACK_BYTES + GRANULE;
  if (!stacks || mprotect(stack, STACK_BYTES - GRANULE, PROT_READ | PROT_WRITE))
    Event("memory").say("%s", "ran out of memory").stop();
  size_t stagger = number % 199 * 320;  // Or the tops of all stacks would share a few cache sets.
  context.prepare(stack, STACK_BYTES - GRANULE - stagger, entry);
}

}  // namespace grader_cuda
