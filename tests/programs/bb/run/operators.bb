/* Literals, precedence, promotion and `as`. */
type short = int8;
fn say(n: int) : int { print! "<", n, ">"; return n; }
fn half(x: double) : int { return x / 2; }
fn main() {
    print! 1_000_000, " ", 0b101, " ", 0xfF, " ", 010, " ", 15., " ", .5, " ", 1.5e-4, " ", 6E2, " ", 0xFFFFFFFF, "\n";
    print! 2147483647 + 1, " ", 2147483648 + 1, " ", -9223372036854775808, "\n";
    var up = 2.5e0, down = -2.4e0, cut = 2.9, tiny = 9e-3 : int;
    var exact = 9.007199254740993e15 : long;
    print! up, " ", down, " ", cut, " ", tiny, " ", exact, " ";
    up = 2.6e0;
    print! up, "\n";
    print! -2 ** 2, " ", 2 ** 3 ** 2, " ", 2.0 ** -1, " ", 1 + 2 << 3, " ", 6 & 3 == 2, " ", 1 | 6 ^ 3 & 5, " ", ~5, "\n";
    print! -7 / 2, " ", -7 % 2, " ", 7.5 % 2, " ", -8 >> 1, " ", 7 as double / 2, " ", -1.9 as int, " ", 3 as double ** 2, "\n";
    var s = 100 : short;
    var m = 300 : int16;
    var f = 0.1 : float;
    var wide = 40 : long;
    print! s + s, " ", s + 100, " ", s * m, " ", s << 4, " ", 1 << wide, " ", f, " ", f + f, " ", f + 0.0, " ", wide + f, " ", m as int8, "\n";
    s += 100; m *= 1.5; wide **= 3; wide >>= 2; wide <<= 1; wide %= 1001; wide |= 1024; wide &= ~1; wide ^= 3; wide -= 1; wide /= 2;
    print! s, " ", m, " ", wide, " ", half(9), " ", sqrt(16), " ", sqrt(f * 0), "\n";
    var p = true : bool;
    p ^= true;
    print! true > false, " ", p, " ", not p and true or false, " ", !p ^ p, " ", 'a' < 'b', " ", #'a', %66, 67 as char, 'D' as double, 69.5 as char, "\n";
    print! false && say(1) > 0, true || say(2) > 0, say(3) + say(4), "\n";
    print ! "{}+{}={}\n", say(1), 2, 3.0;
    print! "", "{}", '\n';
    var empty, word = "año" : string;
    print! #empty, #word, empty == "", word != "año", "\n";
}
