{% for [origin, condition, body] in self.0 -%}
{{ origin }}{% if !loop.first %}} else {% endif %}if ({{ condition }}) {
{{ body }}
{%- endfor -%}
{% if let Some(body) = self.1 -%}
} else {
{{ body }}
{%- endif -%}
}
