{% if let Some(header) = options.support -%}
#include "{{ header }}" /* again, for the bodies of the run-time support */
{% else -%}
{{ support }}
{% endif %}
