package front

import "mayhap/lang/source"

// EntryKind says what a declared name stands for.
type EntryKind string

// The kinds of entry.
const (
	ProcessEntry    EntryKind = "process"
	CompositeEntry  EntryKind = "composite"
	PropertyEntry   EntryKind = "property"
	ConstraintEntry EntryKind = "constraint"
	ControllerEntry EntryKind = "controller"
	GoalEntry       EntryKind = "goal"
	ProgressEntry   EntryKind = "progress"
	AssertionEntry  EntryKind = "assert"
	FluentEntry     EntryKind = "fluent"
	MenuEntry       EntryKind = "menu"
	FormulaEntry    EntryKind = "formula"
	RuleEntry       EntryKind = "rule"
)

// Entry is a name that a document declares.
type Entry struct {
	Name string    `json:"name"`
	Kind EntryKind `json:"kind"`
	// IsModel says that Document.Model takes the name.
	IsModel bool `json:"is_model"`
	// IsDefinition marks an assert with no temporal operator that another formula, a goal or
	// an update uses. It is checked only when asked for by name.
	IsDefinition bool `json:"is_definition,omitempty"`
	// Span is the place of the name in its declaration.
	Span source.Span `json:"-"`
}

// Symbol is a declaration in a document's outline.
type Symbol struct {
	Name string
	// Kind says in a word or two what is declared: "const", "process", "local process".
	Kind string
	// Span is the place of the name, and Extent that of the whole declaration, as far as it is known.
	Span, Extent source.Span
	Children     []Symbol
}

// Completion is a way to finish a word.
type Completion struct {
	Text string
	// Kind is as in Symbol, or "action", "keyword", "parameter" or "variable".
	Kind string
}

// Navigator answers an editor's questions from a language's own scopes. It works on a text with errors.
type Navigator interface {
	Outline() []Symbol
	// Definition finds where the name at a byte offset is declared.
	Definition(offset int) (source.Span, bool)
	// Candidates lists the words that may start at a byte offset, the likeliest first.
	Candidates(offset int) []Completion
}
