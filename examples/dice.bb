// Counts the ways to throw each total with two dice, in an array indexed by the total.

fn draw(ways: int[]) {
    for int count: ways {
        if #count < 10 {
            print! ' ';
        }
        print! #count, ' ';
        for int i: 0..count {
            print! '*';
        }
        print! '\n';
    }
}

fn main() {
    var ways : int[2..13];
    for int first: 1..7 {
        for int second: 1..7 {
            ways[first + second] += 1;
        }
    }
    draw(ways);
}
