{% for header in headers -%}
#include {{ header }}
{% endfor %}
{% for definition in definitions -%}
{{ definition }}

{% endfor %}
