fn say(n: int) : int { print! "<", n, ">"; return n; }
fn main() {
    var m : int[2][2][2];
    for int x: m[say(1)][say(0)] { print! x; }
    for int x: m[say(2)][say(0)] { print! x; } // FAULT
}
