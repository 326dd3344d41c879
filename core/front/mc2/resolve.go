package mc2

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"mayhap/core/engine/sets"
	"mayhap/core/front"
	"mayhap/core/logic/mu"
	"mayhap/core/model"
	"mayhap/core/model/kripke"
	"mayhap/core/mts"
	syntax "mayhap/lang/mc2"
	"mayhap/lang/source"
)

// maxDepth bounds the nesting of operators, which the evaluator follows by recursion.
const maxDepth = 5000

// Vocabulary is what the names of a formula can mean.
type Vocabulary struct {
	Space     model.Space
	Constants map[string]int
	// Variables are those of a rule system.
	Variables []kripke.Variable
	// Sets, if not nil, gives the members of a named set of actions.
	Sets func(name string) ([]string, bool)
	// Lost is set if the space has only the actions of the rule system. It words the refusal of a variable.
	Lost func(variable string) string
	// Tau is another name for the hidden action, or "".
	Tau string
	// Revealed are visible actions of the space that the model hides. They answer to tau as well as to their names.
	Revealed map[string]bool
}

// Formula is a formula whose names are bound.
type Formula struct {
	Meaning *mu.Formula
	// Missing lists the places that name actions which the space lacks or hides.
	Missing []front.Mention
	// Joined lists the dotted texts that were read as several steps. Each may be an action that the model hides.
	Joined []string
}

// binding is a fixpoint variable in scope. Only one bound by mu or nu can be written without its colon.
type binding struct {
	name     string
	bare     bool
	negated  bool
	variable *mu.Node
}

type resolver struct {
	Vocabulary
	*scope
	bindings []binding
	depth    int
	// alphabet has each action of the space, and whether it is visible.
	alphabet map[string]bool
	// byCanonical has the actions with data or several parts, by their canonical texts.
	byCanonical map[string]string
	// mostWords is the most dotted words in the name of an action.
	mostWords int
	// actionSets has one set for each action formula, so that an engine can remember its work on it.
	actionSets map[string]*sets.Actions
	// missing has the actions that the space lacks, by the place that names them.
	missing map[source.Span][]string
	joined  []string
}

// Resolve binds the names of a formula. It is nil if the diagnostics hold an error.
func Resolve(
	ctx context.Context, file *source.File, written *syntax.Formula, words Vocabulary,
) (*Formula, source.Diagnostics, error) {
	r := resolver{
		Vocabulary: words, byCanonical: map[string]string{}, alphabet: map[string]bool{mts.TauName: true},
		actionSets: map[string]*sets.Actions{}, missing: map[source.Span][]string{},
	}
	for _, action := range words.Space.Actions() {
		r.alphabet[action.Name] = r.alphabet[action.Name] || !action.Hidden
		r.mostWords = max(r.mostWords, strings.Count(action.Name, ".")+1)
		if strings.ContainsAny(action.Name, "(|") {
			r.byCanonical[canonical(action.Name)] = action.Name
		}
	}
	var sides [2]*mu.Node
	for i := range sides {
		r.scope = newScope(ctx, file, words.Constants)
		r.lost = words.Lost
		for _, variable := range words.Variables {
			r.declare(variable)
		}
		sides[i] = r.formula(written, i == 1)
		if err := r.meter.Err(); err != nil || r.diagnostics.Err() != nil {
			return nil, r.diagnostics, err
		}
	}
	meaning := &mu.Formula{Positive: sides[0], Negative: sides[1]}
	return &Formula{meaning, r.mentions(), r.joined}, r.diagnostics, nil
}

func (r *resolver) mentions() []front.Mention {
	var mentions []front.Mention
	for span, actions := range r.missing {
		slices.Sort(actions)
		mentions = append(mentions, front.Mention{Place: r.file.Warningf(span, ""), Actions: slices.Compact(actions)})
	}
	slices.SortFunc(mentions, func(a, b front.Mention) int { return a.Place.Span.Start - b.Place.Span.Start })
	return mentions
}

// formula and the methods below give the negation of what is written if negated is set.
func (r *resolver) formula(f *syntax.Formula, negated bool) *mu.Node {
	alternatives := make([]*mu.Node, len(f.Parts))
	for i, part := range f.Parts {
		isPremise := i < len(f.Parts)-1
		alternatives[i] = r.disjunction(part, negated != isPremise)
	}
	return mu.Junction(mu.Or.DualIf(negated), alternatives...)
}

func (r *resolver) disjunction(d *syntax.Disjunction, negated bool) *mu.Node {
	var alternatives []*mu.Node
	for _, c := range d.Parts {
		var parts []*mu.Node
		for _, u := range c.Parts {
			parts = append(parts, r.unary(u.Prefixes, u.Atom, negated))
		}
		alternatives = append(alternatives, mu.Junction(mu.And.DualIf(negated), parts...))
	}
	return mu.Junction(mu.Or.DualIf(negated), alternatives...)
}

func (r *resolver) unary(prefixes []*syntax.Prefix, atom *syntax.Atom, negated bool) *mu.Node {
	if len(prefixes) == 0 {
		return r.atom(atom, negated)
	}
	p := prefixes[0]
	var steps *regular
	depth := 1
	if p.Modality != nil {
		steps = r.regular(p.Modality.Steps)
		depth = steps.depth()
	}
	if r.depth+depth > maxDepth {
		r.fail(p.Span(), fmt.Sprintf("the operators are nested deeper than the limit of %d", maxDepth))
	}
	if r.depth+depth > maxDepth || !r.spend(p.Span()) {
		return mu.Junction(mu.And)
	}
	r.depth += depth
	defer func() { r.depth -= depth }()
	rest := func() *mu.Node { return r.unary(prefixes[1:], atom, negated != p.Not) }
	switch {
	case p.Least != nil:
		return r.bind(mu.Least, binding{name: p.Least.Text, negated: negated}, rest)
	case p.Greatest != nil:
		return r.bind(mu.Greatest, binding{name: p.Greatest.Text, negated: negated}, rest)
	case p.Modality != nil:
		return r.modality(p, steps, rest(), negated)
	case p.CTL != "":
		return r.temporal(p.CTL, rest(), negated)
	}
	return rest()
}

func (r *resolver) bind(op mu.Operator, b binding, body func() *mu.Node) *mu.Node {
	return mu.Fixpoint(op.DualIf(b.negated), func(x *mu.Node) *mu.Node {
		b.variable = x
		r.bindings = append(r.bindings, b)
		defer func() { r.bindings = r.bindings[:len(r.bindings)-1] }()
		return body()
	})
}

func (r *resolver) atom(a *syntax.Atom, negated bool) *mu.Node {
	switch {
	case a.Comparison != nil:
		return r.comparison(a.Comparison, negated)
	case a.Inner != nil:
		return r.formula(a.Inner, negated)
	case a.Bound != nil:
		if x := r.bound(*a.Bound, false, negated); x != nil {
			return x
		}
		r.fail(a.Bound.Span(), fmt.Sprintf("no fixpoint binds :%s here; %%%[1]s. and $%[1]s. reach only over "+
			"the next term, so put a longer body in brackets", a.Bound.Text))
		return mu.Junction(mu.And)
	case a.Fixpoint != nil:
		b := binding{name: a.Fixpoint.Variable.Text, bare: true, negated: negated}
		body := func() *mu.Node { return r.formula(a.Fixpoint.Body, negated) }
		return r.bind(mu.Least.DualIf(a.Fixpoint.Kind == "nu"), b, body)
	case a.Quantified != nil:
		var parts []*mu.Node
		r.unroll(a.Quantified.Loops, func() { parts = append(parts, r.formula(a.Quantified.Body, negated)) })
		return mu.Junction(mu.And.DualIf(negated != (a.Quantified.Kind == "exists")), parts...)
	case a.Until != nil:
		keep, goal := r.formula(a.Until.Keep, negated), r.formula(a.Until.Goal, negated)
		return r.until(a.Until.Kind == "A", keep, goal, negated)
	}
	return r.name(a.Name, negated)
}

// bound gives the innermost fixpoint variable of a name, or nil.
func (r *resolver) bound(name syntax.Word, bare, negated bool) *mu.Node {
	for _, b := range slices.Backward(r.bindings) {
		if b.name == name.Text && (b.bare || !bare) {
			if b.negated != negated {
				r.fail(name.Span(), name.Text+
					" stands under an odd number of negations within its fixpoint, which is then not monotone")
			}
			return b.variable
		}
	}
	return nil
}

func (r *resolver) name(n *syntax.Name, negated bool) *mu.Node {
	if len(n.Indices) == 0 {
		if x := r.bound(n.Word, true, negated); x != nil {
			return x
		}
	}
	// A range of variables means all of them, as it does in a rule.
	var parts []*mu.Node
	for _, name := range r.names(n) {
		if r.spend(n.Word.Span()) {
			parts = append(parts, r.proposition(name, n.Word.Span(), negated))
		}
	}
	return mu.Junction(mu.And.DualIf(negated), parts...)
}

func (r *resolver) proposition(name string, span source.Span, negated bool) *mu.Node {
	if v, declared := r.numbers[name]; declared {
		if r.Lost != nil {
			r.fail(span, r.Lost(name))
		}
		if variable := r.Variables[v]; !variable.IsBoolean {
			r.fail(span, name+" is no boolean: compare it, as in "+name+" == "+variable.Text(0))
		}
		return mu.Atom(mu.Holds.DualIf(negated), sets.Proposition{Part: v, Low: 1, High: 1})
	}
	switch {
	case name == "ERROR":
		return mu.Atom(mu.Holds.DualIf(negated), sets.IsError)
	case name == "END":
		return mu.Atom(mu.Holds.DualIf(negated), sets.IsEnd)
	case name == "true" || name == "false" || r.reported(span):
	case slices.ContainsFunc(r.bindings, func(b binding) bool { return b.name == name }):
		r.fail(span, "a variable that % or $ binds is written with a colon, as :"+name)
	case r.alphabet[name]:
		r.fail(span, name+" is an action; to say that it can happen next, write <"+name+">true")
	case len(r.Variables) > 0:
		r.fail(span, "there is no variable named "+name+source.DidYouMean(name, r.variableNames()))
	default:
		r.fail(span, "no fixpoint binds "+name+" here, and the model has no variables")
	}
	return mu.Junction(mu.And.DualIf(negated != (name == "false")))
}

// comparison is the disjunction of the cases in which it holds.
func (r *resolver) comparison(c *syntax.Comparison, negated bool) *mu.Node {
	var cases []*mu.Node
	condition := []term{r.numeric(r.onState(c.Expr()))}
	r.cases(c.First.Span(), nil, condition, func(tests []kripke.Test, values []term) {
		if value := values[0]; value.kind == undefinedTerm {
			r.fail(value.span, value.fault+", for some values of the variables")
		}
		atoms := make([]*mu.Node, len(tests))
		for i, test := range tests {
			interval := sets.Proposition{Part: test.Variable, Low: test.Low, High: test.High}
			atoms[i] = mu.Atom(mu.Holds.DualIf(negated), interval)
		}
		if r.spend(c.First.Span()) {
			cases = append(cases, mu.Junction(mu.And.DualIf(negated), atoms...))
		}
	})
	return mu.Junction(mu.Or.DualIf(negated), cases...)
}
