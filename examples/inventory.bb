// Reads deliveries, and lists what is in stock.

const CAPACITY = 8 : int;

struct item {
    name : string;
    count : int;
}

var stock : item[CAPACITY];
var kinds : int;

// Adds to the item of that name, which may be new.
fn receive(name: string, count: int = 1) {
    for item known: stock[0..kinds] {
        if known.name == name {
            stock[#known].count += count;
            return;
        }
    }
    item fresh(name, count);
    stock[kinds] = fresh;
    kinds += 1;
}

fn main() {
    var deliveries : int;
    grab! deliveries;
    for int i: 0..deliveries {
        var name : string;
        var count : int;
        grab! name, count;
        receive(name, count);
    }
    receive("ledger");

    for item entry: stock[0..kinds] {
        print! "{}: {}\n", entry.name, entry.count;
    }
}
