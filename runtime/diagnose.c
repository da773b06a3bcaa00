/* A diagnosed run: it explains a run-time error, a result that wraps, and Ctrl-C. Each place that
 * it may speak of is a site, a row of a table. Where a helper would get a line and a column, it gets
 * the address of the current call's frame and a site. So the chain of calls costs no global. */

#include <string.h>
/* A frame keeps a number of 64 bits in two of its slots. */
static inline void rt_watch_keep_long(int32_t *slots, int64_t value)
{
    memcpy(slots, &value, sizeof value);
}

#include <string.h>
/* The number that two slots keep. */
static int64_t rt_watch_long(const int32_t *slots)
{
    int64_t value;
    memcpy(&value, slots, sizeof value);
    return value;
}

/* A frame holds the site of its call, the address of its caller's frame, and then the arguments. */
static inline int64_t rt_watch_enter(int32_t frame[], int64_t caller, int32_t site)
{
    frame[0] = site;
    rt_watch_keep_long(&frame[1], caller);
    return (int64_t)(uintptr_t)frame;
}

#include <string.h>
/* A frame keeps a floating-point argument in two slots too. */
static inline void rt_watch_keep_float(int32_t *slots, double value)
{
    memcpy(slots, &value, sizeof value);
}

/* A frame keeps the address of a text that outlives it. */
static inline void rt_watch_keep_text(int32_t *slots, const char *text)
{
    rt_watch_keep_long(slots, (int64_t)(uintptr_t)text);
}

#include <string.h>
/* Copies the start of a text to ten slots. */
static void rt_watch_copy_text(int32_t *slots, const char *text)
{
    char *const kept = (char *)slots;
    size_t length = 0;
    while (text != NULL && length <= 39 && *text != '\0') {
        kept[length++] = *text++;
    }
    const int is_cut = length > 39;
    length = is_cut ? 37 : length;
    while (is_cut && length > 0 && (kept[--length] & 0xC0) == 0x80) {
        continue; /* back to the start of a character */
    }
    strcpy(kept + length, is_cut ? "…" : "");
}

#include <stdio.h>
/* Shows a byte of a text or a character so that no terminal obeys it. */
static void rt_watch_show_byte(int byte, int is_no_letter)
{
    if (byte == '\n' || byte == '\t') {
        fputs(byte == '\n' ? "\\n" : "\\t", stderr);
    } else if (byte < ' ' || byte == 127 || (is_no_letter && byte > 127)) {
        fprintf(stderr, "\\x%02X", (unsigned)byte);
    } else {
        fputc(byte, stderr);
    }
}

/* Shows the start of a text. 0xC2 starts the control characters beyond ASCII. */
static void rt_watch_show_text(const char *text)
{
    int32_t start[10];
    rt_watch_copy_text(start, text);
    for (const unsigned char *next = (const unsigned char *)start; *next != 0; next++) {
        const int is_control = next[0] == 0xC2 && next[1] >= 0x80 && next[1] < 0xA0;
        rt_watch_show_byte(is_control ? *++next : *next, is_control);
    }
}

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
/* Shows a float with digits enough to read back, and so that it does not look like an integer. */
static void rt_watch_show_float(double value, int is_single)
{
    char text[32] = "nan";
    for (int digits = is_single ? 6 : 15; digits <= 17 && value == value; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, value);
        if (is_single ? strtof(text, NULL) == (float)value : strtod(text, NULL) == value) {
            break;
        }
    }
    fprintf(stderr, "%s%s", text, strpbrk(text, ".en") == NULL ? ".0" : "");
}

#include <stdio.h>
#include <string.h>
/* Shows one call. In its site's text, the bytes 1 to 8 each stand for an argument of one kind. */
static void rt_watch_show_call(const int32_t frame[])
{
    const int32_t *slot = &frame[3];
    fputs(_("  in "), stderr);
    for (const char *next = rt_watch_sites[frame[0]].text; *next != '\0'; next++) {
        if (*next == 1) {
            fprintf(stderr, "%lld", (long long)*slot++);
        } else if (*next == 2) {
            fputs(*slot++ != 0 ? "{true}" : "{false}", stderr);
        } else if (*next == 3) {
            rt_watch_show_byte((int)*slot++, 1);
        } else if (*next == 4 || *next == 5) {
            double value;
            memcpy(&value, slot, sizeof value);
            slot += 2;
            rt_watch_show_float(value, *next == 4);
        } else if (*next == 6 || *next == 8) {
            rt_watch_show_text(*next == 6 ? (const char *)(uintptr_t)rt_watch_long(slot)
                                          : (const char *)slot);
            slot += *next == 6 ? 2 : 10;
        } else if (*next == 7) {
            fprintf(stderr, "%lld", (long long)rt_watch_long(slot));
            slot += 2;
        } else {
            fputc(*next, stderr);
        }
    }
    if (rt_watch_sites[frame[0]].line > 0) {
        fprintf(stderr, _f(", called from line %d"), rt_watch_sites[frame[0]].line);
    }
    fputc('\n', stderr);
}

/* The frame of the call before, or NULL past the oldest. */
static const int32_t *rt_watch_caller(const int32_t frame[])
{
    return (const int32_t *)(uintptr_t)rt_watch_long(&frame[1]);
}

#include <stdio.h>
/* Shows a count with a comma between its thousands. */
static void rt_watch_show_count(long count)
{
    if (count >= 1000) {
        rt_watch_show_count(count / 1000);
    }
    fprintf(stderr, count >= 1000 ? _f(",%03ld") : "%ld", count % 1000);
}

#include <stdio.h>
#include <string.h>
/* Shows many calls on one line, which names their first few functions. Gives the frame after. */
static const int32_t *rt_watch_fold(const int32_t *frame, long count)
{
    const char *named[4];
    int names = 0;
    fputs("  … ", stderr);
    rt_watch_show_count(count);
    for (; count > 0; count--, frame = rt_watch_caller(frame)) {
        const char *const call = rt_watch_sites[frame[0]].text;
        const size_t length = strcspn(call, "(");
        int at = 0;
        while (at < names && strncmp(named[at], call, length + 1) != 0) {
            at++;
        }
        if (at == names && names < 4) {
            named[names++] = call;
            fputs(at == 0 ? _(" more calls of ") : at < 3 ? ", " : _(" and others"), stderr);
            fwrite(call, 1, at < 3 ? length : 0, stderr);
        }
    }
    fputc('\n', stderr);
    return frame;
}

#include <stdio.h>
/* Shows a site in its line, and then the chain of calls: of a long one, five at each end. */
static void rt_watch_explain(int64_t call, int site)
{
    const int32_t *frame = (const int32_t *)(uintptr_t)call;
    long depth = 0;
    for (const int32_t *each = frame; each != NULL; each = rt_watch_caller(each)) {
        depth++;
    }
    fputs(rt_watch_sites[site].text, stderr);
    for (int shown = 1; frame != NULL; shown++) {
        rt_watch_show_call(frame);
        frame = rt_watch_caller(frame);
        if (shown == 5 && depth > 12) {
            frame = rt_watch_fold(frame, depth - 10);
        }
    }
}

#include <stdio.h>
/* Starts a message about a site, after the output so far. */
static void rt_watch_speak(int site, const char *opening)
{
    fflush(stdout);
    fprintf(stderr, "%s:%d:%d: %s", "{file}", rt_watch_sites[site].line,
            rt_watch_sites[site].column, opening);
}

#include <stdio.h>
/* Ends a warning. Its site gives no other. */
static void rt_watch_end_warning(int site)
{
    rt_watch_sites[site].has_warned = 1;
    fprintf(stderr, "\n%s", rt_watch_sites[site].text);
    fflush(stderr);
}

#include <stdio.h>
/* Warns that an operation wrapped. The sign of a negation is empty, and a narrowing has none. */
#ifdef __GNUC__
__attribute__((cold, noinline))
#endif
static void rt_watch_warn_N(T a, const char *sign, int64_t b, T result, int site)
{
    rt_watch_speak(site, _("runtime warning: "));
    if (sign == NULL || *sign == '\0') {
        fprintf(stderr, sign == NULL ? "%lld" : "-(%lld)", (long long)b);
    } else {
        fprintf(stderr, "%lld %s %lld", (long long)a, sign, (long long)b);
    }
    fprintf(stderr, _f(" does not fit in {T}, so it wraps around to %lld"), (long long)result);
    rt_watch_end_warning(site);
}

/* A result that wrapped is further from the true one than any rounding of that could take it. */
static inline bool rt_watch_is_far_N(double truth, T result)
{
    return truth - (double)result > (double)T_MAX || truth - (double)result < (double)T_MIN;
}

/* Adds, subtracts or multiplies, and warns the first time that this wraps. */
#ifdef __GNUC__
__attribute__((always_inline))
#endif
static inline T rt_watch_wrap_N(T a, const char *sign, T b, int site)
{
    T result = *sign == '+' ? rt_add_N(a, b) : *sign == '*' ? rt_mul_N(a, b) : rt_sub_N(a, b);
#if __GNUC__ >= 5 || defined(__clang__)
    const bool wraps = *sign == '+'   ? __builtin_add_overflow(a, b, &result)
                       : *sign == '*' ? __builtin_mul_overflow(a, b, &result)
                                      : __builtin_sub_overflow(a, b, &result);
    (void)rt_watch_is_far_N;
#else
    const double x = (double)a, y = (double)b, truth = *sign == '+' ? x + y : x - y;
    const bool wraps = rt_watch_is_far_N(*sign == '*' ? x * y : truth, result);
#endif
    if (wraps && !rt_watch_sites[site].has_warned) {
        rt_watch_warn_N(a, sign, b, result, site);
    }
    return result;
}

/* The same in a long function, which would take far too long to compile with so many branches. */
#ifdef __GNUC__
__attribute__((noinline))
#endif
static T rt_watch_apart_N(T a, const char *sign, T b, int site)
{
    return rt_watch_wrap_N(a, sign, b, site);
}

/* The same in a loop that may be vectorised: it keeps the operands, and whether they may wrap. */
#ifdef __GNUC__
__attribute__((always_inline))
#endif
static inline int32_t rt_watch_note_N(int32_t a, const char *sign, int32_t b, int32_t *kept,
                                      int32_t rounds, int32_t *doubt)
{
    const T result = *sign == '+' ? rt_add_N(a, b) : *sign == '*' ? rt_mul_N(a, b) : rt_sub_N(a, b);
    kept[0] = *sign == '*' ? a : a ^ result; /* gcc would make a slow memcpy of a plain copy */
    kept[rounds] = *sign == '*' ? b : result;
    *doubt |= *sign == '+'   ? (a ^ result) & (b ^ result)
              : *sign == '*' ? rt_add_N(a, 0x8000) | rt_add_N(b, 0x8000)
                             : (a ^ result) & (a ^ b);
    return result;
}

/* After such a loop, finds the first round that wrapped. No product of two 16-bit numbers does. */
static inline void rt_watch_review_N(const char *sign, const int32_t *kept, int32_t rounds,
                                     int32_t doubt, int site)
{
    if (doubt < 0 || (*sign == '*' && doubt > 0xFFFF)) {
        for (int32_t at = 0; at < rounds && !rt_watch_sites[site].has_warned; at++) {
            const T last = kept[rounds + at], a = *sign == '*' ? kept[at] : kept[at] ^ last;
            const T b = *sign == '+' ? rt_sub_N(last, a) : *sign == '-' ? rt_sub_N(a, last) : last;
            rt_watch_wrap_N(a, sign, b, site);
        }
    }
}

/* A narrowing to {T}, where it is not watched. */
static inline T rt_narrow_N(int64_t value)
{
    return (T)value;
}

#include <stddef.h>
/* Narrows an integer to {T}, and warns the first time that it does not fit. */
static inline T rt_watch_narrow_N(int64_t value, int site)
{
    if (rt_narrow_N(value) != value && !rt_watch_sites[site].has_warned) {
        rt_watch_warn_N(0, NULL, value, rt_narrow_N(value), site);
    }
    return rt_narrow_N(value);
}

/* The lowest value divided by -1 wraps too. */
static inline T rt_watch_div_N(T a, T b, int line, int column, int site)
{
    if (b == -1 && a == T_MIN && !rt_watch_sites[site].has_warned) {
        rt_watch_warn_N(a, "/", b, a, site);
    }
    return rt_div_N(a, b, line, column);
}

/* A power, with a warning the first time that it wraps. */
static T rt_watch_pow_N(T base, T exponent, int site)
{
    const T result = rt_pow_N(base, exponent);
    if (!rt_watch_sites[site].has_warned && (base < -1 || base > 1)) {
        double truth = 1;
        for (int count = 0; count < exponent && truth < 1e30 && truth > -1e30; count++) {
            truth *= (double)base;
        }
        if (rt_watch_is_far_N(truth, result)) {
            rt_watch_warn_N(base, "**", exponent, result, site);
        }
    }
    return result;
}

/* The same, of an exponent that may be negative. */
static inline T rt_watch_checked_pow_N(T base, T exponent, int line, int column, int site)
{
    return exponent < 0 ? rt_checked_pow_N(base, exponent, line, column)
                        : rt_watch_pow_N(base, exponent, site);
}

#include <stdio.h>
/* Warns of a quotient that is not finite, unless it only passes on what an operand was. */
#ifdef __GNUC__
__attribute__((cold, noinline))
#endif
static void rt_watch_warn_quotient_N(T a, T b, T result, int site)
{
    if (result == result ? a - a == 0 : a == a && b == b) {
        rt_watch_speak(site, _("runtime warning: "));
        rt_watch_show_float(a, sizeof a < 8);
        fputs(" / ", stderr);
        rt_watch_show_float(b, sizeof b < 8);
        fputs(result == result ? _(" gives an infinity") : _(" gives nan, which is not a number"),
              stderr);
        rt_watch_end_warning(site);
    }
}

/* A division of floats, where it is not watched. */
static inline T rt_fdiv_N(T a, T b)
{
    return a / b;
}

/* Divides floats, and warns the first time that this makes a NaN or an infinity. */
static inline T rt_watch_fdiv_N(T a, T b, int site)
{
    const T result = a / b;
    if (!(result - result == 0) && !rt_watch_sites[site].has_warned) {
        rt_watch_warn_quotient_N(a, b, result, site);
    }
    return result;
}

#include <signal.h>
/* Ctrl-C only leaves word, unless it comes while the program waits for input. */
static volatile sig_atomic_t rt_watch_is_interrupted;

#include <signal.h>
/* The {read} that is waiting, if its site is not 0. */
static volatile struct {
    int64_t call;
    sig_atomic_t site;
} rt_watch_waiting;

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
/* Shows the output so far and where the program was, and ends as Ctrl-C would have ended it. */
#ifdef __GNUC__
__attribute__((cold, noreturn))
#endif
static void rt_watch_stop(int64_t call, int site)
{
    fflush(stdout);
    if (site != 0) {
        fputc('\n', stderr);
        rt_watch_speak(site, _("interrupted while this line was running\n"));
        rt_watch_explain(call, site);
        fflush(stderr);
    }
#ifdef _WIN32
    _Exit(-0x3FFFFEC6); /* STATUS_CONTROL_C_EXIT */
#else
    raise(SIGINT);
    _Exit(130);
#endif
}

/* Loops and recursions ask whether Ctrl-C has come, since only there is it safe to write. */
static inline void rt_watch_heed(int64_t call, int site)
{
    rt_trace_progress(); /* if traced */
    if (rt_watch_is_interrupted) {
        rt_watch_stop(call, site);
    }
}

/* While a {read} waits, no stream is in use, and so Ctrl-C may act at once. 0 ends the wait. */
static void rt_watch_wait(int64_t call, int site)
{
    rt_watch_waiting.call = call;
    rt_watch_waiting.site = site;
    if (site != 0 && rt_watch_is_interrupted) {
        rt_watch_stop(call, site);
    }
}

/* Takes the first Ctrl-C. A second one ends the program as usual. */
static void rt_watch_take_signal(int number)
{
    rt_watch_is_interrupted = number;
    rt_watch_wait(rt_watch_waiting.call, rt_watch_waiting.site);
}

#include <signal.h>
/* Asks for Ctrl-C, unless it was to be ignored. */
static void rt_watch_start(void)
{
#ifdef _WIN32
    signal(SIGINT, rt_watch_take_signal);
#else
    struct sigaction action;
    if (sigaction(SIGINT, NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
        action.sa_handler = rt_watch_take_signal;
        action.sa_flags = (int)(SA_RESTART | SA_RESETHAND | SA_NODEFER);
        sigaction(SIGINT, &action, NULL);
    }
#endif
}

#include <signal.h>
/* Stops in a debugger, which sees even a signal that is ignored. With none, it does nothing. */
static void rt_watch_trap(void)
{
#ifdef _WIN32
    int __stdcall IsDebuggerPresent(void);
    void __stdcall DebugBreak(void);
    if (IsDebuggerPresent()) {
        DebugBreak();
    }
#else
    const int trap = 5; /* SIGTRAP, a name that FreeBSD hides from a strict POSIX program */
    signal(trap, SIG_IGN);
    raise(trap);
#endif
}
