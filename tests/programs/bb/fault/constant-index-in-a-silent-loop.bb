var w : int[4];
var v : int[1000];
var m : int[4][3];

fn fill(r : int[6], n : int) {
    for int i: 0..n { v[i] = w[#r | 1]; } // FAULT
}

fn main() {
    var n : int;
    var r : int[6];
    grab! n;
    if n == 8 { for int z: m[3 | 4] { print! z; } }
    print! n;
    fill(r, n);
    print! v[0];
}
