fn main() {
    var n : int;
    grab! n;
    n = n * 1e10; // FAULT
}
