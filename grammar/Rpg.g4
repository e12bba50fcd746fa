// The .rpg format; docs/language.md gives its meaning. After a change, run scripts/generate-parsers.mjs.
grammar Rpg;

options { superClass = GameParser; }

file : item* EOF;

item : objective | input | output | location | start | transition;

objective : TYPE type;
input : INPUT name type;
output : OUTPUT name type;
type : NAME;
location : LOC place number;
start : INIT place;
transition : TRANS place (conditional | leaf);

// An else-if chain is a list: generated files have chains too long for recursion.
conditional : (IF term THEN (conditional | leaf) ELSE)+ leaf;
leaf : choices | place;
choices : SYS OPEN choice+ CLOSE;
choice : update place;
update : OPEN assignment* CLOSE;
assignment : OPEN name term CLOSE;

term : name | number | boolean | group;
group : OPEN (LET OPEN binding+ CLOSE term | head term* | number | boolean | group) CLOSE;
binding : OPEN name term CLOSE;

// An operator if terms follow it, and otherwise a name in redundant parentheses.
head : NAME | TYPE | INPUT | OUTPUT | LOC | INIT | TRANS;

number : NUMBER;
boolean : TRUE | FALSE;
name : NAME | TYPE | INPUT | OUTPUT | LOC | INIT | TRANS;

// A location may also be named by a number.
place : NAME | TYPE | INPUT | OUTPUT | LOC | INIT | TRANS | NUMBER;

// Keywords that begin an item, and may also be names.
TYPE : 'type';
INPUT : 'input';
OUTPUT : 'output';
LOC : 'loc';
INIT : 'init';
TRANS : 'trans';

// Reserved words.
IF : 'if';
THEN : 'then';
ELSE : 'else';
SYS : 'sys';
LET : 'let';
TRUE : 'true';
FALSE : 'false';

OPEN : '(';
CLOSE : ')';

// FoldedText shows the lexer ASCII only, with every kind of space as a space and every kind of minus as a minus.
NUMBER : '-'? [0-9]+ ('.' [0-9]+)*;
NAME : ~[ \t\r\n();]+;

COMMENT : ';' ~[\r\n]* -> channel(HIDDEN);
SPACE : [ \t\r\n]+ -> skip;
