do {
{{ body }}} while ({{ condition }});
