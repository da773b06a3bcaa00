// A literal starts an array of chars, and print! stops at a zero or at the end.
const motto = "onward" : char[6];
var blank = "" : char[3];
var turn : int;

struct pet {
    name : char[8],
    tag : char[1..4]
}

union word {
    letters : char[4],
    bits : int
}

fn next() : int {
    turn += 1;
    return turn;
}

fn adopted() : pet {
    pet found("Canela", "a%d");
    return found;
}

fn rename(name: char[]) {
    print! name, " is now ";
    name = "Rex";
}

fn count() {
    static seen = "a" : char[2];
    print! seen;
    seen = "bc";
}

fn main() {
    print! motto, "[", blank, "]", #motto, "\n";

    var town = "Maracaibo" : char[12];
    town = "Coro";
    print! "{} {} {}\n", town, #town[3], #town[8];
    town[1] = '\0';
    print! town, "\n";
    town = 'z';
    print! town, "\n";
    town = ("\"\\??/");
    print! town, "\n";

    var rows : char[4][3];
    rows[next()] = "one";
    rows[next()] = "2";
    turn = 0;
    print! rows[next()], rows[next()], turn, "\n";
    for char[] row: rows {
        print! @row, row;
    }
    print! "\n";

    pet dog = adopted();
    rename(dog.name);
    rename(dog.tag);
    print! dog.name, dog.tag[1], adopted().name, "\n";

    var w : word;
    w.letters = "aaaa";
    print! w.bits, " ";
    w.letters = "";
    print! w.bits, "\n";

    // The codes are indexes that nothing has proved small.
    var uses : int[128];
    for char letter: motto {
        uses[#(letter)] += 1;
    }
    print! uses[#'w'], uses[0];
    count();
    count();
}
