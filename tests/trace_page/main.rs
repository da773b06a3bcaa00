//! The `--trace` page, made by the command and opened in Chromium:
//! `cargo test --test trace_page -- --ignored`.

#[path = "../support/chromium.rs"]
mod chromium;
#[path = "../support/mod.rs"]
mod support;

mod desk;
mod display;
mod limits;
mod moving;
mod page;
mod spanish;
mod values;

const FACTORIAL: &str = "\
factorial(polar n) => polar {
  si n =< 1 entonces vomita 1;
  polar resto = factorial(n - 1);
  vomita n * resto;
}
oso() => extinto {
  polar n;
  leer(n);
  escribir(factorial(n));
  escribir('!');
}
";

const PLACES: &str = "\
pardo punto { malayo letra; polar x; }
grizzli medida { polar entera; kodiak real; cueva [2] de malayo letras; }
polar veces = 5;
cambiar(^polar a, ^polar b, cueva [] de polar fila) => extinto {
  a, b = b, a;
  veces = 5;
}
oso() => extinto {
  cueva [3] de polar v;
  cueva [2] de cueva [3] de polar m;
  punto p;
  medida u;
  v[1] = 7;
  m[1][2] = 8;
  p->x = 9;
  u.real = 1.0;
  cambiar(v[1], p->x, m[1]);
}
";
