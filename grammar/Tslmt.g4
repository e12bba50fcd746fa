// The .tslmt format; docs/formats.md gives its meaning. After a change, run scripts/generate-parsers.mjs.
//
// Lists stand where recursion would be usual, so that a long chain is not a deep tree.
grammar Tslmt;

options { superClass = BlockParser; }

file : item* EOF;

item : input | variable | divider | definition | section;

input : INP type name;
variable : VAR type name;
type : NAME;
divider : SPECIFICATION;
definition : name IS formula SEMICOLON;

// The parser lets the last statement of a section go without its semicolon.
section : heading OPEN_BRACE statements CLOSE_BRACE;
heading : (ALWAYS | INITIALLY)? (ASSUME | GUARANTEE);
statements : statement*;
statement : formula SEMICOLON;

// Formulas, loosest first. A term is a formula without temporal operators or updates.
formula : until (RELEASE until)*;
until : weakUntil (UNTIL weakUntil)*;
weakUntil : implication (WEAK_UNTIL implication)*;
implication : disjunction ((IMPLIES | IFF) disjunction)*;
disjunction : conjunction (OR conjunction)*;
conjunction : operand (AND operand)*;
operand : prefix | application;
prefix : (NOT | NEXT | GLOBALLY | FINALLY) operand;
application : name argument* | closed;
argument : name | closed;
closed : group | update | constant | boolean;
group : OPEN formula CLOSE;
update : OPEN_BRACKET name GETS formula CLOSE_BRACKET;

constant : CONSTANT;
boolean : TRUE | FALSE;
name : NAME;

// Keywords that begin an item.
INP : 'inp';
VAR : 'var';
SPECIFICATION : 'SPECIFICATION';
ALWAYS : 'always';
INITIALLY : 'initially';
ASSUME : 'assume';
GUARANTEE : 'guarantee';

NEXT : 'X';
GLOBALLY : 'G';
FINALLY : 'F';
UNTIL : 'U';
WEAK_UNTIL : 'W';
RELEASE : 'R';
TRUE : 'true' '()'?;
FALSE : 'false' '()'?;

OPEN : '(';
CLOSE : ')';
OPEN_BRACE : '{';
CLOSE_BRACE : '}';
OPEN_BRACKET : '[';
CLOSE_BRACKET : ']';
SEMICOLON : ';';
GETS : '<-';
IFF : '<->';
IMPLIES : '->';
OR : '||';
AND : '&&';
NOT : '!';
IS : '=';

// FoldedText shows the lexer ASCII only: a letter of another script arrives as Z, and any other symbol as U+007F.
NAME : [a-zA-Z_@] [a-zA-Z_0-9@'.]*;
CONSTANT : [a-zA-Z_] '-'? [a-zA-Z_0-9.]* ' '* '(' ' '* ')';

COMMENT : ('//' ~[\r\n]* | '/*' .*? ('*/' | EOF)) -> channel(HIDDEN);
SPACE : [ \t\r\n]+ -> skip;

// ForeignSymbols turns what it recognises among these into the token that was meant, and reports it.
INVALID : [0-9]+ ('.' [0-9]+)? | '==' | '!=' | '<=' | '>=' | '=>' | '<=>' | ':=' | '\u007F'+ | .;
