fn walk(v: float[]) {
    for int8 x: v { // FAULT
        print! #x;
    }
}
fn main() {
    var v : float[4];
    v[1] = 127.5;
    v[2] = 128;
    walk(v);
}
