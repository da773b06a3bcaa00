// Parsing goes on after each mistake, and reports nothing that follows from one.
struct point {
    x : int // ERROR
    y : int;
}
enum side { left right } // ERROR
fn twice(int n) : int { // ERROR
    return 2 *; // ERROR
}
fn main() {
    var n : int = 1; // ERROR
    if n = 1 { // ERROR
        n++; // ERROR
    } else {
        print! twice(n; // ERROR
    }
    print! n, total; // ERROR
}
