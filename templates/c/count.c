{% filter spoken(self.3) %}/* Each text in these records has one user more, or one fewer. */{% endfilter %}
static void {{ self.0 }}(const void *records, size_t size, int change)
{
    for (const {{ self.1 }} *each = records; size > 0; size -= sizeof *each, each++) {
        {%- for (field, count) in self.2 %}
        {{ count }}(&each->{{ field }}, sizeof each->{{ field }}, change);
        {%- endfor %}
    }
}
