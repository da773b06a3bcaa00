/* A traced run: it writes what each step changes to the file `record`, as docs/trace-record.md
 * describes. Its standard output and standard error are files, so their sizes can be asked. */

#include <stddef.h>
#include <stdio.h>
/* The live variables, where each call's start, and the bytes that changed but are not written yet. */
static struct {
    struct {
        uintptr_t start, holder; /* the holder is the struct of a list or a bits */
        size_t size, target;     /* a reference's target is another object, and any other's itself */
        unsigned char *copy;     /* its bytes, as the record has them */
    } *objects;
    size_t count, room, *bases, depth, base_room, changed, from, to;
    uint64_t work;
    long steps, bytes, received, progress[3];
    FILE *file;
} rt_trace_state;

#include <stdio.h>
#include <stdlib.h>
/* A record that cannot be kept leaves none, which is how bear2c knows. */
static void *rt_trace_need(void *result)
{
    if (result == NULL) {
        perror("cannot record the run"); /* unless translated */
        fprintf(stderr, _f("cannot record the run: %s\n"), rt_system_error()); /* if translated */
        fflush(stderr);
        if (rt_trace_state.file != NULL) {
            fclose(rt_trace_state.file);
        }
        remove("record");
        _Exit(70);
    }
    return result;
}

#include <stddef.h>
#include <stdio.h>
/* Writes the kind of an event, and its numbers. */
static void rt_trace_put(int kind, int count, const size_t numbers[])
{
    struct aligned { char before; int64_t number; };
    if (rt_trace_state.file == NULL) {
        rt_trace_state.file = rt_trace_need(fopen("record", "wb"));
        fputc(sizeof(void *), rt_trace_state.file);
        fputc(offsetof(struct aligned, number), rt_trace_state.file);
    }
    fputc(kind, rt_trace_state.file);
    for (int at = 0; at < count; at++) {
        size_t rest = numbers[at];
        for (; rest > 127; rest >>= 7, rt_trace_state.bytes++) {
            fputc((int)(rest & 127) | 128, rt_trace_state.file);
        }
        fputc((int)rest, rt_trace_state.file);
    }
    rt_trace_state.bytes += 1 + count;
}

#include <stdio.h>
/* Leaves the record whole on the disk. */
static void rt_trace_save(void)
{
    if (fflush(rt_trace_state.file) != 0 || ferror(rt_trace_state.file)) {
        rt_trace_need(NULL);
    }
}

#include <stdio.h>
#include <stdlib.h>
/* Ends the run at the limit of steps, of bytes, or of work. */
static void rt_trace_stop(size_t reason)
{
    rt_trace_put(13, 1, &reason);
    rt_trace_save();
    fputs(_("{file}: stopped: the run is too long to trace, so the page has only its start\n"),
          stderr);
    fflush(stderr);
    _Exit(0);
}

#include <stdio.h>
/* Writes an event, and the bytes that end it, if there is room. */
static void rt_trace_write(int kind, int count, const size_t numbers[], const void *bytes,
                           size_t size)
{
    const long used = rt_trace_state.bytes + rt_trace_state.progress[0] + rt_trace_state.progress[1];
    if (used > {most_bytes} || size > (size_t)({most_bytes} - used)) {
        rt_trace_stop(1);
    }
    rt_trace_put(kind, count, numbers);
    fwrite(size > 0 ? bytes : "", 1, size, rt_trace_state.file);
    rt_trace_state.bytes += (long)size;
}

#include <string.h>
/* Writes the bytes that changed. Those that repeat every eight, as after a fill, take only eight. */
static void rt_trace_write_change(void)
{
    const size_t size = rt_trace_state.to - rt_trace_state.from;
    if (size > 0) {
        const size_t object = rt_trace_state.changed, from = rt_trace_state.from;
        const unsigned char *const bytes = rt_trace_state.objects[object].copy + from;
        const size_t count = size > 8 && memcmp(bytes, bytes + 8, size - 8) == 0 ? 8 : size;
        rt_trace_write(7, 4, (size_t[]){object, from, size, count}, bytes, count);
        rt_trace_state.from = rt_trace_state.to = 0;
    }
}

/* Writes an event after the change that came before it. */
static void rt_trace_event(int kind, int count, const size_t numbers[], const void *bytes,
                           size_t size)
{
    rt_trace_write_change();
    rt_trace_write(kind, count, numbers, bytes, size);
}

#include <stdio.h>
#include <string.h>
/* Tells how far the output, the messages and the input have got, if any has moved. */
static void rt_trace_progress(void)
{
    fflush(stdout);
    fflush(stderr);
    const long unused = rt_input.end > rt_input.next ? rt_input.end - rt_input.next : 0;
    const long now[3] = {ftell(stdout), ftell(stderr), rt_trace_state.received - unused};
    if (memcmp(now, rt_trace_state.progress, sizeof now) != 0) {
        rt_trace_write_change();
        memcpy(rt_trace_state.progress, now, sizeof now);
        rt_trace_put(12, 3, (size_t[]){(size_t)now[0], (size_t)now[1], (size_t)now[2]});
        if (now[0] + now[1] + rt_trace_state.bytes > {most_bytes}) {
            rt_trace_stop(1);
        }
    }
}

/* Ends one step, and starts the next with an event of this kind. */
static void rt_trace_begin(int kind, int count, const size_t numbers[])
{
    rt_trace_progress();
    rt_trace_write_change();
    if (++rt_trace_state.steps > {most_steps}) {
        rt_trace_stop(0);
    }
    rt_trace_write(kind, count, numbers, NULL, 0);
    rt_trace_save(); /* for a program that crashes */
}

#include <stdlib.h>
/* Forgets the variables of the current frame, from this slot on. */
static void rt_trace_keep(size_t slots)
{
    const size_t depth = rt_trace_state.depth;
    rt_trace_write_change();
    while (rt_trace_state.count > (depth > 0 ? rt_trace_state.bases[depth - 1] : 0) + slots) {
        free(rt_trace_state.objects[--rt_trace_state.count].copy);
    }
}

/* An instruction or a loop's test starts, with this many variables in its scope. */
static void rt_trace_step(int site, int slots)
{
    rt_trace_begin(1, 2, (size_t[]){(size_t)site, (size_t)slots});
    rt_trace_keep((size_t)slots);
}

#include <stdlib.h>
/* Gives a list room for one item more than `count`. */
static void *rt_trace_grow(void *items, size_t count, size_t *room, size_t size)
{
    return count < *room ? items : rt_trace_need(realloc(items, (*room = 2 * count + 64) * size));
}

/* A function starts. */
static void rt_trace_call(int site)
{
    rt_trace_begin(2, 1, (size_t[]){(size_t)site});
    rt_trace_state.bases = rt_trace_grow(rt_trace_state.bases, rt_trace_state.depth,
                                         &rt_trace_state.base_room, sizeof(size_t));
    rt_trace_state.bases[rt_trace_state.depth++] = rt_trace_state.count;
}

/* A function ends, with a result of `size` bytes. */
static void rt_trace_return(const void *result, uint64_t size)
{
    if (size > 0) {
        rt_trace_event(10, 1, (size_t[]){(size_t)size}, result, (size_t)size);
    }
    rt_trace_begin(3, 0, NULL);
    rt_trace_keep(0);
    rt_trace_state.depth--;
}

/* A run-time error is the last step, whatever the limits. */
static void rt_trace_fail(int site)
{
    rt_trace_progress();
    rt_trace_write_change();
    rt_trace_put(4, 1, (size_t[]){(size_t)site});
}

/* Windows would put a byte more in each line of a file. */
static void rt_trace_start(void)
{
#ifdef _WIN32
    int _setmode(int file, int mode);
    _setmode(1, 0x8000);
    _setmode(2, 0x8000);
#endif
}

/* The program ends. */
static void rt_trace_finish(void)
{
    rt_trace_progress();
    rt_trace_write_change();
    rt_trace_save();
}

/* The object that an address is in or holds, or SIZE_MAX. It is this call's, its caller's, a
 * target of theirs, or a global: so the search takes no longer in a deep recursion. */
static size_t rt_trace_find(const void *place)
{
    const size_t depth = rt_trace_state.depth, *const bases = rt_trace_state.bases;
    const uintptr_t address = (uintptr_t)place;
    for (size_t at = rt_trace_state.count; at > 0; at--) {
        if (depth > 2 && at == bases[depth - 2] && (at = bases[0]) == 0) {
            break;
        }
        const size_t target = rt_trace_state.objects[at - 1].target;
        if (address - rt_trace_state.objects[target].start < rt_trace_state.objects[target].size
            || address == rt_trace_state.objects[target].holder) {
            return target;
        }
    }
    return SIZE_MAX;
}

#include <string.h>
/* Takes note of some bytes of an object. If `trims`, not of those at each end that are the same. */
static void rt_trace_change(size_t object, size_t from, size_t to, int trims)
{
    const unsigned char *const bytes = (const unsigned char *)rt_trace_state.objects[object].start;
    unsigned char *const copy = rt_trace_state.objects[object].copy;
    if ((rt_trace_state.work += 200 + (to - from)) > 30000000000u) { /* a few seconds' worth */
        rt_trace_write_change();
        rt_trace_stop(2);
    }
    while (trims && to - from > 256 && memcmp(bytes + from, copy + from, 256) == 0) {
        from += 256;
    }
    while (trims && to - from > 256 && memcmp(bytes + to - 256, copy + to - 256, 256) == 0) {
        to -= 256;
    }
    while (trims && from < to && bytes[from] == copy[from]) {
        from++;
    }
    while (trims && from < to && bytes[to - 1] == copy[to - 1]) {
        to--;
    }
    if (from < to) {
        if (object != rt_trace_state.changed || from != rt_trace_state.to) {
            rt_trace_write_change();
            rt_trace_state.changed = object;
            rt_trace_state.from = from;
        }
        rt_trace_state.to = to;
        memcpy(copy + from, bytes + from, to - from);
    }
}

/* A place has been stored in. A size of 0 means somewhere between there and its variable's end. */
static void rt_trace_store(const void *place, uint64_t size)
{
    const size_t object = rt_trace_find(place);
    if (object != SIZE_MAX) {
        const size_t from = (uintptr_t)place - rt_trace_state.objects[object].start;
        const size_t left = rt_trace_state.objects[object].size - from;
        rt_trace_change(object, from, from + (size == 0 || size > left ? left : (size_t)size),
                        size == 0 || size > 64);
    }
}

#include <stdlib.h>
/* A variable starts: all zeros (0), with a value (1), or as a place that may be another's (2). A
 * list or a bits has no size yet, and a static variable no place. */
static void rt_trace_declare(int slot, int variable, const void *place, uint64_t size,
                             int32_t first, int how)
{
    rt_trace_keep((size_t)slot);
    const size_t own = rt_trace_state.count, target = how == 2 ? rt_trace_find(place) : SIZE_MAX;
    size_t numbers[6] = {(size_t)slot, (size_t)variable, (size_t)size, (uint32_t)first, target, 0};
    rt_trace_state.objects = rt_trace_grow(rt_trace_state.objects, own, &rt_trace_state.room,
                                           sizeof *rt_trace_state.objects);
    rt_trace_state.objects[own].start = (uintptr_t)place;
    rt_trace_state.objects[own].holder = size == 0 ? (uintptr_t)place : 0;
    rt_trace_state.objects[own].size = place == NULL ? 0 : (size_t)size;
    rt_trace_state.objects[own].target = target == SIZE_MAX ? own : target;
    rt_trace_state.objects[own].copy = NULL;
    rt_trace_state.count++;
    if (target != SIZE_MAX) {
        numbers[5] = size == 0 ? 0 : (uintptr_t)place - rt_trace_state.objects[target].start;
        rt_trace_event(6, 6, numbers, NULL, 0);
    } else {
        rt_trace_state.objects[own].copy = rt_trace_need(calloc(1, (size_t)size + 1));
        rt_trace_event(5, 4, numbers, NULL, 0);
        rt_trace_change(own, 0, how == 0 ? 0 : (size_t)size, size > 64);
    }
}

/* A static variable, which stays among the globals, is reached. The first time gives its place. */
static void rt_trace_static(int object, const void *place, uint64_t size)
{
    if (rt_trace_state.objects[object].size == 0) {
        rt_trace_state.objects[object].start = (uintptr_t)place;
        rt_trace_state.objects[object].size = (size_t)size;
        rt_trace_change((size_t)object, 0, (size_t)size, size > 64);
    }
}

#include <stdlib.h>
#include <string.h>
/* A list or a bits may have changed, moved, or taken another length. */
static void rt_trace_resize(const void *holder, const void *items, int32_t length, size_t size)
{
    const size_t object = rt_trace_find(holder);
    if (object == SIZE_MAX) {
        return;
    }
    const size_t old_size = rt_trace_state.objects[object].size;
    rt_trace_state.objects[object].start = (uintptr_t)items;
    if (size != old_size) {
        rt_trace_event(8, 3, (size_t[]){object, (size_t)length, size}, NULL, 0);
        unsigned char *copy = rt_trace_need(realloc(rt_trace_state.objects[object].copy, size + 1));
        memset(copy + (size > old_size ? old_size : 0), 0, size > old_size ? size - old_size : 0);
        rt_trace_state.objects[object].copy = copy;
        rt_trace_state.objects[object].size = size;
    }
    rt_trace_change(object, 0, size, 1);
}

/* A lista may have changed. */
static void rt_lista_trace_T(const struct rt_lista_T *list)
{
    rt_trace_resize(list, list->items, list->length, (size_t)list->length * sizeof *list->items);
}

/* A bits may have changed. */
static void rt_bits_trace(const struct rt_bits *b)
{
    rt_trace_resize(b, b->words, b->size, (size_t)rt_bits_words(*b) * sizeof *b->words);
}

#include <stdlib.h>
#include <string.h>
/* Tells what a text that is being stored holds, unless that was told lately. */
static const char *rt_trace_text(const char *text)
{
    static struct { const char *text; uint64_t hash; } told[251];
    uint64_t hash = 1;
    size_t length = 0;
    for (; text != NULL && text[length] != '\0'; length++) {
        hash = (hash ^ (unsigned char)text[length]) * 0x100000001B3u;
    }
    const size_t at = (uintptr_t)text % 251;
    if (text != NULL && (told[at].text != text || told[at].hash != hash)) {
        unsigned char *const bytes = rt_trace_need(malloc(sizeof text + length));
        memcpy(bytes, &text, sizeof text);
        memcpy(bytes + sizeof text, text, length);
        rt_trace_event(9, 1, (size_t[]){sizeof text + length}, bytes, sizeof text + length);
        free(bytes);
        told[at].text = text, told[at].hash = hash;
    }
    return text;
}

/* Tells the program's arguments. */
static void rt_trace_texts(const char *const texts[], int32_t count)
{
    for (int32_t at = 0; at < count; at++) {
        rt_trace_text(texts[at]);
    }
}

/* More of the input has arrived. */
static void rt_trace_input(void)
{
    if (rt_input.end > 0) {
        const size_t count = (size_t)rt_input.end;
        rt_trace_event(11, 1, &count, rt_input.bytes, count);
        rt_trace_state.received += rt_input.end;
    }
}
