// The results of these 300 calls take more than a stack holds, whether passed, stored or dropped.
struct big { a : int[15000]; }
var t : int;
fn f() : big { big b; t += 1; b.a[0] = t; return b; }
fn g(b: big) { t += b.a[0] - t; }
fn main() {
    big b;
    g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f();
    g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f();
    g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f();
    g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f();
    g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f();
    g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f();
    g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f();
    g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f();
    g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f();
    g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f();
    g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f();
    g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f();
    g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f();
    g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f();
    g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f();
    g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f();
    g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f();
    g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f();
    g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f();
    g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f();
    g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f();
    g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f();
    g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f();
    g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f();
    g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f(); g(f()); b = f(); f();
    print! t, " ", b.a[0];
}
