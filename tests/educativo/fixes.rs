//! A fix gives the program that its writer meant, or there is none.

use crate::errors::CASES;
use crate::support::planting::fixes_restore_the_examples;

#[test]
fn planted_mistakes_are_mended_to_the_same_output() {
    fixes_restore_the_examples(
        "edu",
        "//",
        r#"
        anotar (\w+) = ⟹ $1 =
        anotar (\w+) = ⟹ $1 <-
        anotar (\w+\[\w+\]) = (.*) ⟹ $1 := $2;
        anotar numero (\w+) = ⟹ int $1 =
        anotar numero (\w+) = ⟹ anotar $1 numero =
        anotar numero (\w+) = ⟹ var $1: integer =
        ^anotar numero (\w+) = ⟹ $1 =
        ^anotar numero (\w+) = (.*) ⟹ Definir $1 Como Entero⏎$1 <- $2
        anotar (\w+) = \w+ \+ 1$ ⟹ $1++
        anotar (\w+) = \w+ - 1$ ⟹ $1 -= 1
        mostrar (.*) ⟹ print($1)
        mostrar (.*".*) ⟹ mostrar($1)
        mostrar (".*?") \+ (.*) ⟹ Escribir $1, $2
        mostrar (.*") \+ (.*) ⟹ mostrar $1, $2;
        mostrar (.*") \+ (.*) ⟹ mostrar $1 $2
        agregar (.*) a (\w+)$ ⟹ $2.append($1)
        quitar en ⟹ eliminar
        retornar ⟹ return
        desaprobado ⟹ no
        \baprobado ⟹ si
        \baprobado ⟹ "aprobado"
        = vacia ⟹ = []
        (\d) y ⟹ $1 &&
        resto\(turno \+ 1, quedan\) ⟹ resto(turno + 1, numero quedan)
        mientras (.*) hacer ⟹ while $1:
        ^mientras (.*) hacer((?:⏎␣.*)+) ⟹ Mientras $1 Hacer$2⏎FinMientras
        ^(mientras .*(?:⏎␣.*)+) ⟹ $1⏎fin mientras
        (␣+)evaluar (.*)⏎␣+si pasa: (.*)⏎␣+si no pasa: (.*) ⟹ ${1}Si $2 Entonces⏎$1  $3⏎${1}Sino⏎$1  $4⏎${1}FinSi
        si no pasa: ⟹ else:
        evaluar ⟹ si
        finFuncion ⟹ fin
        ⏎finProcedimiento ⟹ ␣
        ? ^␣␣␣␣(anotar|agregar|mostrar) ⟹ ␣␣␣␣␣$1
        ? ^␣␣␣␣␣␣␣␣(anotar|agregar) ⟹ ␣␣␣␣␣␣$1
        ? ^␣␣␣␣(anotar turno|mostrar "De|quitar) ⟹ $1
        ? anotar (\w+) = (\w+) \+ 1$ ⟹ anotar $1 =+ 1
        "#,
    );
}

#[test]
fn a_fix_mends_the_whole_instruction() {
    CASES.refuses(
        r#"
        E2110 n<-n + 1; ⟹ anotar n = n + 1
        E2110 k <- 2 ⟹ anotar numero k = 2
        E2111 Escribir "suma ", n + total ⟹ mostrar "suma " + (n + total)
        E2111 Escribir n + total ⟹ mostrar (n + total)
        E2202 print(n + total) ⟹ mostrar (n + total)
        E2202 print("n: ", n) ⟹ mostrar "n: " + n
        E2125 mostrar("a", n, "b") ⟹ mostrar "a" + n + "b"
        E2120 mostrar 2(n + 1) ⟹ mostrar 2*(n + 1)
        E2125 Definir u, v Como Entero ⟹ anotar numero u = 0⏎anotar numero v = 0
        E2125 mostrar mejor(nota n) ⟹ mostrar mejor(n)
        E2125 Si n = 1 Y NO p Entonces⏎  mostrar 1⏎  mostrar 2⏎SiNo⏎  mostrar 3⏎FinSi ⟹ evaluar n == 1 y no p⏎si pasa:⏎  mostrar 1⏎  mostrar 2⏎si no pasa:⏎  mostrar 3
        E2125 if (p)⏎  mostrar 1 ⟹ evaluar (p)⏎si pasa:⏎  mostrar 1
        E2125 mientras que p hacer⏎  mostrar 1 ⟹ mientras p hacer⏎  mostrar 1
        E2120 evaluar p⏎  mostrar 1 ⟹ evaluar p⏎si pasa:⏎  mostrar 1
        E2111 anotar bool q = no ⟹ anotar bool q = desaprobado
        E2111 anotar p = sí ⟹ anotar p = aprobado
        E2301 anotar p = 0 ⟹ anotar p = desaprobado
        E2301 anotar n = "5" ⟹ anotar n = 5
        E2201 anotar totales = 0⏎mostrar totales ⟹ anotar numero totales = 0⏎mostrar totales
        E2201 anotar nota = 7⏎mostrar nota ⟹ anotar numero nota = 7⏎mostrar nota
        E2201 anotar totla = 0 ⟹ anotar total = 0
        "#,
    );
    CASES.accepts("procedimiento si(nota m)⏎finProcedimiento⏎si(1)⏎si (2)");
}

/// Each row is a case, and words of the one error that it gets.
#[test]
fn what_is_in_doubt_gets_words_and_no_fix() {
    let table = r#"
        anotar alumno = "Ana"⏎mostrar quien ⟹ a name is missing after the type `alumno`
        anotar lista<nota> = vacia⏎limpiar ms ⟹ a name is missing after the type `lista<nota>`
        funcion nota (nota m)⏎  retornar m⏎finFuncion⏎mostrar f(1) ⟹ a name is missing
        anotar numero mi edad = 3⏎mostrar mi edad ⟹ a name has no spaces
        anotar bool aprobado = n > 5⏎mostrar aprobado ⟹ reserved word
        mostrar no 1 < n < 5 ⟹ compare twice
        evaluar p⏎  si pasa:⏎  mostrar 1⏎  mostrar 2⏎  si no pasa:⏎    mostrar 3 ⟹ deeper than its `si pasa:`
        funcion nota f()⏎  anotar f = 1⏎finFuncion ⟹ with `retornar`
        Escribir Sin Saltar "a" ⟹ a whole line
        mostrar (n + total / 2 ⟹ `)` is missing
        mostrar p o p) y p ⟹ nothing to close
        mostrar p y no ⟹ `aprobado` or `desaprobado`
        mostrar Hola mundo ⟹ double quotes
        mostrar "suma " n + total ⟹ a sum goes in parentheses
        mostrar "suma " & n + 1 ⟹ goes in parentheses
        mostrar(n + 1 + " en total") ⟹ a sum goes in parentheses
        Escribir n + 1 + " en total" ⟹ a sum goes in parentheses
        procedimiento repetir(nota m)⏎finProcedimiento⏎repetir(1 +) ⟹ a value after `+`
        print("n", n) ⟹ write each space
        Escribir n, total ⟹ write each space
        printf("%d", n); ⟹ no format
        anotar p = p = aprobado ⟹ one variable
        anotar n =+ 1 ⟹ no `=+`
        mostrar n > 1 y < 5 ⟹ whole comparison
        Para i <- 1 Hasta 3 Hacer⏎  mostrar i⏎FinPara ⟹ anotar i = i + 1
        para i en rango(3):⏎  mostrar i ⟹ anotar i = i + 1
        for (int i = 0; i < 3; i++) {⏎  mostrar i⏎} ⟹ no `for` loop
        Repetir⏎  mostrar 1⏎Hasta Que p ⟹ test after each round
        do {⏎  mostrar 1⏎} while (p); ⟹ test after each round
        Segun n Hacer⏎  1: mostrar 1⏎FinSegun ⟹ for each case
        Si p Entonces⏎mostrar 1⏎Sino⏎mostrar 2⏎FinSi ⟹ block indented
        if p:⏎  mostrar 1⏎elif n > 1:⏎  mostrar 2 ⟹ starts with `evaluar`
        evaluar p⏎si pasa: mostrar 1⏎si no pasa n > 1: mostrar 2 ⟹ takes no condition
        mientras p hacer⏎anotar p = no p⏎FinMientras ⟹ indent every line
        mientras p hacer⏎  mostrar 1⏎mostrar 2⏎  mostrar 3 ⟹ line up
        procedimiento f()⏎mostrar 1 ⟹ here or further up
        top: anotar numero k = 1⏎INICIO⏎mostrar k⏎FIN ⟹ before `INICIO`
    "#;
    CASES.offers_no_fix(table);
}
