/* Text from the input. Variables share it freely, since it never changes. Now and then the texts
 * that no live variable points to are freed, so that reading in a loop takes constant memory. */

#include <stddef.h>
/* The texts read so far, and the variables that may point to them. */
static struct {
    char **all;
    size_t count, room, fresh_bytes, kept_bytes;
    struct {
        const char *start;
        size_t size;
    } *holders;
    size_t holder_count, holder_room, held_bytes;
} rt_texts;

#include <stdlib.h>
/* Makes room for one more item, doubling the room so that growing takes linear time. */
static void *rt_with_room(void *items, size_t count, size_t *room, size_t size)
{
    if (count == *room && (items = realloc(items, (*room = *room * 2 + 16) * size)) == NULL) {
        rt_fail(1, 1, "out of memory for the text of the input");
    }
    return items;
}

/* From now on, the texts that this variable points to stay alive. */
static void rt_hold(const void *variable, size_t size)
{
    rt_texts.holders = rt_with_room(rt_texts.holders, rt_texts.holder_count,
                                    &rt_texts.holder_room, sizeof *rt_texts.holders);
    rt_texts.holders[rt_texts.holder_count].start = variable;
    rt_texts.holders[rt_texts.holder_count++].size = size;
    rt_texts.held_bytes += size;
}

#include <string.h>
/* A static variable is held once, under every variable that will be let go. */
static void rt_hold_static(const void *variable, size_t size)
{
    for (size_t at = 0; at < rt_texts.holder_count; at++) {
        if (rt_texts.holders[at].start == variable) {
            return;
        }
    }
    rt_hold(variable, size);
    memmove(rt_texts.holders + 1, rt_texts.holders,
            (rt_texts.holder_count - 1) * sizeof *rt_texts.holders);
    rt_texts.holders[0].start = variable;
    rt_texts.holders[0].size = size;
}

/* A variable whose block ends holds its texts no longer. The newest is always the first to go. */
static void rt_let_go(const void *variable)
{
    (void)variable;
    rt_texts.held_bytes -= rt_texts.holders[--rt_texts.holder_count].size;
}

#include <string.h>
/* Orders two pointers by their addresses. */
static int rt_by_address(const void *a, const void *b)
{
    const char *left, *right;
    memcpy(&left, a, sizeof left);
    memcpy(&right, b, sizeof right);
    return ((uintptr_t)left > (uintptr_t)right) - ((uintptr_t)left < (uintptr_t)right);
}

#include <stdlib.h>
#include <string.h>
/* Frees the texts that no variable holds. The byte before each text marks it as held. */
static void rt_collect_texts(void)
{
    size_t kept = 0;
    qsort(rt_texts.all, rt_texts.count, sizeof(char *), rt_by_address);
    for (size_t at = 0; at < rt_texts.holder_count; at++) {
        for (size_t byte = 0; byte < rt_texts.holders[at].size; byte += sizeof(char *)) {
            char **held = bsearch(rt_texts.holders[at].start + byte, rt_texts.all,
                                  rt_texts.count, sizeof(char *), rt_by_address);
            if (held != NULL) {
                (*held)[-1] = 1;
            }
        }
    }
    rt_texts.fresh_bytes = rt_texts.kept_bytes = 0;
    for (size_t at = 0; at < rt_texts.count; at++) {
        char *text = rt_texts.all[at];
        if (text[-1] == 0) {
            free(text - 1);
        } else {
            text[-1] = 0;
            rt_texts.all[kept++] = text;
            rt_texts.kept_bytes += strlen(text) + sizeof text;
        }
    }
    rt_texts.count = kept;
}

#include <stdlib.h>
/* At the end of the program every text is freed. */
static void rt_free_texts(void)
{
    while (rt_texts.count > 0) {
        free(rt_texts.all[--rt_texts.count] - 1);
    }
    free(rt_texts.all);
    free(rt_texts.holders);
}

#include <stdio.h>
/* {read} takes a {T} as the next word, of any length. */
static const char *rt_read_T(int line, int column)
{
    size_t length = 0, room = 0;
    char *text = rt_with_room(NULL, length++, &room, 1);
    if (rt_texts.fresh_bytes > 65536 + rt_texts.held_bytes + rt_texts.kept_bytes) {
        rt_collect_texts();
    }
    int byte = rt_skip_space("{T}", line, column);
    for (; byte != EOF && !rt_is_space(byte); byte = rt_peek()) {
        if (byte == 0) {
            rt_fail(line, column, "{read} found a zero byte, which a {T} cannot hold");
        }
        text[length++] = (char)byte;
        text = rt_with_room(text, length, &room, 1);
        rt_input.next++;
    }
    text[0] = text[length] = '\0';
    rt_texts.fresh_bytes += room;
    rt_texts.all = rt_with_room(rt_texts.all, rt_texts.count, &rt_texts.room, sizeof text);
    return rt_texts.all[rt_texts.count++] = text + 1;
}
