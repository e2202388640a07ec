/* Part of again.c, for a program on pictures. That has no sanitiser, so an edit that writes out of bounds
   would spoil the heap for every later try. Here each try starts with the heap as it was before `main`. */
#include <new>

enum { GRADER_HEAP_BYTES = 64 << 20, GRADER_FENCE = 256 << 20, GRADER_SLACK = 4096, GRADER_HEAD = 16 };
enum { GRADER_BYTES_PER_STEP = 16 };

extern "C" {
void *__real_malloc(size_t), *__real_calloc(size_t, size_t), *__real_realloc(void *, size_t), __real_free(void *);
}

/* again.c puts these back before each try, with the student's variables. */
static char *grader_heap, *grader_first_heap;
static size_t grader_used;

static void grader_clear_heap(void)
{
    int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED;
    if (mmap(grader_heap, GRADER_HEAP_BYTES, PROT_READ | PROT_WRITE, flags, -1, 0) == MAP_FAILED)
        _exit(0);
}

/* A process that makes only one try keeps the library's heap. */
static bool grader_has_heap(void)
{
    if (!grader_heap && getenv("GRADER_AGAIN")) {
        void *all = mmap(0, GRADER_HEAP_BYTES + 2 * GRADER_FENCE, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        if (all == MAP_FAILED)
            _exit(0);
        grader_heap = (char *)all + GRADER_FENCE;
        grader_used = GRADER_SLACK;
        grader_clear_heap();
    }
    return grader_heap;
}

static bool grader_holds(void *block)
{
    return grader_heap && (uintptr_t)block - (uintptr_t)grader_heap < GRADER_HEAP_BYTES;
}

/* Nothing is used twice in a try, so each block is zeros. */
static void *grader_allocate(size_t size)
{
    if (size > GRADER_HEAP_BYTES || grader_used + size + GRADER_SLACK > GRADER_HEAP_BYTES)
        grader_stop(0);
    if (grader_is_trying && (grader_panel->steps -= size / GRADER_BYTES_PER_STEP) < 0)
        grader_stop(0);
    char *block = grader_heap + grader_used + GRADER_HEAD;
    ((size_t *)block)[-1] = size;
    grader_used += (size / GRADER_HEAD + 2) * GRADER_HEAD;
    return block;
}

static void grader_keep_heap(void)
{
    grader_has_heap();
    grader_first_heap = (char *)__real_malloc(grader_used);
    memcpy(grader_first_heap, grader_heap, grader_used);
}

static void grader_reset_heap(void)
{
    grader_clear_heap();
    memcpy(grader_heap, grader_first_heap, grader_used);
}

extern "C" {
void *__wrap_malloc(size_t size) { return grader_has_heap() ? grader_allocate(size) : __real_malloc(size); }

void *__wrap_calloc(size_t count, size_t size)
{
    if (!grader_has_heap())
        return __real_calloc(count, size);
    return grader_allocate(size && count > SIZE_MAX / size ? SIZE_MAX : count * size);
}

void *__wrap_realloc(void *old, size_t size)
{
    if (!grader_holds(old))
        return old ? __real_realloc(old, size) : __wrap_malloc(size);
    size_t before = ((size_t *)old)[-1];
    return memcpy(grader_allocate(size), old, before < size ? before : size);
}

void __wrap_free(void *block)
{
    if (!grader_holds(block))
        __real_free(block);
}
}

/* The library's other forms call these. */
__attribute__((weak)) void *operator new(size_t size)
{
    if (void *block = __wrap_malloc(size))
        return block;
    throw std::bad_alloc();
}

__attribute__((weak)) void operator delete(void *block) noexcept { __wrap_free(block); }
