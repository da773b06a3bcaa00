// Structs, unions, enums, aliases, and their neutral values.
type row = cell[WIDTH];
const WIDTH = high as int - 7 : int;
struct cell {
    level : enum grade { low = 3, middle = 5, high = 9 }; // defined in place
    marks : grade[1..3];
    const id : int;
    name : string;
}
union bits { first : grade; parts : struct halves { a, b : int16; }; }
enum side { left, right; }
struct point { x, y : double; }
struct path { ends : point[2]; type : side; }
var grid : row[2];
var origin(1, 2) : point;

fn middle_of(a: point, b: point) : point {
    point m((a.x + b.x) / 2, (a.y + b.y) / 2);
    return m;
}
fn path_to(end: point) : path { path p(end, right); p.ends[0] = origin; return p; }
fn greeting(s: side) : string { if s == left { return "hola"; } return "adios"; }

fn main() {
    var u, w(high) : bits;
    var g : grade;
    cell c(high, middle, 7, "c"), blank;
    cell twin = c;
    print! grid[1][1].level, grid[0][0].marks[2], #grid[0], #grid[1][0].name, " ", u.first, u.parts.a, w.first, g, " ";
    print! twin.level, twin.marks[1], twin.id, twin.name, blank.marks[1], blank.id, "\n";
    point p(3, 4);
    {
        var p(p.y, p.x) : point;
        print! p.x, p.y, " ", middle_of(p, middle_of(p, origin)).x, " ";
    }
    const fixed = p : point;
    fixed.x = 9;
    p = middle_of(fixed, p);
    print! p.x, " ", path_to(p).ends[1].x, path_to(p).type, greeting(left), "\n";
    for point e: path_to(p).ends { print! e.x, ";"; }
    var pair : struct local { n : int; }[2];
    local one(1);
    pair = one;
    print! pair[1].n, 5 as grade, middle as int, low < high, right as double, "\n";
    var m = 1.9 : int[2][-1..1];
    var copy = m : int[2][-1..1];
    m[0] = 5;
    m[1][-1] = 8;
    copy[1] = m[0];
    var sized : int[#m + 1];
    for int[] line: m { for int x: line { print! #line, #{x}, "=", x, " "; } print! #(line), " "; }
    print! copy[0][0], copy[1][-1], #sized, "\n";
}
