// The .issy format; docs/formats.md gives its meaning. After a change, run scripts/generate-parsers.mjs.
//
// Lists stand where recursion would be usual, so that a long chain is not a deep tree.
grammar Issy;

options { superClass = BlockParser; }

file : item* EOF;

item : input | state | definition | block | game;

input : INPUT type name;
state : STATE type name;
type : NAME;
definition : DEF name EQUAL term;

block : blockHeading OPEN_BRACE statements CLOSE_BRACE;
blockHeading : FORMULA;
statements : statement*;
statement : (ASSUME | ASSERT) formula;

game : gameHeading OPEN_BRACE members CLOSE_BRACE;
gameHeading : GAME kind FROM location;
kind : NAME;
members : (declaredLocation | edge)*;
declaredLocation : LOC location number? (WITH term)?;
edge : FROM location TO location WITH term;

// Formulas, loosest first.
formula : until (RELEASE until)*;
until : weakUntil (UNTIL weakUntil)*;
weakUntil : formulaImplication (WEAK_UNTIL formulaImplication)*;
formulaImplication : formulaDisjunction ((IMPLIES | IFF) formulaDisjunction)*;
formulaDisjunction : formulaConjunction (OR formulaConjunction)*;
formulaConjunction : formulaOperand (AND formulaOperand)*;
formulaOperand : formulaPrefix | formulaGroup | atom;
formulaPrefix : (NOT | NEXT | GLOBALLY | FINALLY) formulaOperand;
formulaGroup : OPEN formula CLOSE;

// Terms, which differ from formulas in how the arrows group.
term : termImplication (IFF termImplication)*;
termImplication : termDisjunction (IMPLIES termDisjunction)*;
termDisjunction : termConjunction (OR termConjunction)*;
termConjunction : termOperand (AND termOperand)*;
termOperand : termPrefix | termGroup | atom;
termPrefix : NOT termOperand;
termGroup : OPEN term CLOSE;

atom : boolean | value | bracketed | frame;
bracketed : OPEN_BRACKET disjunction CLOSE_BRACKET;
frame : (KEEP | HAVOC) OPEN name* CLOSE;

// Inside square brackets.
disjunction : conjunction (OR conjunction)*;
conjunction : literal (AND literal)*;
literal : negation | comparison;
negation : NOT literal;
comparison : sum ((EQUAL | LESS | AT_MOST | GREATER | AT_LEAST) (sum | negatedOperand))*;
negatedOperand : NOT operand;
sum : product ((PLUS | MINUS) product)*;
product : operand ((TIMES | SLASH | MOD) operand)*;
operand : prefix | group | number | boolean | value;
prefix : (MINUS | ABS) operand;
group : OPEN disjunction CLOSE;

value : name PRIME?;
number : NUMBER;
boolean : TRUE | FALSE;

// `to` is a keyword only between the two locations of an edge.
name : NAME | TO;
location : NAME | TO | MOD | ABS | TRUE | FALSE;

// Keywords that begin an item.
INPUT : 'input';
STATE : 'state';
DEF : 'def';
FORMULA : 'formula';
GAME : 'game';

ASSUME : 'assume';
ASSERT : 'assert';
LOC : 'loc';
FROM : 'from';
TO : 'to';
WITH : 'with';
KEEP : 'keep';
HAVOC : 'havoc';
NEXT : 'X';
GLOBALLY : 'G';
FINALLY : 'F';
UNTIL : 'U';
WEAK_UNTIL : 'W';
RELEASE : 'R';
MOD : 'mod';
ABS : 'abs';
TRUE : 'true';
FALSE : 'false';

OPEN : '(';
CLOSE : ')';
OPEN_BRACE : '{';
CLOSE_BRACE : '}';
OPEN_BRACKET : '[';
CLOSE_BRACKET : ']';
PRIME : '\'';
IFF : '<->';
IMPLIES : '->';
OR : '||';
AND : '&&';
NOT : '!';
EQUAL : '=';
LESS : '<';
AT_MOST : '<=';
GREATER : '>';
AT_LEAST : '>=';
PLUS : '+';
MINUS : '-';
TIMES : '*';
SLASH : '/';

// FoldedText shows the lexer ASCII only: a letter of another script arrives as Z, and any other symbol as U+007F.
NAME : [a-zA-Z_] [a-zA-Z_0-9]*;
NUMBER : [0-9]+ ('.' [0-9]+)?;

COMMENT : ('//' ~[\r\n]* | '/*' .*? ('*/' | EOF)) -> channel(HIDDEN);
SPACE : [ \t\r\n]+ -> skip;

// ForeignSymbols turns what it recognises among these into the token that was meant, and reports it.
INVALID : '==' | '!=' | '=>' | '<=>' | ':=' | '\u007F'+ | .;
