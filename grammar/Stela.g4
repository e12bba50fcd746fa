// The .stela format; docs/language.md gives its meaning. After a change, run scripts/generate-parsers.mjs.
//
// Every decision needs one token of lookahead, so no prediction runs and a parse takes linear time.
// Lists stand where recursion would be usual, so that a long chain is not a deep tree.
grammar Stela;

options { superClass = GameParser; }

// The word `not` before an operand: a habit that binds more loosely than `!`.
tokens { NOT_WORD }

file : declaration* EOF;

declaration : inputs | variables | constant | definition | moves | start | objective | location;

inputs : INPUT name (COMMA name)* COLON type;
variables : VAR name (COMMA name)* COLON type;
type : NAME;
constant : CONST name IS expression;
definition : DEF name IS expression;
moves : MOVES name IS choices;
start : START name (WHERE expression)?;

objective : WIN (goal name (COMMA name)* | PARITY NAME NAME OPEN_BRACE (colour (COMMA colour?)*)? CLOSE_BRACE);
goal : ALWAYS EVENTUALLY? | EVENTUALLY ALWAYS? | NEVER;
colour : name COLON number;

location : LOCATION name (WHERE expression)? OPEN_BRACE rules CLOSE_BRACE;
rules : guardedRule*;
guardedRule : (WHEN expression | OTHERWISE)? ARROW choices;
choices : BAR? choice (BAR choice)*;
choice : name update?;
update : OPEN_BRACE (assignment (COMMA assignment?)*)? CLOSE_BRACE;
assignment : name ASSIGN expression;

expression : conditional | implication;
conditional : (IF expression THEN expression ELSE)+ implication;
implication : disjunction (IMPLIES disjunction)*;
disjunction : conjunction (OR conjunction)*;
conjunction : negation (AND negation)*;
negation : wordNegation | comparison;
wordNegation : NOT_WORD negation;
comparison : sum ((EQUAL | NOT_EQUAL | LESS | AT_MOST | GREATER | AT_LEAST) sum)*;
sum : product ((PLUS | MINUS) product)*;
product : operand ((TIMES | SLASH | DIV | MOD) operand)*;
operand : unary | parenthesized | number | boolean | nameOrCall;
unary : (NOT | MINUS) operand;
parenthesized : OPEN expression CLOSE;
nameOrCall : name arguments?;
arguments : OPEN expression (COMMA expression)* CLOSE;

number : NUMBER;
boolean : TRUE | FALSE;
name : NAME | QUOTED_NAME | INPUT | VAR | CONST | DEF | MOVES | START | WIN | LOCATION | WHERE | NEVER | PARITY | DIV | MOD;

// Keywords that may also be names. The first eight begin a declaration.
INPUT : 'input';
VAR : 'var';
CONST : 'const';
DEF : 'def';
MOVES : 'moves';
START : 'start';
WIN : 'win';
LOCATION : 'location';
WHERE : 'where';
NEVER : 'never';
PARITY : 'parity';
DIV : 'div';
MOD : 'mod';

// Reserved words.
ALWAYS : 'always';
EVENTUALLY : 'eventually';
WHEN : 'when';
OTHERWISE : 'otherwise';
IF : 'if';
THEN : 'then';
ELSE : 'else';
TRUE : 'true';
FALSE : 'false';

ARROW : '->';
ASSIGN : ':=';
IS : '=';
COLON : ':';
COMMA : ',';
BAR : '|';
OPEN : '(';
CLOSE : ')';
OPEN_BRACE : '{';
CLOSE_BRACE : '}';
IMPLIES : '=>';
OR : '||';
AND : '&&';
NOT : '!';
EQUAL : '==';
NOT_EQUAL : '!=';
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
QUOTED_NAME : '`' ~[`\r\n]+ '`';
NUMBER : [0-9]+ ('.' [0-9]+)*;

COMMENT : ('//' ~[\r\n]* | '/*' .*? ('*/' | EOF)) -> channel(HIDDEN);
SPACE : [ \t\r\n]+ -> skip;

// Habits.cs turns what it recognises among these into the token that was meant, and reports it.
INVALID : '===' | '!==' | '<>' | '=<' | '/=' | '-->' | '==>' | '#' ~[\r\n]* | '\u007F'+ | .;
