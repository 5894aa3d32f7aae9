// UPPAAL's language: whole .xta files, the labels of .xml files, and queries. It is the union of the syntax of
// release 3 and that of later ones. Rules for the former alone begin with "old".
grammar Uppaal;

@lexer::members {
    /** In a model, "i-->0" counts down. */
    public boolean inQuery;
}

// ---- Entry points

wholeModel      : item* EOF ;
wholeParameters : parameters? EOF ;
wholeSelects    : selects EOF ;
wholeSync       : sync EOF ;
wholeList       : list EOF ;
wholeQuery      : query EOF ;

// ---- Declarations

item
    : template | instance | systemLine | channelPriority | display | refused | function | declaration | ';'
    ;

declaration : typedef='typedef'? type declarator (',' declarator)* ';' | oldConstants ;
declarator  : name size* (('=' | ':=') initialiser)? ;
size        : '[' (expression | type) ']' ;
initialiser : expression | '{' field (',' field)* ','? '}' ;
field       : (name ':')? initialiser ;

oldConstants : 'const' oldConstant (',' oldConstant)* ';' ;
oldConstant  : ID size* initialiser ;

type : prefixes+=('const' | 'meta' | 'urgent' | 'broadcast' | 'hybrid')* baseType ;

baseType
    : 'int' '[' expression ',' expression ']'                   # BoundedType
    | ('int' | 'bool' | 'clock' | 'chan' | 'void')              # KeywordType
    | 'scalar' '[' expression ']'                               # ScalarType
    | 'struct' '{' declaration+ '}'                             # StructType
    | ID                                                        # NamedType
    ;

function : type name '(' parameters? ')' block ;

// In release 3 a semicolon ends a group of parameters, whose later members repeat no type.
parameters : parameter (separators+=(',' | ';') parameter)* ;
parameter  : type reference='&'? name size* | oldParameter ;
oldParameter : constant='const'? name size* ;

channelPriority : 'chan' 'priority' channelRank ('<' channelRank)* ';' ;
channelRank     : channel (',' channel)* ;
channel         : name ('[' expression ']')* ;

instance   : name ('(' parameters? ')')? assignment=('=' | ':=') name '(' list? ')' ';' ;
systemLine : 'system' processRank ('<' processRank)* ';' ;
processRank : name (',' name)* ;

// Neither affects a verdict.
display : ('progress' | 'gantt') balanced ;
balanced : '{' (balanced | ~('{' | '}'))* '}' ;

refused
    : what='dynamic' name '(' parameters? ')' ';'
    | what='import' STRING balanced ';'?
    | what=('before_update' | 'after_update') balanced
    ;

// ---- Templates

template
    : 'process' name ('(' parameters? ')')? '{' item*
      'state' location (',' location)* ';' flags*
      'init' initial=name ';'
      ('trans' edge (',' edge)* ';')? '}'
    ;

location : name ('{' list? (';' expression (':' expression)?)? '}')? ;
flags    : kind=('commit' | 'urgent' | 'branchpoint') name (',' name)* ';' ;

edge
    : source=name? ('->' | '-u->') target=name '{'
      ('select' selects ';')? ('guard' guard=list ';')? ('sync' sync ';')? ('assign' updates=list ';')?
      ('probability' expression ';')? '}'
    ;

selects : binding (',' binding)* ;
binding : name ':' type ;
sync    : channelTerm direction=('!' | '?') ;
channelTerm : name | channelTerm '[' expression ']' | channelTerm '.' name | '(' expression ')' ;

// ---- Statements

block : '{' statement* '}' ;

statement
    : block                                                     # BlockStatement
    | 'if' '(' list ')' statement ('else' statement)?           # If
    | 'while' '(' list ')' statement                            # While
    | 'do' statement 'while' '(' list ')' ';'                   # DoWhile
    | 'for' '(' binding ')' statement                           # ForEach
    | 'for' '(' first=list? ';' test=list? ';' step=list? ')' statement  # For
    | 'return' expression? ';'                                  # Return
    | 'assert' expression ';'                                   # Assert
    | list? ';'                                                 # Run
    | declaration                                               # Local
    ;

// ---- Expressions, tightest first

list : expression (',' expression)* ;

expression
    : INT                                                       # Number
    | (FLOAT | STRING)                                          # Inexact
    | value=('true' | 'false')                                  # Truth
    | '(' expression ')'                                        # Group
    | expression '(' list? ')'                                  # Call
    | expression '[' expression ']'                             # Index
    | expression '.' (name | keyword)                           # Member
    | expression '\''                                           # Rate
    | expression op=('++' | '--')                               # Postfix
    | op=('++' | '--' | '+' | '-' | '!' | 'not') expression     # Prefix
    | expression op='**' expression                             # Binary
    | expression op=('*' | '/' | '%') expression                # Binary
    | expression op=('+' | '-') expression                      # Binary
    | expression op=('<<' | '>>') expression                    # Binary
    | expression op=('<?' | '>?') expression                    # Binary
    | expression op=('<' | '<=' | '>=' | '>' | '=<' | '=>') expression  # Binary
    | expression op=('==' | '!=') expression                    # Binary
    | expression op='&' expression                              # Binary
    | expression op='^' expression                              # Binary
    | expression op='|' expression                              # Binary
    | expression op=('&&' | 'and') expression                   # Binary
    | expression op=('||' | 'or' | 'imply' | 'xor') expression  # Binary
    // One level, grouped from the right, lets the last operand of "?:" be an assignment.
    | <assoc=right> expression ('?' expression ':' | op=('=' | ':=' | '+=' | '-=' | '*=' | '/=' | '%=' | '&=' | '|=' | '^=' | '<<=' | '>>='))
      expression                                                # ChoiceOrAssignment
    | op=('forall' | 'exists' | 'sum') '(' binding ')' expression  # Quantified
    | name                                                      # Variable
    ;

// Words that are keywords only in some places, or only since some release.
name
    : ID | 'process' | 'state' | 'commit' | 'branchpoint' | 'init' | 'trans' | 'select' | 'guard' | 'sync' | 'assign'
    | 'probability' | 'priority' | 'progress' | 'gantt' | 'dynamic' | 'import' | 'hybrid' | 'scalar' | 'meta' | 'sum'
    | 'xor' | 'system' | 'before_update' | 'after_update' | 'assert'
    ;

// TChecker lets a location have any of these names.
keyword
    : 'const' | 'urgent' | 'broadcast' | 'typedef' | 'struct' | 'bool' | 'chan' | 'void' | 'if' | 'else' | 'while' | 'do'
    | 'for' | 'return' | 'true' | 'false' | 'and' | 'or' | 'not' | 'imply' | 'forall' | 'exists'
    ;

// ---- Queries

query
    : ID (always='[' ']' | '<' '>') expression                  # PathQuery
    | ID ('{' expression '}')? ':' list                         # MeasureQuery
    | expression LEADS_TO expression                            # LeadsToQuery
    ;

LEADS_TO : '-->' {inQuery}? ;
ID       : [a-zA-Z_] [a-zA-Z0-9_$#]* ;
INT      : [0-9]+ ;
FLOAT    : [0-9]+ ('.' [0-9]+ EXPONENT? | EXPONENT) ;
STRING   : '"' ~["\n]* '"' ;
SPACE    : ([ \t\n\f] | '\\' [ \t]* '\n')+ -> skip ;
COMMENT  : (UNCLOSED '*/' | '//' ~'\n'*) -> skip ;
// It takes the rest of the text, or else every further "/*" would search that again.
UNCLOSED : '/*' (~'*' | '*'+ ~[*/])* '*'* ;
OTHER    : . ;

fragment EXPONENT : [eE] [+-]? [0-9]+ ;
