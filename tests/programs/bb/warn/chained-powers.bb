fn main() {
    var two = 2 : int;
    print! two ** 3 ** two, " "; // WARNING
    print! two ** 1 ** two ** 3, " "; // WARNING
    print! 2.0 ** -two ** two, " "; // WARNING
    print! two ** (3 ** two), " ", (two ** 3) ** two, " ", two ** 3 as long ** two;
}
