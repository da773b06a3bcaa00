/* Truth values. */

/* Read through a {union}, a {T} is {true} whenever its byte is not 0. */
static inline bool rt_load_T(const void *place)
{
    return *(const unsigned char *)place != 0;
}

/* {write} shows a {T} as {true} or {false}. */
static void rt_write_T(bool value)
{
    rt_write_TEXT(value ? "{true}" : "{false}");
}

#include <string.h>
/* {read} takes a {T} as {true} or {false}. */
static bool rt_read_T(int line, int column)
{
    const char *word = rt_next_word("{T}", line, column);
    if (strcmp(word, "{true}") != 0 && strcmp(word, "{false}") != 0) {
        rt_refuse_word(word, "{T}", _(": write {true} or {false}"));
    }
    return strcmp(word, "{true}") == 0;
}
