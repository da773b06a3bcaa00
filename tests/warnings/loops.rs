//! Loops that run no round, one round, or for ever.

use crate::cases::{BB, BEAR, BITIONDO, EDUCATIVO, is_silent, warns};

#[test]
fn a_range_may_be_meant_to_count_down() {
    warns(
        &BEAR,
        "W0911",
        "
        para i en (5; 2) m++;
        para i en (10; 2; 0) m++;
        para i en (10; n; 0) m++;
        para i en (N; 1) m++;
        para i en (N; UNO) m++;
        para i en (lon(v) - 1; 0) escribir(v[i]);
        para i en (n; 1) m++;
        para i en (n / 2; 0) m++;
        para i en (n - 1; -1) m++;
        para i en (n - m - 1; 0) m++;
        para i en (p->largo - 1; 0) m++;
        para i en (n; n - 3) m++;
        para i en (0; n) para j en (i; 0) m++;
        para i en (0; n) para j en (n - i; 1) m++;
        para i en (0; n - 2) para j en (n - 1; i + 1) m++;
        polar tope = -1; tope++; para i en (tope; 0) m++;
        si n < 0 { escribir('?'); } sino { para i en (n; 0) m++; }
        f(cueva [] de polar w) => extinto { para i en (lon(w) - 1; 0) escribir(w[i]); } ¶
        f(polar k) => extinto { para i en (k; 1) m++; } ¶ f(5);
        f(polar k) => extinto { para i en (k; 1) m++; } ¶
    ",
    );
    warns(
        &BB,
        "W3911",
        "
        for int i: 9..0 { print! i; }
        for long i: n - 1..-1 { print! i; }
        for int i: #v - 1..0 { print! v[i]; }
        for int i: 0, -1..5 { print! i; }
        for char k: 'z'..'a' { print! k; }
        for color k: blue..red { print! k; }
    ",
    );
    warns(
        &BITIONDO,
        "W1911",
        "
        for (i = n; i >= 0; 1) output i;
        for (i = 0; n > i; -1) output i;
        for (i = 9; i <= 1; 1) output i;
        for (i = 1; i > 9; -1) output i;
    ",
    );
}

#[test]
fn a_range_may_rise_to_a_small_end_or_be_empty() {
    is_silent(
        &BEAR,
        "
        para i en (1; 1) m++;
        para i en (n; m) m++;
        para i en (2; UNO) m++;
        para i en (N; 9) m++;
        para i en (20; N) m++;
        para i en (UNO - 1; 0) m++;
        para i en (-n; 0) m++;
        para i en (1 - n; 0) m++;
        para i en (n - m; 0) m++;
        para i en (n - N; -1) m++;
        para i en (n % 2; 1) m++;
        para i en (n; n - 1 + m) m++;
        para i en (b ? 0 : -1; 1) m++;
        para i en (0; 1) para j en (i + 1; 1) m++;
        para i en (0; N) para j en (i - N; 0) m++;
        para i en (0; n) para j en (2; i) m++;
        polar desde = -1; si b desde = 0; para i en (desde; 1) m++;
        polar desde = -n; para i en (desde - 1; 0) m++;
        si n < 0 { para i en (n; 0) m++; }
        si n > 0 { para i en (0; n) m++; } sino { para i en (n; 0) m++; }
        f(polar k) => extinto { para i en (k; 0) m++; } ¶ polar frio = -8; f(frio);
        si TRAZA para i en (5; 2) m++;
    ",
    );
    is_silent(
        &BB,
        "
        for int i: 9, 8..0 { print! i; }
        for int i: n, n - 1..0 { print! i; }
        for int i: 3..3 { print! i; }
        for color k: color { print! k; }
    ",
    );
    is_silent(
        &BITIONDO,
        "
        for (i = n; i >= 0; -1) output i;
        for (i = 0; i < 9; n) output i;
        forbits b as k from 7 going lower output k;
    ",
    );
}

#[test]
fn a_step_may_stand_where_python_has_the_end() {
    warns(
        &BEAR,
        "W0912",
        "
        para i en (0; 100; 25) m++;
        para i en (1; 10; 1) m++;
        para i en (5; 50; 2) m++;
        para i en (0; N; 2) m++;
        para i en (0; lon(v); 2) m++;
        para i en (1; n; 2) m++;
        para i en (0; lon(v) - 1; 4) m++;
        para i en (0; N * N; 20) m++;
        para i en (n; 100; 2) m++;
        para i en (n * n; m; n) m++;
    ",
    );
    warns(&BB, "W3912", "for int i: 0, 10..2 { print! i; }");
    warns(&BITIONDO, "W1912", "for (i = 0; i < 2; 10) output i;");
    is_silent(
        &BEAR,
        "
        para i en (0; 2; 10) m++;
        para i en (0; 10; 10) m++;
        para i en (3; 1; 3) m++;
        para i en (0; 64; N) m++;
        para i en (0; N; 9) m++;
        para i en (0; n; 10) m++;
        para i en (1; n; 3) m++;
        polar paso = b ? 1 : 2; para i en (0; paso; 2) m++;
        para i en (-10; 10; 2) m++;
        para i en (-n; 10; 2) m++;
        para i en (n * n; n; m) m++;
    ",
    );
}

#[test]
fn a_loop_may_never_change_its_condition() {
    warns(
        &BEAR,
        "W0913",
        "
        mientras n > 0 {}
        mientras n > 0 & no b { m++; }
        mientras b { m++; }
        panda sigue = negro; mientras sigue { leer(n); }
        panda listo = blanco; mientras no listo { sube(n); }
        mientras no par(n) { sube(m); }
        mientras n > 0 { polar n = m; n--; }
        mientras n > 0 { para i en (1; 3) { si b roloePea; } }
        mientras n > 0 { si b fondoBlanco; m++; }
        polar i = 0; mientras i < lon(v) { leer(v[i]); }
        polar i = 0; mientras v[i] > 0 { si avanza() m++; }
        f(pila q) => extinto { mientras q->largo > 0 { q->datos[0] = 1; q->tope++; } } ¶
        f(cueva [] de polar w) => extinto { polar i = 0; mientras i < lon(w) { w[i] = 0; } } ¶
        ver(^polar k) => extinto { escribir(k); } ¶ mientras n > 0 ver(n);
    ",
    );
    warns(&BB, "W3913", "while s != \"fin\" { grab! n; }");
    warns(
        &BITIONDO,
        "W1913",
        "
        while (n > 0) do input b;
        repeat output n; while (b[0] == 1);
        repeat input b; while (n > 0) do output n;
        for (i = 0; i < n; 0) output i;
        for (i = 0; n < 9; 1) output i;
    ",
    );
    warns(
        &EDUCATIVO,
        "W2913",
        "mientras n + 1 entre 1 y 5 hacer⏎  mostrar n",
    );
}

#[test]
fn a_loop_may_end_in_ways_that_its_body_does_not_show() {
    is_silent(
        &BEAR,
        "
        mientras negro { m++; }
        mientras TRAZA { m++; }
        mientras avanza() {}
        mientras n > 0 { b = avanza(); }
        mientras n < 9 { sube(n); }
        mientras n > 0 { leer(n); }
        mientras n > 0 { si b vomita; }
        mientras n > 0 { si TRAZA roloePea; }
        fuera: para i en (1; 3) mientras n > 0 { fondoBlanco fuera; }
        mientras v[0] > 0 { para e en v e--; }
        mientras p->datos[0] > 0 { para e en p->datos e--; }
        mientras p->largo < 9 { sube(p->largo); }
        pila q; mientras p->largo > 0 { p = q; }
        polar i = 0; mientras v[i] > 0 { sube(i); }
        queda() => panda { vomita n > 0; } ¶ mientras queda() { n--; }
        hay(pila q) => panda { vomita q->largo > 0; } ¶ mientras hay(p) { p->largo--; }
        pide() => polar { polar k; leer(k); vomita k; } ¶ mientras pide() > 0 {}
        f(^polar j, ^polar k) => extinto { mientras j > 0 k--; } ¶ f(n, n);
        f(^polar k) => extinto { mientras p->largo > 0 k--; } ¶ f(p->largo);
        f(pila q) => extinto { mientras q->largo > 0 p->largo--; } ¶ f(p);
        grizzli u { polar a, c; } ¶ u w; w.a = 3; mientras w.a > 0 w.c--;
    ",
    );
    is_silent(
        &BB,
        "
        loop { print! n; }
        while n > 0 { fill(); }
        fn next() : int { static k = 0 : int; k += 1; return k; } ¶ while next() < 9 {}
    ",
    );
    is_silent(
        &BITIONDO,
        "
        repeat input n; while (n > 0) do output n;
        while (b[0] == 1) do b[n] = 0;
        begin bits w[99]; while (w[0] == 0) do w[n] = 1; end
    ",
    );
    is_silent(
        &EDUCATIVO,
        "
        anotar lista<numero> l = vacia⏎agregar 1 a l⏎mientras l[1] > 0 hacer⏎  quitar en l[1]
        procedimiento baja()⏎anotar n = n - 1⏎finProcedimiento⏎mientras n > 0 hacer⏎  baja()
    ",
    );
}

#[test]
fn an_endless_loop_with_another_warning_gets_no_second() {
    warns(&BEAR, "W0901", "polar k; mientras k > 0 { m++; }");
    warns(&BEAR, "W0904", "mientras n > 0 { m = 1 / 0; }");
    warns(&BEAR, "W0914", "mientras n =/= 1 | n =/= 2 { m++; }");
    warns(&EDUCATIVO, "W2921", "mientras n > 0 hacer⏎mostrar n");
}
