"""What all compiled code builds on: compiling and caching, bit sets, SIMD and hashing."""
