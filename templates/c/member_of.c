{% filter spoken(self.5) %}/* Only the value of one of its members converts to an enumeration. */{% endfilter %}
static int32_t {{ self.0 }}(int64_t value, {{ self.4 }} line, int column)
{
    switch (value) {
    {%- for (value, _) in self.1 %}
    case {{ value }}:
    {%- endfor %}
        break;
    default:
        {{ self.2 }}({{ self.3 }}, value, line, column);
    }
    return (int32_t)value;
}
