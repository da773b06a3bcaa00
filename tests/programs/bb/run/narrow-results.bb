// C computes these as `int`s, and must not warn where they go back to 16 bits.
fn main() {
    var v : int16[3];
    var by : int;
    grab! v[0], by;
    v = v[0] ^ 11 as int8;
    print! v[2], "\n";
    if by >= 0 && by < 8 {
        print! 1 as int16 << by as int16, "\n";
        var small = by as int8 : int8;
        print! small % (small + 2 as int8), "\n";
        var sum = small * small + small : int8;
        print! sum, " ", -(small * small), " ", ~(small + small), "\n";
        sum = small;
        sum += small * small;
        print! sum, "\n";
    }
}
