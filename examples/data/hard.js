#!/usr/bin/env node
// A script that is hard to lex. Most lines hold a `/…/g`, which only its context makes a regex.

// After brackets.
if (a) /b/g.test(c); else /d/g.test(e);
if /* ( */ (f(a) / b / g) /c/g.test(d);
while ((a)) /b/g.test(c);
for (;;) /b/g.test(c);
for (const of of /b/g.exec(c)) of /b/g;
with (a) /b/g.test(c);
do /a/g.test(b); while (c) /d/g.test(e);
(a) /b/g; a[0] /b/g; f(/a/g, [/b/g]) /c/g;

// After braces.
{} /a/g.test(b);
x = {} /a/g;
x = { a: { b() { return {} /c/g } } } /d/g;
if (a) {} /b/g.test(c);
label: {} /a/g.test(b);
switch (a) { case /b/g: {} /c/g.test(d); default: /e/g.test(f) } /h/g.test(i);
try {} catch {} finally {} /a/g.test(b);
function f() {} /a/g.test(b);
x = function () {} /a/g;
x = function* named(a = {} /b/g) { yield /c/g } /d/g;
x = async function () { await /a/g; for await (b of c) /d/g.test(e) } /f/g;
async function h() {} /a/g.test(b);
class A extends B { static {} #p = /a/g; m() { return #p in this && this.#p /b/g } } /c/g.test(d);
x = class extends a.b[0](c) {} /d/g;
x = class extends null {} /a/g, y = class extends this.class {} /b/g;
x = class extends class extends function () {} {} {} /a/g;
x = async /* a */ function () {} /b/g;
x = () => /* a */ {}
/b/g.test(c);
x = () => {}
/a/g.test(b);
x = () => /a/g, y = () => function () {} /b/g;
function early() {
  return
  {} /a/g.test(b);
}

// After operators and words.
a++ /b/g; a-- /b/g; ++/a/g.lastIndex; a /= /=/g;
a.if /b/g; a?.return /b/g; a. /* . */ typeof /b/g; a.while(b) /c/g; a?.(b) /c/g; a?.[b] /c/g;
this /a/g; null /a/g; typeof /a/g; void /a/g; a in /b/g; async /a/g; let /a/g;
x = { if: 1, class: 2, function() {}, for(a) {}, get in() {} } /a/g;
x = a ?.5 : b ?? c; a ||= b &&= c ??= d **= e >>>= f !== g;
x = /[/\]]\/[*]/dgimsuy /a/g;

// Templates.
`` /a/g; `a${/b/g}$${{} /c/g}${`${d}`}\`\${e} $ {f}
` /h/g;
tag`\u{ \xg ${function () { return `}` }}`;

// Numbers, strings and names.
0, 1_000.0_1e-1_0, .5, 5., 5..a, 5.e3, 0xF_fn, 0B1_0, 0o7, 017.a, 089.5, 0n, 1_0n;
'\'"\x41\u0041\u{10FFFF}\0\
', "//", "/*";
$, _, größe, 𠮷, \u0061b, a\u{62}, iffy, $if, instanceof_, asyncfunction;
/**/ /*/ */ /***/ a // no line break ends this