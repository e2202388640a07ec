/* Linked into a second build of a student's functions, in which an access out of bounds goes ahead.
   Each array gets margins where nothing else lives, and a read there yields bytes of the grader's choice.
   The linker's --wrap sends the sanitiser's reports, and the student's allocations, here.
   It compiles as C and as C++. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#ifdef __cplusplus
extern "C" {
#endif

#define GRADER_UNCHECKED __attribute__((no_sanitize_address))

extern uint64_t grader_stray_fill, grader_strays;
enum { GRADER_STRAY_READ = 1, GRADER_STRAY_WRITE = 2 };

static void grader_make_writable(const volatile char *start, size_t size)
{
    size_t before = (uintptr_t)start % (size_t)sysconf(_SC_PAGESIZE);
    mprotect((char *)start - before, before + size, PROT_READ | PROT_WRITE);
}

#ifndef GRADER_SANITISED

/* Nothing sees the access itself. It is known from the crash that the closed guards gave. */
void grader_open_guard(char *guard, size_t size)
{
    grader_make_writable(guard, size);
    memset(guard, (int)grader_stray_fill, size);
    grader_strays = GRADER_STRAY_READ;
}

#else
#include <sanitizer/asan_interface.h>

void grader_open_guard(char *guard, size_t size)
{
    grader_make_writable(guard, size);
    /* Now, as the rest of a const argument's last page is about to be read-only. */
    memset(guard, (int)grader_stray_fill, (size_t)sysconf(_SC_PAGESIZE));
    __asan_poison_memory_region(guard, size);
}

/* Not memory that is freed or out of scope, nor the allocator's own records. */
GRADER_UNCHECKED static int grader_is_margin(const volatile char *address)
{
    size_t scale, offset;
    __asan_get_shadow_mapping(&scale, &offset);
    const unsigned char *mark = (const unsigned char *)(((uintptr_t)address >> scale) + offset);
    switch (*mark < 8 ? mark[1] : *mark) { /* An array may end in the middle of a marked stretch. */
    case 0xf7: /* Ours. */
    case 0xf1: case 0xf2: case 0xf3: case 0xca: case 0xcb: /* Around local arrays. */
    case 0xf9: /* After a global one. */
        return 1;
    }
    return 0;
}

GRADER_UNCHECKED static void grader_stray(const void *address, size_t size, int kind)
{
    for (volatile char *each = (volatile char *)address; size--; each++) {
        if (!__asan_address_is_poisoned(each))
            continue;
        if (!grader_is_margin(each))
            abort();
        grader_strays |= (uint64_t)kind;
        if (kind != GRADER_STRAY_READ)
            continue;
        /* Before every read, as what a stray write left there is not the function's to rely on. */
        if (*each != (char)grader_stray_fill) {
            grader_make_writable(each, 1); /* The array may be const. */
            *each = (char)grader_stray_fill;
        }
    }
}

#define GRADER_REPORTS(name, size, ...)                                                                  \
    void __wrap___asan_report_load##name##_noabort(void *at, ##__VA_ARGS__)                              \
    {                                                                                                    \
        grader_stray(at, size, GRADER_STRAY_READ);                                                       \
    }                                                                                                    \
    void __wrap___asan_report_store##name##_noabort(void *at, ##__VA_ARGS__)                             \
    {                                                                                                    \
        grader_stray(at, size, GRADER_STRAY_WRITE);                                                      \
    }
GRADER_REPORTS(1, 1)
GRADER_REPORTS(2, 2)
GRADER_REPORTS(4, 4)
GRADER_REPORTS(8, 8)
GRADER_REPORTS(16, 16)
GRADER_REPORTS(_n, size, size_t size)

void *__real_memmove(void *to, const void *from, size_t size);
void *__real_memset(void *to, int value, size_t size);

GRADER_UNCHECKED void *__wrap_memmove(void *to, const void *from, size_t size)
{
    if (!__asan_region_is_poisoned((void *)from, size) && !__asan_region_is_poisoned(to, size))
        return __real_memmove(to, from, size);
    grader_stray(from, size, GRADER_STRAY_READ);
    grader_stray(to, size, GRADER_STRAY_WRITE);
    for (size_t done = 0; done < size; done++) {
        size_t i = to < from ? done : size - 1 - done;
        ((volatile char *)to)[i] = ((const volatile char *)from)[i];
    }
    return to;
}

GRADER_UNCHECKED void *__wrap_memset(void *to, int value, size_t size)
{
    if (!__asan_region_is_poisoned(to, size))
        return __real_memset(to, value, size);
    grader_stray(to, size, GRADER_STRAY_WRITE);
    while (size--)
        ((volatile char *)to)[size] = (char)value;
    return to;
}

struct grader_block { struct grader_block *earlier; char *data; size_t size; };
static struct grader_block *grader_blocks;

void *__real_malloc(size_t size);
void *__real_realloc(void *data, size_t size);
void __real_free(void *data);

/* The margins of a large array are wide enough for an index that is some rows out. */
void *__wrap_malloc(size_t size)
{
    size_t margin = ((size < 65536 ? size : 65536) + 512) / 16 * 16, own = 32;
    struct grader_block *block = (struct grader_block *)__real_malloc(size > SIZE_MAX / 2 ? size : own + size + 2 * margin);
    if (!block)
        return NULL;
    block->earlier = grader_blocks, block->data = (char *)block + own + margin, block->size = size;
    __asan_poison_memory_region(block->data - margin, margin);
    __asan_poison_memory_region(block->data + size, margin);
    return (grader_blocks = block)->data;
}

static struct grader_block **grader_link_to(void *data)
{
    struct grader_block **link = &grader_blocks;
    while (*link && (*link)->data != data)
        link = &(*link)->earlier;
    return link;
}

void __wrap_free(void *data)
{
    struct grader_block **link = grader_link_to(data), *block = *link;
    if (block)
        *link = block->earlier;
    __real_free(block ? block : data);
}

void *__wrap_calloc(size_t count, size_t size)
{
    void *data = size && count > SIZE_MAX / size ? NULL : __wrap_malloc(count * size);
    return data ? __real_memset(data, 0, count * size) : NULL;
}

void *__wrap_realloc(void *data, size_t size)
{
    struct grader_block *block = *grader_link_to(data);
    if (data && !block)
        return __real_realloc(data, size);
    void *moved = __wrap_malloc(size);
    if (moved && block) {
        __real_memmove(moved, data, size < block->size ? size : block->size);
        __wrap_free(data);
    }
    return moved;
}

/* clang's names for the copies, and C++'s new and delete. */
#define GRADER_SAME(name, as) extern __typeof__(__wrap_##as) __wrap_##name __attribute__((alias("__wrap_" #as)));
GRADER_SAME(memcpy, memmove)
GRADER_SAME(__asan_memcpy, memmove)
GRADER_SAME(__asan_memmove, memmove)
GRADER_SAME(__asan_memset, memset)
GRADER_SAME(_Znwm, malloc)
GRADER_SAME(_Znam, malloc)
GRADER_SAME(_ZdlPv, free)
GRADER_SAME(_ZdaPv, free)
GRADER_SAME(_ZdlPvm, free)
GRADER_SAME(_ZdaPvm, free)

#endif

#ifdef __cplusplus
}
#endif
