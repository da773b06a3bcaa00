/* Sets of bits. One of constant size up to 64 is a plain word, and any other is a struct. A helper
 * that is given a temporary struct uses it up: it frees its words, or reuses them for its result. */

/* Bit i is in words[i / 64], and those past the size are 0. No variable holds a temporary. */
struct rt_bits {
    uint64_t *words;
    int32_t size;
    int is_temporary;
};

/* A bits of another size than an operation needs is a run-time error. */
static inline void rt_check_size(int32_t size, int32_t wanted, const char *symbol, int line,
                                 int column)
{
    if (size != wanted) {
        rt_fail(line, column, _f("%s needs a bits of size %ld, but this one has size %ld"), symbol,
                (long)wanted, (long)size);
    }
}

/* Gives a word back only if it has the size that an operation needs. */
static uint64_t rt_word_of_size(uint64_t word, int32_t size, int32_t wanted, const char *symbol,
                                int line, int column)
{
    rt_check_size(size, wanted, symbol, line, column);
    return word;
}

/* Two bits are equal when they have the same size and the same digits. */
static inline bool rt_same_words(uint64_t a, int32_t a_size, uint64_t b, int32_t b_size)
{
    return a_size == b_size && a == b;
}

/* Makes one bit of a word 0 or 1. Positions count from the right. */
static inline void rt_set_bit(uint64_t *word, int32_t position, int32_t bit)
{
    *word = (*word & ~(UINT64_C(1) << position)) | (uint64_t)bit << position;
}

/* $ never gives a negative int, so a top bit of 1 is a run-time error. */
static inline int32_t rt_to_number(uint64_t word, int line, int column)
{
    if (word > INT32_MAX) {
        rt_fail(line, column, _f("$ cannot give %llu as an int: the top bit must be 0"),
                (unsigned long long)word);
    }
    return (int32_t)word;
}

/* Writes the lowest bits of a word, the highest of them first. */
static void rt_output_digits(uint64_t word, int32_t count)
{
    char digits[65];
    digits[count] = '\0';
    for (int32_t at = count - 1; at >= 0; at--, word >>= 1) {
        digits[at] = (char)('0' + (word & 1));
    }
    rt_write_TEXT(digits);
}

/* {write} shows a bits as 0b and all its digits. */
static void rt_output_word(uint64_t word, int32_t size)
{
    rt_write_TEXT("0b");
    rt_output_digits(word, size);
}

/* How many words a bits takes. */
static inline int32_t rt_bits_words(struct rt_bits b)
{
    return (b.size + 63) / 64;
}

/* The size of a bits never changes. */
static inline int32_t rt_bits_size(struct rt_bits b)
{
    return b.size;
}

/* A new bits has every bit 0. A size outside 1 to 16777216 is a run-time error. */
static struct rt_bits rt_bits_new(int32_t size, int line, int column)
{
    struct rt_bits b = {.size = size};
    if (size < 1 || size > 16777216) {
        rt_fail(line, column, _f("the size of a bits must be 1 to 16777216, but it is %ld"),
                (long)size);
    }
    b.words = rt_allocate((size_t)rt_bits_words(b) * sizeof *b.words, line, column);
    return b;
}

/* Room for a result, which lasts until the next operation uses it. */
static struct rt_bits rt_bits_temporary(int32_t size, int line, int column)
{
    struct rt_bits b = rt_bits_new(size, line, column);
    b.is_temporary = 1;
    return b;
}

#include <stdlib.h>
/* The words of a variable end with its block. */
static void rt_bits_free(struct rt_bits *b)
{
    free(b->words);
}

#include <stdlib.h>
/* Not inlined, because gcc would then suspect that the words of a variable can be freed here. */
#ifdef __GNUC__
__attribute__((noinline))
#endif
static void rt_bits_discard(uint64_t *words)
{
    free(words);
}

/* Ends the use of an operand: a temporary is freed, and a variable is left alone. */
static inline void rt_bits_done(struct rt_bits b)
{
    if (b.is_temporary) {
        rt_bits_discard(b.words);
    }
}

/* Where the result of an operation on b goes: in b itself, if that is a temporary. */
static inline struct rt_bits rt_bits_result(struct rt_bits b, int line, int column)
{
    return b.is_temporary ? b : rt_bits_temporary(b.size, line, column);
}

/* Clears the bits of the last word that lie past the size. */
static inline struct rt_bits rt_bits_trim(struct rt_bits b)
{
    b.words[(b.size - 1) / 64] &= UINT64_MAX >> (63 - (b.size - 1) % 64);
    return b;
}

#include <string.h>
/* A value for a new variable: a copy of another variable, or a temporary as it is. */
static struct rt_bits rt_bits_copy(struct rt_bits b, int line, int column)
{
    struct rt_bits copy = rt_bits_result(b, line, column);
    if (!b.is_temporary) {
        memcpy(copy.words, b.words, (size_t)rt_bits_words(b) * sizeof *b.words);
    }
    copy.is_temporary = 0;
    return copy;
}

/* An initial value must have the declared size. */
static struct rt_bits rt_bits_initial(int32_t size, struct rt_bits value, int line, int column)
{
    rt_check_size(value.size, size, "=", line, column);
    return rt_bits_copy(value, line, column);
}

/* Puts a temporary in a variable, in place of what that held. */
static void rt_bits_keep(struct rt_bits *variable, struct rt_bits temporary)
{
    rt_bits_free(variable);
    *variable = temporary;
    variable->is_temporary = 0;
}

#include <string.h>
/* Assignment copies, and the value must have the variable's size. */
static void rt_bits_assign(struct rt_bits *variable, struct rt_bits value, int line, int column)
{
    rt_check_size(value.size, variable->size, "=", line, column);
    if (value.is_temporary) {
        rt_bits_keep(variable, value);
    } else {
        memmove(variable->words, value.words, (size_t)rt_bits_words(value) * sizeof *value.words);
    }
}

#include <string.h>
/* A literal of more than 64 digits. Its last digit is bit 0. */
static struct rt_bits rt_bits_literal(const char *digits, int line, int column)
{
    const struct rt_bits b = rt_bits_temporary((int32_t)strlen(digits), line, column);
    uint64_t word = 0;
    for (int32_t position = b.size - 1; position >= 0; position--) {
        word = word << 1 | (*digits++ == '1');
        if (position % 64 == 0) {
            b.words[position / 64] = word;
        }
    }
    return b;
}

/* A plain word, as a struct of the same size. */
static struct rt_bits rt_bits_from_word(uint64_t word, int32_t size, int line, int column)
{
    const struct rt_bits b = rt_bits_temporary(size, line, column);
    b.words[0] = word;
    return b;
}

/* The one word of a bits that must have a size of at most 64. */
static uint64_t rt_bits_to_word(struct rt_bits b, int32_t size, const char *symbol, int line,
                                int column)
{
    const uint64_t word = b.words[0];
    rt_check_size(b.size, size, symbol, line, column);
    rt_bits_done(b);
    return word;
}

/* A position outside the size is a run-time error. */
static inline int32_t rt_bits_position(struct rt_bits b, int32_t position, int line, int column)
{
    if (position < 0 || position >= b.size) {
        rt_fail(line, column, _f("the position of a bit must be 0 to %ld, but it is %ld"),
                (long)b.size - 1, (long)position);
    }
    return position;
}

/* The bit at a position inside the size. Positions count from the right. */
static inline int32_t rt_bits_get(struct rt_bits b, int32_t position)
{
    const uint64_t word = b.words[position >> 6];
    rt_bits_done(b);
    return (int32_t)((word >> (position & 63)) & 1);
}

/* The bit at a position that may be outside the size. */
static inline int32_t rt_bits_checked_get(struct rt_bits b, int32_t position, int line, int column)
{
    return rt_bits_get(b, rt_bits_position(b, position, line, column));
}

/* Makes the bit at a position inside the size 0 or 1. */
static inline void rt_bits_set(struct rt_bits *b, int32_t position, int32_t bit)
{
    rt_set_bit(&b->words[position >> 6], position & 63, bit);
}

/* Changes the bit at a position that may be outside the size. */
static inline void rt_bits_checked_set(struct rt_bits *b, int32_t position, int32_t bit, int line,
                                       int column)
{
    rt_bits_set(b, rt_bits_position(*b, position, line, column), bit);
}

/* ~ flips every bit. */
static struct rt_bits rt_bits_not(struct rt_bits b, int line, int column)
{
    const struct rt_bits result = rt_bits_result(b, line, column);
    for (int32_t at = 0; at < rt_bits_words(b); at++) {
        result.words[at] = ~b.words[at];
    }
    return rt_bits_trim(result);
}

/* & keeps the bits that are 1 in both. Different sizes are a run-time error. */
static struct rt_bits rt_bits_and(struct rt_bits a, struct rt_bits b, int line, int column)
{
    rt_check_size(b.size, a.size, "&", line, column);
    const struct rt_bits result = rt_bits_result(a, line, column);
    for (int32_t at = 0; at < rt_bits_words(a); at++) {
        result.words[at] = a.words[at] & b.words[at];
    }
    rt_bits_done(b);
    return result;
}

/* | keeps the bits that are 1 in either. Different sizes are a run-time error. */
static struct rt_bits rt_bits_or(struct rt_bits a, struct rt_bits b, int line, int column)
{
    rt_check_size(b.size, a.size, "|", line, column);
    const struct rt_bits result = rt_bits_result(a, line, column);
    for (int32_t at = 0; at < rt_bits_words(a); at++) {
        result.words[at] = a.words[at] | b.words[at];
    }
    rt_bits_done(b);
    return result;
}

/* ^ keeps the bits that are 1 in just one. Different sizes are a run-time error. */
static struct rt_bits rt_bits_xor(struct rt_bits a, struct rt_bits b, int line, int column)
{
    rt_check_size(b.size, a.size, "^", line, column);
    const struct rt_bits result = rt_bits_result(a, line, column);
    for (int32_t at = 0; at < rt_bits_words(a); at++) {
        result.words[at] = a.words[at] ^ b.words[at];
    }
    rt_bits_done(b);
    return result;
}

/* A shift that is negative, or not less than the size, is a run-time error. */
static void rt_bits_check_shift(struct rt_bits b, int32_t count, int line, int column)
{
    if (count < 0 || count >= b.size) {
        rt_fail(line, column, _f("a shift must be 0 to %ld, but it is %ld"), (long)b.size - 1,
                (long)count);
    }
}

/* << fills with 0 from the right. It starts at the top, since the result may be b itself. */
static struct rt_bits rt_bits_shift_left(struct rt_bits b, int32_t count, int line, int column)
{
    rt_bits_check_shift(b, count, line, column);
    const struct rt_bits result = rt_bits_result(b, line, column);
    const int32_t whole = count / 64, part = count % 64;
    for (int32_t at = rt_bits_words(b) - 1; at >= 0; at--) {
        const uint64_t high = at >= whole ? b.words[at - whole] : 0;
        const uint64_t low = at > whole ? b.words[at - whole - 1] : 0;
        result.words[at] = part == 0 ? high : high << part | low >> (64 - part);
    }
    return rt_bits_trim(result);
}

/* >> fills with 0 from the left. It starts at the bottom, since the result may be b itself. */
static struct rt_bits rt_bits_shift_right(struct rt_bits b, int32_t count, int line, int column)
{
    rt_bits_check_shift(b, count, line, column);
    const struct rt_bits result = rt_bits_result(b, line, column);
    const int32_t whole = count / 64, part = count % 64, end = rt_bits_words(b);
    for (int32_t at = 0; at < end; at++) {
        const uint64_t low = at + whole < end ? b.words[at + whole] : 0;
        const uint64_t high = at + whole + 1 < end ? b.words[at + whole + 1] : 0;
        result.words[at] = part == 0 ? low : low >> part | high << (64 - part);
    }
    return result;
}

#include <string.h>
/* Two bits are equal when they have the same size and the same digits. */
static bool rt_bits_equal(struct rt_bits a, struct rt_bits b)
{
    const size_t bytes = (size_t)rt_bits_words(a) * sizeof *a.words;
    const bool are_equal = a.size == b.size && memcmp(a.words, b.words, bytes) == 0;
    rt_bits_done(a);
    rt_bits_done(b);
    return are_equal;
}

/* {write} shows a bits as 0b and all its digits. */
static void rt_bits_output(struct rt_bits b)
{
    const int32_t top = rt_bits_words(b) - 1;
    rt_output_word(b.words[top], b.size - top * 64);
    for (int32_t at = top - 1; at >= 0; at--) {
        rt_output_digits(b.words[at], 64);
    }
    rt_bits_done(b);
}
