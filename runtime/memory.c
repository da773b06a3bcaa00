/* The heap, and memory as bytes. */

#include <stdlib.h>
/* A variable too large for the stack lives on the heap. Like any other, it starts as zeros. */
static inline void *rt_allocate(size_t size, int line, int column)
{
    void *memory = calloc(1, size);
    if (memory == NULL) {
        rt_fail(line, column, _f("out of memory: could not get %llu bytes"),
                (unsigned long long)size);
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
