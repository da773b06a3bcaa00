while ({{ condition }}) {
{{ body }}}
