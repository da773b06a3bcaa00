/* Characters. */

/* Only 0 to 127, the ASCII codes, convert to a {T}. */
static inline unsigned char rt_to_T(int64_t code, int line, int column)
{
    if (code < 0 || code > 127) {
        rt_fail(line, column, "%lld is not a {T}: the codes are 0 to 127", (long long)code);
    }
    return (unsigned char)code;
}

#include <stdio.h>
/* {write} shows a {T} as its byte. */
static void rt_write_T(unsigned char value)
{
    if (putchar(value) == EOF) {
        rt_flush();
    }
}

/* {read} takes a {T} as the next ASCII character that is not white space. */
static unsigned char rt_read_T(int line, int column)
{
    const int byte = rt_skip_space("{T}", line, column);
    if (byte > 127) {
        const char *word = rt_next_word("{T}", line, column);
        rt_refuse_word(word, "{T}", ", which does not start with ASCII");
    }
    rt_input.next++;
    return (unsigned char)byte;
}
