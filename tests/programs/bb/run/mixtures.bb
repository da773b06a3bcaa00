// Features in combination: large and constant records, results with arrays, mixed widths.
enum tono { rojo = 2, verde }
struct inner { v : int[3]; t : tono; s : string; }
union u { a : int8[8]; d : double; t : tono; b : bool; i : struct pair { x, y : int16; }; }
struct big { v : long[8000]; }
const ORIGIN(1, verde, "o") : inner;
var many = ORIGIN : inner[2][2];
var huge : inner[100000];
const PI = 3.14159 : float;
const FIRST = rojo : tono;
const INF = 1.0 / 0 : double;
const C = 'a' : char;
const LATE = mk().v[1] : int;
const S2 = S1 : string; const S1 = "s" : string;
fn mk() : inner { inner r(4, rojo, "m"); return r; }
fn mb() : big { big b(3); return b; }
fn mu() : u { u r; r.i.x = 258; return r; }
fn sum(v: int[]) : int { int s; for int x: v { s += x; } return s; }
fn rows(m: int[][3]) : int { m = 2; m[1] = mk().v; return sum(m[1]) + #m; }
fn f(a: tono&, q: inner = ORIGIN, w: int[] = many[0][1].v) { a = q.t; print! #w; }
fn printf(int_: int, main: int) { print! int_ - -1, - -main, -(-2), 1 - -2.0; }
fn st() { static s = "a" : string; static q : inner; static const k = mk().t : tono; static b : long[100000]; print! s, q.t, k, b[5]; grab! s; b[5] += 1; }
fn main() {
    const LO = 2, HI = 5 : int;
    var w : int[LO..HI];
    var m : int[1..3][3];
    var t : tono;
    var l = 3 : long; var b = 2 : int8; var fl = 1.5 : float;
    f(t); f(t, mk()); printf(1, 2); st(); st();
    print! "\n", sum(mk().v), rows(m), mb().v[7999], mu().a[1], t, huge[99999].t, many[1][1].s, #w, w[l], w[b], PI, FIRST, INF, C, LATE, S2, "\n";
    for tono x: FIRST..verde { print! x; }
    for int x: w[l..4] { print! #x; }
    for int8 i: b, b * 2..9 { print! i; }
    for long i: l, 1..-3 { print! i; }
    b += 1.9; fl *= l; fl **= 2; fl %= 7; l = fl; b = -b; b = ~b; b <<= l - 5;
    print! " ", b, " ", fl, " ", l, #mk().s, #mk().v, mk().s == "m", "\n";
    mk();
}
