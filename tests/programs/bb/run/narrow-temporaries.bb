// A position, or an operand that is kept for later, may need more bits than its index or its source.
var g = 100 : int8;
fn change() : int { g = 1; return 1; }
fn same(n: int8) : int8 { return n; }
fn bump(v: int[], i: int8) { v[i] += 1; v[same(i)] += change(); }
fn set(n: int&, to: int) { n = to; }
fn main() {
    var v : int[-100..128];
    var w : int[-30000..30001];
    var m : int[-128..128][-128..128];
    int8 i;
    int16 j;
    long far;
    grab! i, j, far;
    print! g * 1000 + change(), " ";
    v[i] += 1;
    v[i] *= change() + 2;
    v[same(i)] = v[i] + change();
    bump(v, i);
    print! v[127], " ";
    set(v[i], change() + 6);
    grab! v[same(i - 1)];
    w[j] -= 2;
    w[j] <<= change();
    m[i][i] += 5;
    m[same(i)][same(-i)] = change();
    print! v[127], " ", v[126], " ", w[30000], " ", m[127][127], " ", m[127][-127], " ";
    for int x: m[i][126..128] { print! x; }
    print! " ", far + change(), " ", (j as long) * 1000000 + change(), " ";
    int total;
    for int x: v { total += x; }
    print! total;
}
