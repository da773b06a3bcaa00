fn spin(n: int) : int { loop { if n == 0 { return 0; } n = n % 5 + 1; } }
fn main() {
    int k;
    grab! k;
    print! (1 << k) + spin(k); // FAULT
}
