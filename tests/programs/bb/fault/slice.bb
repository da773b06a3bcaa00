var v : int[1..4];
fn main() {
    var n : int;
    grab! n;
    for int x: v[1..n] { } // FAULT
}
