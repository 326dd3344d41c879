// Package pattern is the library of specification patterns (Dwyer, Avrunin and
// Corbett), each as scenario rules, an English sentence and an FLTL formula. It
// imports the rules and their syntax, temporal logic, guards, diagnostics and the shared wording.
//
// A scope is made of stretches of a trace. A stretch has the position that opens
// it and lacks the one that closes it. Rules and formula agree on every trace,
// also where labels overlap: there the rules gain cases for points that coincide.
package pattern

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"mayhap/lang/fvs"
	"mayhap/lang/source"
)

// Kind names a pattern.
type Kind string

// The patterns. In a chain's name the first number counts causes and the second effects.
// A chain of any other lengths is named likewise, as in response-chain-3-2 or constrained-chain-1-4.
const (
	Absence          Kind = "absence"
	Universality     Kind = "universality"
	Existence        Kind = "existence"
	BoundedExistence Kind = "bounded-existence"
	Precedence       Kind = "precedence"
	Response         Kind = "response"
	Precedence21     Kind = "precedence-chain-2-1"
	Precedence12     Kind = "precedence-chain-1-2"
	Response21       Kind = "response-chain-2-1"
	Response12       Kind = "response-chain-1-2"
	ConstrainedChain Kind = "constrained-chain"
)

// Scope names the stretches in which a pattern holds.
type Scope string

// The scopes. Q opens a stretch and R closes it.
const (
	Globally Scope = "globally"
	// Before is up to the first R, if there is one.
	Before Scope = "before"
	// After is from the first Q on.
	After Scope = "after"
	// Between is from each Q to the next R, if there is one.
	Between Scope = "between"
	// AfterUntil is from each Q to the next R, or for ever.
	AfterUntil Scope = "after-until"
)

// Scopes lists the scopes.
func Scopes() []Scope { return []Scope{Globally, Before, After, Between, AfterUntil} }

// Opens reports whether the scope needs Q.
func (s Scope) Opens() bool { return s != Globally && s != Before }

// Closes reports whether the scope needs R.
func (s Scope) Closes() bool { return s != Globally && s != After }

// Template describes a pattern to someone who is choosing one.
type Template struct {
	Kind  Kind   `json:"name"`
	Title string `json:"title"`
	// Roles names the labels that it takes, in order.
	Roles []string `json:"roles"`
	// Meaning is a clause with each role in braces.
	Meaning string `json:"meaning"`
}

// Templates lists the patterns.
func Templates() []Template {
	return []Template{
		{Absence, "Absence", []string{"event"}, "{event} never occurs"},
		{Universality, "Universality", []string{"condition"}, "{condition} holds at every step"},
		{Existence, "Existence", []string{"event"}, "{event} occurs"},
		{BoundedExistence, "Bounded existence", []string{"event"}, "{event} occurs at most {bound}"},
		{Precedence, "Precedence", []string{"cause", "effect"}, "{effect} occurs only once {cause} has occurred"},
		{Response, "Response", []string{"stimulus", "response"}, "every {stimulus} is followed by {response}"},
		{Precedence21, "Precedence by two causes", []string{"first cause", "second cause", "effect"},
			"{effect} occurs only once {first cause} and then {second cause} have occurred"},
		{Precedence12, "Precedence of two effects", []string{"cause", "first effect", "second effect"},
			"{first effect} and then {second effect} occur only once {cause} has occurred"},
		{Response21, "Response to two stimuli", []string{"first stimulus", "second stimulus", "response"},
			"whenever {first stimulus} is followed by {second stimulus}, {response} follows"},
		{Response12, "Chain of two responses", []string{"stimulus", "first response", "second response"},
			"every {stimulus} is followed by {first response} and then {second response}"},
		{ConstrainedChain, "Constrained chain", []string{"stimulus", "first response", "second response", "forbidden"},
			"every {stimulus} is followed by {first response} and then {second response}, " +
				"with no {forbidden} between the two"},
	}
}

// Options refine the response pattern, as in PROPEL (Smith, Avrunin, Clarke and Osterweil).
type Options struct {
	// SingleStimulus (pre-arity) forbids another stimulus before the response.
	SingleStimulus bool
	// SingleResponse (post-arity) demands a stimulus between two responses.
	SingleResponse bool
	// Without (immediacy) is forbidden between stimulus and response. With "true", nothing lies between.
	Without string
	// StimulusFirst (precedency) forbids a response before the first stimulus.
	StimulusFirst bool
	// StimulusRequired (nullity) demands a stimulus.
	StimulusRequired bool
	// FirstOnly (repeatability) demands a response to the first stimulus alone.
	FirstOnly bool
}

// MaxBound is the largest bound of a bounded existence, which has a point for each occurrence.
const MaxBound = 20

// Request is a pattern with its blanks filled in. Each label is a formula as in a rule.
type Request struct {
	Kind Kind
	// Labels has one for each role.
	Labels []string
	Scope  Scope
	// Opening is Q and Closing is R, where the scope needs them.
	Opening, Closing string
	Bound            int
	Options          Options
	// Name is the first rule's name. It defaults to the pattern's.
	Name string
	// Fluents and Ghosts are the names in the labels that are not events.
	Fluents, Ghosts []string
	// Events, unless nil, has every other name that the labels may use.
	Events []string
}

// Instance is what a Request asks for.
type Instance struct {
	Rules    []fvs.Rule
	Sentence string
	// Formula is in FLTL. It is "" if some name cannot be written there.
	Formula string
}

func refuse(format string, args ...any) error {
	return source.Diagnostics{{Severity: source.Error, Message: fmt.Sprintf(format, args...)}}
}

// filled is a Request with its labels parsed. A label that is not needed is nil.
type filled struct {
	Request
	template                  Template
	labels                    []*fvs.Formula
	opening, closing, without *fvs.Formula
}

func fill(r Request) (*filled, error) {
	f := &filled{Request: r}
	var kinds []string
	for _, t := range Templates() {
		kinds = append(kinds, string(t.Kind))
		if t.Kind == r.Kind {
			f.template = t
		}
	}
	if c, isChain := chainOf(r.Kind); isChain && f.template.Roles == nil {
		if err := c.validate(); err != nil {
			return nil, err
		}
		f.template = c.template()
	}
	switch roles := f.template.Roles; {
	case roles == nil:
		return nil, refuse("there is no pattern named %s%s", r.Kind, source.DidYouMean(string(r.Kind), kinds))
	case r.Name != "" && !fvs.IsWord(r.Name):
		return nil, refuse("a rule's name is one word, of letters, digits and _")
	case !slices.Contains(Scopes(), r.Scope):
		return nil, refuse("there is no scope named %s", r.Scope)
	case len(r.Labels) != len(roles):
		return nil, refuse("%s takes a label for each of: %s", r.Kind, strings.Join(roles, ", "))
	case r.Kind != Response && r.Options != Options{}:
		return nil, refuse("only the response pattern takes options")
	case r.Kind == BoundedExistence && (r.Bound < 0 || r.Bound > MaxBound):
		return nil, refuse("the bound lies between 0 and %d", MaxBound)
	}
	var failure error
	parse := func(needed bool, role, text string) (label *fvs.Formula) {
		if needed && failure == nil {
			label, failure = r.parseLabel(role, text)
		}
		return label
	}
	for i, role := range f.template.Roles {
		f.labels = append(f.labels, parse(true, role, r.Labels[i]))
	}
	f.opening = parse(r.Scope.Opens(), "start of the scope", r.Opening)
	f.closing = parse(r.Scope.Closes(), "end of the scope", r.Closing)
	f.without = parse(r.Options.Without != "", "without", r.Options.Without)
	return f, failure
}

func (r Request) parseLabel(role, text string) (*fvs.Formula, error) {
	label, err := fvs.ParseFormula(text)
	if problems, failed := errors.AsType[source.Diagnostics](err); failed {
		return nil, refuse("%s: %s", role, problems[0].Message)
	}
	known := slices.Concat(r.Events, r.Fluents, r.Ghosts)
	for _, atom := range label.Atoms() {
		if r.Events != nil && !slices.Contains(known, atom.Text) {
			return nil, refuse("%s: there is no event named %s%s", role, atom, source.DidYouMean(atom.Text, known))
		}
	}
	return label, nil
}

// Instantiate fills in a pattern. Its error is a source.Diagnostics.
func Instantiate(r Request) (*Instance, error) {
	f, err := fill(r)
	if err != nil {
		return nil, err
	}
	instance := &Instance{Rules: f.rules(), Sentence: f.sentence()}
	instance.Rules[0].Comment = instance.Sentence
	if f.isWritable() {
		instance.Formula = f.formula().String()
		instance.Rules[0].Comment += "\nIn FLTL: " + instance.Formula
	}
	return instance, nil
}

func (f *filled) name() string {
	if f.Name != "" {
		return f.Name
	}
	var name string
	for word := range strings.SplitSeq(string(f.Kind), "-") {
		name += strings.ToUpper(word[:1]) + word[1:]
	}
	return name
}

// needsFirstOpening reports whether, after Q, the pattern can fail from a later Q and hold from the first.
func (f *filled) needsFirstOpening(kind Kind) bool {
	c, _ := chainOf(kind)
	looksAtFirst := kind == Existence || kind == Precedence || c.family == precedenceChain
	return f.Scope == After && (looksAtFirst || kind == Response && f.Options.FirstOnly)
}
