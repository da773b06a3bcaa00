/* Text that is not ASCII, which Windows does not take for UTF-8 by itself. Its functions are
 * declared here and in the other files, since <windows.h> would take thousands of names. */

#include <stdio.h>
/* A Windows console must be told that text is UTF-8, and get its characters whole, as they are. */
static void rt_use_utf8(void)
{
#ifdef _WIN32
    int __stdcall SetConsoleOutputCP(int code_page);
    int _isatty(int file), _setmode(int file, int mode);
    SetConsoleOutputCP(65001);
    _setmode(1, _isatty(1) ? 0x8000 : 0x4000); /* binary for a console, and text for a file */
    _setmode(2, _isatty(2) ? 0x8000 : 0x4000);
    setvbuf(stdout, NULL, _isatty(1) ? _IONBF : _IOFBF, 4096); /* each text in one piece */
    setvbuf(stderr, NULL, _IOFBF, 4096);
#endif
}

#include <stdlib.h>
/* Windows gives main its arguments in an old encoding, so there they are taken again, as UTF-8. */
static void rt_take_arguments(int *count, char ***words)
{
#ifdef _WIN32
    typedef wchar_t **__stdcall splitter(const wchar_t *line, int *count);
    void *__stdcall LoadLibraryA(const char *name);
    splitter *__stdcall GetProcAddress(void *library, const char *name);
    wchar_t *__stdcall GetCommandLineW(void);
    int __stdcall WideCharToMultiByte(int, int, wchar_t *, int, void *, unsigned, void *, void *);
    splitter *split = GetProcAddress(LoadLibraryA("shell32"), "CommandLineToArgvW");
    wchar_t **wide = split != NULL ? split(GetCommandLineW(), count) : NULL;
    static char *list[1 << 15], text[3 << 15]; /* a command line has under 2^15 characters */
    char *next = text;
    for (int at = 0; wide != NULL && at < *count; at++) {
        const unsigned room = (unsigned)(text + sizeof text - next);
        list[at] = next;
        next += WideCharToMultiByte(65001, 0, wide[at], -1, next, room, NULL, NULL);
        *words = list;
    }
#else
    (void)count;
    (void)words;
#endif
}
