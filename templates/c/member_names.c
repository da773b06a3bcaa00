static const char *{{ function }}(int32_t {{ value }})
{
    switch ({{ value }}) {
    {%- for (member, name) in members %}
    case {{ member }}: return {{ name }};
    {%- endfor %}
    default: return "?"; /* read through a union */
    }
}
