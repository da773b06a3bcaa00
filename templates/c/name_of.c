/* A value of an enumeration is written as the name of its member. */
static const char *{{ self.0 }}(int64_t value)
{
    switch ((int32_t)value) {
    {%- for (value, name) in self.1 %}
    case {{ value }}: return {{ name }};
    {%- endfor %}
    default: return "?"; /* read through a union */
    }
}
