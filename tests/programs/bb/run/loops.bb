enum day { mon = 1, tue, wed, thu }
enum coin { one = 1, five = 5, ten = 10, two = 2 }
fn say(n: int) : int { print! "<", n, ">"; return n; }
fn show(v: int[]) { for int x: v { print! #x, ":", x, " "; } print! #v, "\n"; }
fn main() {
    var n = 4, k = -2 : int;
    for int i: 0..n { n = 2; print! i; }
    for int i: 3..3 { print! i; }
    for int i: n - 1, n - 2..-1 { print! i; }
    for int i: 0, 3.., 7 { print! i; }
    for int i: n, n + k..-3 { print! i; k = 5; }
    for int i: say(1), say(3)..say(6) { print! i; }
    print! "\n";
    for int8 i: 126..128 { print! i, " "; }
    for int8 i: -100, 100..127 { print! i, " "; }
    for int i: 2147483640, 2147483645..2147483647 { print! i, " "; }
    for long i: 9223372036854775800, 9223372036854775805..9223372036854775807 { print! i % 10, " "; }
    for double x: 0..2 { print! x, " "; }
    for char c: 'a', 'c'..'f' { print! c; }
    print! "\n";
    var last = thu : day;
    var from = five : coin;
    for day d: day { print! d, " "; }
    for day d: tue..last { print! d, " "; }
    for day d: thu, wed..mon { print! d, " "; }
    for coin c: coin { print! c, " "; }
    for coin c: from..two { print! c, " "; }
    print! "\n";
    var v : int[5..9];
    for int x: v { v[#x] = #x * 2; print! x; }
    for long x: v[6..8] { print! " ", #x, "=", x; }
    for int x: v[8, 6..4] { if x == 16 { continue; } print! " ", x; }
    for int x: v[5..7] { print! "."; }
    for int x: v { print! #{ x }; }
    show(v);
    var m : int[2][2];
    m[1] = 7;
    k = 0;
    for int x: m[k] { k = 1; print! x; }
    for int x: m[say(1)] { print! x; break; }
    var words = "ab" : string[1];
    for string s: words { print! #s, #(s); }
    while k < 9 { var fresh : int; fresh += 1; k += fresh; if k == 3 { break; } }
    print! k, "\n";
}
