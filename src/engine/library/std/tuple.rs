//! The impls of tuples of one to twelve elements.

use crate::cmp::Ordering;
use crate::fmt::{self, Debug, Formatter};
use crate::hash::{Hash, Hasher};

/// The type `T`, once for each element of a repetition.
macro_rules! element {
    ($each:tt) => { T };
}

// Each element is given as its index, its type parameter, and a parameter for a collection of that type.
macro_rules! tuples {
    ($($len:literal: $($i:tt $T:ident $All:ident)+;)*) => {$(
        impl<$($T: PartialEq),+> PartialEq for ($($T,)+) {
            fn eq(&self, other: &Self) -> bool { $(self.$i == other.$i)&&+ }
        }
        impl<$($T: Eq),+> Eq for ($($T,)+) {}
        impl<$($T: PartialOrd),+> PartialOrd for ($($T,)+) {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(Ordering::Equal)$(.and_then(|order| {
                    if order.is_eq() { self.$i.partial_cmp(&other.$i) } else { Some(order) }
                }))+
            }
        }
        impl<$($T: Ord),+> Ord for ($($T,)+) {
            fn cmp(&self, other: &Self) -> Ordering { Ordering::Equal$(.then_with(|| self.$i.cmp(&other.$i)))+ }
        }
        impl<$($T: Default),+> Default for ($($T,)+) { fn default() -> Self { ($($T::default(),)+) } }
        impl<$($T: Hash),+> Hash for ($($T,)+) { fn hash<S: Hasher>(&self, state: &mut S) { $(self.$i.hash(state);)+ } }
        impl<$($T: Debug),+> Debug for ($($T,)+) {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.debug_tuple("")$(.field(&self.$i))+.finish() }
        }
        impl<T> From<[T; $len]> for ($(element!($i),)+) {
            fn from([$($T),+]: [T; $len]) -> Self { ($($T,)+) }
        }
        impl<T> From<($(element!($i),)+)> for [T; $len] {
            fn from(tuple: ($(element!($i),)+)) -> Self { [$(tuple.$i),+] }
        }
        impl<$($T, $All: Extend<$T>),+> Extend<($($T,)+)> for ($($All,)+) {
            fn extend<T: IntoIterator<Item = ($($T,)+)>>(&mut self, iter: T) {
                for item in iter { $(self.$i.extend(Some(item.$i));)+ }
            }
        }
        impl<$($T, $All: Default + Extend<$T>),+> FromIterator<($($T,)+)> for ($($All,)+) {
            fn from_iter<T: IntoIterator<Item = ($($T,)+)>>(iter: T) -> Self {
                let mut all = Self::default();
                <Self as Extend<($($T,)+)>>::extend(&mut all, iter);
                all
            }
        }
    )*};
}
tuples! {
    1: 0 A As;
    2: 0 A As 1 B Bs;
    3: 0 A As 1 B Bs 2 C Cs;
    4: 0 A As 1 B Bs 2 C Cs 3 D Ds;
    5: 0 A As 1 B Bs 2 C Cs 3 D Ds 4 E Es;
    6: 0 A As 1 B Bs 2 C Cs 3 D Ds 4 E Es 5 F Fs;
    7: 0 A As 1 B Bs 2 C Cs 3 D Ds 4 E Es 5 F Fs 6 G Gs;
    8: 0 A As 1 B Bs 2 C Cs 3 D Ds 4 E Es 5 F Fs 6 G Gs 7 H Hs;
    9: 0 A As 1 B Bs 2 C Cs 3 D Ds 4 E Es 5 F Fs 6 G Gs 7 H Hs 8 I Is;
    10: 0 A As 1 B Bs 2 C Cs 3 D Ds 4 E Es 5 F Fs 6 G Gs 7 H Hs 8 I Is 9 J Js;
    11: 0 A As 1 B Bs 2 C Cs 3 D Ds 4 E Es 5 F Fs 6 G Gs 7 H Hs 8 I Is 9 J Js 10 K Ks;
    12: 0 A As 1 B Bs 2 C Cs 3 D Ds 4 E Es 5 F Fs 6 G Gs 7 H Hs 8 I Is 9 J Js 10 K Ks 11 L Ls;
}
