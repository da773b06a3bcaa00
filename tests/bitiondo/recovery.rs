//! Names and types are checked after a syntax error, and no error follows from one.

use crate::errors::CASES;
use crate::support::breaking::{each_break_is_one_error, errors_are_on_their_lines};

#[test]
fn a_lost_token_is_one_error_and_hides_no_other() {
    each_break_is_one_error(&CASES, "#", r"\nend\n$", "\n    outputln -true;");
}

#[test]
fn what_was_read_is_checked() {
    errors_are_on_their_lines(
        &CASES,
        r#"
        a = 1 ✗⏎p = 1; ✗
        a = 1 +; ✗⏎a = p; ✗⏎output nadie; ✗
        int c = ; ✗⏎output c;⏎p = 1; ✗
        bool a = (1; ✗⏎a = true;
        bits[4] c; ✗⏎c[0] = 1;
        nadie <- 1; ✗⏎output nadie; ✗
        float c; ✗⏎c = 1;
        if (a = 1) ✗⏎  p = 1; ✗⏎else⏎  a = p; ✗
        for (i = 0; i < 2; i++) ✗⏎  output i;⏎  p = 1; ✗⏎a = p; ✗
        for i in range(3): ✗⏎  output i;⏎  a = p; ✗
        Repetir⏎  a = p; ✗⏎Hasta Que p ✗
        b = 0b12; ✗⏎a = 1.5; ✗⏎output "\d"; ✗⏎p = 'x'; ✗⏎a = p; ✗
        "#,
    );
}
