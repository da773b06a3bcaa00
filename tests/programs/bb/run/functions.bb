var total = twice(base) + 1 : int;
var base = next() : int;
static calls : int;
const TABLE = base : int[3];
const NAME = "bb" : string;
const int LIMIT = 3;
var _hidden, año = 2 : int;
enum mode { slow = 2, fast }

fn next() : int { calls += 1; return calls * 10; }
fn twice(n: int) : int { return 2 * n; }
fn kind(n: int8) { print! "int8 "; }
fn kind(n: long) { print! "long "; }
fn kind(c: char) { print! "char "; }
fn kind(v: int[]) { print! "open "; }
fn kind(v: int[2]) { print! "two "; }
fn kind() { print! "none "; }
fn real(x: double) { print! x, " "; }
fn real(x: int8) { print! "narrow "; }
fn whole(n: int) { print! n, " "; }
fn whole(s: string) { print! s, " "; }
fn stamp(a: int = next(), b: double = LIMIT) { print! a, ",", b, " "; }
fn swap(a: int&, b: int&) { int t = a; a = b; b = t; }
fn rename(s: string&, copy: string) { copy = "x"; s = copy; }
fn sum(v: int[]) : int { var s : int; for int x: v { s += x; } return s; }
fn clear(v: int[]) { v = 0; }
fn ticket() : int {
    static n = 5, first = next() : int;
    static modes : mode[2];
    n += 1;
    print! modes[1];
    modes = fast;
    return first + n;
}
fn depth(n: int) : int { if n == 0 { return 0; } return 1 + depth(n - 1); }

fn main(args: string[]) : int {
    var pair = 1 : int[2];
    var small : int8;
    kind(small); kind(1); kind('c'); kind(TABLE); kind(pair); kind(); real(3); whole(2.9); whole(NAME);
    print! total, " ", base, "\n";
    var LIMIT = 99 : int;
    stamp(); stamp(); stamp(LIMIT); stamp(1, 2);
    print! ticket(), ticket(), "\n";
    var name : string;
    pair[0] = 4;
    swap(pair[0], pair[1]);
    rename(name, name);
    print! pair[0], pair[1], name, sum(TABLE), " ";
    clear(pair);
    next();
    print! sum(pair), _hidden, año, #args, " ", depth(50000), "\n";
    return 0;
}
