/// The traits that both owning handles take over from their value.
macro_rules! forward_to_value {
    ($handle:ident) => {
        impl<T: ?Sized + fmt::Debug> fmt::Debug for $handle<'_, T> { fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { T::fmt(self, f) } }
        impl<T: ?Sized + fmt::Display> fmt::Display for $handle<'_, T> { fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { T::fmt(self, f) } }
        impl<T: ?Sized> fmt::Pointer for $handle<'_, T> { fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { fmt::Pointer::fmt(&self.value, f) } }
        impl<T: ?Sized + std::error::Error> std::error::Error for $handle<'_, T> {
            fn source(&self) -> Option<&(dyn std::error::Error + 'static)> { T::source(self) }
        }
        impl<'b, T: ?Sized + PartialEq<U>, U: ?Sized> PartialEq<$handle<'b, U>> for $handle<'_, T> { fn eq(&self, other: &$handle<'b, U>) -> bool { **self == **other } }
        impl<T: ?Sized + Eq> Eq for $handle<'_, T> {}
        impl<'b, T: ?Sized + PartialOrd<U>, U: ?Sized> PartialOrd<$handle<'b, U>> for $handle<'_, T> {
            fn partial_cmp(&self, other: &$handle<'b, U>) -> Option<std::cmp::Ordering> { T::partial_cmp(self, &**other) }
        }
        impl<T: ?Sized + Ord> Ord for $handle<'_, T> { fn cmp(&self, other: &Self) -> std::cmp::Ordering { T::cmp(self, other) } }
        impl<T: ?Sized + std::hash::Hash> std::hash::Hash for $handle<'_, T> { fn hash<H: std::hash::Hasher>(&self, state: &mut H) { T::hash(self, state) } }
        impl<T: ?Sized> std::ops::Deref for $handle<'_, T> { type Target = T; fn deref(&self) -> &T { unsafe { self.value.as_ref() } } }
        impl<T: ?Sized> Unpin for $handle<'_, T> {}
        impl<T: Clone> $handle<'_, T> {
            pub fn clone<'p>(&self, to: &'p mut impl Place<T>) -> Own<'p, T> { Uninit::from_mut(to).fill(T::clone(self)) }
        }
    };
}
