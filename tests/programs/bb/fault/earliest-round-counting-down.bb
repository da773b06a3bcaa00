fn main() {
    var a : int[10];
    var b : int[5..10];
    int n;
    grab! n;
    for int i: 9, 8..n {
        a[i] =
            b[i]; // FAULT
    }
    print! a[0];
}
