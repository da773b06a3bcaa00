{% filter spoken(self.2) %}/* The places in the source that a diagnosed run may speak of. */{% endfilter %}
static struct {
    int line, column, has_warned;
    const char *text;
} {{ self.0 }}[] = {
    {%- for (line, column, text) in self.1 %}
    { {{- line }}, {{ column }}, 0, {{ text -}} },
    {%- endfor %}
};
