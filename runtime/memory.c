/* The stack, the heap, and memory as bytes. */

#include <stdlib.h>
/* A variable too large for the stack lives on the heap. Like any other, it starts as zeros. */
static inline void *rt_allocate(size_t size, int line, int column)
{
    void *memory = calloc(1, size);
    if (memory == NULL) {
        rt_fail(line, column, "out of memory: could not get %llu bytes", (unsigned long long)size);
    }
    return memory;
}

#include <stdlib.h>
/* A variable on the heap ends with its block. */
static inline void rt_release(void *memory)
{
    free(memory);
}

#include <string.h>
/* A variable with no initial value has every byte zero, which {0} does not promise of a union. */
static inline void rt_clear(void *variable, size_t size)
{
    memset(variable, 0, size);
}

#include <string.h>
/* Assignment copies every byte, also between places that overlap in a {union}. */
static inline void rt_copy(void *to, const void *from, size_t size)
{
    const void *volatile source = from; /* or gcc may decide that two fields cannot overlap */
    memmove(to, source, size);
}

#include <string.h>
/* A reference into a {union} reads whatever bytes are there, whichever field wrote them. */
static inline T rt_load_T(const void *place)
{
    T value;
    memcpy(&value, place, sizeof value);
    return value;
}

#include <string.h>
/* What a reference into a {union} writes can be read through every other field. */
static inline void rt_store_T(void *place, T value)
{
    memcpy(place, &value, sizeof value);
}

/* Each call keeps a frame, so endless recursion runs out of stack instead of becoming a loop. */
static inline void rt_keep_frame(const void *local)
{
    static volatile uintptr_t newest;
    newest = (uintptr_t)local;
    (void)&newest;
}

#include <stdio.h>
#include <stdlib.h>
/* Running out of stack is a run-time error. No other fault can reach a checked program. */
static void rt_out_of_stack(int signal_number)
{
    (void)signal_number;
    fflush(stdout);
    fputs("{file}: runtime error: out of stack: the recursion is too deep\n", stderr);
    _Exit(70);
}

#include <signal.h>
/* Recursion gets 60 MiB of stack or more. The system watches its end, at no cost to a call. */
#if defined(__unix__) || defined(__APPLE__)
#include <sys/resource.h>
static void rt_guard_stack(void)
{
    static char spare[1 << 17];
    const rlim_t wanted = 60 << 20;
    const stack_t spare_stack = {.ss_sp = spare, .ss_size = sizeof spare};
    struct sigaction action = {.sa_flags = SA_ONSTACK};
    struct rlimit limit;
    const int is_known = getrlimit(RLIMIT_STACK, &limit) == 0;
    if (is_known && (limit.rlim_cur < wanted || limit.rlim_cur == RLIM_INFINITY)) {
        limit.rlim_cur = limit.rlim_max < wanted ? limit.rlim_max : wanted;
        setrlimit(RLIMIT_STACK, &limit);
    }
    action.sa_handler = rt_out_of_stack;
    sigaltstack(&spare_stack, NULL);
    sigaction(SIGSEGV, &action, NULL);
    sigaction(SIGBUS, &action, NULL);
}
#else
static void rt_guard_stack(void)
{
    signal(SIGSEGV, rt_out_of_stack);
}
#endif
