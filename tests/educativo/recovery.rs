//! Names and types are checked after a syntax error, and no error follows from one.

use crate::errors::CASES;
use crate::support::breaking::{each_break_is_one_error, errors_are_on_their_lines};

#[test]
fn a_lost_token_is_one_error_and_hides_no_other() {
    each_break_is_one_error(&CASES, "//", r"\nFIN\.\n$", "\nmostrar -aprobado");
}

#[test]
fn what_was_read_is_checked() {
    errors_are_on_their_lines(
        &CASES,
        r#"
        anotar n = 1 + ✗⏎anotar p = n ✗⏎mostrar nadie ✗
        anotar numero k = (1 ✗⏎mostrar k⏎anotar t = 1 ✗
        anotar numero = 1 ✗⏎anotar numero = 2 ✗
        k = 1 ✗⏎mostrar k
        Definir u, v Como Real ✗⏎mostrar u + " " + v
        evaluar n = 1 ✗⏎  si pasa: anotar t = 1 ✗⏎  si no pasa: anotar n = t ✗
        mientras p ✗⏎  anotar bool n = ✗⏎  mostrar no n
        Para i <- 1 Hasta 3 Hacer ✗⏎  mostrar i⏎  anotar t = 1 ✗⏎FinPara
        Para i <- 1 Hasta nadie Hacer ✗⏎  mostrar i⏎FinPara⏎mostrar nadie ✗
        funcion f(numero k) ✗⏎  anotar t = 1 ✗⏎  retornar k⏎finFuncion⏎mostrar f(1)⏎mostrar k ✗
        funcion nota f()⏎  return 1 ✗⏎finFuncion⏎funcion nota g() ✗⏎finFuncion
        int f(int k) { ✗⏎  retornar k⏎}⏎mostrar f(1)
        anotar n = 1.5 ✗⏎mostrar "\d" ✗⏎anotar t = 'x' ✗⏎anotar t = 1 ✗
        "#,
    );
}
