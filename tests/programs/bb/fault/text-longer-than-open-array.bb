fn label(name: char[]) {
    name = "seven"; // FAULT
    print! name, "\n";
}

fn main() {
    var roomy : char[5];
    var tight : char[4];
    label(roomy);
    label(tight);
}
