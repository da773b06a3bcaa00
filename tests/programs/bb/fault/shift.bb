fn main() {
    var n : int;
    grab! n;
    print! 1 as int8 << n as int8; // FAULT
}
