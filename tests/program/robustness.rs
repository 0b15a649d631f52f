//! Odd files, limits and a misbehaving client.
