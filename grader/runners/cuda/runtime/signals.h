// A crash, or the grader's SIGABRT at a time-out, is reported with the line that was running.
#pragma once

#include <signal.h>

namespace grader_cuda {

static void on_signal(int number) {
  Event event("signal");
  event.say("%s", whereabouts().letters);
  bool has_barrier = number == SIGABRT && now.kernel && running && running->barrier.file;
  // A loop around a barrier is often stopped in the scheduler, from where a trace leads only to the launch.
  if (!has_barrier || !is_between_threads) event.here();
  if (has_barrier) event.at("The last barrier was here.", running->barrier);
  event.note();
  print_events();
  raise(number);
}

static void catch_signals() {
  static char own_stack[128 << 10];
  stack_t stack = {};
  stack.ss_sp = own_stack;
  stack.ss_size = sizeof own_stack;
  sigaltstack(&stack, nullptr);

  struct sigaction action = {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_ONSTACK | SA_RESETHAND | SA_NODEFER;
  const int numbers[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP};
  for (int number : numbers) sigaction(number, &action, nullptr);
}

}  // namespace grader_cuda
