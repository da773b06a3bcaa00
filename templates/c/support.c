{% for definition in runtime.tailored -%}
{{ definition }}

{% endfor -%}
{% for header in runtime.headers.difference(headers) -%}
#include {{ header }}
{% endfor %}
{% for definition in runtime.definitions -%}
{{ definition }}

{% endfor %}
