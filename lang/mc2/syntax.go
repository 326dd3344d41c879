// Package mc2 reads MC2's language of rules, and the formulas of the
// μ-calculus, with no semantics. It imports only lang/source and participle.
//
// The words that MC2 lacks are keywords only where nothing else fits, so its
// files may use them as variables.
package mc2

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"mayhap/lang/source"
)

// File is a model and its properties. A faulty statement is left out.
type File struct {
	Constants  []*Constant
	Variables  []*Declaration
	Rules      []*Rule
	Init       []*Literal
	Properties []*Property
}

// Word is an identifier or a number, with its place.
type Word struct {
	Pos  lexer.Position
	Text string `parser:"@Ident"`
}

// Span is the word's place.
func (w Word) Span() source.Span { return spanAt(w.Pos, len(w.Text)) }

func spanAt(pos lexer.Position, length int) source.Span {
	return source.Span{Start: pos.Offset, End: pos.Offset + length}
}

// Constant is const N = 3.
type Constant struct {
	Name  Word  `parser:"'const' @@ '='"`
	Value *Expr `parser:"@@ ';'?"`
}

// Expr is integer arithmetic as it is written, before precedence is applied.
type Expr struct {
	First *Operand     `parser:"@@"`
	Rest  []*Operation `parser:"@@*"`
}

// Operation is a binary operator and its right side.
type Operation struct {
	Operator string   `parser:"@('+'|'-'|'*'|'/'|'%'|'=='|'!='|'<='|'>='|'<'|'>'|'&&'|'||'|'&'|'|')"`
	Operand  *Operand `parser:"@@"`
}

// Operand is a number, a name or an expression in brackets, after any signs. A comma there is &, as in a guard.
type Operand struct {
	Pos    lexer.Position
	Signs  []string `parser:"@('-' | '!')*"`
	Number string   `parser:"( @Int"`
	Name   *Name    `parser:"| @@"`
	Inner  []*Expr  `parser:"| '(' @@ (',' @@)* ')' )"`
}

// Span is where the operand starts.
func (o *Operand) Span() source.Span { return spanAt(o.Pos, max(len(o.Number), 1)) }

// Range is one value, or from..to.
type Range struct {
	From *Expr `parser:"@@"`
	To   *Expr `parser:"('..' @@)?"`
}

// Name is a variable or a rule, perhaps indexed. With ranges it stands for several.
type Name struct {
	Word    Word     `parser:"@@"`
	Indices []*Range `parser:"('[' @@ ']')*"`
}

// Declaration is a boolean variable, or level: 0..7, or light: {red, green}.
type Declaration struct {
	Name    *Name  `parser:"@@"`
	Members []Word `parser:"( ':' ( '{' @@ (',' @@)* '}'"`
	Bounds  *Range `parser:"| @@ ) )?"`
}

// Literal is a variable, its negation, or an assignment to it.
type Literal struct {
	Negated bool  `parser:"@'!'?"`
	Name    *Name `parser:"@@"`
	Value   *Expr `parser:"((':=' | '=') @@)?"`
}

// Condition is one part of a guard.
type Condition struct {
	Literal *Literal `parser:"  @@ (?= ',' | '->')"`
	Expr    *Expr    `parser:"| @@"`
}

// Loop is i in 1..N when i != 2.
type Loop struct {
	Variable Word   `parser:"@@ 'in'"`
	Range    *Range `parser:"@@"`
	When     *Expr  `parser:"('when' @@)?"`
}

// Rule is for i in 1..N: label[i]: guard -> effect. All but the arrow is optional.
type Rule struct {
	Pos    lexer.Position
	Loops  []*Loop      `parser:"('for' (?= Ident) @@ (',' @@)* ':')?"`
	Label  *Name        `parser:"(@@ ':')?"`
	Guard  []*Condition `parser:"(@@ (',' @@)*)? '->'"`
	Effect []*Literal   `parser:"(@@ (',' @@)*)?"`
	// Extent is the whole statement.
	Extent source.Span
}

// Span is where the rule starts.
func (r *Rule) Span() source.Span { return spanAt(r.Pos, 1) }

// Property is a formula to check, perhaps with a name.
type Property struct {
	Label   *Word    `parser:"(@@ '=')?"`
	Formula *Formula `parser:"@@"`
	// Span is the whole statement.
	Span source.Span
}

// Formula is a chain of implications, which group to the right.
type Formula struct {
	Parts []*Disjunction `parser:"@@ ('->' @@)*"`
}

// Disjunction is f | g.
type Disjunction struct {
	Parts []*Conjunction `parser:"@@ (('|' | '||') @@)*"`
}

// Conjunction is f & g.
type Conjunction struct {
	Parts []*Unary `parser:"@@ (('&' | '&&') @@)*"`
}

// Unary is an atom after the prefix operators, which bind tightest.
type Unary struct {
	Prefixes []*Prefix `parser:"@@*"`
	Atom     *Atom     `parser:"@@"`
}

// Prefix is one of !, %z., $z., a modality and an operator of CTL. The last is a name unless a term follows.
type Prefix struct {
	Pos      lexer.Position
	Not      bool      `parser:"  @'!'"`
	Least    *Word     `parser:"| '%' @@ '.'"`
	Greatest *Word     `parser:"| '$' @@ '.'"`
	Modality *Modality `parser:"| @@"`

	CTL string `parser:"| @('AG'|'AF'|'AX'|'EG'|'EF'|'EX') (?= Ident|Int|'(' | '!' | '<' | '[' | '%' | '$' | ':')"`
}

// Span is where the operator starts.
func (p *Prefix) Span() source.Span { return spanAt(p.Pos, 1) }

// Modality is <r>, [r], or their weak forms <<r>> and [[r]]. With nothing inside it is about every move.
type Modality struct {
	Open  string   `parser:"@('<' '<'? | '[' '['?)"`
	Steps *Regular `parser:"(@@ | '!' (?= '>' | ']'))?"`
	Close string   `parser:"@('>' '>'? | ']' ']'?)"`
}

// Regular is a regular formula as it is written. Precedence is applied only
// once the model is known, since a dot can also be part of an action's name.
type Regular struct {
	First *Factor `parser:"@@"`
	Rest  []*Link `parser:"@@*"`
}

// Link is an operator of regular formulas or of action formulas, and its right side.
type Link struct {
	Operator string  `parser:"@('.' | '+' | '->' | '||' | '&&')"`
	Factor   *Factor `parser:"@@"`
}

// Factor is a set of actions, a list of them or a formula in brackets, with its signs on either side.
type Factor struct {
	Pos     lexer.Position
	Nots    []string  `parser:"@'!'*"`
	Set     []*Action `parser:"( '{' (@@ (',' @@)*)? '}'"`
	Inner   *Regular  `parser:"| '(' @@ ')'"`
	Actions []*Action `parser:"| @@ (',' @@)* )"`
	Repeats []string  `parser:"@('*' | '+' (?! Ident | String | '!' | '{' | '('))*"`
}

// Span is where the factor starts.
func (f *Factor) Span() source.Span { return spanAt(f.Pos, 1) }

// Action is a dotted or indexed name, or any name in quotes.
type Action struct {
	Pos    lexer.Position
	Quoted string        `parser:"  @String"`
	Head   string        `parser:"| @Ident"`
	Parts  []*ActionPart `parser:"  @@*"`
}

// Span is the action's first word.
func (a *Action) Span() source.Span { return spanAt(a.Pos, len(a.Quoted)+len(a.Head)) }

// ActionPart is .name, .3 or [1..N], or as in mCRL2 the data (1, d) or the |name of a multi-action.
type ActionPart struct {
	Word   *Word  `parser:"  '.' ( @@"`
	Number string `parser:"| @('-'? Int) )"`
	Index  *Range `parser:"| '[' @@ ']'"`
	Data   *Data  `parser:"| @@"`
	With   string `parser:"| '|' @Ident"`
}

// Atom is what a prefix operator applies to. The bodies of mu, nu, forall and exists reach as far as they can.
type Atom struct {
	Comparison *Comparison `parser:"  @@"`
	Inner      *Formula    `parser:"| '(' @@ ')'"`
	Bound      *Word       `parser:"| ':' @@"`
	Fixpoint   *Fixpoint   `parser:"| @@"`
	Quantified *Quantified `parser:"| @@"`
	Until      *Until      `parser:"| @@"`
	Name       *Name       `parser:"| @@"`
}

// Comparison is two sums with the likes of <= between them.
type Comparison struct {
	Ahead comparisonAhead `parser:"@@"`
	First *Operand        `parser:"@@"`
	Left  []*Summand      `parser:"@@*"`
	Sign  string          `parser:"@('==' | '!=' | '<=' | '>=' | '<' | '>')"`
	Other *Operand        `parser:"@@"`
	Right []*Summand      `parser:"@@*"`
}

// Summand is an Operation of arithmetic.
type Summand struct {
	Operator string   `parser:"@('+' | '-' | '*' | '/' | '%')"`
	Operand  *Operand `parser:"@@"`
}

// Expr gives the comparison as an expression.
func (c *Comparison) Expr() *Expr {
	e := &Expr{First: c.First}
	for _, s := range slices.Concat(c.Left, []*Summand{{c.Sign, c.Other}}, c.Right) {
		e.Rest = append(e.Rest, (*Operation)(s))
	}
	return e
}

// Fixpoint is mu X. f or nu X. f.
type Fixpoint struct {
	Kind     string   `parser:"@('mu' | 'nu')"`
	Variable Word     `parser:"@@ '.'"`
	Body     *Formula `parser:"@@"`
}

// Quantified is forall i in 1..N. f, or the same with exists.
type Quantified struct {
	Kind  string   `parser:"@('forall' | 'exists')"`
	Loops []*Loop  `parser:"@@ (',' @@)* '.'"`
	Body  *Formula `parser:"@@"`
}

// Until is CTL's A[f U g] or E[f U g].
type Until struct {
	Kind string   `parser:"@('A' | 'E') ('[' | '(')"`
	Keep *Formula `parser:"@@ 'U'"`
	Goal *Formula `parser:"@@ (']' | ')')"`
}
