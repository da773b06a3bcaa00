static {{ ty }} {{ function }}(int64_t {{ value }}, int {{ line }}, int {{ column }})
{
    switch ({{ value }}) {
    {%- for (member, _) in members %}
    case {{ member }}:
    {%- endfor %}
        break;
    default:
        {{ failure }};
    }
    return ({{ ty }}){{ value }};
}
