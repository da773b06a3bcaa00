{{ opening }}
#ifndef {{ guard }}
#define {{ guard }}

{{ preamble }}

#else

{{ support }}

#endif
