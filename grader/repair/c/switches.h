#ifdef __cplusplus
extern "C" {
#endif
int grader_at(int), grader_is(int, int), grader_weighs(int), grader_pick(int, int, int, int, ...);
#ifdef __cplusplus
}
#endif
