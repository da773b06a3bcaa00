/* Reading the input, a byte or a word at a time. */

/* The input that has arrived and has not been used yet, and the place of the latest {read}. */
static struct {
    unsigned char bytes[1 << 16];
    int next, end, has_started, line, column;
} rt_input;

#include <errno.h>
#include <stdlib.h>
/* Takes what input is ready, and waits only when there is none. Negative after an error. */
#ifdef _WIN32
static int rt_receive(void *bytes, unsigned room)
{
    void *__stdcall GetStdHandle(int which);
    int __stdcall ReadConsoleW(void *console, wchar_t *text, int room, int *count, void *);
    int __stdcall WideCharToMultiByte(int, int, wchar_t *, int, void *, unsigned, void *, void *);
    int _setmode(int file, int mode), _read(int file, void *bytes, unsigned room), count;
    wchar_t typed[4096] = {0};
    if (ReadConsoleW(GetStdHandle(-10), typed, 4096, &count, NULL)) { /* to UTF-8, up to Ctrl-Z */
        return *typed == 26 ? 0 : WideCharToMultiByte(65001, 0, typed, count, bytes, room, 0, 0);
    }
    _setmode(0, 0x8000); /* as bytes, of which none ends the input */
    return _read(0, bytes, room);
}
#else
#include <poll.h>
#include <unistd.h>
static int rt_receive(void *bytes, unsigned room)
{
    ssize_t count;
    while ((count = read(STDIN_FILENO, bytes, room)) < 0 && (errno == EAGAIN || errno == EINTR)) {
        poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, -1);
    }
    return (int)count;
}
#endif

#include <errno.h>
#include <stdio.h>
#include <string.h>
/* The next byte of the input, which stays there, or EOF. The output shows before any wait. */
static inline int rt_peek(void)
{
    unsigned char *const bytes = rt_input.bytes;
    for (; rt_input.next >= rt_input.end; rt_input.has_started = 1) {
        rt_flush();
        rt_trace_progress(); /* if traced */
        rt_watch_wait(rt_input.line, rt_input.column); /* if diagnosed */
        rt_input.end = rt_receive(bytes, sizeof rt_input.bytes);
        rt_watch_wait(0, 0); /* if diagnosed */
        rt_trace_input(); /* if traced */
        rt_input.next = !rt_input.has_started && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
        if (rt_input.end < 0 || (!rt_input.has_started && bytes[0] + bytes[1] == 0xFE + 0xFF)) {
            rt_fail(rt_input.line, rt_input.column, _f("{read} cannot use the input: %s"),
                    rt_input.end < 0 ? strerror(errno) : _("it is in UTF-16, so save it as UTF-8")); /* unless translated */
                    rt_input.end < 0 ? rt_system_error() : _("it is in UTF-16, so save it as UTF-8")); /* if translated */
        } else if (rt_input.end == 0) {
            return EOF;
        }
    }
    return bytes[rt_input.next];
}

#include <ctype.h>
#include <stdio.h>
/* {read} skips white space, and the end of the input is a run-time error. */
static int rt_skip_space(const char *type, int line, int column)
{
    rt_input.line = line, rt_input.column = column;
    while (isspace(rt_peek())) {
        rt_input.next++;
    }
    if (rt_input.end == 0) {
        rt_fail(line, column, _f("{read} expected a value of type %s, but the input has ended"),
                type);
    }
    return rt_input.bytes[rt_input.next];
}

#include <string.h>
/* A word that is no value of the wanted type is a run-time error that quotes it. */
static void rt_refuse_word(const char *word, const char *type, const char *hint)
{
    rt_fail(rt_input.line, rt_input.column,
            _f("{read} expected a value of type %s, but found \"%.60s%s\"%s"), type, word,
            strlen(word) > 60 ? "..." : "", hint);
}

#include <ctype.h>
#include <stdio.h>
/* The next word of the input. A control character becomes '?', so that it can be quoted. */
static const char *rt_next_word(const char *type, int line, int column)
{
    static char word[4096];
    size_t length = 0;
    int byte = rt_skip_space(type, line, column);
    for (; byte != EOF && !isspace(byte); rt_input.next++, byte = rt_peek()) {
        if (length == sizeof word - 1) {
            rt_refuse_word(word, type, _(", which is too long"));
        }
        word[length++] = (char)(byte < ' ' || byte == 127 ? '?' : byte);
    }
    word[length] = '\0';
    return word;
}

#include <string.h>
/* Passes one or more digits, after a sign if one is allowed. NULL if there are none. */
static const char *rt_skip_digits(const char *text, int allows_sign)
{
    text += allows_sign && (*text == '+' || *text == '-');
    return *text >= '0' && *text <= '9' ? text + strspn(text, "0123456789") : NULL;
}
