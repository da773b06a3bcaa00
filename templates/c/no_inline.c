#ifdef __GNUC__
__attribute__((noinline)) /* or its callers would take this much more stack */
#endif
