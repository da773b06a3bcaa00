/* Floating-point numbers, IEEE-754, each operation rounded on its own. */

#include <math.h>
/* % on {T} values is the remainder of a division rounded toward zero. */
static inline T rt_fmod_N(T a, T b)
{
    return T_FMOD(a, b);
}

#include <math.h>
/* ** on {T} values. volatile keeps an optimiser from giving a result of its own. */
static inline T rt_fpow_N(T base, T exponent)
{
    if (exponent == 2) {
        return base * base;
    }
    const volatile T opaque_base = base, opaque_exponent = exponent;
    return T_POW(opaque_base, opaque_exponent);
}

#include <math.h>
/* The square root of a negative number is NaN. */
static inline T rt_sqrt_N(T value)
{
    return T_SQRT(value);
}

#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
/* Puts the fewest digits that read back as `size` in `digits`; returns their decimal exponent. */
static int rt_shortest_N(T size, char digits[32])
{
    char *exponent = digits;
    for (int count = size < T_MIN ? 1 : T_DIGITS; count <= 17; count++) {
        snprintf(digits, 32, "%#.*e", count - 1, (double)size);
        exponent = strchr(digits, 'e');
        T read_back = T_STRTO(digits, NULL);
        if (read_back < size && exponent[-1] >= '0' && exponent[-1] < '9') {
            exponent[-1]++; /* Above a power of two there is more room than below it. */
            read_back = T_STRTO(digits, NULL);
        }
        if (read_back == size) {
            break;
        }
    }
    const int power = atoi(exponent + 1);
    while (exponent[-1] == '0') {
        exponent--;
    }
    *exponent = '\0';
    memmove(digits + 1, digits + 2, strlen(digits + 1));
    return power;
}

#include <float.h>
#include <stdio.h>
#include <string.h>
/* {write} shows {T} values with the fewest digits that read back, and at least one decimal. */
static void rt_write_T(T value)
{
    static const char zeros[] = "000000000000000";
    const char *sign = value < 0 || (value == 0 && 1 / value < 0) ? "-" : "";
    const T size = *sign == '-' ? -value : value;
    char digits[32] = "0";
    const int power = size > 0 && size <= T_MAX ? rt_shortest_N(size, digits) : 0;
    const int count = (int)strlen(digits);
    if (!(size <= T_MAX)) {
        printf("%s%s", sign, size > T_MAX ? "inf" : "nan");
    } else if (power < -4 || power > 15) {
        printf("%s%c.%se%d", sign, digits[0], count > 1 ? digits + 1 : "0", power);
    } else if (power < 0) {
        printf("%s0.%.*s%s", sign, -power - 1, zeros, digits);
    } else if (count > power + 1) {
        printf("%s%.*s.%s", sign, power + 1, digits, digits + power + 1);
    } else {
        printf("%s%s%.*s.0", sign, digits, power + 1 - count, zeros);
    }
    if (ferror(stdout)) {
        rt_flush();
    }
}

#include <float.h>
#include <stdlib.h>
#include <string.h>
/* {read} takes {T} values written as 3, -3.5 or 2e3. */
static T rt_read_T(int line, int column)
{
    const char *word = rt_next_word("{T}", line, column);
    const char *end = rt_skip_digits(word, 1);
    if (end != NULL && *end == '.') {
        end = rt_skip_digits(end + 1, 0);
    }
    if (end != NULL && (*end == 'e' || *end == 'E')) {
        end = rt_skip_digits(end + 1, 1);
    }
    if (end == NULL || *end != '\0') {
        const char *hint = strchr(word, ',') ? _(": use a point for the decimals, not a comma") : "";
        rt_refuse_word(word, "{T}", hint);
    }
    const T value = T_STRTO(word, NULL);
    if (value > T_MAX || value < -T_MAX) {
        rt_refuse_word(word, "{T}", _(", which is out of its range"));
    }
    return value;
}
