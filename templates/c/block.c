{
{{ body }}}
