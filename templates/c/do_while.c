do {
{{ body }}} while ({{ head }});
