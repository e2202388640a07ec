// Runs before any of the student's code.
#pragma once

namespace grader_cuda {

__attribute__((constructor(101))) static void start() {
  const char *words = getenv("GRADER_CUDA_RUN");
  auto has = [=](const char *word) { return words && strstr(words, word); };
  settings.schedule = has("reverse")       ? Schedule::reverse
                      : has("interleaved") ? Schedule::interleaved
                                           : Schedule::forward;
  settings.poisons = has("poison");
  settings.finds_races = has("races");
  auto number = [=](const char *word) { return has(word) ? atoll(strstr(words, word) + strlen(word)) : 0; };
  settings.lets_strays_pass = has("fill=");
  settings.stray_fill = number("fill=");
  settings.snapshot_bytes = number("snapshots=");
  settings.last_launch = number("launches=");
  settings.watches = settings.poisons || settings.finds_races || settings.schedule == Schedule::interleaved;

  // The answer gets standard output to itself.
  settings.answer_channel = dup(STDOUT_FILENO);
  dup2(STDERR_FILENO, STDOUT_FILENO);
  reserve_arena();
  catch_signals();
  atexit(print_events);
  atexit([] { take_snapshots(""); });
}

}  // namespace grader_cuda
