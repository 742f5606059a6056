%{
enum { SELECT = 256, CONSONANTS, MIXED, BLOCK, DATE, BELL, ODD, ARROW, SIGNED, OTHER, TITLE };
%}
two    [0-9]{2}
title  ^=+
unused [never closed
%%
(?i:select)|[fF][rR][oO][mM]  return SELECT;
[a-z]{-}[aeiou]{-}[y]{+}[_]{3,}  return CONSONANTS;
(?i:ab(?-i:c)[d-f])           return MIXED;
(?s:"<".{0,3}">")             return BLOCK;
(?x: {two} "-" {two}   /* day and month */
     ( - {two}{2} )? )(?# the year may be missing)  return DATE;
\a|\033\x5b|\0                return BELL;
[]^-]$?a^|\/[\]\[&&~~]+?!     return ODD;
→+|"é"                        return ARROW;
[+-]?[0-7]*%?                 return SIGNED;
{title}                       return TITLE;
[[:^alnum:]]{-}[[:space:]]    return OTHER;
