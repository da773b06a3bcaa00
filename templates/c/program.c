{{ opening }}
{% if is_unchecked %}
/* Translated with --checks none. These are no longer defined: an index outside its array, integer
 * overflow, division by zero, a conversion, shift, exponent or step out of range, a function that
 * reaches its end without a result, and running out of stack. */
{% endif %}
{% if guards_stack -%}
#define _XOPEN_SOURCE 700 /* for the signal that reports a full stack */
{% endif -%}
{% for header in headers -%}
#include {{ header }}
{% endfor %}
{% if forbids_fusing -%}
/* {{ language }} rounds each floating-point operation on its own: no fused multiply-add. */
#if defined(__clang__)
#pragma STDC FP_CONTRACT OFF
#elif defined(__FP_FAST_FMAF)
#pragma GCC optimize("fp-contract=off")
#endif
{% endif %}
{% for (reason, warnings) in excuses -%}
/* {{ reason }}, which {{ language }} allows. */
{% for warning in warnings -%}
#pragma GCC diagnostic ignored "-W{{ warning }}"
{% endfor %}
{% endfor -%}
{% for definition in support_types -%}
{{ definition }}

{% endfor -%}
{% if !prototypes.is_empty() -%}
/* Run-time support: defined at the end of this file. */
{% for prototype in prototypes -%}
{{ prototype }};
{% endfor %}
{% endif -%}
{% for definition in definitions %}{{ definition }}{% endfor %}
