struct box {
    code : char[2]
}

var shelf : box;

fn main() {
    var counts : int[10];
    print! counts[#shelf.code[0]];
    shelf.code = "A";
    print! counts[#shelf.code[0]]; // FAULT
}
