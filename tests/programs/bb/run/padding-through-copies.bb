// A copy takes every byte of a struct, and a new one has every byte zero. A union shows the padding.
struct s { c : char; n : int; }
struct outer { inner : s; }
union u { p : s; o : outer; k : long; }
fn same(x: s) : s { return x; }
fn through_local(x: s) : s { var y = x : s; return same(y); }
fn wrapped(x: s) : outer { outer o(x); return o; }
fn whole(w: u) : u { return w; }
fn fresh() : s { s x; return x; }
fn constructed() : s { s x('a', 0); return x; }
fn main() {
    u ones, w;
    ones.k = -1;
    w.p = through_local(ones.p); print! w.k, " "; w.k = 0;
    w.o = wrapped(ones.p); print! w.k, " "; w.k = 0;
    w.p = wrapped(ones.p).inner; print! w.k, " "; w.k = 0;
    print! whole(ones).k, " ";
    var v = same(ones.p) : s[2];
    for s x: v { w.p = x; print! w.k, " "; w.k = 0; }
    w.k = -1; w.p = fresh(); print! w.k, " ";
    w.k = -1; w.p = constructed(); print! w.k;
}
