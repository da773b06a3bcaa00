// Plane geometry, with structs as results and overloaded functions.

struct vector {
    x, y : double;
}

fn times(v: vector, factor: double) : vector {
    vector scaled(v.x * factor, v.y * factor);
    return scaled;
}

// The dot product.
fn times(a: vector, b: vector) : double {
    return a.x * b.x + a.y * b.y;
}

fn length(v: vector) : double {
    return sqrt(times(v, v));
}

fn main() {
    vector side(3, 4);
    vector longer = times(side, 2.5);
    print! "({}, {}) has length {}\n", longer.x, longer.y, length(longer);
}
