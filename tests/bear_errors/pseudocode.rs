//! What learners bring from PSeInt, Pascal and plain Spanish.

use super::CASES;

#[test]
fn instructions_and_declarations() {
    CASES.refuses(
        r#"
        E0110 a <- 4; ⟹ a = 4;
        E0110 v[a]<-b; ⟹ v[a]=b;
        E0110 a ← 4; ⟹ a = 4;
        E0112 Escribir a, b; ⟹ escribir(a); escribir(b);
        E0112 Escribir "a", b + 1⏎a++; ⟹ escribir("a"); escribir(b + 1);⏎a++;
        E0202 Escribir(a, b); ⟹ escribir(a); escribir(b);
        E0112 Leer a; ⟹ leer(a);
        E0125 Definir i, j Como Entero;⏎i = j; ⟹ polar i, j;⏎i = j;
        E0125 var r: real;⏎r = k; ⟹ kodiak r;⏎r = k;
        E0125 Segun a Hacer⏎  1: a++;⏎  2: b++;⏎FinSegun
        E0125 top: Algoritmo suma⏎  escribir(a);⏎FinAlgoritmo
        E0125 top: begin⏎  leer(a);⏎end;
        E0125 top: Funcion r <- f(n)⏎  escribir(n);⏎FinFuncion⏎g() => extinto { a = f(1); }
        E0125 top: f(polar n Por Referencia) => extinto {⏎n++; } ⟹ f(^polar n) => extinto {⏎n++; }
        E0125 top: f(var n: integer) => extinto { n++; } ⟹ f(^polar n) => extinto { n++; }
        E0125 top: f(ref polar n) => extinto { n++; } ⟹ f(^polar n) => extinto { n++; }
        E0402 hormiguero nombre;⏎leer(nombre);⏎escribir(nombre);
        "#,
    );
}

#[test]
fn bodies_that_end_with_a_word() {
    CASES.refuses(
        r#"
        E0125 si p entonces⏎  a++;⏎  b++;⏎FinSi⏎a = 1; ⟹ si p entonces {⏎  a++;⏎  b++;⏎}⏎a = 1;
        E0125 si p⏎  a++;⏎  b++;⏎sino⏎  b--;⏎fin si ⟹ si p {⏎  a++;⏎  b++;⏎} sino {⏎  b--;⏎}
        E0125 mientras p hacer⏎  a++;⏎  roloePea;⏎FinMientras ⟹ mientras p hacer {⏎  a++;⏎  roloePea;⏎}
        E0125 si p {⏎  a++;⏎}⏎endif⏎b++; ⟹ si p {⏎  a++;⏎}⏎b++;
        E0125 si p⏎begin⏎  a++;⏎end; ⟹ si p⏎{⏎  a++;⏎}
        E0120 si p entonces⏎  a++;⏎  b++;⏎fin
        E0126 si p⏎  a++;⏎  b++;⏎sino⏎  b--; ⟹ si p {⏎  a++;⏎  b++;⏎} sino {⏎  b--;⏎}
        E0126 top: f() => extinto⏎  a++;⏎  b++; ⟹ f() => extinto {⏎  a++;⏎  b++;⏎}
        "#,
    );
}

#[test]
fn loops() {
    CASES.refuses(
        r#"
        E0112 Para i <- 1 Hasta b Hacer {} ⟹ para i en (1; b) hacer {}
        E0125 para i = a hasta b - 1 con paso 2 {} ⟹ para i en (a; 2; b - 1) {}
        E0111 for i := 1 to b do a++; ⟹ para i en (1; b) hacer a++;
        E0111 for (int i = 1; i < b + 1; i += 2) {} ⟹ para i en (1; 2; b) {}
        E0111 for i in range(1, b):⏎  a++;⏎  b++; ⟹ para i en (1; b - 1) {⏎  a++;⏎  b++;⏎}
        E0202 para i en rango(0, 9, 3) {} ⟹ para i en (0; 3; 8) {}
        E0121 mientras p hacer; { a++; } ⟹ mientras p hacer { a++; }
        E0125 para i en (0; i < 9; i++) {}
        E0111 mientras que a < 9 { a++; } ⟹ mientras a < 9 { a++; }
        E0125 hacer { a++; } mientras a < 9; ⟹ mientras negro { a++; si no (a < 9) roloePea; }
        E0125 do {⏎  a++;⏎} while (p); ⟹ mientras negro {⏎  a++;⏎  si no (p) roloePea;⏎}
        E0125 Repetir⏎  a++; Hasta Que a > 9 ⟹ mientras negro {⏎  a++;⏎  si a > 9 roloePea;⏎}
        E0111 for (a = 0; a < 3; a++) {}⏎a = 1; ⟹ para a en (0; 2) {}⏎a = 1;
        E0125 Repetir⏎  a++;⏎Hasta Que a > 9⏎b++; ⟹ mientras negro {⏎  a++;⏎  si a > 9 roloePea;⏎}⏎b++;
        "#,
    );
}

#[test]
fn words_in_a_row() {
    CASES.refuses(
        r#"
        E0121 kodiak nota media = 7.5; ⟹ kodiak nota_media = 7.5;
        E0121 polar mi dato;⏎mi dato = 1;⏎escribir(mi dato);
        E0121 top: el doble(polar un valor) => extinto {} ⟹ el_doble(polar un_valor) => extinto {}
        E0120 polar uno dos;⏎dos = 1; ⟹ polar uno, dos;⏎dos = 1;
        E0121 polar mi-dato;
        E0108 a = 0; parte de cero⏎b = 1; ⟹ a = 0; <3 parte de cero⏎b = 1;
        E0108 a = 0; vueltas⏎b = 1; ⟹ a = 0; <3 vueltas⏎b = 1;
        E0108 ahora se suma todo⏎b = 1;
        E0111 si a no es 3 {}
        E0111 si a en v {}
        E0120 si p {} sino a > b {} sino {} ⟹ si p {} sino si a > b {} sino {}
        E0111 si a es 3 {} ⟹ si a == 3 {}
        E0120 a = 2(b + 1); ⟹ a = 2 * (b + 1);
        E0110 a = b x 2; ⟹ a = b * 2;
        E0121 escribir(Buenos días);
        E0121 si a > 1 & < 9 {}
        E0125 a = lon v;
        E0309 a + b = total;
        "#,
    );
}

#[test]
fn these_words_are_still_names() {
    CASES.accepts(
        r#"
        polar end, begin, FinSi, repetir, que; end = 1; begin⏎= 2; FinSi++; repetir = que;
        top: f() => extinto {⏎end⏎e;⏎Repetir⏎r;⏎inicio⏎i; } pardo end { polar n; } pardo Repetir { polar n; } grizzli inicio { polar n; }
        top: rango(polar n) => polar { vomita n; } f() => extinto { para i en (1; rango(3)) {} }
        end: mientras p { roloePea end; }
        "#,
    );
}

#[test]
fn a_missing_brace_may_fall_inside_a_segun() {
    let source = CASES.program("si p {Segun a Hacer⏎  1: a++;⏎  2: b++;⏎FinSegun");
    assert!(CASES.errors(&source).iter().any(|e| e.code() == "E0122"));
}
