struct point { x : int; }
fn make() : point { point p(4); print! "made "; return p; }
fn main() {
    var m : point[2][2];
    int k;
    grab! k;
    m[k - 1] = make();
    print! m[1][1].x;
    m[k] = make(); // FAULT
}
