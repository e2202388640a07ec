/* Finds blocks that were allocated, and to which nothing points any more. LeakSanitizer would, but it needs
   ptrace, which a job may not use. This is linked into a build with AddressSanitizer, whose allocator knows
   each block's size and where it was allocated. It is built without the sanitiser, as C or as C++. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <link.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <unwind.h>

#ifdef __cplusplus
extern "C" {
#endif

int __sanitizer_install_malloc_and_free_hooks(void (*)(const volatile void *, size_t),
                                              void (*)(const volatile void *));
int __sanitizer_get_ownership(const volatile void *);
size_t __sanitizer_get_allocated_size(const volatile void *);
size_t __asan_get_alloc_stack(void *, void **, size_t, int *);
void __asan_describe_address(void *);
void *__asan_get_current_fake_stack(void);
void *__asan_addr_is_in_fake_stack(void *, void *, void **, void **);

enum { MOST_BLOCKS = 1 << 24, FIRST_ROOM = 1 << 12, MOST_PLACES = 3, TRACE = 3 };

struct block { uintptr_t start; size_t size; uint32_t number, is_reached; };
struct range { uintptr_t start, end; };

/* In mappings of their own, which are not searched for pointers. */
static struct block *blocks;
static uint32_t *waiting;
static size_t count, room = FIRST_ROOM, waiting_count;
static uint32_t allocations;
static char lock;
static __thread int is_busy;
static struct range program, loader;

/* Heapsort: qsort allocates, and a student may have a qsort of their own. */
static int is_before(const struct block *a, const struct block *b)
{
    return a->start != b->start ? a->start < b->start : a->number < b->number;
}

static void sift(size_t place, size_t end)
{
    struct block held = blocks[place];
    for (size_t child; (child = 2 * place + 1) < end; place = child) {
        child += child + 1 < end && is_before(&blocks[child], &blocks[child + 1]);
        if (!is_before(&held, &blocks[child]))
            break;
        blocks[place] = blocks[child];
    }
    blocks[place] = held;
}

/* Leaves the blocks that are not freed, once each and by address. */
static void tidy(void)
{
    size_t live = 0;
    for (size_t i = 0; i < count; i++)
        if (__sanitizer_get_ownership((void *)blocks[i].start))
            blocks[live++] = blocks[i];
    for (size_t i = live / 2; i > 0; i--)
        sift(i - 1, live);
    for (size_t end = live; end > 1; end--) {
        struct block largest = blocks[0];
        blocks[0] = blocks[end - 1];
        blocks[end - 1] = largest;
        sift(0, end - 1);
    }
    count = 0;
    for (size_t i = 0; i < live; i++)
        if (i + 1 == live || blocks[i].start != blocks[i + 1].start)
            blocks[count++] = blocks[i];
}

static void enter(void)
{
    is_busy = 1;
    while (__atomic_test_and_set(&lock, __ATOMIC_ACQUIRE)) {}
}

static void leave(void)
{
    __atomic_clear(&lock, __ATOMIC_RELEASE);
    is_busy = 0;
}

static void note_block(const volatile void *start, size_t size)
{
    if (is_busy || room > MOST_BLOCKS)
        return;
    enter();
    if (count == room) {
        tidy();
        room *= count > room / 2 ? 2 : 1;
    }
    struct block noted = {(uintptr_t)start, size, allocations++, 0};
    if (room <= MOST_BLOCKS)
        blocks[count++] = noted;
    leave();
}

static void note_nothing(const volatile void *start) { (void)start; }

/* A pointer into a block, or just past it, keeps it. */
static void reach(uintptr_t address)
{
    size_t low = 0, high = count;
    if (address < blocks[0].start)
        return;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        *(blocks[middle].start <= address ? &low : &high) = middle;
    }
    if (address - blocks[low].start <= blocks[low].size && !blocks[low].is_reached) {
        blocks[low].is_reached = 1;
        waiting[waiting_count++] = (uint32_t)low;
    }
}

static void search(uintptr_t start, uintptr_t end)
{
    for (start = (start + sizeof start - 1) & -sizeof start; start + sizeof start <= end; start += sizeof start)
        reach(*(uintptr_t *)start);
}

static int search_globals(struct dl_phdr_info *file, size_t size, void *unused)
{
    (void)size, (void)unused;
    if (strstr(file->dlpi_name, "/libasan.") || strstr(file->dlpi_name, "/libubsan."))
        return 0;
    for (const ElfW(Phdr) *part = file->dlpi_phdr; part < file->dlpi_phdr + file->dlpi_phnum; part++) {
        uintptr_t start = part->p_type == PT_TLS ? (uintptr_t)file->dlpi_tls_data : file->dlpi_addr + part->p_vaddr;
        if (start && (part->p_type == PT_TLS || (part->p_type == PT_LOAD && part->p_flags & PF_W)))
            search(start, start + part->p_memsz);
    }
    return 0;
}

/* The sanitiser may keep a function's variables in a frame elsewhere, to which the stack points. */
static void search_stack(uintptr_t start)
{
    uintptr_t end = (uintptr_t)getauxval(AT_RANDOM);
    void *frames = __asan_get_current_fake_stack(), *first, *last;
    search(start, end);
    for (uintptr_t at = start; frames && at + sizeof at <= end; at += sizeof at)
        if (__asan_addr_is_in_fake_stack(frames, *(void **)at, &first, &last))
            search((uintptr_t)first, (uintptr_t)last);
}

static int holds(struct range range, uintptr_t address) { return range.start <= address && address < range.end; }

/* What the loader allocates for a thread is pointed to from memory that is not searched. */
static int is_lost(const struct block *block, void **trace)
{
    int thread;
    if (block->is_reached)
        return 0;
    for (int i = 0; i < TRACE; i++)
        trace[i] = NULL;
    __asan_get_alloc_stack((void *)block->start, trace, TRACE, &thread);
    return !holds(loader, (uintptr_t)trace[1]);
}

/* Describes the first block from each of a few places. A block is reported once. */
static void report(void)
{
    void *trace[TRACE], *shown[MOST_PLACES][TRACE];
    size_t bytes = 0, lost = 0, kept = 0;
    for (size_t i = 0; i < count; i++)
        if (is_lost(&blocks[i], trace))
            bytes += blocks[i].size, lost++;
    if (!lost)
        return;
    fflush(stdout);
    fprintf(stderr, "\n==leak== %zu bytes in %zu blocks\n", bytes, lost);
    for (int places = 0; places < MOST_PLACES; places++) {
        struct block *first = NULL;
        for (size_t i = 0; i < count; i++) {
            int is_new = is_lost(&blocks[i], trace) && (!first || blocks[i].number < first->number);
            for (int earlier = 0; earlier < places; earlier++)
                is_new = is_new && memcmp(trace, shown[earlier], sizeof trace);
            first = is_new ? &blocks[i] : first;
        }
        if (!first)
            break;
        is_lost(first, shown[places]);
        __asan_describe_address((void *)first->start);
    }
    for (size_t i = 0; i < count; i++)
        if (blocks[i].is_reached)
            blocks[kept++] = blocks[i];
    count = kept;
}

static void find_leaks(uintptr_t stack)
{
    if (!blocks || room > MOST_BLOCKS)
        return;
    enter();
    tidy();
    for (size_t i = 0; i < count; i++) {
        blocks[i].is_reached = 0;
        blocks[i].size = __sanitizer_get_allocated_size((void *)blocks[i].start);
    }
    if (count) {
        dl_iterate_phdr(search_globals, NULL);
        if (stack)
            search_stack(stack);
        while (waiting_count) {
            const struct block *next = &blocks[waiting[--waiting_count]];
            search(next->start, next->start + next->size);
        }
        report();
    }
    leave();
}

/* For a harness, after a call has returned. */
void grader_find_leaks(void) { find_leaks(0); }

/* Counts the program's frames beyond those of the C library's `exit`. `_start` is always one. */
static _Unwind_Reason_Code count_caller(struct _Unwind_Context *frame, void *state)
{
    int *callers = (int *)state;
    if (holds(program, _Unwind_GetIP(frame)))
        *callers += *callers >= 0;
    else if (*callers < 0)
        *callers = 0;
    return _URC_NO_REASON;
}

/* After the program's own handlers and destructors. If it called `exit`, its variables still count. */
__attribute__((destructor(101))) static void find_leaks_at_exit(void)
{
    int callers = -1;
    uintptr_t stack = (uintptr_t)__builtin_frame_address(0), top = (uintptr_t)getauxval(AT_RANDOM);
    _Unwind_Backtrace(count_caller, &callers);
    if (callers <= 1)
        find_leaks(0);
    else if (top - stack < (uintptr_t)1 << 30) /* Otherwise another thread called it. */
        find_leaks(stack);
}

static int note_code(struct dl_phdr_info *file, size_t size, void *unused)
{
    struct range *range = !program.end ? &program : file->dlpi_addr == getauxval(AT_BASE) ? &loader : NULL;
    (void)size, (void)unused;
    for (const ElfW(Phdr) *part = file->dlpi_phdr; range && part < file->dlpi_phdr + file->dlpi_phnum; part++)
        if (part->p_type == PT_LOAD && part->p_flags & PF_X) {
            range->start = file->dlpi_addr + part->p_vaddr;
            range->end = range->start + part->p_memsz;
        }
    return 0;
}

__attribute__((constructor(101))) static void start_noting(void)
{
    size_t size = MOST_BLOCKS * (sizeof *blocks + sizeof *waiting);
    void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (memory == MAP_FAILED)
        return;
    blocks = (struct block *)memory;
    waiting = (uint32_t *)(blocks + MOST_BLOCKS);
    dl_iterate_phdr(note_code, NULL);
    __sanitizer_install_malloc_and_free_hooks(note_block, note_nothing);
}

#ifdef __cplusplus
}
#endif
