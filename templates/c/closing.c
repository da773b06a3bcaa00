{% if let Some(header) = options.support -%}
#include "{{ header }}" {% filter spoken(options.locale) %}/* again, for the bodies of the run-time support */{% endfilter %}
{% else -%}
{{ support }}
{% endif %}
