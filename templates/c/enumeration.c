enum {{ name }} {
{{ members }}};
