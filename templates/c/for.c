for ({{ head }}) {
{{ body }}}
