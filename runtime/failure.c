/* Run-time errors, and the checks that belong to no one type. */

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
/* A run-time error keeps the output so far, names its place in the source, and exits with 70. */
#ifdef __GNUC__
__attribute__((cold, noreturn, format(printf, 3, 4)))
#endif
static void rt_fail(int line, int column, const char *format, ...)
{
    va_list values;
    rt_trace_fail(column); /* if traced */
    fflush(stdout);
    fprintf(stderr, _f("%s:%d:%d: runtime error: "), "{file}", line, column); /* unless diagnosed */
    rt_watch_speak(column, _("runtime error: ")); /* if diagnosed */
    va_start(values, format);
    vfprintf(stderr, format, values);
    va_end(values);
    fputc('\n', stderr);
    rt_watch_explain(line, column); /* if diagnosed */
    fflush(stderr);
    rt_trace_finish(); /* if traced */
    rt_watch_trap(); /* if debugged */
    _Exit(70);
}

#include <errno.h>
#include <string.h>
/* The system explains its errors only in English, so the common ones are worded here. */
static const char *rt_system_error(void)
{
    switch (errno) {
    case ENOSPC: return _("the disk is full");
    case EISDIR: return _("it is a folder, not a file");
    case EBADF: return _("the file is not open for that");
    case EPIPE: return _("the program that was reading it has ended");
    case EFBIG: return _("File too large");
    case EIO: return _("Input/output error");
    case ENOMEM: return _("Cannot allocate memory");
#ifdef EDQUOT
    case EDQUOT: return _("Disk quota exceeded");
#endif
    default: return strerror(errno);
    }
}

#include <stdio.h>
#include <stdlib.h>
/* Output that cannot be written, as on a full disk, is a run-time error. */
static void rt_flush(void)
{
    if (fflush(stdout) != 0 || ferror(stdout)) {
        perror("{file}: runtime error: cannot write the output"); /* unless translated */
        fprintf(stderr, _f("%s: runtime error: cannot write the output: %s\n"), /* if translated */
                "{file}", rt_system_error()); /* if translated */
        exit(70);
    }
}

/* A function with a result must not reach its end. */
static void rt_no_result(const char *function, int line, int column)
{
    rt_fail(line, column, _f("%s reached its end without a {return}"), function);
}

/* A value that no member has is a run-time error. */
static void rt_no_member(const char *type, int64_t value, int line, int column)
{
    rt_fail(line, column, _f("no member of %s has the value %lld"), type, (long long)value);
}
