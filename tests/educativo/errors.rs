//! What the front end says of wrong programs: each mistake once, in its place, with a fix that
//! mends it.

use crate::support::tables::Cases;

const DECLARATIONS: &str = "INICIO
anotar numero n = 1
anotar numero total = 1
anotar bool p = aprobado
anotar alumno t = \"\"
anotar lista<nota> xs = vacia
funcion nota mejor(nota m)
    retornar m
finFuncion
procedimiento usa(lista<numero> ns)
finProcedimiento";

/// A case is instructions of the top level, or after `top: ` a whole program.
pub const CASES: Cases = Cases {
    file: "case.edu",
    program: |case| match case.strip_prefix("top: ") {
        Some(program) => program.to_owned(),
        None => format!("{DECLARATIONS}\n{case}\nmostrar n\nFIN.\n"),
    },
};

#[test]
fn words_and_literals() {
    CASES.refuses(
        r#"
        E2101 anotar numero _x = 1⏎mostrar _x
        E2101 mostrar ¿n
        E2102 /* nota
        E2103 mostrar "hola ⟹ mostrar "hola"
        E2104 mostrar "\d"
        E2105 mostrar 'si' ⟹ mostrar "si"
        E2106 anotar n = 7.5
        E2106 anotar n = 7,5
        E2106 anotar n = 2n
        E2107 mostrar “hola” ⟹ mostrar "hola"
        E2108 # nota ⟹ // nota
        E2112 Mostrar n ⟹ mostrar n
        E2112 anota n = 2 ⟹ anotar n = 2
        E2112 función numero f()⏎  retornar 1⏎finFuncion ⟹ funcion numero f()⏎  retornar 1⏎finFuncion
        E2112 funcion numero f()⏎  retornar 1⏎finfuncion ⟹ funcion numero f()⏎  retornar 1⏎finFuncion
        E2112 procedimiento f()⏎fin procedimiento ⟹ procedimiento f()⏎finProcedimiento
        E2112 top: inicio⏎FIN. ⟹ INICIO⏎FIN.
        E2112 top: INICIO⏎Fin. ⟹ INICIO⏎FIN.
        E2112 top: INICIO⏎fin ⟹ INICIO⏎FIN.
        E2113 anotar numero mientras = 1⏎mostrar mientras
        E2113 anotar bool no = p
        E2113 procedimiento limpiar()⏎finProcedimiento
        E2303 mostrar 2147483648
        E2303 mostrar -2147483649
        E2303 mostrar 99999999999999999999999
        "#,
    );
}

#[test]
fn habits_from_other_languages() {
    CASES.refuses(
        r#"
        E2110 mostrar p&&p ⟹ mostrar p y p
        E2110 mostrar n > 1 && n < 9 ⟹ mostrar n > 1 y n < 9
        E2110 mostrar p||p ⟹ mostrar p o p
        E2110 mostrar !p ⟹ mostrar no p
        E2110 mostrar n <> 1 ⟹ mostrar n != 1
        E2110 anotar n := 1 ⟹ anotar n = 1
        E2110 mostrar n % 2
        E2110 mostrar n ** 2
        E2110 anotar n += 1 ⟹ anotar n = n + 1
        E2110 n *= n + 1 ⟹ anotar n = n * (n + 1)
        E2110 n++ ⟹ anotar n = n + 1
        E2110 anotar xs[1]-- ⟹ anotar xs[1] = xs[1] - 1
        E2111 mostrar p and p ⟹ mostrar p y p
        E2111 mostrar not p ⟹ mostrar no p
        E2111 anotar p = true ⟹ anotar p = aprobado
        E2111 print n ⟹ mostrar n
        E2111 while (p) hacer⏎  mostrar 1 ⟹ mientras (p) hacer⏎  mostrar 1
        E2111 evaluar p⏎si pasa: mostrar 1⏎sino: mostrar 2 ⟹ evaluar p⏎si pasa: mostrar 1⏎si no pasa: mostrar 2
        E2111 def f(x):⏎  retornar x
        E2120 n = 2 ⟹ anotar n = 2
        E2120 xs[1] = 2 ⟹ anotar xs[1] = 2
        E2120 int k = 2 ⟹ anotar numero k = 2
        E2120 lista<nota> k = vacia ⟹ anotar lista<nota> k = vacia
        E2120 numero f()⏎  retornar 1⏎finFuncion ⟹ funcion numero f()⏎  retornar 1⏎finFuncion
        E2124 evaluar n = 1⏎  si pasa: mostrar 1 ⟹ evaluar n == 1⏎  si pasa: mostrar 1
        E2125 mostrar n; ⟹ mostrar n
        E2125 mostrar n; mostrar n
        E2125 mientras p hacer {⏎  mostrar 1⏎}
        E2125 procedimiento f() {⏎  mostrar 1⏎}
        E2125 procedimiento f():⏎  mostrar 1⏎finProcedimiento ⟹ procedimiento f()⏎  mostrar 1⏎finProcedimiento
        E2125 mientras p hacer⏎  mostrar 1⏎fin mientras ⟹ mientras p hacer⏎  mostrar 1
        E2125 evaluar p:⏎  si pasa: mostrar 1 ⟹ evaluar p⏎  si pasa: mostrar 1
        E2125 si n > 1 entonces⏎  mostrar 1⏎sino⏎  mostrar 2
        E2125 para i = 1 hasta 3⏎  mostrar i
        E2125 mostrar "a", n ⟹ mostrar "a" + n
        E2125 anotar xs = [] ⟹ anotar xs = vacia
        E2125 anotar xs = [1, 2]
        E2125 anotar nota ns[3]
        E2125 xs.append(1)
        E2125 leer n
        E2202 print("hola")
        E2202 mostrar len(xs)
        E2203 anotar int k = 1⏎mostrar k ⟹ anotar numero k = 1⏎mostrar k
        "#,
    );
}

#[test]
fn the_shape_of_instructions() {
    CASES.refuses(
        r#"
        E2120 mientras p⏎  mostrar 1 ⟹ mientras p hacer⏎  mostrar 1
        E2121 mientras p:⏎  mostrar 1 ⟹ mientras p hacer⏎  mostrar 1
        E2120 evaluar p⏎  si pasa⏎    mostrar 1 ⟹ evaluar p⏎  si pasa:⏎    mostrar 1
        E2120 evaluar p⏎si pasa: mostrar 1⏎si no: mostrar 2 ⟹ evaluar p⏎si pasa: mostrar 1⏎si no pasa: mostrar 2
        E2120 evaluar p⏎  mostrar 1
        E2120 evaluar p⏎  si no pasa: mostrar 1
        E2120 agregar 1 xs ⟹ agregar 1 a xs
        E2121 agregar 1 en xs ⟹ agregar 1 a xs
        E2120 quitar xs[1] ⟹ quitar en xs[1]
        E2121 quitar de xs[1] ⟹ quitar en xs[1]
        E2121 quitar en xs
        E2121 limpiar
        E2120 mostrar "a" n ⟹ mostrar "a" + n
        E2120 mostrar (n + 1 ⟹ mostrar (n + 1)
        E2120 mostrar xs[1 ⟹ mostrar xs[1]
        E2121 mostrar n) ⟹ mostrar n
        E2121 mostrar ⟹ mostrar ""
        E2121 mostrar 1 mostrar 2
        E2121 anotar n = 1 +
        E2121 anotar n == 1 ⟹ anotar n = 1
        E2120 mostrar n entre 1 3 ⟹ mostrar n entre 1 y 3
        E2121 3 + 4
        E2121 funcion f(numero k)⏎  retornar k⏎finFuncion
        E2121 procedimiento f(k)⏎finProcedimiento
        E2120 procedimiento f⏎finProcedimiento ⟹ procedimiento f()⏎finProcedimiento
        E2123 mostrar 1 < n < 3 ⟹ mostrar 1 < n y n < 3
        E2123 mostrar n entre 1 y 3 == p
        E2123 mostrar n < 2 entre 1 y 3
        E2401 anotar lista<lista<nota>> m = vacia
        E2401 anotar lista m = vacia⏎agregar 1 a m
        E2401 anotar nota<nota> m = 1
        E2402 anotar nota m ⟹ anotar nota m = 1
        "#,
    );
}

#[test]
fn blocks_and_bodies() {
    CASES.refuses(
        r#"
        E2130 mostrar 1⏎  mostrar 2 ⟹ mostrar 1⏎mostrar 2
        E2130 mostrar 1⏎  mostrar 2⏎  mostrar 3
        E2130 mientras p hacer⏎   mostrar 1⏎  mostrar 2⏎  mostrar 3
        E2130 mientras p hacer⏎  evaluar p⏎ si pasa: mostrar 1
        E2130 evaluar p⏎  si pasa: mostrar 1⏎si no pasa: mostrar 2 ⟹ evaluar p⏎  si pasa: mostrar 1⏎  si no pasa: mostrar 2
        E2130 funcion nota f()⏎  mostrar 1⏎retornar 1⏎finFuncion
        E2126 evaluar p⏎si pasa:⏎  mostrar 1⏎  si no pasa:⏎    mostrar 2
        E2126 si pasa:⏎  mostrar 1⏎si no pasa:⏎  mostrar 2
        E2126 INICIO
        E2126 top: INICIO⏎FIN.⏎mostrar 1
        E2126 mientras p hacer⏎  procedimiento f()⏎  finProcedimiento⏎f()
        E2126 procedimiento f()⏎procedimiento g()⏎finProcedimiento⏎finProcedimiento
        E2122 procedimiento f()⏎  mostrar 1 ⟹ procedimiento f()⏎  mostrar 1⏎finProcedimiento
        E2122 procedimiento f()⏎mostrar 1⏎procedimiento g()⏎finProcedimiento
        E2122 procedimiento f()⏎finFuncion ⟹ procedimiento f()⏎finProcedimiento
        E2122 finFuncion
        E2122 top: INICIO⏎mostrar 1 ⟹ INICIO⏎mostrar 1⏎FIN.
        E2126 top: INICIO⏎FIN⏎mostrar 1
        E2209 top: mostrar 1⏎FIN. ⟹ INICIO⏎mostrar 1⏎FIN.
        E2209 top: // nada
        "#,
    );
    CASES.accepts("top: INICIO FIN.\ntop: INICIO mostrar 1 FIN.\ntop:   INICIO⏎mostrar 1⏎    FIN.");
    CASES.accepts("top: INICIO⏎FIN\ntop: INICIO mostrar 1 FIN // fin\ntop: INICIO⏎FIN .");
}

#[test]
fn names_and_types() {
    CASES.refuses(
        r#"
        E2201 mostrar totla ⟹ mostrar total
        E2201 anotar xs = vacía ⟹ anotar xs = vacia
        E2201 anotar nadie = 1⏎mostrar nadie
        E2201 mientras p hacer anotar numero k = 1⏎mostrar k
        E2201 anotar numero k = k
        E2201 procedimiento f()⏎  mostrar k⏎finProcedimiento⏎anotar numero k = 1
        E2201 mostrar m
        E2201 mostrar mejor
        E2202 mostrar mejr(1) ⟹ mostrar mejor(1)
        E2202 mostrar xs(1)
        E2203 anotar lista<número> k = vacia ⟹ anotar lista<numero> k = vacia
        E2203 funcion real f()⏎  retornar 1⏎finFuncion⏎anotar p = f()
        E2206 anotar numero n = 2
        E2206 procedimiento mejor()⏎finProcedimiento
        E2206 procedimiento f(nota k, nota k)⏎finProcedimiento
        E2206 procedimiento f(nota k)⏎  anotar nota k = 1⏎finProcedimiento
        E2301 anotar t = 1
        E2301 anotar n = vacia
        E2301 anotar xs = 1
        E2301 mostrar vacia
        E2301 usa(xs)
        E2301 anotar lista<numero> ns = xs
        E2301 mientras n hacer mostrar 1
        E2301 mostrar xs[p]
        E2301 mostrar t == 1
        E2302 anotar t = t + "a"
        E2302 mostrar t < t
        E2302 mostrar xs == xs
        E2302 mostrar xs == vacia
        E2302 mostrar n == 1 o 2
        E2302 mostrar no n
        E2302 mostrar -p
        E2302 mostrar t entre t y t
        E2305 mostrar t[1]
        E2305 anotar n[1] = 1
        E2305 quitar en n[1]
        E2305 limpiar t
        E2306 mostrar mejor()
        E2310 mostrar usa(vacia)
        E2320 anotar nota k = 0
        E2320 anotar xs[1] = 5 + 6
        E2320 agregar -1 a xs
        E2320 mostrar mejor((11))
        E2320 funcion nota f()⏎  retornar 11⏎finFuncion
        E2503 funcion nota f()⏎finFuncion
        E2504 retornar
        E2504 funcion nota f()⏎  retornar⏎finFuncion
        E2504 procedimiento f()⏎  retornar 1⏎finProcedimiento
        "#,
    );
}
