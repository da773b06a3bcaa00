/* Characters. */

/* Only 0 to 127, the ASCII codes, convert to a {T}. */
static inline unsigned char rt_to_T(int64_t code, int line, int column)
{
    if (code < 0 || code > 127) {
        rt_fail(line, column, _f("%lld is not a {T}: the codes are 0 to 127"), (long long)code);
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

/* {write} shows an {array} of characters up to its first zero, or to its end. */
static void rt_write_chars(const unsigned char *chars, int32_t length)
{
    for (int32_t i = 0; i < length && chars[i] != '\0'; i++) {
        rt_write_T(chars[i]);
    }
}

/* A text starts its {array} of characters, and zeros fill the rest. */
static void rt_set_chars(unsigned char *chars, int32_t length, const char *text)
{
    for (int32_t i = 0; i < length; i++) {
        chars[i] = (unsigned char)*text;
        if (*text != '\0') {
            text++;
        }
    }
}

/* {read} takes a {T} as the next ASCII character that is not white space. */
static unsigned char rt_read_T(int line, int column)
{
    const int byte = rt_skip_space("{T}", line, column);
    if (byte > 127) {
        const char *word = rt_next_word("{T}", line, column);
        rt_refuse_word(word, "{T}", _(", which does not start with ASCII"));
    }
    rt_input.next++;
    return (unsigned char)byte;
}
