fn main() {
    var m : int[-2..3][4];
    int k;
    grab! k;
    if #m - #(m[k]) == 1 { // FAULT
        m[k][0] = 1;
    }
    print! m[0][0];
}
