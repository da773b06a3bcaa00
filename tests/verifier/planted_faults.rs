//! Plants a fault in the emitter's tree, and sees that the verifier refuses it. The tree is
//! private, so the library's own tests include this file.

use super::{Fault, Verifier};
use crate::Language;
use crate::analysis::Facts;
use crate::diagnostic::Reports;
use crate::emit::lower::Lowerer;
use crate::emit::name::Names;
use crate::emit::tree::{Block, Op, Stmt, Unit};
use crate::emit::{Context, Options, release};
use crate::ir::{IntType, Type, VariableId};
use crate::source::Source;

/// The verifier's verdict after `plant` has changed a tree that it accepted.
fn planted(file: &str, text: &str, plant: impl FnOnce(&mut Unit, &mut Names)) -> Fault {
    let front_end = Language::of_file(file).unwrap().front_end;
    let source = &Source::new(file, text.to_owned());
    let program = &(front_end.compile)(source, &mut Reports::default()).unwrap();
    let context = Context {
        program,
        facts: &Facts::find(program, source, false),
        source,
        words: front_end.vocabulary,
        options: Options::default(),
    };
    let (mut lowerer, mut whole) = (Lowerer::new(context), Vec::new());
    while let Some(unit) = lowerer.next_part() {
        whole.append(&mut unit.definitions);
    }
    let mut unit = lowerer.unit;
    unit.definitions = whole;
    assert!(release::release(context, &mut unit).is_ok());
    let mut names = Names::new(context);
    names.add(&unit);
    assert_eq!(Verifier::default().verify(context, &unit, &names), Ok(()));
    plant(&mut unit, &mut names);
    Verifier::default()
        .verify(context, &unit, &names)
        .unwrap_err()
}

/// Changes the statements of the first block that returns, deepest first.
fn where_it_returns<'p>(unit: &mut Unit<'p>, change: impl FnOnce(&mut Vec<Stmt<'p>>)) {
    fn search<'p>(block: &mut Block<'p>, change: &mut Option<impl FnOnce(&mut Vec<Stmt<'p>>)>) {
        for statement in &mut block.statements {
            statement.for_each_block(|inner| search(inner, change));
        }
        if let Some(change) =
            change.take_if(|_| matches!(block.statements.last(), Some(Stmt::Return(_))))
        {
            change(&mut block.statements);
        }
    }
    let mut change = Some(change);
    for definition in &mut unit.definitions {
        definition.for_each_block(|body| search(body, &mut change));
    }
}

fn named(names: &Names, name: &str) -> VariableId {
    VariableId(names.variables.iter().position(|one| one == name).unwrap() as u32)
}

fn is_release(statement: &Stmt) -> bool {
    matches!(statement, Stmt::Release(..))
}

const RETURNS_AN_ELEMENT: &str = "
    primero() => polar { cueva [100000] de polar v; para x en v { vomita x; } vomita 0; }
    oso() => extinto { escribir(primero()); }";

#[test]
fn a_result_read_after_its_array_is_freed() {
    let fault = planted("a.bear", RETURNS_AN_ELEMENT, |unit, _| {
        where_it_returns(unit, |statements| {
            let at = statements.iter().position(is_release).unwrap();
            statements.swap(at - 1, at);
        });
    });
    assert_eq!(fault, Fault::UsedAfterRelease("v".to_owned()));
}

#[test]
fn a_release_made_twice() {
    let fault = planted("a.bear", RETURNS_AN_ELEMENT, |unit, _| {
        where_it_returns(unit, |statements| {
            let at = statements.iter().position(is_release).unwrap();
            if let Stmt::Release(id, resource, call) = &statements[at] {
                statements.insert(at, Stmt::Release(*id, *resource, call.clone()));
            }
        });
    });
    assert_eq!(fault, Fault::UsedAfterRelease("v".to_owned()));
}

#[test]
fn a_release_that_names_a_hidden_variable() {
    let program = "
        f() => polar { cueva [100000] de polar v; si v[0] == 0 { polar v = 1; vomita v; } vomita 0; }
        oso() => extinto { escribir(f()); }";
    let fault = planted("a.bear", program, |_, names| {
        let inner = named(names, "v_2");
        names.variables[inner.index()] = "v".to_owned();
    });
    assert_eq!(fault, Fault::WrongName("v".to_owned()));
}

#[test]
fn a_list_that_is_used_up_and_also_released() {
    let program = "INICIO
funcion lista<numero> nada()
    retornar vacia
finFuncion
mostrar nada()
FIN.";
    let fault = planted("a.edu", program, |unit, _| {
        for definition in &mut unit.definitions {
            definition.for_each_block(|body| {
                let written = body.statements.iter_mut().rev().find_map(|one| match one {
                    Stmt::Do(call) => call
                        .operands
                        .first_mut()
                        .filter(|first| first.op == Op::Address),
                    _ => None,
                });
                if let Some(address) = written {
                    *address = address.operands[0].clone();
                }
            });
        }
    });
    assert_eq!(fault, Fault::UsedAfterRelease("nada_result".to_owned()));
}

#[test]
fn a_check_folded_away() {
    let program = "
        f(polar i) => polar { cueva [3] de cueva [4] de polar m; vomita lon(m[i]); }
        oso() => extinto { polar i; leer(i); escribir(f(i)); }";
    let fault = planted("a.bear", program, |unit, _| {
        where_it_returns(unit, |statements| {
            statements.retain(|one| !matches!(one, Stmt::Do(_)));
        });
    });
    assert_eq!(fault, Fault::NeverPerformed("m[i]".to_owned()));
}

#[test]
fn a_position_kept_in_a_narrow_temporary() {
    let program = "
        var v : int[-100..100];
        var i : int8;
        fn next() : int { i += 1; return 7; }
        fn main() { grab! i; v[i] = next(); }";
    let fault = planted("a.bb", program, |unit, names| {
        unit[named(names, "v_index")].ty = Type::Int(IntType::I8).into();
    });
    assert_eq!(fault, Fault::WrongType("v_index".to_owned()));
}

#[test]
fn a_temporary_of_an_else_if_left_behind() {
    let program = "
        struct big { items : int[10000]; }
        fn main() {
            var fills_the_stack : big;
            grab! fills_the_stack.items[0];
            if fills_the_stack.items[0] == 0 { return; } else if make().items[0] == 1 { print! 1; }
        }
        fn make() : big { var made : big; return made; }";
    let fault = planted("a.bb", program, |unit, _| {
        where_it_returns(unit, |statements| statements.retain(|one| !is_release(one)));
    });
    assert_eq!(fault, Fault::NotReleased("make_result".to_owned()));
}
