fn main() {
    var n : int;
    grab! n;
    print! %n; // FAULT
}
