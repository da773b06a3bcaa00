// Each way out of a block releases what it owns, also where the names are hidden.
struct big { a : int[16380]; }
fn by_number() : int { var v = 1 : int[50000]; for int v: 2..3 { return v; } return 0; }
fn by_result() : big { big v; v.a[0] = 1; { big v; v.a[0] = 3; return v; } }
fn by_word() : string { string s; grab! s; { string s; grab! s; return s; } }
fn word_by_number() : int { string s; grab! s; print! s; { int s = 4; return s; } }
fn main() {
    print! by_number(), by_result().a[0], by_word(), word_by_number();
    for int i: 0..4 {
        var v : big[2];
        string s;
        grab! s;
        v[1].a[0] = i;
        if i == 0 { int v = 5, s = 6; print! v, s; continue; }
        if i == 2 { big s; string v; grab! v; s.a[0] = 7; print! v, s.a[0]; break; }
        print! s, v[1].a[0];
    }
}
