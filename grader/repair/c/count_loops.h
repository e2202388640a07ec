/* Variants have no slots of their own, so these count the steps of their loops. */
#define while(...) while (!grader_at(0) && (__VA_ARGS__))
#define for(...) for (__VA_ARGS__) if (grader_at(0)) {} else
