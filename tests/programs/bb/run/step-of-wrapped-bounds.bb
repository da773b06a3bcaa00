// A step is the difference of two values, however they are spelt. The bounds wrap, and it does not.
fn main() {
    var most, least, one : int;
    var small : int8;
    var large : long;
    var v : int[3];
    grab! most, least, one, small, large;
    for long i: most, most + 1..2147483650 { print! i, " "; }
    print! "| ";
    for long i: most, most + one..-2147483649 { print! i, " "; }
    print! "| ";
    for int i: least + 1, least - 1..0 { print! i, " "; }
    print! "| ";
    for int i: most + 1, most + 2..least + 2 { print! i, " "; }
    print! "| ";
    for int i: small, small + 1..129 { print! i, " "; }
    print! "| ";
    for int i: small, small + small..-200 { print! i, " "; }
    print! "| ";
    for int i: (most as int8), (most as int8) + 1..1 { print! i, " "; }
    print! "| ";
    for long i: large - 1, large - 2..large - 3 { print! i % 10, " "; }
    print! "| ";
    for int i: #v - 1, #v - 2..-1 { print! i, " "; }
    print! "| ";
    for long i: #v, #v + 2147483647..-2147483647 { print! i, " "; }
}
