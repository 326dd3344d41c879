package mu

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"mayhap/core/front/indexed"
	"mayhap/core/internal/budget"
	"mayhap/core/model"
	"mayhap/core/mts"
	"mayhap/lang/mc2"
	"mayhap/lang/source"
)

// MaxDepth bounds the nesting of operators, which the evaluator follows by recursion.
const MaxDepth = 5000

// Vocabulary is what the names of a formula can mean.
type Vocabulary struct {
	Space     model.Space
	Constants map[string]int
	// Variables are the propositions of a rule system, by their numbers.
	Variables []string
	// Sets, if not nil, gives the members of a named set of actions.
	Sets func(name string) ([]string, bool)
	// Lost is set if the space has only the actions of the rule system. It words the refusal of a variable.
	Lost func(variable string) string
	// Tau is another name for the hidden action, or "".
	Tau string
	// Revealed are visible actions of the space that the model hides. They answer to tau as well as to their names.
	Revealed map[string]bool
}

// binding is a fixpoint variable in scope. Only one bound by mu or nu can be written without its colon.
type binding struct {
	name     string
	bare     bool
	negated  bool
	variable *node
}

type resolver struct {
	Vocabulary
	*indexed.Scope
	bindings  []binding
	depth     int
	variables map[string]int
	alphabet  map[string]bool
	sets      map[string]*Actions
	file      *source.File
	// missing has the actions that the space lacks, by the place that names them.
	missing map[source.Span][]string
}

// Resolve binds the names of a formula. It is nil if the diagnostics hold an error.
func Resolve(ctx context.Context, file *source.File, written *mc2.Formula, words Vocabulary) (*Formula, source.Diagnostics, error) {
	r := resolver{Vocabulary: words, variables: map[string]int{}, alphabet: map[string]bool{mts.TauName: true}, sets: map[string]*Actions{}}
	for i, name := range words.Variables {
		r.variables[name] = i
	}
	for _, action := range words.Space.Actions() {
		r.alphabet[action.Name] = r.alphabet[action.Name] || !action.Hidden
	}
	r.file, r.missing = file, map[source.Span][]string{}
	var sides [2]*node
	for i := range sides {
		r.Scope = indexed.NewScope(ctx, file, words.Constants)
		sides[i] = r.formula(written, i == 1)
		if err := budget.From(ctx).Err(); err != nil || r.Diagnostics.Err() != nil {
			return nil, r.Diagnostics, err
		}
	}
	return &Formula{sides[0], sides[1], r.mentions()}, r.Diagnostics, nil
}

func (r *resolver) mentions() []Mention {
	var mentions []Mention
	for span, actions := range r.missing {
		slices.Sort(actions)
		mentions = append(mentions, Mention{r.file.Warningf(span, ""), slices.Compact(actions)})
	}
	slices.SortFunc(mentions, func(a, b Mention) int { return a.Place.Span.Start - b.Place.Span.Start })
	return mentions
}

// formula and the methods below give the negation of what is written if negated is set.
func (r *resolver) formula(f *mc2.Formula, negated bool) *node {
	alternatives := make([]*node, len(f.Parts))
	for i, part := range f.Parts {
		alternatives[i] = r.disjunction(part, negated != (i < len(f.Parts)-1))
	}
	return junction(dual(disjunction, negated), alternatives...)
}

func (r *resolver) disjunction(d *mc2.Disjunction, negated bool) *node {
	var alternatives []*node
	for _, c := range d.Parts {
		var parts []*node
		for _, u := range c.Parts {
			parts = append(parts, r.unary(u.Prefixes, u.Atom, negated))
		}
		alternatives = append(alternatives, junction(dual(conjunction, negated), parts...))
	}
	return junction(dual(disjunction, negated), alternatives...)
}

func (r *resolver) unary(prefixes []*mc2.Prefix, atom *mc2.Atom, negated bool) *node {
	if len(prefixes) == 0 {
		return r.atom(atom, negated)
	}
	p := prefixes[0]
	if r.depth == MaxDepth {
		r.Fail(p.Span(), fmt.Sprintf("the operators are nested deeper than the limit of %d", MaxDepth))
	}
	if r.depth == MaxDepth || !r.Spend(p.Span()) {
		return junction(conjunction)
	}
	r.depth++
	defer func() { r.depth-- }()
	rest := func() *node { return r.unary(prefixes[1:], atom, negated != p.Not) }
	switch {
	case p.Least != nil:
		return r.bind(least, binding{name: p.Least.Text, negated: negated}, rest)
	case p.Greatest != nil:
		return r.bind(greatest, binding{name: p.Greatest.Text, negated: negated}, rest)
	case p.Modality != nil:
		return r.modality(p, rest(), negated)
	case p.CTL != "":
		return r.temporal(p.CTL, rest(), negated)
	}
	return rest()
}

func (r *resolver) bind(op operator, b binding, body func() *node) *node {
	return fixpoint(dual(op, b.negated), func(x *node) *node {
		b.variable = x
		r.bindings = append(r.bindings, b)
		defer func() { r.bindings = r.bindings[:len(r.bindings)-1] }()
		return body()
	})
}

func (r *resolver) atom(a *mc2.Atom, negated bool) *node {
	switch {
	case a.Inner != nil:
		return r.formula(a.Inner, negated)
	case a.Bound != nil:
		if x := r.bound(*a.Bound, false, negated); x != nil {
			return x
		}
		r.Fail(a.Bound.Span(), fmt.Sprintf("no fixpoint binds :%s here; %%%[1]s. and $%[1]s. reach only over the next term, so put a longer body in brackets", a.Bound.Text))
		return junction(conjunction)
	case a.Fixpoint != nil:
		b := binding{name: a.Fixpoint.Variable.Text, bare: true, negated: negated}
		return r.bind(dual(least, a.Fixpoint.Kind == "nu"), b, func() *node { return r.formula(a.Fixpoint.Body, negated) })
	case a.Quantified != nil:
		var parts []*node
		r.Loops(a.Quantified.Loops, func() { parts = append(parts, r.formula(a.Quantified.Body, negated)) })
		return junction(dual(conjunction, negated != (a.Quantified.Kind == "exists")), parts...)
	case a.Until != nil:
		return r.until(a.Until.Kind == "A", r.formula(a.Until.Keep, negated), r.formula(a.Until.Goal, negated), negated)
	}
	return r.name(a.Name, negated)
}

// bound gives the innermost fixpoint variable of a name, or nil.
func (r *resolver) bound(name mc2.Word, bare, negated bool) *node {
	for _, b := range slices.Backward(r.bindings) {
		if b.name == name.Text && (b.bare || !bare) {
			if b.negated != negated {
				r.Fail(name.Span(), name.Text+" stands under an odd number of negations within its fixpoint, which is then not monotone")
			}
			return b.variable
		}
	}
	return nil
}

func (r *resolver) name(n *mc2.Name, negated bool) *node {
	if len(n.Indices) == 0 {
		if x := r.bound(n.Word, true, negated); x != nil {
			return x
		}
	}
	// A range of variables means all of them, as it does in a rule.
	var parts []*node
	for _, name := range r.Names(n) {
		if r.Spend(n.Word.Span()) {
			parts = append(parts, r.proposition(name, n.Word.Span(), negated))
		}
	}
	return junction(dual(conjunction, negated), parts...)
}

func (r *resolver) proposition(name string, span source.Span, negated bool) *node {
	if v, declared := r.variables[name]; declared {
		if r.Lost != nil {
			r.Fail(span, r.Lost(name))
		}
		return &node{op: dual(holds, negated), proposition: Proposition(v)}
	}
	switch {
	case name == "ERROR":
		return &node{op: dual(holds, negated), proposition: IsError}
	case name == "END":
		return &node{op: dual(holds, negated), proposition: IsEnd}
	case name == "true" || name == "false" || r.Reported(span):
	case slices.ContainsFunc(r.bindings, func(b binding) bool { return b.name == name }):
		r.Fail(span, "a variable that % or $ binds is written with a colon, as :"+name)
	case r.alphabet[name]:
		r.Fail(span, name+" is an action; to say that it can happen next, write <"+name+">true")
	case len(r.Variables) > 0:
		r.Fail(span, "there is no variable named "+name+source.DidYouMean(name, r.Variables))
	default:
		r.Fail(span, "no fixpoint binds "+name+" here, and the model has no variables")
	}
	return junction(dual(conjunction, negated != (name == "false")))
}

// actions gives the listed actions, or all the others. Every hidden action goes by the name of tau.
func (r *resolver) actions(except bool, names ...string) *Actions {
	key := strconv.FormatBool(except) + "\x00" + strings.Join(names, "\x00")
	if r.sets[key] == nil {
		r.sets[key] = ActionsWhere(r.Space, func(a model.Action) bool {
			asTau := (a.Hidden || r.Revealed[a.Name]) && slices.Contains(names, mts.TauName)
			byName := !a.Hidden && slices.Contains(names, a.Name)
			return (asTau || byName) != except
		})
	}
	return r.sets[key]
}

func (r *resolver) actionNames(a *mc2.Action) []string {
	names := []string{a.Head}
	if a.Quoted != "" {
		names[0], _ = strconv.Unquote(a.Quoted)
	} else if r.Sets != nil && !r.alphabet[a.Head] {
		if members, ok := r.Sets(a.Head); ok {
			names = slices.Clone(members)
		}
	}
	for _, part := range a.Parts {
		if part.Index != nil {
			names = r.Extend(names, part.Index)
			continue
		}
		for i := range names {
			names[i] += "." + part.Text
		}
	}
	if r.Tau != "" && !r.alphabet[r.Tau] && slices.Equal(names, []string{r.Tau}) {
		return []string{mts.TauName}
	}
	// Only what the model has is kept, so that a wide range costs no more than the alphabet.
	lacked := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return r.alphabet[name] })
	if len(lacked) > 0 {
		r.Warn(a.Span(), "the model has no action "+lacked[0]+", so it never happens")
		r.missing[a.Span()] = append(r.missing[a.Span()], lacked...)
	}
	return slices.DeleteFunc(names, func(name string) bool { return !r.alphabet[name] })
}
