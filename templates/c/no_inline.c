#ifdef __GNUC__
__attribute__((noinline)) {% filter spoken(locale) %}/* or its callers would take this much more stack */{% endfilter %}
#endif
