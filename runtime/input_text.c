/* Text from the input. Variables share it, since it never changes, and each text has a count of
 * its users. Reading frees the texts that have none, so a loop that reads takes constant memory. */

#include <stddef.h>
/* The texts read so far, in a hash table by address. A literal is not in it, and is never freed. */
static struct {
    char **text;
    size_t *users;
    size_t count, room, new_bytes;
} rt_texts;

/* Where a text is in the table, or else the empty slot where it would go. */
static size_t rt_slot_of(const char *text)
{
    size_t slot = (size_t)(((uint64_t)(uintptr_t)text * 0x9E3779B97F4A7C15u) >> 32) % rt_texts.room;
    while (rt_texts.text[slot] != NULL && rt_texts.text[slot] != text) {
        slot = (slot + 1) % rt_texts.room;
    }
    return slot;
}

/* Each of these texts has one user more, or one fewer. */
static void rt_count_U(const void *texts, size_t size, int change)
{
    for (const char *const *each = texts; size > 0 && rt_texts.room > 0; size -= sizeof *each) {
        const size_t slot = rt_slot_of(*each++);
        if (rt_texts.text[slot] != NULL) {
            rt_texts.users[slot] += (size_t)change;
        }
    }
}

/* A variable that starts with a text is one more user of it. */
static void rt_retain_T(const char *text)
{
    rt_count_U(&text, sizeof text, +1);
}

/* A variable whose block ends uses its text no longer. */
static void rt_drop_T(const char *text)
{
    rt_count_U(&text, sizeof text, -1);
}

/* Assignment shares the new text, and gives up the old one. */
static void rt_assign_T(const char **place, const char *text)
{
    rt_retain_T(text);
    rt_drop_T(*place);
    *place = text;
}

/* A variable is a user of every text that it starts with. */
static void rt_retain_all_U(const void *variable, size_t size)
{
    rt_count_U(variable, size, +1);
}

/* A variable whose block ends uses its texts no longer. */
static void rt_drop_all_U(const void *variable, size_t size)
{
    rt_count_U(variable, size, -1);
}

#include <string.h>
/* A copy shares every text in the value, and gives up those that it replaces. */
static void rt_copy_U(void *to, const void *from, size_t size)
{
    rt_count_U(from, size, +1);
    rt_count_U(to, size, -1);
    memmove(to, from, size);
}

#include <stdlib.h>
/* Frees the texts that have no user, and moves the others to a table with room to spare. */
static void rt_free_unused_texts(int line, int column)
{
    char **const old_text = rt_texts.text;
    size_t *const old_users = rt_texts.users;
    const size_t old_room = rt_texts.room;
    rt_texts.count = rt_texts.new_bytes = 0;
    for (size_t at = 0; at < old_room; at++) {
        rt_texts.count += old_users[at] > 0;
    }
    rt_texts.room = 4 * rt_texts.count + 256;
    rt_texts.text = rt_allocate(rt_texts.room * sizeof *old_text, line, column);
    rt_texts.users = rt_allocate(rt_texts.room * sizeof *old_users, line, column);
    for (size_t at = 0; at < old_room; at++) {
        if (old_users[at] == 0) {
            free(old_text[at]);
        } else {
            const size_t slot = rt_slot_of(old_text[at]);
            rt_texts.text[slot] = old_text[at];
            rt_texts.users[slot] = old_users[at];
        }
    }
    free(old_text);
    free(old_users);
}

#include <stdlib.h>
/* At the end of the program every text is freed. */
static void rt_free_texts(void)
{
    for (size_t at = 0; at < rt_texts.room; at++) {
        free(rt_texts.text[at]);
    }
    free(rt_texts.text);
    free(rt_texts.users);
}

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
/* {read} takes a {T} as the next word, of any length. */
static const char *rt_read_T(int line, int column)
{
    size_t length = 0, room = 16;
    int byte = rt_skip_space("{T}", line, column);
    char *text = rt_allocate(room, line, column);
    for (; byte != EOF && !isspace(byte); rt_input.next++, byte = rt_peek()) {
        if (byte == 0) {
            rt_fail(line, column, _f("{read} found a zero byte, which a {T} cannot hold"));
        }
        text[length++] = (char)byte;
        if (length == room && (text = realloc(text, room *= 2)) == NULL) {
            rt_fail(line, column, _f("out of memory for the text of the input"));
        }
    }
    text[length] = '\0';
    if (2 * rt_texts.count >= rt_texts.room || rt_texts.new_bytes > 256 * rt_texts.room) {
        rt_free_unused_texts(line, column);
    }
    rt_texts.count++;
    rt_texts.new_bytes += room;
    return rt_texts.text[rt_slot_of(text)] = text;
}
