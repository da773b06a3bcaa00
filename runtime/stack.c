/* The stack: how large it is, and the checks that stop a program before it runs out. */

/* The stack counts as full from this address down. */
static uintptr_t rt_stack_end;

#include <stdlib.h>
/* A stack cannot grow on Windows, so there main starts again, in a thread with a large one. */
#ifdef _WIN32
static void rt_restart(void *unused)
{
    rt_stack_end = (uintptr_t)&unused - (60 << 20);
    exit(main({arguments}));
}
#endif

/* Recursion gets 60 MiB of stack where the system allows. A quarter of the whole is left spare. */
#ifndef _WIN32
#include <sys/resource.h>
#endif
#ifdef __GNUC__
__attribute__((no_sanitize_address)) /* which could move `size` off the stack */
#endif
static void rt_measure_stack(void)
{
    uintptr_t size = 1 << 20;
#ifdef _WIN32
    uintptr_t _beginthread(void (*start)(void *), unsigned stack_size, void *argument);
    void __stdcall Sleep(int milliseconds);
    if (rt_stack_end != 0) {
        return;
    } else if (_beginthread(rt_restart, 80 << 20, NULL) != UINTPTR_MAX) {
        Sleep(-1); /* until that thread ends the program */
    }
#else
    struct rlimit stack, memory;
    if (getrlimit(RLIMIT_STACK, &stack) == 0 && getrlimit(RLIMIT_AS, &memory) == 0) {
        if (stack.rlim_cur < 80 << 20 || stack.rlim_cur == RLIM_INFINITY) {
            stack.rlim_cur = stack.rlim_max < 80 << 20 ? stack.rlim_max : 80 << 20;
            setrlimit(RLIMIT_STACK, &stack);
            getrlimit(RLIMIT_STACK, &stack);
        }
        memory.rlim_cur /= 2;
        size = (uintptr_t)(stack.rlim_cur < memory.rlim_cur ? stack.rlim_cur : memory.rlim_cur);
    }
#endif
    rt_stack_end = (uintptr_t)&size - size / 4 * 3;
}

/* Running out of stack is a run-time error. `frame` is an address in the function that asks. */
static inline void rt_check_frame(void *frame, int line, int column)
{
    if (rt_stack_end - (uintptr_t)frame < 20 << 20) {
        *(volatile uintptr_t *)&rt_stack_end = (uintptr_t)frame; /* so that gcc keeps the frame */
        rt_fail(line, column, _f("out of stack: the recursion is too deep"));
    }
}

/* The check's variable also keeps a C compiler from turning endless recursion into a loop. */
#define rt_check_stack(line, column) \
    char rt_check_stack; rt_check_frame(&rt_check_stack, line, column)

/* For a recursion that ends. clang may turn it into a loop, but gcc's loop could overflow. */
#ifdef __clang__
#define rt_check_depth(line, column) rt_check_frame(__builtin_frame_address(0), line, column)
#else
#define rt_check_depth(line, column) \
    char rt_check_depth; rt_check_frame(&rt_check_depth, line, column)
#endif

/* The check of a frame, written so that clang saves no register until the base cases are past. */
static inline void rt_check_frame_late(void *frame, int line, int column)
{
#if defined(__clang__) && defined(__x86_64__)
    if (__builtin_expect(rt_stack_end - (uintptr_t)frame < 20 << 20, 0)) {
        void (*volatile seems_to_return)(void *, int, int) = rt_check_frame;
        seems_to_return(frame, line, column);
    }
    __asm__ volatile("" : : "r"(__builtin_frame_address(0)) : "rbx", "r12", "r13", "r14", "r15");
#else
    rt_check_frame(frame, line, column);
#endif
}

/* For a recursion that branches widely, most of whose calls end in a base case. */
#define rt_check_wide_stack(line, column) \
    char rt_check_wide_stack; rt_check_frame_late(&rt_check_wide_stack, line, column)
