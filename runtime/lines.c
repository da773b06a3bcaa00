/* Reading the input a line at a time, and asking again until a line is valid. No line is stored,
 * so one of any length takes no memory. */

/* Whether a person is typing the input. */
#ifdef _WIN32
static int rt_input_is_typed(void)
{
    void *__stdcall GetStdHandle(int which);
    int __stdcall GetConsoleMode(void *console, int *mode);
    int mode;
    return GetConsoleMode(GetStdHandle(-10), &mode);
}
#else
#include <unistd.h>
static int rt_input_is_typed(void)
{
    return isatty(STDIN_FILENO);
}
#endif

#include <stdio.h>
/* Shows a person what {read} is waiting for. */
static void rt_prompt(const char *name, const char *type)
{
    static int is_typed = -1;
    if (is_typed < 0) {
        is_typed = rt_input_is_typed();
    }
    if (is_typed) {
        rt_flush();
        fprintf(stderr, "%s (%s)? ", name, type);
        fflush(stderr);
    }
}

#include <ctype.h>
/* Passes the white space that comes next on this line, and gives the byte after it. */
static int rt_skip_blanks(void)
{
    int byte = rt_peek();
    for (; byte != '\n' && isspace(byte); byte = rt_peek()) {
        rt_input.next++;
    }
    return byte;
}

/* Passes the next byte of the input if it is this one. */
static inline bool rt_take_byte(int byte)
{
    const bool is_next = rt_peek() == byte;
    rt_input.next += is_next;
    return is_next;
}

#include <stdio.h>
/* Asks for a line and passes its margin. The end of the input is a run-time error. */
static void rt_start_line(const char *name, const char *type, int line, int column)
{
    rt_input.line = line, rt_input.column = column;
    rt_prompt(name, type);
    if (rt_skip_blanks() == EOF) {
        rt_fail(line, column, _f("{read} expected a value for %s, but the input has ended"), name);
    }
}

#include <stdio.h>
/* Passes the rest of the line. A line that is not just one valid value gets a message. */
static bool rt_end_line(bool is_valid, const char *name, const char *expected)
{
    int byte = rt_skip_blanks();
    for (; byte != '\n' && byte != EOF; byte = rt_peek()) {
        is_valid = false;
        rt_input.next++;
    }
    rt_input.next += byte == '\n';
    if (!is_valid) {
        rt_flush();
        fprintf(stderr, _f("Invalid value for %s: write %s. Try again.\n"), name, expected);
        fflush(stderr);
    }
    return is_valid;
}

/* {read} takes an int as digits with an optional sign. One that is too large wraps around. */
static int32_t rt_input_int(const char *name, int line, int column)
{
    for (;;) {
        rt_start_line(name, "int", line, column);
        const bool is_negative = !rt_take_byte('+') && rt_take_byte('-');
        bool has_digits = false;
        uint32_t value = 0;
        for (int byte = rt_peek(); byte >= '0' && byte <= '9'; byte = rt_peek()) {
            value = value * 10 + (uint32_t)(byte - '0');
            has_digits = true;
            rt_input.next++;
        }
        if (rt_end_line(has_digits, name, _("a whole number"))) {
            return (int32_t)(is_negative ? 0 - value : value);
        }
    }
}

/* {read} takes a bool as {true} or {false}. */
static bool rt_input_bool(const char *name, int line, int column)
{
    for (;;) {
        rt_start_line(name, "bool", line, column);
        const bool value = rt_peek() == "{true}"[0];
        const char *rest = value ? "{true}" : "{false}";
        while (*rest != '\0' && rt_take_byte(*rest)) {
            rest++;
        }
        if (rt_end_line(*rest == '\0', name, _("{true} or {false}"))) {
            return value;
        }
    }
}

#include <stdio.h>
/* {read} takes a bits as 0b and exactly as many digits as its size. */
static void rt_input_digits(uint64_t *words, int32_t size, const char *name, int line, int column)
{
    char type[32], expected[64];
    snprintf(type, sizeof type, "bits[%ld]", (long)size);
    snprintf(expected, sizeof expected, _f("0b and %ld of the digits 0 and 1"), (long)size);
    bool is_valid;
    do {
        rt_start_line(name, type, line, column);
        is_valid = rt_take_byte('0') && rt_take_byte('b');
        for (int32_t position = size - 1; is_valid && position >= 0; position--) {
            const bool is_one = rt_take_byte('1');
            is_valid = is_one || rt_take_byte('0');
            rt_set_bit(&words[position / 64], position % 64, is_one);
        }
    } while (!rt_end_line(is_valid, name, expected));
}

/* Reads a bits that is one word. */
static uint64_t rt_input_word(int32_t size, const char *name, int line, int column)
{
    uint64_t word = 0;
    rt_input_digits(&word, size, name, line, column);
    return word;
}

/* Reads a bits that is on the heap. */
static void rt_bits_input(struct rt_bits *b, const char *name, int line, int column)
{
    rt_input_digits(b->words, b->size, name, line, column);
}
