//! Bodies that are shorter than they look.

use crate::cases::{BB, BEAR, BITIONDO, EDUCATIVO, is_silent, warns};

#[test]
fn a_semicolon_after_a_head_is_the_body() {
    warns(
        &BEAR,
        "W0909",
        "
        si n > 1; { m++; } ⟹ si n > 1 { m++; }
        si (n > 1) entonces;⏎{ m++; } ⟹ si (n > 1) entonces⏎{ m++; }
        si b;⏎  m++;⏎n++; ⟹ si b⏎  m++;⏎n++;
        si b;m++; ⟹ si b m++;
        si b { n++; } sino; { m++; } ⟹ si b { n++; } sino { m++; }
        si b { n++; } sino si n > 1; { m++; } ⟹ si b { n++; } sino si n > 1 { m++; }
        si par(n); { m++; } ⟹ si par(n) { m++; }
        mientras n > 0; { n--; } ⟹ mientras n > 0 { n--; }
        mientras avanza();⏎  m++; ⟹ mientras avanza()⏎  m++;
        mientras negro; { m++; } ⟹ mientras negro { m++; }
        para i en (1; 3); { m++; } ⟹ para i en (1; 3) { m++; }
        para e en v; { m++; } ⟹ para e en v { m++; }
        si b; { vomita; } m++; ⟹ si b { vomita; } m++;
        si b;⏎  m++;⏎  n++;
        si b;⏎m++;
        mientras n > 0;
        para i en (1; 3) si b;
    ",
    );
}

#[test]
fn a_body_may_be_empty_on_purpose() {
    is_silent(
        &BEAR,
        "
        mientras avanza();⏎m++;
        mientras avanza(); m++;
        si avanza();⏎m++;
        si b; sino m++;
        si b m++; sino;⏎n++;
        para i en (1; 3)⏎  ;⏎m++;
        para i en (1; 3) {}
        si b { m++; };⏎{ n++; }
    ",
    );
}

#[test]
fn indentation_may_show_a_longer_body() {
    warns(
        &BEAR,
        "W0910",
        "
        si b⏎  m++;⏎  n++;⏎  m++;
        si b⏎\tm++;⏎\t<3 y luego⏎⏎\tn++;
        si b⏎  m++;⏎  vomita;⏎n++;
        mientras negro⏎  leer(n);⏎  escribir(n);
        si b m++;⏎  n++;
        si b⏎  m++; n++;
        si b {⏎  m++;⏎} sino⏎  m--;⏎  n++;
        mientras n < 9⏎  escribir(n);⏎  n++;
        para i en (1; 3)⏎  para j en (1; 3)⏎    escribir(j);⏎  m++;
        para i en (1; 3)⏎  si b {⏎    m++;⏎  }⏎  n++;
    ",
    );
    warns(
        &BITIONDO,
        "W1910",
        "
        if (n > 0)⏎  output n, n;⏎  n = 0;
        if (n > 0) n = 1;⏎else⏎  n = 2;⏎  output n;
        while (n > 0) do⏎  output n;⏎  n = n - 1;
        forbits b as k from 0 going higher⏎  output k;⏎  output n;
        for (i = 0; i < n; 1)⏎  output i;⏎  output n;
    ",
    );
}

#[test]
fn other_layouts_mislead_nobody() {
    is_silent(
        &BEAR,
        "
        si b⏎  m++;⏎n++;
        si b⏎m++;⏎n++;
        si b {⏎  m++;⏎}⏎  n++;
        para i en (1; 3) escribir(i); escribir('.');
        m++; si b m++;⏎  n++;
        m++;⏎\tsi b⏎\t\tm++;⏎        n++;
        m++;⏎    si b⏎\tm++;⏎\tn++;
        fuera:⏎  para i en (1; 3)⏎    m++;⏎  n++;
        fuera:⏎  para i en (1; 3) m++;⏎  n++;
        si b entonces⏎  m++;⏎  fin;⏎  n++;
    ",
    );
    is_silent(
        &BITIONDO,
        "
        if (n > 0) begin⏎  n = 0;⏎end⏎  output n;
        repeat⏎  n = n - 1;⏎  while (n > 0);⏎  output n;
    ",
    );
    is_silent(&BB, "if n > 0 {⏎  n = 0;⏎}⏎  n = 1;");
    is_silent(
        &EDUCATIVO,
        "mientras n > 0 hacer⏎  mostrar n⏎  anotar n = n - 1⏎mostrar n",
    );
}
