// A crash, or the grader's SIGABRT at a time-out, is reported with the line that was running.
#pragma once

#include <signal.h>

namespace grader_cuda {

static void on_signal(int number) {
  Event event("signal");
  event.say("%s", whereabouts().letters).here();
  // A loop around a barrier spends most of its time in the scheduler, where no line is the student's.
  if (number == SIGABRT && now.kernel && running && running->barrier.file)
    event.at("The last barrier was here.", running->barrier);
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
