// Microsoft's compiler refuses such divisions, and tcc takes none for a constant.
const HUGE_ONE = 1.0 / 0.0 : float;
fn next() {
    static x = -1.0 / 0.0 : float;
    print! x, " ";
    x = 2.0;
}
fn main() {
    next();
    next();
    print! HUGE_ONE, " ", 0.0 / 0.0, " ", 1.0 / (2.0 - 2.0), " ", 1.0 / -0.0, "\n";
}
