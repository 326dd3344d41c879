package fsp

import "mayhap/lang/source"

// Node is a phrase of a declaration.
type Node interface{ Place() source.Span }

// At is the place of a phrase.
type At struct{ Span source.Span }

// Place gives the span of the phrase.
func (a At) Place() source.Span { return a.Span }

// Expr is a *Number, *Ident, *Quote, *Unary, *Binary, *Conditional, *Call, *Size or *Member.
type Expr interface {
	Node
	expr()
}

type (
	// Number is an integer.
	Number struct {
		At
		Value int64
	}
	// Ident is a variable, a parameter or a constant. Alone in an Index it may be a range or a set.
	Ident struct {
		At
		Text string
	}
	// Quote is a label as a value, `'red`.
	Quote struct {
		At
		Label Label
	}
	// Unary is +, - or ! and its operand.
	Unary struct {
		At
		Op string
		X  Expr
	}
	// Binary is an infix operation. Its place is the operator's.
	Binary struct {
		At
		Op   string
		X, Y Expr
	}
	// Conditional is `c ? x : y`.
	Conditional struct {
		At
		If, Then, Else Expr
	}
	// Call uses a def.
	Call struct {
		At
		Name Name
		Args []Expr
	}
	// Size is `#S`.
	Size struct {
		At
		Set Set
	}
	// Member is `@(S, i)`.
	Member struct {
		At
		Set   Set
		Index Expr
	}
)

// Name gives the identifier with its place.
func (x *Ident) Name() Name { return Name{x.Text, x.Span} }

// Name gives the set's name with its place.
func (s *SetName) Name() Name { return Name{s.Text, s.Span} }

// Label stands for a set of action names: every way of joining a value of each part with dots.
type Label struct {
	At
	Parts []Part
	// Maybe is set if a ? follows one of the parts. The labels inside a set have their own.
	Maybe bool
}

// Indices is a Label that has only *Index parts, such as the `[i:R][j:S]` of a forall.
type Indices struct{ Label }

// Part is a *Literal, an *Index or a Set.
type Part interface {
	Node
	part()
}

// Set is a *SetName, *SetLiteral or *Difference.
type Set interface {
	Part
	set()
}

type (
	// Literal is a fixed piece of a label: a word, or a number or quoted text standing for one.
	Literal struct {
		At
		Text string
	}
	// Index is `[e]`, `[R]`, `[lo..hi]` or `[{a, b}]`, perhaps with a variable to bind: `[i:R]`.
	// It has either Set, or Low with an optional High.
	Index struct {
		At
		Var       Name
		Low, High Expr
		Set       Set
	}
	// SetName names a declared set.
	SetName struct {
		At
		Text string
	}
	// SetLiteral is `{a, b[R]}`.
	SetLiteral struct {
		At
		Elements []Label
	}
	// Difference is `S\T`.
	Difference struct {
		At
		Left, Right Set
	}
)

// Relabelling is `{new/old, forall[i:R] {...}}`.
type Relabelling struct{ Rules []Relabel }

// Relabel is New/Old, or, if ForAll has parts, the Nested rules for each of its values.
type Relabel struct {
	New, Old Label
	ForAll   Label
	Nested   Relabelling
}

// Local is the body of a local process: a *Choice, *Jump, *If or *Sequence.
type Local interface {
	Node
	local()
}

type (
	// Choice is `(a -> P | b -> Q)`.
	Choice struct {
		At
		Alternatives []Alternative
	}
	// Alternative is `when g a -> b -> Next`, or, if ForEach has parts, the Nested
	// alternatives for each of its values. Guard may be nil.
	Alternative struct {
		Guard   Expr
		Actions []Label
		Next    Local
		ForEach Label
		Nested  []Alternative
	}
	// Jump names a local process, or STOP, END or ERROR.
	Jump struct {
		At
		Name    Name
		Indices []Expr
	}
	// If chooses a body. A nil Else means STOP.
	If struct {
		At
		Cond       Expr
		Then, Else Local
	}
	// Sequence is `P(1); Q; Last`.
	Sequence struct {
		At
		Steps []Ref
		Last  Local
	}
)

// Body is the body of a composite: a *Ref, *Group, *ForAll, *BodyIf or *Renamed.
type Body interface {
	Node
	body()
}

type (
	// Ref names a process or composite, perhaps with arguments.
	Ref struct {
		At
		Name Name
		Args []Expr
	}
	// Group is `(P || Q ++ R)`. Ops[i] is ||, ++, +cr or +ca, and stands after Operands[i].
	// All have one precedence and group to the left.
	Group struct {
		At
		Operands []Body
		Ops      []Name
	}
	// ForAll is `forall [i:R] Body`.
	ForAll struct {
		At
		Ranges Label
		Body   Body
	}
	// BodyIf chooses a body. A nil Else means no process.
	BodyIf struct {
		At
		Cond       Expr
		Then, Else Body
	}
	// Renamed is `Share::Prefix:Body/Relabel`. Each of the three is optional.
	Renamed struct {
		At
		Share, Prefix *Label
		Body          Body
		Relabel       Relabelling
	}
)

// Formula is an FLTL formula: a *Named, *Actions, *Rigid, *Prefixed, *Infix or *Quantified.
type Formula interface {
	Node
	formula()
}

// Operator is a connective of FLTL, under its spelling in FSP.
type Operator string

// The prefix operators, and then the infix ones.
const (
	Not        Operator = "!"
	Next       Operator = "X"
	Always     Operator = "[]"
	Eventually Operator = "<>"

	And       Operator = "&&"
	Or        Operator = "||"
	Implies   Operator = "->"
	Iff       Operator = "<->"
	Until     Operator = "U"
	WeakUntil Operator = "W"
	Release   Operator = "R"
)

type (
	// Named is a name with a capital, with arguments or indices (only *Index parts) or neither.
	// In a formula it is a fluent, an assertion or a set of actions.
	Named struct {
		At
		Name    Name
		Args    []Expr
		Indices Label
	}
	// Actions holds when one of the label's actions has just occurred.
	Actions struct {
		At
		Label Label
	}
	// Rigid is `rigid e`, which holds everywhere or nowhere. A lone formula's true and false are too.
	Rigid struct {
		At
		Value Expr
	}
	// Prefixed is a prefix operator and its operand.
	Prefixed struct {
		At
		Op Operator
		X  Formula
	}
	// Infix is an infix operator and its operands. Bracketed says that it was written in brackets.
	Infix struct {
		At
		Op        Operator
		X, Y      Formula
		Bracketed bool
	}
	// Quantified is `forall [i:R] X`, or `exists`.
	Quantified struct {
		At
		Exists bool
		Ranges Label
		X      Formula
	}
)

func (*Number) expr()      {}
func (*Ident) expr()       {}
func (*Quote) expr()       {}
func (*Unary) expr()       {}
func (*Binary) expr()      {}
func (*Conditional) expr() {}
func (*Call) expr()        {}
func (*Size) expr()        {}
func (*Member) expr()      {}

func (*Literal) part()    {}
func (*Index) part()      {}
func (*SetName) part()    {}
func (*SetLiteral) part() {}
func (*Difference) part() {}

func (*SetName) set()    {}
func (*SetLiteral) set() {}
func (*Difference) set() {}

func (*Choice) local()   {}
func (*Jump) local()     {}
func (*If) local()       {}
func (*Sequence) local() {}

func (*Ref) body()     {}
func (*Group) body()   {}
func (*ForAll) body()  {}
func (*BodyIf) body()  {}
func (*Renamed) body() {}

func (*Named) formula()      {}
func (*Actions) formula()    {}
func (*Rigid) formula()      {}
func (*Prefixed) formula()   {}
func (*Infix) formula()      {}
func (*Quantified) formula() {}
