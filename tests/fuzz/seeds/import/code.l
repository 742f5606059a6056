%{
#define T(x) do { return T_##x; } while (0)
%}
%%
a T(A);
b { if (n) return (int) B; else { yyless(1); break; } }
c %{ f("}"); // }
%}
%%
void f(char *s) { unput(*s); }
