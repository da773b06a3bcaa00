{% let (runtime, needs) = (&printer.draft.runtime, &printer.unit.needs) -%}
{% let (locale, words) = (printer.options.locale, printer.words.values([])) -%}
#define _POSIX_C_SOURCE 200809L {% filter spoken(locale) %}/* so that C's library takes no names beyond the standard's */{% endfilter %}
{% for header in printer.draft.headers -%}
#include {{ header }}
{% endfor %}
{% if needs.contains(&Need::Float) -%}
{% filter spoken(locale, words) %}/* {language} rounds each floating-point operation on its own, with no extra precision. */{% endfilter %}
#if __FLT_EVAL_METHOD__ == 2 && !defined(__clang__)
#pragma GCC target("sse2,fpmath=sse,no-fma")
{% if needs.contains(&Need::FloatSum) && needs.contains(&Need::FloatProduct) -%}
#elif defined(__clang__)
#pragma STDC FP_CONTRACT OFF
#elif defined(__FP_FAST_FMAF)
#pragma GCC optimize("fp-contract=off")
{% endif -%}
#endif
{% endif %}
{#- -Wpragmas and -Wunknown-warning-option keep each compiler quiet about the other's warnings. #}
{% if printer.facts.has_fixed_comparison || needs.contains(&Need::FixedComparison) -%}
{% filter spoken(locale, words) %}/* A comparison here may always give the same answer, which {language} allows. */{% endfilter %}
#pragma GCC diagnostic ignored "-Wpragmas"
#pragma GCC diagnostic ignored "-Wunknown-warning-option"
#pragma GCC diagnostic ignored "-Wtautological-compare"
#pragma GCC diagnostic ignored "-Wtype-limits"
#pragma GCC diagnostic ignored "-Wbool-compare"
#pragma GCC diagnostic ignored "-Wsign-compare"
{% endif %}
{% if needs.contains(&Need::EndlessRecursion) -%}
{% filter spoken(locale, words) %}/* A function here may call itself for ever, which {language} allows. */{% endfilter %}
#pragma GCC diagnostic ignored "-Wpragmas"
#pragma GCC diagnostic ignored "-Winfinite-recursion"
{% endif %}
{% if printer.draft.has_long_text -%}
{% filter spoken(locale, words) %}/* A text here is longer than C99 promises to take, which {language} allows. */{% endfilter %}
#pragma GCC diagnostic ignored "-Woverlength-strings"
{% endif %}
{% for definition in runtime.early -%}
{{ definition }}

{% endfor -%}
{% if !runtime.prototypes.is_empty() -%}
{% filter spoken(locale) %}/* Run-time support: defined after the program. */{% endfilter %}
{% for prototype in runtime.prototypes -%}
{{ prototype }};
{% endfor %}
{% endif -%}
{% if needs.contains(&Need::EndlessWhile) || needs.contains(&Need::EndlessFor) -%}
{% filter spoken(locale) %}/* A loop may never end. From C11 on, clang drops a silent one unless it touches a volatile. */{% endfilter %}
#if defined(__clang__) && __STDC_VERSION__ >= 201112L
#pragma clang diagnostic ignored "-Wkeyword-macro"
{% if needs.contains(&Need::EndlessWhile) -%}
#define while(...) while ((void)(volatile char){0}, __VA_ARGS__)
{% endif -%}
{% if needs.contains(&Need::EndlessFor) -%}
#define for(...) for (__VA_ARGS__) if ((volatile char){1})
{% endif -%}
#endif

{% endif -%}
