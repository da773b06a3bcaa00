/* Reading the input, a byte or a word at a time. */

/* The input that has arrived and has not been used yet. */
static struct {
    unsigned char bytes[1 << 16];
    long next, end;
    int has_started;
} rt_input;

#include <stdio.h>
/* Takes what input is ready, waiting only when there is none. */
#if defined(__unix__) || defined(__APPLE__)
#include <unistd.h>
static long rt_receive(unsigned char *bytes, size_t room)
{
    return (long)read(STDIN_FILENO, bytes, room);
}
#else
static long rt_receive(unsigned char *bytes, size_t room)
{
    size_t count = 0;
    for (int byte = 0; byte != '\n' && count < room && (byte = getchar()) != EOF;) {
        bytes[count++] = (unsigned char)byte;
    }
    return (long)count;
}
#endif

#include <stdio.h>
#include <string.h>
/* What was written shows before {read} waits. A byte-order mark at the start is skipped. */
static int rt_refill(void)
{
    do {
        rt_flush();
        rt_input.next = 0;
        rt_input.end = rt_receive(rt_input.bytes, sizeof rt_input.bytes);
        if (!rt_input.has_started && memcmp(rt_input.bytes, "\xEF\xBB\xBF", 3) == 0) {
            rt_input.next = 3;
        }
        rt_input.has_started = 1;
    } while (rt_input.end > 0 && rt_input.next >= rt_input.end);
    return rt_input.end > 0 ? rt_input.bytes[rt_input.next] : EOF;
}

/* The next byte of the input, which stays there, or EOF. */
static inline int rt_peek(void)
{
    return rt_input.next < rt_input.end ? rt_input.bytes[rt_input.next] : rt_refill();
}

/* Spaces, tabs and line ends separate the words of the input. */
static inline int rt_is_space(int byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

#include <stdio.h>
/* {read} skips white space, and the end of the input is a run-time error. */
static int rt_skip_space(const char *type, int line, int column)
{
    while (rt_is_space(rt_peek())) {
        rt_input.next++;
    }
    if (rt_input.end <= 0) {
        rt_fail(line, column, "{read} expected a value of type %s, but the input has ended", type);
    }
    return rt_peek();
}

#include <string.h>
/* A word that is no value of the wanted type is a run-time error that quotes it. */
static void rt_refuse_word(const char *word, const char *type, const char *hint, int line,
                           int column)
{
    rt_fail(line, column, "{read} expected a value of type %s, but found \"%.60s%s\"%s", type, word,
            strlen(word) > 60 ? "..." : "", hint);
}

#include <stdio.h>
/* The next word of the input. A control character becomes '?', so that it can be quoted. */
static const char *rt_next_word(const char *type, int line, int column)
{
    static char word[4096];
    size_t length = 0;
    int byte = rt_skip_space(type, line, column);
    for (; byte != EOF && !rt_is_space(byte); byte = rt_peek()) {
        if (length == sizeof word - 1) {
            rt_refuse_word(word, type, ", which is too long", line, column);
        }
        word[length++] = (char)(byte < ' ' || byte == 127 ? '?' : byte);
        rt_input.next++;
    }
    word[length] = '\0';
    return word;
}

/* Passes one or more digits, after a sign if one is allowed. NULL if there are none. */
static const char *rt_skip_digits(const char *text, int allows_sign)
{
    const char *first = text + (allows_sign && (*text == '+' || *text == '-'));
    for (text = first; *text >= '0' && *text <= '9';) {
        text++;
    }
    return text == first ? NULL : text;
}
