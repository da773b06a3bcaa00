/* Lists that grow, whose first index is 1. Each belongs to one variable. */

/* A lista of {T} uses the first `length` of its `capacity` items. All zeros is an empty one. */
struct rt_lista_T {
    T *items;
    int32_t length;
    int32_t capacity;
};

/* An index outside 1 to the length is a run-time error. */
#ifdef __GNUC__
__attribute__((always_inline))
#endif
static inline void rt_lista_check(int32_t index, int32_t length, int line, int column)
{
    if (index < 1 || index > length) {
        if (length == 0) {
            rt_fail(line, column, _f("index %ld is outside the lista, which is empty"), (long)index);
        }
        rt_fail(line, column, _f("index %ld is outside the lista, whose indexes are 1 to %ld"),
                (long)index, (long)length);
    }
}

/* The position of a checked index among the items, which C counts from 0. */
static inline int32_t rt_lista_position(int32_t index, int32_t length, int line, int column)
{
    rt_lista_check(index, length, line, column);
    return index - 1;
}

/* A full lista doubles its room, up to the largest index that there is. */
static int32_t rt_lista_more_room(int32_t capacity, int line, int column)
{
    if (capacity == INT32_MAX) {
        rt_fail(line, column, _f("a lista cannot hold more than %ld elements"), (long)capacity);
    }
    if (capacity > INT32_MAX / 2) {
        return INT32_MAX;
    }
    return capacity < 4 ? 8 : capacity * 2;
}

#include <stdlib.h>
/* Moves items to where there is room for `count`. A lack of memory is a run-time error. */
static void *rt_lista_resize(void *items, int32_t count, size_t size, int line, int column)
{
    void *moved = (size_t)count <= SIZE_MAX / size ? realloc(items, (size_t)count * size) : NULL;
    if (moved == NULL) {
        rt_fail(line, column, _f("out of memory: no room for a lista of %ld elements"),
                (long)count);
    }
    return moved;
}

/* vacia holds no memory. */
static inline struct rt_lista_T rt_lista_vacia_T(void)
{
    const struct rt_lista_T list = {0};
    return list;
}

#include <stdlib.h>
/* The items of a variable end with its block. */
static inline void rt_lista_free_T(struct rt_lista_T *list)
{
    free(list->items);
}

/* Puts a lista that nothing else holds in a variable, in place of what that held. */
static inline void rt_lista_keep_T(struct rt_lista_T *variable, struct rt_lista_T list)
{
    rt_lista_free_T(variable);
    *variable = list;
}

#include <string.h>
/* anotar and {return} copy a lista. */
static struct rt_lista_T rt_lista_copy_T(const struct rt_lista_T *list, int line, int column)
{
    struct rt_lista_T copy = {.length = list->length, .capacity = list->length};
    if (copy.length > 0) {
        copy.items = rt_lista_resize(NULL, copy.length, sizeof *copy.items, line, column);
        memcpy(copy.items, list->items, (size_t)copy.length * sizeof *copy.items);
    }
    return copy;
}

/* agregar puts a value at the end, in constant time on average. */
static inline void rt_lista_agregar_T(struct rt_lista_T *list, T value, int line, int column)
{
    if (list->length == list->capacity) {
        list->capacity = rt_lista_more_room(list->capacity, line, column);
        list->items = rt_lista_resize(list->items, list->capacity, sizeof value, line, column);
    }
    list->items[list->length++] = value;
}

#include <string.h>
/* quitar takes one element out, and the later ones move down. */
static void rt_lista_quitar_T(struct rt_lista_T *list, int32_t index, int line, int column)
{
    const int32_t at = rt_lista_position(index, list->length, line, column);
    list->length--;
    memmove(&list->items[at], &list->items[at + 1], (size_t)(list->length - at) * sizeof(T));
}

/* limpiar leaves a lista empty. Its room stays, for what is added next. */
static inline void rt_lista_limpiar_T(struct rt_lista_T *list)
{
    list->length = 0;
}

/* {write} shows a lista in square brackets, with commas between its elements. */
static void rt_lista_write_T(const struct rt_lista_T *list)
{
    rt_write_TEXT("[");
    for (int32_t at = 0; at < list->length; at++) {
        if (at > 0) {
            rt_write_TEXT(", ");
        }
        rt_write_T(list->items[at]);
    }
    rt_write_TEXT("]");
}
