/* Whole numbers. Unsigned arithmetic wraps in C, where signed overflow is undefined. */

/* {T} addition wraps around. */
static inline T rt_add_N(T a, T b)
{
    return (T)((UT)a + (UT)b);
}

/* {T} subtraction wraps around. */
static inline T rt_sub_N(T a, T b)
{
    return (T)((UT)a - (UT)b);
}

/* {T} multiplication wraps around. */
static inline T rt_mul_N(T a, T b)
{
    return (T)((UT)a * (UT)b);
}

/* {T} negation wraps around: the lowest value is its own opposite. */
static inline T rt_neg_N(T a)
{
    return (T)(0 - (UT)a);
}

/* Division rounds toward zero and wraps around. Dividing by zero is a run-time error. */
static inline T rt_div_N(T a, T b, int line, int column)
{
    if (b == 0) {
        rt_fail(line, column, _f("division by zero: %lld / 0"), (long long)a);
    }
    return b == -1 ? rt_neg_N(a) : a / b;
}

/* A remainder has the sign of the dividend. Dividing by zero is a run-time error. */
static inline T rt_mod_N(T a, T b, int line, int column)
{
    if (b == 0) {
        rt_fail(line, column, _f("division by zero: %lld %% 0"), (long long)a);
    }
    return b == -1 ? 0 : a % b;
}

/* {T} powers wrap around, and 0 ** 0 is 1. */
static inline T rt_pow_N(T base, T exponent)
{
    UT power = 1;
    for (UT factor = (UT)base; exponent > 0; exponent /= 2, factor *= factor) {
        power *= exponent % 2 == 1 ? factor : 1;
    }
    return (T)power;
}

/* A negative exponent is a run-time error. */
static inline T rt_checked_pow_N(T base, T exponent, int line, int column)
{
    if (exponent < 0) {
        rt_fail(line, column, _f("the exponent %lld is negative"), (long long)exponent);
    }
    return rt_pow_N(base, exponent);
}

/* A shift must be less than the width of its type. */
static inline int rt_shift_count_N(int64_t count, int line, int column)
{
    if (count < 0 || count >= T_BITS) {
        rt_fail(line, column, _f("cannot shift T_BITS bits by %lld"), (long long)count);
    }
    return (int)count;
}

/* A shift to the left loses the bits that leave. */
static inline T rt_shift_left_N(T a, int64_t count, int line, int column)
{
    return (T)((UT)a << rt_shift_count_N(count, line, column));
}

/* A shift to the right keeps the sign. */
static inline T rt_shift_right_N(T a, int64_t count, int line, int column)
{
    const int places = rt_shift_count_N(count, line, column);
    return a < 0 ? ~(~a >> places) : a >> places;
}

/* A value outside the range that its use allows is a run-time error. */
#ifdef __GNUC__
__attribute__((always_inline))
#endif
static inline T rt_within_N(T value, T low, T high, const char *what, int line, int column)
{
    if (value < low || value > high) {
        rt_fail(line, column, _f("%s must be %lld to %lld, but it is %lld"), what, (long long)low,
                (long long)high, (long long)value);
    }
    return value;
}

/* A value under the least that its use allows is a run-time error. */
static inline T rt_at_least_N(T value, T low, const char *what, int line, int column)
{
    if (value < low) {
        rt_fail(line, column, _f("%s must be at least %lld, but it is %lld"), what, (long long)low,
                (long long)value);
    }
    return value;
}

/* A counting loop never wraps: a step that would pass its end stops there. */
static inline int64_t rt_step(int64_t counter, int64_t step, int64_t end)
{
    const uint64_t ahead = (uint64_t)end - (uint64_t)counter, left = step > 0 ? ahead : 0 - ahead;
    return left > (step > 0 ? (uint64_t)step : 0 - (uint64_t)step) ? counter + step : end;
}

/* A number loses its fraction on becoming {T}. NaN or out of range is a run-time error. */
static inline T rt_to_T(double value, int line, int column)
{
    if (!(value - (double)T_MIN > -1.0 && value < -(double)T_MIN)) {
        rt_fail(line, column, _f("%.10g does not fit in {T}"), value);
    }
    return (T)value;
}

/* {write} shows {T} values in decimal. */
static void rt_write_T(T value)
{
    char text[21] = "", *first = &text[20];
    UT rest = value < 0 ? 0 - (UT)value : (UT)value;
    do {
        *--first = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest > 0);
    if (value < 0) {
        *--first = '-';
    }
    rt_write_TEXT(first);
}

#include <string.h>
/* {read} takes {T} values as digits with an optional sign, in range. */
static T rt_read_T(int line, int column)
{
    const char *word = rt_next_word("{T}", line, column);
    const char *digit = word + (*word == '-' || *word == '+');
    const uint64_t largest = (uint64_t)T_MAX + (*word == '-');
    uint64_t size = 0;
    if (*digit == '\0' || digit[strspn(digit, "0123456789")] != '\0') {
        rt_refuse_word(word, "{T}", "");
    }
    for (; *digit != '\0'; digit++) {
        if (size > largest / 10 || (size = size * 10 + (uint64_t)(*digit - '0')) > largest) {
            rt_refuse_word(word, "{T}", _(", which is out of its range"));
        }
    }
    return (T)(*word == '-' ? 0 - size : size);
}
