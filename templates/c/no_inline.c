#ifdef __GNUC__
__attribute__((noinline)) /* or every call of a recursion would take this much stack */
#endif
