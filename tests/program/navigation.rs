//! Navigation and quick fixes over the protocol.
