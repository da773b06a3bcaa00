{% for arm in arms -%}
{{ arm.origin }}{% if !loop.first %}} else {% endif %}if ({{ arm.condition }}) {
{{ arm.body }}
{%- endfor -%}
{% if let Some(body) = otherwise -%}
} else {
{{ body }}
{%- endif -%}
}
