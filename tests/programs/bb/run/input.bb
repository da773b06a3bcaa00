struct person { name : string; age : int8; }
fn main() {
    var people : person[2];
    var big : long;
    var x : double;
    var p : bool;
    var c : char;
    for int i: 0..2 { grab! people[i].name, people[i].age; }
    grab ! big, x, p, c;
    for person who: people { print! "{} ({}) ", who.name, who.age; }
    print! big, " ", x, " ", p, " ", c, people[0].name == "Iñaki", "\n";
}
