// The .stela format; docs/language.md gives its meaning. After a change, run scripts/generate-parsers.mjs.
//
// Every decision needs one token of lookahead, so no prediction runs and a parse takes linear time.
// Lists stand where recursion would be usual, so that a long chain is not a deep tree.
grammar Stela;

options { superClass = GameParser; }

// ContextualKeywords.cs gives names these types, where they stand as keywords. NOT_WORD is a `not` that was meant as `!`.
tokens { IN, FORALL, EXISTS, SUM, FOR, NEVER_OPERATOR, NEXT, UNTIL, UNLESS, AT, NOT_WORD }

file : declaration* EOF;

declaration
  : inputs | controls | variables | enumeration | constant | definition | moves
  | start | objective | assumption | guarantee | location;

inputs : INPUT typedNames;
controls : CONTROL typedNames;
variables : VAR typedNames;
typedNames : name (COMMA name)* COLON type length? (IN range)? domain?;
type : NAME | QUOTED_NAME;
length : OPEN_BRACKET expression CLOSE_BRACKET;
range : sum DOTS sum;
domain : WHERE expression;

enumeration : ENUM name OPEN_BRACE name (COMMA name?)* CLOSE_BRACE;
constant : CONST name IS expression;
definition : DEF name parameters? IS expression;
parameters : OPEN name (COMMA name)* CLOSE;
moves : MOVES name IS choices;
start : START name (WHERE expression)?;

objective : WIN (goal name (COMMA name)* | PARITY NAME NAME OPEN_BRACE (colour (COMMA colour?)*)? CLOSE_BRACE);
goal : ALWAYS EVENTUALLY? | EVENTUALLY ALWAYS? | NEVER;
colour : name COLON number;
assumption : ASSUME expression;
guarantee : GUARANTEE expression;

location : LOCATION name (WHERE expression)? OPEN_BRACE rules CLOSE_BRACE;
rules : guardedRule*;
guardedRule : (WHEN expression | OTHERWISE)? ARROW choices;
choices : BAR? choice (BAR choice)*;
choice : name update?;
update : OPEN_BRACE (updatePart (COMMA updatePart?)*)? CLOSE_BRACE;
updatePart : assignment | loop;
assignment : target ASSIGN expression;
target : name subscript?;
loop : FOR name IN range COLON updatePart;

// Formulas are expressions too. The binder refuses a temporal operator outside `assume` and `guarantee`.
expression : (conditional | implication) ((UNTIL | UNLESS) (conditional | implication))*;
conditional : (IF expression THEN expression ELSE)+ implication;
implication : disjunction (IMPLIES disjunction)*;
disjunction : conjunction (OR conjunction)*;
conjunction : negation (AND negation)*;
negation : wordNegation | comparison;
wordNegation : NOT_WORD negation;
comparison : sum ((EQUAL | NOT_EQUAL | LESS | AT_MOST | GREATER | AT_LEAST) sum)*;
sum : product ((PLUS | MINUS) product)*;
product : operand ((TIMES | SLASH | DIV | MOD) operand)*;
operand : unary | parenthesized | number | boolean | reference | at | temporal | quantifier;
unary : (NOT | MINUS) operand;
parenthesized : OPEN expression CLOSE;
reference : name (arguments | subscript)? PRIME?;
arguments : OPEN expression (COMMA expression)* CLOSE;
subscript : OPEN_BRACKET expression CLOSE_BRACKET;
at : AT name;

// These two reach as far right as their operand can. Naming the operand's rule here would make every operator above
// ambiguous, and ANTLR would predict at each. An action calls it instead, and its loops are greedy as they stand.
temporal : (ALWAYS | EVENTUALLY | NEVER_OPERATOR | NEXT) {negation();};
quantifier : (FORALL | EXISTS | SUM) name IN range COLON {expression();};

number : NUMBER;
boolean : TRUE | FALSE;
name
  : NAME | QUOTED_NAME | INPUT | CONTROL | VAR | ENUM | CONST | DEF | MOVES | START | WIN | ASSUME | GUARANTEE | LOCATION
  | WHERE | NEVER | PARITY | DIV | MOD;

// Keywords that may also be names. Those up to LOCATION begin a declaration.
INPUT : 'input';
CONTROL : 'control';
VAR : 'var';
ENUM : 'enum';
CONST : 'const';
DEF : 'def';
MOVES : 'moves';
START : 'start';
WIN : 'win';
ASSUME : 'assume';
GUARANTEE : 'guarantee';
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
OPEN_BRACKET : '[';
CLOSE_BRACKET : ']';
DOTS : '..';
PRIME : '\'';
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

// SlipRepair.cs turns what it recognises among these into the token that was meant, and reports it.
INVALID : '===' | '!==' | '<>' | '=<' | '/=' | '-->' | '==>' | '#' ~[\r\n]* | '\u007F'+ | .;
