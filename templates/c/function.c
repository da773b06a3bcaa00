{{ signature }}
{
{{ body }}}
