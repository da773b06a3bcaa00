// A condition's temporaries are made only if it is reached, and released on every way past it.
struct big { n : int; a : int[16380]; }
fn make(n: int) : big { big b; b.n = n; print! "<", n, ">"; return b; }
fn chain(n: int) : int {
    if n == 0 { return 0; }
    else if make(1).n == n { return 1; }
    else if n > 2 && make(3).n == n || make(2).n == n { return 2; }
    return 4;
}
fn search() : int {
    int i;
    while make(i).n < 9 { i += 1; if i == 1 { continue; } return i; }
    return 0;
}
fn main() {
    for int n: 0..5 { print! chain(n), " "; }
    print! search(), " ";
    for int i: 0..9 {
        if i == 0 { continue; } else if i == 3 { break; } else if make(i).n == 1 { continue; }
        print! "! ";
    }
    int k;
    while k < 2 && make(k).n >= 0 { k += 1; }
    while make(k).n > 0 { break; }
    bool skipped = k == 2 || make(9).n > 0;
    print! skipped;
}
