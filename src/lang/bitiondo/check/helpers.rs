//! What the back end must know of each helper in `runtime/bits.c` and `runtime/lines.c`.

use super::MAX_SIZE;
use crate::ir::Intrinsic;
use crate::locale::Text;
use crate::text;

const fn may_fail(helper: &'static str, note: &'static Text) -> Intrinsic {
    Intrinsic {
        may_fail: true,
        ..Intrinsic::pure(helper, note)
    }
}

const fn giving(low: i64, high: i64, intrinsic: Intrinsic) -> Intrinsic {
    Intrinsic {
        result: Some((low, high)),
        ..intrinsic
    }
}

const fn changing(intrinsic: Intrinsic) -> Intrinsic {
    Intrinsic {
        borrows_first: true,
        changes_first: true,
        ..intrinsic
    }
}

const fn talking(intrinsic: Intrinsic) -> Intrinsic {
    Intrinsic {
        reads_or_writes: true,
        ..intrinsic
    }
}

// On a bits that is one word.

pub const SET_BIT: Intrinsic = changing(Intrinsic::pure(
    "set_bit",
    const { &text!("C cannot assign one bit, so the helper clears it with `&` and sets it with `|`.") },
));
pub const TO_INT: Intrinsic = giving(
    0,
    i32::MAX as i64,
    may_fail(
        "to_number",
        const { &text!("`$` never gives a negative int, so the top bit is checked.") },
    ),
);
pub const WRONG_SIZE: Intrinsic = may_fail(
    "word_of_size",
    const { &text!("These sizes differ, so the program stops if it gets here.") },
);
pub const SAME_WORDS: Intrinsic = Intrinsic::pure(
    "same_words",
    const { &text!("Two bits of different sizes are unequal, whatever they hold.") },
);
pub const OUTPUT_WORD: Intrinsic = talking(Intrinsic::pure(
    "output_word",
    const {
        &text!(
            "A bits of constant size up to 64 is one `uint64_t`. It does not hold its size, so that is passed too."
        )
    },
));

// On any other bits.

pub const NEW: Intrinsic = may_fail(
    "bits_new",
    const {
        &text!(
            "This bits is wider than 64, or its size is not constant, so its words are on the heap."
        )
    },
);
pub const INITIAL: Intrinsic = may_fail(
    "bits_initial",
    const {
        &text!(
            "This bits keeps its words on the heap. Its initial value must have the declared size."
        )
    },
);
pub const COPY: Intrinsic = may_fail(
    "bits_copy",
    const { &text!("`forbits` walks a copy, taken once, so its body cannot change what it sees.") },
);
pub const LITERAL: Intrinsic = may_fail(
    "bits_literal",
    const { &text!("No C integer holds more than 64 bits, so this literal is written as text.") },
);
pub const FROM_WORD: Intrinsic = may_fail(
    "bits_from_word",
    const { &text!("A bits that is one word is converted, to go with one on the heap.") },
);
pub const TO_WORD: Intrinsic = may_fail(
    "bits_to_word",
    const {
        &text!("The size is checked here. Once it is known to be at most 64, the bits is one word.")
    },
);
pub const ASSIGN: Intrinsic = changing(may_fail(
    "bits_assign",
    const {
        &text!(
            "Assignment checks the size, then copies a variable's words or takes over a result's."
        )
    },
));
pub const SIZE: Intrinsic = giving(
    1,
    MAX_SIZE,
    Intrinsic::pure(
        "bits_size",
        const { &text!("This size is known only when the program runs.") },
    ),
);
pub const POSITION: Intrinsic = giving(0, MAX_SIZE - 1, may_fail("bits_position", CHECKS_POSITION));
pub const GET: Intrinsic = giving(0, 1, Intrinsic::pure("bits_get", FINDS_BIT));
pub const CHECKED_GET: Intrinsic = giving(0, 1, may_fail("bits_checked_get", CHECKS_POSITION));
pub const SET: Intrinsic = changing(Intrinsic::pure("bits_set", FINDS_BIT));
pub const CHECKED_SET: Intrinsic = changing(may_fail("bits_checked_set", CHECKS_POSITION));
pub const NOT: Intrinsic = may_fail("bits_not", const { &text!("`~` flips 64 bits at a time.") });
pub const AND: Intrinsic = may_fail("bits_and", COMBINES);
pub const OR: Intrinsic = may_fail("bits_or", COMBINES);
pub const XOR: Intrinsic = may_fail("bits_xor", COMBINES);
pub const SHIFT_LEFT: Intrinsic = may_fail("bits_shift_left", SHIFTS);
pub const SHIFT_RIGHT: Intrinsic = may_fail("bits_shift_right", SHIFTS);
pub const EQUAL: Intrinsic = Intrinsic::pure(
    "bits_equal",
    const { &text!("`==` on two structs is not C, so a helper compares their sizes and their words.") },
);
pub const OUTPUT: Intrinsic = talking(Intrinsic::pure(
    "bits_output",
    const { &text!("A bits is written with all its digits, the highest first.") },
));

const FINDS_BIT: &Text = &text!("The bit at position `i` is in the word `i / 64`, at `i % 64`.");
const CHECKS_POSITION: &Text =
    &text!("The size is known only when the program runs, so the position is checked then.");
const COMBINES: &Text = &text!(
    "The helper checks that the sizes agree, and combines 64 bits at a time. It frees or reuses a result that it is given."
);
const SHIFTS: &Text =
    &text!("The helper checks that the shift is less than the size, and moves 64 bits at a time.");

// `input`, for each type.

pub const INPUT_INT: Intrinsic = talking(may_fail("input_int", ASKS_AGAIN));
pub const INPUT_BOOL: Intrinsic = talking(may_fail("input_bool", ASKS_AGAIN));
pub const INPUT_WORD: Intrinsic = talking(may_fail("input_word", ASKS_AGAIN));
pub const INPUT_BITS: Intrinsic = changing(talking(may_fail("bits_input", ASKS_AGAIN)));

const ASKS_AGAIN: &Text = &text!(
    "`input` reads lines until one is valid. It is given the variable's name for its prompt."
);
