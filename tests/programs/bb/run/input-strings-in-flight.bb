// A string that is only an operand, an argument or a result outlasts the variable that it came from.
struct entry { word : string; }
var global : string;
fn word() : string { string s; grab! s; return s; }
fn replace() : string { grab! global; grab! global; return global; }
fn both(a: string, b: string) { print! a, b, " "; }
fn keeps_parameter(s: string) : string { replace(); return s; }
fn aliased(copy: string, place: string&) { grab! place; grab! place; print! copy, place, " "; }
fn overwrites_parameter(s: string) : string { grab! s; return s; }
fn read_entry() : entry { entry e(word()); return e; }
fn reversed(n: int) { if n > 0 { string s = word(); reversed(n - 1); print! s; } }
fn main() {
    grab! global;
    both(global, replace());
    print! keeps_parameter(global), " ";
    aliased(global, global);
    print! overwrites_parameter(global), global, " ";
    both(word(), read_entry().word);
    print! word() == word(), global == replace(), " ";
    var v : string[2];
    grab! v[0], v[1];
    for string s: v { grab! v[#s]; grab! v[#s]; print! s; }
    while word() != "end" { print! "."; }
    if #(word()) == 0 { print! "empty"; } else if word() == "yes" { print! " "; }
    reversed(3);
}
