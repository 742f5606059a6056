// What is hard to lex and only a module may hold.
import a, { default as b, "c d" as c } from "e" with { type: "json" };
export { a as if, b };
export default function () {} /a/g.test(b);
export class A {} /a/g.test(b);
export const d = import.meta /a/g, e = await import(/a/g) /b/g;
a <!--b;
