{% let locale = printer.options.locale -%}
{% if printer.unit.needs.contains(&Need::EndlessWhile) -%}
#undef while
{% endif -%}
{% if printer.unit.needs.contains(&Need::EndlessFor) -%}
#undef for
{% endif %}
{% if printer.unit.needs.contains(&Need::Float) -%}
#if defined(__i386__) && !defined(__SSE2_MATH__) && (defined(__clang__) || __FLT_EVAL_METHOD__ != 2)
#error {% filter spoken(locale) %}_("the x87 unit would give other results: use gcc or clang, with -msse2 -mfpmath=sse"){% endfilter %}
#endif
{% endif %}
{% if printer.support_hides_a_name() -%}
{% filter spoken(locale) %}/* A name in the run-time support is also one of the program's. */{% endfilter %}
#pragma GCC diagnostic ignored "-Wshadow"
{% endif %}
{% for definition in printer.draft.runtime.tailored -%}
{{ definition }}

{% endfor -%}
{% for header in printer.draft.runtime.headers.difference(&printer.draft.headers) -%}
#include {{ header }}
{% endfor %}
{% for definition in printer.draft.runtime.definitions -%}
{{ definition }}

{% endfor %}
