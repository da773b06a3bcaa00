{{ head }} {
{{ body }}};
