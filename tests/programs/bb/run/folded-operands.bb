// An operand whose value is known, or does not matter, still makes its calls.
struct row { a : int[3]; }
fn say(n: int) : int { print! "<", n, ">"; return n; }
fn make(n: int) : row { row r; say(n); return r; }
fn main() {
    var m : int[5][4];
    print! #m - #(m[say(1)]), #(make(2).a) - 1, #m - #(make(3).a);
    print! say(4) & 0, say(5) * 0, (say(6) as int8) < 1000;
    for int x: m[say(0)] { print! "."; }
    for int x: make(7).a { print! "."; }
    for int i: #m - #(m[say(2)])..0 { print! "never"; }
}
