//! Values that are not what they seem: fixed conditions, lost stores, wrapped constants, and
//! fields that stay as they started.

use crate::cases::{BB, BEAR, BITIONDO, EDUCATIVO, diagnostics, is_silent, warns};

#[test]
fn the_form_of_a_condition_may_fix_its_answer() {
    warns(
        &BEAR,
        "W0914",
        "
        b = n =/= 1 | m > 0 | n =/= 2;
        b = n == 1 & n == 2;
        b = n > 5 & n < 3;
        b = n > 5 & 6 > n;
        b = n >= 1 | n =< 10;
        b = n < UNO & n > N;
        b = n == UNO & n == N;
        b = b | (v[n + 1] < 0 & v[n + 1] > 9);
        b = no (p->largo == 1) | no (p->largo == 2);
        b = a_malayo(n) =/= 's' | a_malayo(n) =/= 'n';
        b = x < 0.0 & x > 20.0;
        b = x >= 0.0 | x =< 20.0;
        b = n < m & m < n;
        b = b & no b;
        b = v[n] > v[n];
        b = n == n & n == n + m;
        b = n % 2 == 2;
        b = n > 2147483647;
    ",
    );
    warns(
        &BB,
        "W3914",
        "
        if c != red || c != blue { n = 1; }
        if s == \"si\" and s == \"no\" { n = 1; }
        var k : int8; if k > 200 { n = 1; }
    ",
    );
    warns(&BITIONDO, "W1914", "if (b[0] == 0 && b[0] == 1) output n;");
    warns(
        &EDUCATIVO,
        "W2914",
        "
        mostrar n entre 9 y 1
        mostrar (n + 1) entre 9 y 1
    ",
    );
}

#[test]
fn a_condition_that_can_go_either_way_is_left_alone() {
    is_silent(
        &BEAR,
        "
        b = n =/= 1 & n =/= 2;
        b = n == 1 | n == 2;
        b = n >= 3 & n =< 3;
        b = n > 5 & m < 3;
        b = n =/= m | n =/= v[0];
        b = v[0] == 1 & v[1] == 2;
        b = p->largo == 1 & p->tope == 2;
        b = n > 0 & n < UNO;
        b = N > 5 & N < 3;
        b = TRAZA & n > 0;
        b = 1 == 1;
        b = n == 1 & avanza() & n == 0;
        b = avanza() == avanza();
        b = x =/= x;
        b = x < 0.0 | x >= 0.0;
        b = x > 0.0 & x < 1.0;
        b = n + 1 < n;
        b = n % 2 == -1;
        b = n % N == 12;
        b = n =< 2147483647;
    ",
    );
    is_silent(&BB, "if n as int8 == n { n = 1; }");
}

#[test]
fn a_store_into_a_parameter_by_value_may_be_lost() {
    warns(
        &BEAR,
        "W0915",
        "
        f(polar k) => extinto { k++; } ¶ f(n);
        f(polar k) => extinto { leer(k); } ¶
        f(polar k) => extinto { escribir(k); k = 0; } ¶
        f(polar k) => extinto { k++; si k > 9 k = 0; } ¶
        f(polar k) => extinto { si k > 9 k = 9; sino si k < 0 k = 0; } ¶
        f(polar k) => extinto { si b k = 0; sino escribir(k); } ¶
        f(polar k) => extinto { si b { k = 0; vomita; } escribir(k); } ¶
        f(polar total) => extinto { para e en v total = total + e; } ¶
        f(polar total) => extinto { para e en v total = total + (par(e) ? 1 : 0); } ¶
        f(panda hay) => polar { para e en v si e > 0 { hay = negro; vomita e; } vomita 0; } ¶
        f(^polar j, polar k) => extinto { polar t = j; j = k; k = t; } ¶
    ",
    );
    warns(&BB, "W3915", "fn f(t: string) { grab! t; } ¶");
    warns(
        &EDUCATIVO,
        "W2915",
        "procedimiento f(numero k)⏎anotar k = 0⏎finProcedimiento",
    );
    let swap = BEAR.program("f(polar j, polar k) => extinto { j, k = k, j; } ¶");
    let found = diagnostics(&BEAR, &swap);
    assert_eq!(
        found.iter().map(|d| d.code()).collect::<Vec<_>>(),
        ["W0915"; 2]
    );
}

#[test]
fn a_parameter_may_serve_as_a_working_copy() {
    is_silent(&BEAR, "
        f(^polar k) => extinto { k++; } ¶
        f(pila q) => extinto { q->largo = 0; } ¶
        f(polar k) => polar { si k < 0 k = -k; vomita k; } ¶
        f(polar k) => extinto { mientras k > 0 k--; } ¶
        f(polar k) => extinto { para i en (1; 3) { escribir(k); k = k * 2; } } ¶
        f(polar k) => extinto { mientras negro { k++; si b roloePea; vomita; } v[k] = 0; } ¶
        f(polar k) => extinto { k = 0; sube(k); } ¶
        f(polar k) => extinto { si k > 9 { m++; k = k - 10; } si k > 4 { n++; k = k - 5; } } ¶
        f(polar j, polar k) => polar { si j < k j, k = k, j; vomita j; } ¶
        f(polar j, polar k) => polar { si j < k { polar t = j; j = k; k = t; } vomita k; } ¶
        f(polar k) => extinto { k = k / 10; escribir(k % 10); k = k / 10; } ¶
        g(polar k) => polar { escribir(k); vomita k + 1; } f(polar k) => extinto { para e en v k = g(k); } ¶
    ");
}

#[test]
fn arithmetic_on_constants_may_wrap() {
    warns(
        &BEAR,
        "W0916",
        "
        n = 2 ** 31;
        b = n < 2 ** 31;
        para i en (1; 2 ** 31) m++;
        n = N ** N + m;
        n = 65536 * 65536 * 2 / 4;
        n = -2147483648 / -1;
        n = 2 ** 2000000000;
        x = a_kodiak(-2147483648 - 1);
        const polar GRANDE = 100000 * 100000; ¶
    ",
    );
    warns(&BB, "W3916", "print! 4000000000 * 4000000000;");
    warns(&BITIONDO, "W1916", "n = 2147483647 + 1;");
    warns(&EDUCATIVO, "W2916", "mostrar 50000 * 50000");
    warns(&BEAR, "W0904", "n = m % 2 ** 32;");
    is_silent(
        &BEAR,
        "
        n = 2 ** 31 - 1;
        n = -2 ** 31;
        n = -2147483647 - 1;
        n = n * 1103515245 * 65536 + 12345;
        n = N < 9 ? N ** N : 0;
    ",
    );
    is_silent(&BB, "print! 1 << 31, (1 << 31) - 1, 65536 as long * 65536;");
}

#[test]
fn a_field_may_be_read_and_never_assigned() {
    let types = "pardo t { polar a, c; cueva [2] de polar d; } pardo caja { t e, f; }";
    let with_types = |table: &str| {
        let rows = table.trim().lines().map(|row| format!("{types} {row}\n"));
        rows.collect::<String>()
    };
    warns(
        &BEAR,
        "W0917",
        &with_types(
            "
        ¶ t r; r->a = 1; n = r->c + r->c;
        ¶ t r, s; r->a = 1; s = r; n = s->c;
        ¶ cueva [2] de t w; w[0]->a = 1; para r en w n = r->d[1];
        ¶ t r; para e en r->d n = e;
        ¶ caja k; k->e->a = 1; n = k->f->a;
        ¶ caja k; n = k->f->a;
        f(t r) => polar { vomita r->c; } ¶ t r; sube(r->a); n = f(r);
    ",
        ),
    );
    is_silent(
        &BEAR,
        &with_types(
            "
        ¶ t r; leer(r->a); n = r->a;
        ¶ t r; r->a++; n = r->a;
        ¶ t r; sube(r->a); n = r->a;
        ¶ t r; para e en r->d e = 1; n = r->d[0];
        ¶ t r; n = lon(r->d);
        ¶ t r, cero; r->a = 1; n = cero->a;
        ¶ t r; r->a = 1; caja k; k->e = r; n = k->e->a;
        ¶ t r; si TRAZA n = r->a;
        f(t r) => extinto { r->a = 1; } ¶ caja k; f(k->e); n = k->e->a;
        grizzli u { polar todo; t partes; } ¶ u w; w.todo = 1; t r = w.partes; n = r->a;
    ",
        ),
    );
    warns(
        &BB,
        "W3917",
        "struct t { a, b : int; } ¶ var r : t; r.a = 1; n = r.b;",
    );
    is_silent(
        &BB,
        "
        struct t { a, b : int; } ¶ t r(0, 0); n = r.b;
        struct t { a, b : int; } ¶ var neutral : t; n = neutral.b;
    ",
    );
}
