// The checks go ahead of the loop, and must still know where `w` starts.
fn main() {
    var v : int[200];
    var w : int[5..10];
    var n, k : int;
    grab! n, k;
    print! "before\n";
    for int i: 0..n {
        v[i] = 1;
        w[k] = 2; // FAULT
    }
    print! v[0], w[5], "\n";
}
