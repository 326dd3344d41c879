package fsp

import (
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// lazily builds T's grammar when it is first used, since most files need few of them.
// The result reads one T from the front of the tokens. After an error they stand where it was found.
func lazily[T any]() func(*lexer.PeekingLexer) (*T, error) {
	build := sync.OnceValue(func() *participle.Parser[T] {
		return participle.MustBuild[T](participle.Lexer(definition{}), participle.UseLookahead(0),
			custom((*cursor).expr), custom((*cursor).simpleSet), custom((*cursor).local),
			custom((*cursor).body), custom((*cursor).formula))
	})
	return func(tokens *lexer.PeekingLexer) (*T, error) {
		return build().ParseFromLexer(tokens, participle.AllowTrailing(true))
	}
}

func custom[T Node](production func(*cursor) T) participle.Option {
	return participle.ParseTypeWith(func(tokens *lexer.PeekingLexer) (T, error) { return produce(tokens, production) })
}

// declarationGrammar reads what follows the keyword of a kind of declaration.
type declarationGrammar func(*lexer.PeekingLexer) (Decl, error)

func grammarOf[T any, D interface {
	*T
	Decl
}]() declarationGrammar {
	read := lazily[T]()
	return func(tokens *lexer.PeekingLexer) (Decl, error) {
		decl, err := read(tokens)
		return D(decl), err
	}
}

// form is how a kind of declaration is read, and an example of how it is written.
type form struct {
	read    declarationGrammar
	example string
}

var (
	tailGrammar      = lazily[Tail]()
	assertionGrammar = grammarOf[Assertion]()

	forms = map[Kind]form{
		KindConst: {grammarOf[Const](), "a constant is written const N = 3"},
		KindRange: {grammarOf[Range](), "a range is written range R = 0..3"},
		KindSet:   {grammarOf[SetDecl](), "a set is written set S = {a, b}"},
		KindDef:   {grammarOf[Def](), "a macro is written def F(x, y) = x + y"},
		KindProcess: {grammarOf[Process](),
			"a process is written P = (a -> P), or with parameters P(N=1) = (a[N] -> P)"},
		KindComposite: {grammarOf[Composite](), compositeAdvice},
		KindImport:    {grammarOf[Import](), `an import is written import P = "file", or import P = "file:NAME"`},
		KindMu:        {grammarOf[Mu](), `a μ-calculus formula is written assert mu NAME = "[coin]<tea>true"`},
		KindProgress: {grammarOf[Progress](),
			"a progress property is written progress P = {a}, or progress P = if {a} then {b}"},
		KindMenu: {grammarOf[Menu](), "a menu is written menu RUN = {a, b}"},
		KindAnimation: {grammarOf[Animation](),
			`an animation is written animation A = "scene.xml" actions {a/b} controls {c/d}`},
		KindFluent: {grammarOf[Fluent](), "a fluent is written fluent F = <{on}, {off}> initially 0"},
		KindControllerSpec: {grammarOf[ControllerSpec](), "a goal has fields between braces, such as " +
			"safety = {...}, assumption = {...}, liveness = {...}, controllable = {...}"},
		KindUpdate: {grammarOf[Update](), "an update has fields between braces, such as " +
			"oldController = ..., mapping = ..., oldGoal = ..., newGoal = ..."},
	}
)

// formOf gives the row of forms, or else the one form of the kinds of Assertion.
func formOf(kind Kind) form {
	if f, ok := forms[kind]; ok {
		return f
	}
	return form{assertionGrammar, "it is written " + string(kind) + " NAME = [](a -> <>b)"}
}

// Parse is the production of a name with a capital.
func (n *Name) Parse(tokens *lexer.PeekingLexer) (err error) {
	*n, err = produce(tokens, func(c *cursor) Name { return c.name("a name") })
	return err
}

// Parse is the production of any name.
func (w *Word) Parse(tokens *lexer.PeekingLexer) error {
	c := cursor{tokens: tokens}
	if !c.isName() {
		return expectedError(tokens, "a name", "")
	}
	*w = Word(c.take())
	return nil
}

// Parse is the production of a string.
func (t *Text) Parse(tokens *lexer.PeekingLexer) error {
	c := cursor{tokens: tokens}
	if c.kind() != String {
		return expectedError(tokens, "a file's name in double quotes", "")
	}
	*t = Text(c.take())
	t.Text = unquote(t.Text)
	return nil
}

// Parse is the production of a label.
func (l *Label) Parse(tokens *lexer.PeekingLexer) (err error) {
	*l, err = produce(tokens, (*cursor).label)
	return err
}

// Parse is the production of one or more indices.
func (i *Indices) Parse(tokens *lexer.PeekingLexer) (err error) {
	if tokens.Peek().Value != "[" {
		return participle.NextMatch
	}
	i.Label, err = produce(tokens, (*cursor).indices)
	return err
}

// Parse is the production of a relabelling, from its opening brace.
func (r *Relabelling) Parse(tokens *lexer.PeekingLexer) (err error) {
	*r, err = produce(tokens, (*cursor).relabelling)
	return err
}

// Parse is the production of a name with its arguments or indices.
func (n *Named) Parse(tokens *lexer.PeekingLexer) error {
	named, err := produce(tokens, (*cursor).named)
	*n = *named
	return err
}
