// 0.0 - 0.0 is 0.0, also in the forms that gcc 12 takes for a negation.
const ZERO = 0 : float;
enum level { low, high }
fn same(n: int) : int { return n; }
fn main() {
    int8 small;
    int n;
    long large;
    grab! small, n, large;
    var l = n as level : level;
    print! 0.0 - small, " ", 0.0 - n, " ", 0.0 - large, " ", 0.0 - same(n), " ";
    print! ZERO - n, " ", 0 - (n as float), " ", 0 - (small as float as double), " ";
    print! 0.0 - (l as double), " ", 0.0 - #(%n), " ", -(n as double) + 0, " ";
    double x;
    x -= n;
    print! x, " ", -(n as double);
}
