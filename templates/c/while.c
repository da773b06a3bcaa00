while ({{ head }}) {
{{ body }}}
