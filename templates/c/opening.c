{{ opening -}}
{% if options.checks == Checks::None %}
{% filter spoken(options.locale) %}/* Translated with --checks none. These are no longer defined: an index outside its array, integer
 * overflow, division by zero, a conversion, shift, exponent or step out of range, a function that
 * reaches its end without a result, and running out of stack. */{% endfilter %}
{% endif %}
{% if let Some(header) = options.support -%}
#include "{{ header }}"
{% else -%}
{{ preamble }}
{% endif %}
