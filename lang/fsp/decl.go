// Package fsp reads FSP, as LTSA and MTSA write it, into syntax trees.
//
// Declarations are participle grammars, in the tags of their types. The phrases
// that nest (expressions, labels, process bodies and formulas) are custom
// productions, which climb precedences, bound their depth and word their own
// errors. It imports only lang/source from the project.
package fsp

import "mayhap/lang/source"

// File is a parsed text. A declaration with an error is there as a *Broken.
type File struct {
	Source *source.File
	Decls  []Decl
	// Diagnostics are the syntax errors, and a warning for each form that is not supported.
	Diagnostics source.Diagnostics
}

// Kind is a kind of declaration. Where it has a keyword, it is that keyword.
type Kind string

// The kinds of declaration.
const (
	KindConst           Kind = "const"
	KindRange           Kind = "range"
	KindSet             Kind = "set"
	KindDef             Kind = "def"
	KindProcess         Kind = "process"
	KindComposite       Kind = "composite"
	KindImport          Kind = "import"
	KindProgress        Kind = "progress"
	KindMenu            Kind = "menu"
	KindAnimation       Kind = "animation"
	KindFluent          Kind = "fluent"
	KindAssert          Kind = "assert"
	KindConstraint      Kind = "constraint"
	KindModalConstraint Kind = "modal constraint"
	KindLTLProperty     Kind = "ltl_property"
	KindControllerSpec  Kind = "controllerSpec"
	KindUpdate          Kind = "updatingController"
	// KindOther is a declaration that is recognised and not supported, such as eTS.
	KindOther Kind = "other"
)

// Decl is a declaration: a pointer to a type that embeds Header.
type Decl interface{ Head() *Header }

// Header is what every declaration has.
type Header struct {
	Name Name `parser:"@@"`
	Kind Kind
	// Prefixes are the words before a process or composite, such as minimal, as written.
	Prefixes []Name
	// Span covers the whole declaration.
	Span source.Span
}

// Head gives the header itself.
func (h *Header) Head() *Header { return h }

// Prefix finds one of the declaration's prefixes.
func (h *Header) Prefix(word string) (Name, bool) {
	for _, prefix := range h.Prefixes {
		if prefix.Text == word {
			return prefix, true
		}
	}
	return Name{}, false
}

// Name is an identifier and its place. In a grammar it is one that starts with a capital.
type Name struct {
	Text string
	Span source.Span
}

// Word is a Name that a grammar accepts in either case.
type Word Name

// Text is a quoted string, without its quotes.
type Text Name

// Broken is a declaration that has a syntax error or is not supported.
type Broken struct {
	Header
	// Problems are the errors to give when the declaration is used.
	Problems source.Diagnostics
}

// Const is `const N = 3`.
type Const struct {
	Header
	Value Expr `parser:"'=' @@"`
}

// Range is `range R = 0..N`.
type Range struct {
	Header
	Low  Expr `parser:"'=' @@"`
	High Expr `parser:"'..' @@"`
}

// SetDecl is `set S = {a, b}`.
type SetDecl struct {
	Header
	Value Label `parser:"'=' @@"`
}

// Def is the expression macro `def F(x, y) = x + y`.
type Def struct {
	Header
	Params []Word `parser:"('(' (@@ (',' @@)*)? ')')?"`
	Body   Expr   `parser:"'=' @@"`
}

// Param is a parameter and its default, `N=3`.
type Param struct {
	Name    Name `parser:"@@"`
	Default Expr `parser:"'=' @@"`
}

// Process is a primitive process.
type Process struct {
	Header
	Params []Param `parser:"('(' @@ (',' @@)* ')')?"`
	Body   Local   `parser:"'=' @@"`
	Locals []LocalDef
	Tail   Tail
}

// LocalDef defines local processes, `Q[i:R] = ...`. Indices is any label, as in LTSA, so `Q.a` defines Q['a].
type LocalDef struct {
	Name    Name
	Indices Label
	Body    Local
}

// Tail is what may follow a process's last local definition.
type Tail struct {
	Extension Set         `parser:"('+' @@)?"`
	Relabel   Relabelling `parser:"('/' @@)?"`
	Hiding    *Hiding     `parser:"@@? '.'"`
}

// Hiding is `\{a}`, or the interface `@{a}`.
type Hiding struct {
	Interface bool `parser:"(@'@' | '\\\\')"`
	Set       Set  `parser:"@@"`
}

// Priority is `<<{a}`, or the low priority `>>{a}`.
type Priority struct {
	High bool `parser:"(@'<<' | '>>')"`
	Set  Set  `parser:"@@"`
}

// Composite is `||S = (P || Q)`. Goal is the G of `~{G}`.
type Composite struct {
	Header
	Params    []Param    `parser:"('(' @@ (',' @@)* ')')?"`
	Body      Body       `parser:"'=' @@"`
	Priority  *Priority  `parser:"( @@?"`
	Hiding    *Hiding    `parser:"  @@?"`
	Decisions *Decisions `parser:"  @@?"`
	Goal      *Name      `parser:"  ('~' '{' @@ '}')? ) '.'"`
}

// Import is `import P = "file.aut"`.
type Import struct {
	Header
	Path Text `parser:"'=' @@"`
}

// Progress is `progress P[i:R] = if {a} then {b}`.
type Progress struct {
	Header
	Indices   Indices `parser:"@@? '='"`
	Condition *Label  `parser:"('if' @@ 'then')?"`
	Actions   Label   `parser:"@@"`
}

// Menu is `menu RUN = {a, b}`.
type Menu struct {
	Header
	Actions Label `parser:"'=' @@"`
}

// Animation ties a model's actions to a scene. Only its mappings have a meaning here.
type Animation struct {
	Header
	Scene    Text        `parser:"'=' @@"`
	Target   *Name       `parser:"('target' @@)?"`
	Composed []ScenePart `parser:"('compose' '{' @@ ('||' @@)* '}')?"`
	Actions  Relabelling `parser:"('actions' @@)?"`
	Controls Relabelling `parser:"('controls' @@)?"`
}

// ScenePart is one animation inside another.
type ScenePart struct {
	Name    Name        `parser:"@@"`
	Relabel Relabelling `parser:"('/' @@)?"`
}

// Fluent is `fluent F[i:R] = <on[i], off[i]> initially 1`. Initially may be nil.
type Fluent struct {
	Header
	Indices   Indices `parser:"@@?"`
	On        Label   `parser:"'=' '<' @@"`
	Off       Label   `parser:"',' @@ '>'"`
	Initially Expr    `parser:"('initially' @@)?"`
}

// Assertion is an assert, constraint, modal constraint or ltl_property: see its Kind.
type Assertion struct {
	Header
	Params    []Param `parser:"('(' @@ (',' @@)* ')')?"`
	Formula   Formula `parser:"'=' @@"`
	Extension Set     `parser:"('+' @@)?"`
}

// ControllerSpec is a control problem's goal, which older files start with `goal`.
// A field that is given twice has both values.
type ControllerSpec struct {
	Header
	Controllable []Set     `parser:"'=' '{' ( ( 'controllable' '=' @@"`
	Marking      []Set     `parser:"| 'marking' '=' @@"`
	Disturbances []Set     `parser:"| 'disturbances' '=' @@"`
	Safety       []Named   `parser:"| 'safety' '=' '{' (@@ ','?)* '}'"`
	Assumption   []Formula `parser:"| ('assumption'|'assume') '=' '{' ((?! '}') @@ ','?)* '}'"`
	Liveness     []Formula `parser:"| ('liveness' | 'guarantee') '=' '{' ((?! '}') @@ ','?)* '}'"`
	Failure      []Formula `parser:"| ('failure' | 'fault') '=' '{' ((?! '}') @@ ','?)* '}'"`
	Buchi        []Formula `parser:"| 'buchi' '=' '{' ((?! '}') @@ ','?)* '}'"`
	Nonblocking  bool      `parser:"| @'nonblocking'"`
	// Tuning has the fluents named by fields that tune MTSA's strategy and not its verdict.
	Tuning []Named `parser:"| ('concurrencyFluents' | 'activityFluents') '=' '{' (@@ ','?)* '}'"`
	// Tuned says that one of its switches is given. It is ignored likewise, as is Laziness.
	Tuned    bool `parser:"| @('permissive' | 'non_transient' | 'reachability' | 'exceptionHandling')"`
	Laziness Expr `parser:"| 'lazyness' '=' @@ ) ','? )* '}'"`
}

// Update is an updatingController, in the present form or the older one. Absent fields are nil.
type Update struct {
	Header
	OldController  *Named       `parser:"'=' '{' ( ( 'oldController' '=' @@"`
	Mapping        *Named       `parser:"| 'mapping' '=' @@"`
	OldEnvironment *Named       `parser:"| 'oldEnvironment' '=' @@"`
	NewEnvironment *Named       `parser:"| 'newEnvironment' '=' @@"`
	OldGoal        *Name        `parser:"| 'oldGoal' '=' @@"`
	NewGoal        *Name        `parser:"| 'newGoal' '=' @@"`
	Transition     []Named      `parser:"| 'transition' '=' ('{' (@@ ','?)* '}' | @@)"`
	Safety         []Named      `parser:"| 'safety' '=' '{' (@@ ','?)* '}'"`
	Controllable   []Set        `parser:"| 'controllable' '=' @@"`
	UpdateFluents  []FluentPair `parser:"| 'updateFluents' '=' '{' (@@ ','?)* '}'"`
	// OldFluents and NewFluents are the two sides of more UpdateFluents, into which the parser pairs them.
	OldFluents  []Named `parser:"| 'oldPropositions' '=' '{' (@@ ','?)* '}'"`
	NewFluents  []Named `parser:"| 'newPropositions' '=' '{' (@@ ','?)* '}'"`
	Nonblocking bool    `parser:"| @'nonblocking' ) ','? )* '}'"`
}

// FluentPair is `{Old, New}` in updateFluents.
type FluentPair struct {
	Old Named `parser:"'{' @@"`
	New Named `parser:"',' @@ '}'"`
}
