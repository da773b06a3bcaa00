// The forms that BB's authors added after their draft.
struct trip {
    from, to : int,
    kind : enum vehicle { bus, boat },
    struct stop { minutes : int },
    int seats, taken, stop[2] stops,
    fare : union money { coins : int, exact : double, };
    double a, b
};

var calls : int;

fn says(answer: bool) : bool {
    calls += 1;
    return answer;
}

fn slot() : int {
    calls += 10;
    return 1;
}

fn padded(n: int, width = 3 + 1 : int, fill: char = '.', sign = '+' : char) {
    print! sign, n;
    for int i: 1..width {
        print! fill;
    }
}

fn main() : int {
    var t : trip;
    t.stops[1].minutes = 7;
    print! t.to, t.kind, t.taken, t.stops[1].minutes, t.fare.coins, t.b, "\n";

    var flags : bool[2];
    flags[slot()] &&= says(true);
    flags[slot()] ||= says(false) || says(true);
    flags[1] ||= says(false);
    print! flags[1], calls;
    flags[1] &&= says(true) && says(false);
    print! flags[1], calls, "\n";

    var codes = 72 : int[3..5];
    for int code: codes {
        print! @code, @(code), @(code + 33);
    }
    for int code: 97..99 {
        print! @code;
    }
    print! "\n";

    int n = +2.5e0;
    print! n + +n, " ", n - +-n, " ", +n ** 2, " ", + +1.5, "\n";
    padded(1);
    padded(2, 2, '_', '-');
    if n < 0 {
        return 1;
    }
    // Its end gives 0.
}
