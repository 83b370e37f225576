//! The root package holds the tests and examples. The product is `lr-runtime`.
