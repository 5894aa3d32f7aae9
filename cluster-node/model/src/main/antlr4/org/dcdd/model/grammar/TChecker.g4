// The values of TChecker's attributes "provided", "invariant" and "do".
grammar TChecker;

wholeFormula : formula EOF ;
wholeProgram : sequence EOF ;

sequence : statement (';' statement)* ';'? ;

statement
    : 'nop'                                                     # Nop
    | 'if' formula 'then' sequence ('else' sequence)? 'end'     # If
    | 'while' formula 'do' sequence 'end'                       # While
    | 'local' ID ('=' value=term | '[' size=term ']')?          # Local
    | variable '=' term                                         # Assignment
    ;

formula : atom ('&&' atom)* ;

// Unlike in C, "! a == b" negates the comparison.
atom : '!' atom | term (relations+=('==' | '!=' | '<' | '<=' | '>=' | '>') term)* ;

term
    : INT                                                       # Number
    | variable                                                  # Read
    | '(' 'if' formula 'then' term 'else' term ')'              # Choice
    | '(' formula ')'                                           # Group
    | '-' term                                                  # Minus
    | term op=('*' | '/' | '%') term                            # Arithmetic
    | term op=('+' | '-') term                                  # Arithmetic
    ;

variable : ID ('[' term ']')? ;

ID    : [a-zA-Z_$] [a-zA-Z0-9_.]* ;
INT   : [0-9]+ ;
SPACE : [ \t\n\f]+ -> skip ;
OTHER : . ;
