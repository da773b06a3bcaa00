/* Text: immutable UTF-8, passed as a pointer. */

#include <stdio.h>
/* {write} shows text as it is, and adds nothing. */
static void rt_write_T(const char *text)
{
    if (fputs(text, stdout) == EOF) {
        rt_flush();
    }
}

/* The length of a text counts its characters, not the bytes that UTF-8 needs for them. */
static int32_t rt_length(const char *text)
{
    int32_t count = 0;
    for (; *text != '\0'; text++) {
        count += ((unsigned char)*text & 0xC0) != 0x80;
    }
    return count;
}

#include <string.h>
/* Two texts are equal when they hold the same characters. */
static inline bool rt_same_text(const char *a, const char *b)
{
    return strcmp(a, b) == 0;
}

#include <stddef.h>
/* A field or an element that was never assigned holds the empty text. */
static inline const char *rt_text(const char *stored)
{
    return stored != NULL ? stored : "";
}
