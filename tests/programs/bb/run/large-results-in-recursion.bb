// A large temporary must not cost a recursive function its depth.
struct big { a : int[4000]; }
fn f() : big { big b; b.a[0] = 1; return b; }
fn depth(n: int) : int {
    if n == 0 { return 0; }
    int here = f().a[0];
    f();
    return here + depth(n - 1);
}
fn main() { int n; grab! n; print! depth(n); }
