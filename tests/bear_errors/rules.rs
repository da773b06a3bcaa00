//! The static rules of docs/bear.md, each from both sides: what is accepted and what is refused.

use super::CASES;

#[test]
fn text() {
    CASES.accepts(concat!(
        r#"
        polar inicio, fin, hacer, sqrt, par?, ya!, sí, si?, nota, parado, δ, 名前;
        p = a<3; p = doble(a)<30; p = v[0]<3; p = a <30; p = k <3.5; p = k <3e2; p = 2=<3;
        p = c<'a' & negro == (a<3); <3 nota
        p = a ==<3 nota⏎b;
        si p {} sino<3 nota⏎{}
        a = 1 + --<3 en <3 medio --<3 <3-> 1; a--; <3 "
        a = -2147483648; a = 010; a = - -7; a = a--b; a = 1>2?3:4;
        k = 1.5e-3 + 1.5e+3 + 2e5 + 3.4e38 + 1e-60;
        c = '\0'; c = '"'; c = '\''; escribir("\n\t\r\\\"\' ¡<3 // # /* “ ");
        si a>1entonces a++;
        "#,
        "polar año = 1; an\u{303}o++;\n",
        "a\u{a0}=\t1;\u{c}b = 2;",
    ));
    CASES.refuses(
        "
        E0303 a = 2147483648;
        E0303 a = -(2147483648);
        E0303 a = 1 -2147483648;
        E0303 a = -2147483648 ** 1;
        E0303 a = 99999999999999999999999;
        E0303 k = 3.5e38;
        ",
    );
}

#[test]
fn instructions() {
    CASES.accepts(
        "
        ; { ; { polar a; }; } ;
        si p; si p {}; sino {}; mientras p; para i en (1; 2);
        si p entonces si p entonces a++; fin; sino b++; fin;
        si p a++; sino si p b++; sino a--; fin; fin;
        si p { a++; } fin; polar fin; fin = 1; fin++;
        polar hacer; mientras p hacer = 1; mientras p hacer hacer++; para e en v hacer { e++; }
        para i en (1, 2, 9) {} para i en (1; 2, 9) {} para a en (a; b) {} para i en (1; a; 9) {}
        para fila en m para e en fila leer(e); para e en m[a] sube(e);
        x: para i en (1; 2) { y: mientras p { fondoblanco x; roloepea y; } } x: mientras p {}
        a: mientras p { roloePea a; }
        leer(q->x); leer(m[0][1]); d.entero++; v[a]--; sube((a));
        punto r = q; q, r = r, p ? q : r;
        top: f() => polar vomita 1; g() => extinto si p vomita;
        ",
    );
    CASES.refuses(
        "
        E0502 para i en (1; 0; 9) {}
        E0502 const polar N = 1; para i en (1; N - 2; 9) {}
        E0301 para i en (1; k) {}
        E0301 para e en h {}
        E0301 para i en (10) {}
        E0309 para e en p ? v : v {}
        E0308 para i en (1; 2) leer(i);
        E0206 para i en (1; 2) { polar i; }
        E0206 para e en v { polar e; }
        E0201 para i en (1; i) {}
        E0201 si p polar n; escribir(n);
        E0206 x: para i en (1; 2) x: mientras p {}
        E0205 x: mientras p {} mientras p roloePea x;
        E0501 si p fondoBlanco;
        E0302 c++;
        E0309 leer(1);
        E0301 leer(q);
        E0301 leer(v);
        E0306 leer();
        E0306 sube();
        E0307 a, b = 1;
        E0307 a = 1, 2;
        E0312 m[0] = m[1];
        E0311 lon(v);
        E0310 a = sube(a);
        E0310 a = leer();
        E0310 escribir(p ? sube(a) : 1);
        E0504 vomita 1;
        E0504 top: f() => polar { vomita; }
        E0503 top: f() => polar {}
        E0301 top: f() => polar { vomita k; }
        ",
    );
}

#[test]
fn declarations() {
    CASES.accepts(
        r#"
        top: tarde t; polar n = f(t); f(tarde t) => polar { vomita t->w[0]; } const polar N = 2; pardo tarde { cueva [N] de polar w; }
        top: f(polar i) => polar; f(polar j) => polar; f(polar l) => polar { vomita l; } f(polar i) => polar;
        top: f(^punto r) => extinto; f(punto r) => extinto {}
        top: pardo nunca; pardo nunca; jamas() => polar; pardo punto;
        top: pardo x { polar x; } x x; x(x x) => polar { vomita x->x; }
        top: sqrt(polar n) => polar { vomita n; } polar raiz = sqrt(4);
        top: const polar A, B = 2, a_polar('a'); cueva [A > 1 & no blanco ? B % A ** 2 : a_polar(2.5)] de polar w, z;
        top: cueva [268435456] de polar justo;
        top: f(cueva [] de polar w, hormiguero s) => polar { vomita lon(p ? w : v) + lon(p ? s : "s"); }
        top: f(cueva [3] de polar w, ^cueva [] de polar z) => extinto { f(w, w); f(v, z); }
        const polar N = a; const punto Q = q; a = Q->x + N; hormiguero s = p ? h : "s";
        polar a = a + 1; { polar a, b = b, a; }
        "#,
    );
    CASES.refuses(
        r#"
        E0201 top: f() => polar { vomita tarde; } polar tarde;
        E0201 top: polar uno, dos = 1, uno;
        E0201 top: pardo t { cueva [N] de polar w; } const polar N = 1;
        E0206 top: f(polar n, kodiak n) => extinto {}
        E0206 top: pardo t { polar n; kodiak n; }
        E0206 top: grizzli punto { polar n; }
        E0206 polar n, n;
        E0207 top: sube(polar n) => extinto;
        E0207 top: doble(polar n) => kodiak;
        E0207 top: f() => polar; f(polar n) => polar;
        E0207 top: grizzli punto;
        E0207 top: pardo t; grizzli t;
        E0208 top: pardo t; t r;
        E0208 top: f() => polar; polar n = f();
        E0401 top: f(extinto n) => extinto {}
        E0401 top: f(^hormiguero s) => extinto {}
        E0401 top: f() => punto { vomita q; }
        E0401 top: f() => cueva [3] de polar { vomita v; }
        E0401 cueva [2] de hormiguero w;
        E0401 cueva [2] de extinto w;
        E0402 const polar N;
        E0312 cueva [3] de polar w = v;
        E0312 const cueva [3] de polar w;
        E0403 cueva [] de polar w;
        E0403 const polar N = a; cueva [N] de polar w;
        E0403 cueva [1 / 0] de polar w;
        E0403 cueva [lon(v)] de polar w;
        E0403 top: const polar N = doble(1); cueva [N] de polar w;
        E0403 top: f(cueva [2] de cueva [] de polar w) => extinto {}
        E0301 cueva [2.0] de polar w;
        E0404 cueva [268435457] de polar w;
        E0405 top: grizzli t { cueva [2] de t w; }
        E0406 top: pardo t {}
        E0301 top: f(cueva [2] de polar w) => extinto { f(v); }
        E0301 top: f(cueva [3] de polar w, cueva [] de polar z) => extinto { f(z, w); }
        E0301 sube(c);
        E0309 sube(p ? a : b);
        E0308 const punto Q = q; Q->x = 1;
        E0308 const punto Q = q; sube(Q->x);
        E0308 top: f(punto r) => extinto { const punto Q = r; f(p ? r : Q); }
        E0308 top: pardo t { cueva [1] de polar w; } f(t r) => extinto { const t T = r; para e en T->w e++; }
        E0308 top: f(hormiguero s) => extinto { s = "s"; }
        "#,
    );
}

#[test]
fn oso_comes_last() {
    for source in [
        "<3 nada",
        "polar n;",
        "oso() => extinto;",
        "oso() => extinto {} polar n;",
        "oso() => extinto { f(); } f() => extinto {} g() => extinto {}",
        "oso(polar n) => extinto {}",
        "oso() => polar { vomita 0; }",
    ] {
        let found = CASES.errors(source);
        assert!(
            matches!(&found[..], [only] if only.code() == "E0209"),
            "{source}"
        );
    }
}

#[test]
fn expressions() {
    CASES.accepts(
        "
        p = no a < 3 & p == no p | no no p; p = 1 < 2 == 2 < 1 =/= p; p = c >= 'a';
        a = 2 ** -a ** 2 * -b; k = k % 2.0 ** -k; k = sqrt(k);
        a = a_polar(a) + a_polar(k) + a_polar(c); k = a_kodiak(k); c = a_malayo(c); p = a_panda(p);
        ",
    );
    CASES.refuses(
        "
        E0302 p = q == q;
        E0302 p = h == h;
        E0302 p = p < p;
        E0302 a = a & b;
        E0302 c = -c;
        E0301 p = no a;
        E0301 p = a == c;
        E0301 k = k ** 2;
        E0301 k = sqrt(4);
        E0301 a = a_polar(p);
        E0301 c = a_malayo(k);
        E0301 p = a_panda(k);
        E0301 a = lon(a);
        E0301 a = lon(p ? v : m[0]);
        E0301 a = a ? 1 : 2;
        E0305 c = h[0];
        E0305 a = v->x;
        E0305 a = a.x;
        ",
    );
}
