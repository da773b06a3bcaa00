{% filter spoken(self.2) %}/* A value of an enumeration is written as the name of its member. */{% endfilter %}
static const char *{{ self.0 }}(int64_t value)
{
    switch ((int32_t)value) {
    {%- for (value, name) in self.1 %}
    case {{ value }}: return {{ name }};
    {%- endfor %}
    default: return "?"; {% filter spoken(self.2) %}/* read through a union */{% endfilter %}
    }
}
