for ({{ start }}; {{ condition }}; {{ step }}) {
{{ body }}}
