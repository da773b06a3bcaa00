fn main() {
    var n : int;
    grab! n;
    for int i: 3, n..9 { print! i; } // FAULT
}
