//! Pictures of derivations and charts.
