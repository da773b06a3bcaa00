fn main() {
    var m : int[2][3];
    int k;
    grab! k;
    for int x: m[k][1..1] { print! x; } // FAULT
    print! "went on";
}
