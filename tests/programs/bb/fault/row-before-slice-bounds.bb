struct row { cells : int[3]; }
fn say(n: int) : int { print! "<", n, ">"; return n; }
fn main() {
    var m : row[2];
    for int x: m[say(1)].cells[say(0)..say(2)] { print! x; }
    for int x: m[say(2)].cells[say(0)..say(2)] { print! x; } // FAULT
}
