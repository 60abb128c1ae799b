//! Shrinks a list to a minimal one that still has some property.
//!
//! It tries to drop each run of items, and keeps the shorter list if the property still holds. The
//! runs get shorter with each pass, and the last pass tries single items. Long runs go first so
//! that a few items out of hundreds take few questions.
//!
//! Invariant: the list has the property at every moment, so a search that is cut short still
//! leaves a true answer. If adding items never loses the property, then no item of the final list
//! can be spared. The list is minimal, but a different one may be shorter.
//!
//! For example, to shrink `a b c d` while it has both `b` and `d`: `b c d` holds, `c d` does not,
//! `b d` holds, and `b` does not. That leaves `b d`.
//!
//! The last pass is the deletion filter of Chinneck and Dravnieks, "Locating Minimal Infeasible
//! Constraint Sets in Linear Programs" (1991).

use crate::limits::GaveUp;

/// The first pass splits the list into at most this many runs.
const FIRST_RUNS: usize = 8;
/// The runs of each later pass are this many times shorter.
const SHORTENING: usize = 4;

/// Drops from `kept` all that can go while `still_holds`. What is left holds even after an error.
pub(super) fn minimise<T: Clone>(
    kept: &mut Vec<T>,
    mut still_holds: impl FnMut(&[T]) -> Result<bool, GaveUp>,
) -> Result<(), GaveUp> {
    let mut run = kept.len().div_ceil(FIRST_RUNS);
    loop {
        let mut start = 0;
        while start < kept.len() {
            let end = kept.len().min(start + run);
            let fewer = [&kept[..start], &kept[end..]].concat();
            if still_holds(&fewer)? {
                *kept = fewer;
            } else {
                start += run;
            }
        }
        if run <= 1 {
            return Ok(());
        }
        run = run.div_ceil(SHORTENING);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_items_of_hundreds_take_few_questions() {
        let mut kept = Vec::from_iter(0..400);
        let mut questions = 0;
        let ending = minimise(&mut kept, |items| {
            questions += 1;
            Ok(items.contains(&7) && items.contains(&300))
        });
        assert_eq!((ending, kept), (Ok(()), vec![7, 300]));
        assert!(questions < 50, "{questions}");
    }

    #[test]
    fn an_error_leaves_the_last_list_that_held() {
        let mut kept = vec!['a', 'b', 'c', 'd'];
        let ending =
            minimise(
                &mut kept,
                |items| {
                    if items.len() == 3 { Ok(true) } else { Err(GaveUp::TimeLimit) }
                },
            );
        assert_eq!((ending, kept), (Err(GaveUp::TimeLimit), vec!['b', 'c', 'd']));
    }
}
