// A result is read before the large variable or the temporary that it comes from is freed.
struct point { x : int; y : int; }
struct big { p : point; a : int[16380]; }
fn make(n: int) : big { big b; b.p.x = n; b.a[1] = n + 1; return b; }
fn same(b: big) : big { return b; }
fn part() : point { var b = make(1) : big; return b.p; }
fn part_of_result() : point { return make(2).p; }
fn element_of_result() : int { return same(make(3)).a[1]; }
fn whole_element() : big { var v : big[2]; v[1] = make(5); return v[1]; }
fn from_loop() : big { var v = make(6) : big[2]; for big b: v { return b; } return make(0); }
fn from_source() : int { for int x: make(6).a { if x > 0 { return x; } } return 0; }
fn passed_on() : big { var b = make(8) : big; return same(b); }
fn main() {
    print! part().x, part_of_result().x, element_of_result(), whole_element().p.x;
    print! from_loop().p.x, from_source(), passed_on().p.x;
}
