// A string from the input lasts while anything holds it, however many are read after it.
struct entry { word : string; others : string[2]; }
var global : string;
fn word() : string { string s; grab! s; return s; }
fn churn() : int { string s; for int i: 0..3 { grab! s; } return #s; }
fn swap_static(next: string) : string { static kept : string; string old = kept; kept = next; return old; }
fn first_static() : string { static kept = word() : string; return kept; }
fn read_entry() : entry { entry e; grab! e.word, e.others[1]; return e; }
fn read_into(s: string&) { grab! s; }
fn main() {
    string a = word(), b = a;
    grab! a, global;
    var v = word() : string[2];
    var copy = v : string[2];
    grab! v[0];
    var e = read_entry() : entry;
    var es = e : entry[2];
    read_into(e.word);
    swap_static(word());
    first_static();
    entry made(word(), "x");
    a = a; v = v; es[0] = es[0];
    churn();
    print! a, b, global, v[0], v[1], copy[0], e.word, es[0].word, es[1].others[1], " ";
    print! swap_static("literal"), swap_static(a), first_static(), made.word, made.others[1];
}
