// Pays an amount with the fewest coins.

enum coin { quarter = 25, dime = 10, nickel = 5, penny = 1 }

// Takes as many of a coin as fit out of what is owed.
fn take(owed: int&, kind: coin) : int {
    const count = owed / kind as int : int;
    owed %= kind as int;
    return count;
}

fn main() {
    var owed = 93 : int;
    for coin kind: coin {
        print! "{} x {}\n", take(owed, kind), kind;
    }
}
