fn copy(to: int[], from: int[], first: int, end: int) {
    for int i: first..end {
        to[i] +=
            from[i]; // FAULT
    }
}
fn main() {
    var a : int[-5..10];
    var b : int[-5..2];
    int n;
    grab! n;
    copy(a, b, -5, 2);
    print! a[0];
    copy(a, b, -5, n);
}
