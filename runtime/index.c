/* The checks of indexes. */

/* An index outside its {array} is a run-time error. Seen as unsigned, a negative one is huge. */
#ifdef __GNUC__
__attribute__((always_inline))
#endif
static inline void rt_check_index(int64_t index, int32_t length, int line, int column)
{
    if ((uint64_t)index >= (uint32_t)length) {
        rt_fail(line, column, _f("index %lld is outside {the_array}, whose length is %ld"),
                (long long)index, (long)length);
    }
}

/* The check of an index, inside an expression. */
#ifdef __GNUC__
__attribute__((always_inline))
#endif
static inline T rt_index_N(T index, int32_t length, int line, int column)
{
    rt_check_index(index, length, line, column);
    return index;
}

/* Checks the indexes from `first` up to `last`, if there are any, as a loop over them would. */
#ifdef __GNUC__
__attribute__((always_inline))
#endif
static inline void rt_check_indexes(int64_t first, int64_t last, int32_t length, int line,
                                    int column)
{
    if (first <= last) {
        const int32_t start = (int32_t)first; /* an index wraps around */
        rt_check_index(start, length, line, column);
        rt_check_index(last - first < length - start ? start : length, length, line, column);
    }
}

/* Checks the indexes from `first` down to `last`, if there are any, as a loop over them would. */
#ifdef __GNUC__
__attribute__((always_inline))
#endif
static inline void rt_check_indexes_down(int64_t first, int64_t last, int32_t length, int line,
                                         int column)
{
    if (first >= last) {
        const int32_t start = (int32_t)first; /* an index wraps around */
        rt_check_index(start, length, line, column);
        rt_check_index(first - last <= start ? start : -1, length, line, column);
    }
}

/* Whether both ends of a run of indexes are inside their {array}. */
static inline bool rt_has_indexes(int64_t first, int64_t last, int32_t length)
{
    return first >= 0 && first < length && last >= 0 && last < length;
}

/* An index outside an {array} that starts at `first` is a run-time error. */
#ifdef __GNUC__
__attribute__((always_inline))
#endif
static inline void rt_check_index_from(int64_t index, int32_t first, int32_t length, int line,
                                       int column)
{
    if ((uint64_t)index - (uint64_t)first >= (uint64_t)length) {
        rt_fail(line, column, _f("index %lld is outside {the_array}, whose indexes are %ld to %ld"),
                (long long)index, (long)first, (long)first + length - 1);
    }
}

/* The position of an index in an {array} that starts at `first`, checked inside an expression. */
#ifdef __GNUC__
__attribute__((always_inline))
#endif
static inline int32_t rt_index_from(int64_t index, int32_t first, int32_t length, int line,
                                    int column)
{
    rt_check_index_from(index, first, length, line, column);
    return (int32_t)(index - first);
}
