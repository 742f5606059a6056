//! Part of Lexloom: subset construction and minimization.
