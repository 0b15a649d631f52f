//! Conversions to normal forms.
