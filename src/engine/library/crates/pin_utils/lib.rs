//! A model of pin-utils 0.1.0.

/// The move is what makes this sound: afterwards no name is left by which the value could be moved again.
#[macro_export]
macro_rules! pin_mut {
    ($($name:ident),* $(,)?) => { $(
        let mut $name = $name;
        let mut $name = unsafe { ::core::pin::Pin::new_unchecked(&mut $name) };
    )* };
}

#[macro_export]
macro_rules! unsafe_pinned {
    ($(#[$attribute:meta])* $visibility:vis $field:ident: $field_type:ty) => {
        $visibility fn $field<'pin>(self: ::core::pin::Pin<&'pin mut Self>) -> ::core::pin::Pin<&'pin mut $field_type> {
            unsafe { ::core::pin::Pin::new_unchecked(&mut self.get_unchecked_mut().$field) }
        }
    };
}

#[macro_export]
macro_rules! unsafe_unpinned {
    ($(#[$attribute:meta])* $visibility:vis $field:ident: $field_type:ty) => {
        $visibility fn $field<'pin>(self: ::core::pin::Pin<&'pin mut Self>) -> &'pin mut $field_type {
            unsafe { &mut self.get_unchecked_mut().$field }
        }
    };
}
