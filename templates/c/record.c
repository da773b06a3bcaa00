{% if is_union %}union{% else %}struct{% endif %} {{ name }} {
{{ fields }}};
