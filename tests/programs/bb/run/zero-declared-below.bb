fn main() { var n : int; grab! n; print! ZERO - n, "\n"; }
const ZERO = 0.0 : double;
