enum coin { one = 1, five = 5 }
fn main() {
    var n : int;
    grab! n;
    print! n as coin; // FAULT
}
