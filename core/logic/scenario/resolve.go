package scenario

import (
	"maps"
	"slices"
	"strings"

	"mayhap/core/model"
	"mayhap/core/mts"
	"mayhap/lang/fvs"
	"mayhap/lang/source"
)

// The limits of a rule. Sets of points and of consequents are machine words.
const (
	// MaxPoints bounds the points of an antecedent together with one consequent.
	MaxPoints = 64
	// MaxConsequents bounds the alternatives of a rule.
	MaxConsequents = 64
	// MaxLinks bounds the links of one scenario.
	MaxLinks = 1000
)

type resolver struct {
	*Set
	declared map[string]bool
	problems source.Diagnostics
}

func (r *resolver) errorf(span source.Span, format string, args ...any) {
	r.problems = append(r.problems, r.File.Errorf(span, format, args...))
}

func (r *resolver) declare(tree *fvs.File, ofModel []*model.Fluent) {
	known := map[string]*model.Fluent{}
	for _, f := range ofModel {
		known[f.Name] = f
	}
	for _, name := range tree.Events {
		if r.fresh(name) && known[name.Text] == nil {
			r.Events = append(r.Events, name.Text)
		}
	}
	for _, name := range tree.Ghosts {
		delete(known, name.Text)
		if r.fresh(name) {
			r.Ghosts = append(r.Ghosts, name.Text)
		}
	}
	maps.Copy(r.fluents, known)
	for _, f := range tree.Fluents {
		r.fluents[f.Name.Text] = known[f.Name.Text]
		if r.fresh(f.Name) && f.Definition != nil {
			r.fluents[f.Name.Text] = r.define(f)
		}
	}
	for name := range known {
		r.declared[name] = true
	}
}

func (r *resolver) fresh(name fvs.Name) bool {
	switch {
	case r.declared[name.Text]:
		r.errorf(name.Span, "%s is declared twice", name)
		return false
	case name.Text == mts.TauName:
		r.errorf(name.Span, "tau is the hidden action, which rules cannot see")
	}
	r.declared[name.Text] = true
	return true
}

func (r *resolver) define(f fvs.Fluent) *model.Fluent {
	on, off := fvs.Texts(f.Definition.Initiating), fvs.Texts(f.Definition.Terminating)
	for _, name := range f.Definition.Terminating {
		if slices.Contains(on, name.Text) {
			r.errorf(name.Span, "%s cannot make %s both true and false", name, f.Name)
		}
	}
	r.definitions[f.Name.Text] = slices.Concat(f.Definition.Initiating, f.Definition.Terminating)
	for _, name := range r.definitions[f.Name.Text] {
		if !slices.Contains(r.Events, name.Text) {
			r.errorf(name.Span, "the event %s is not declared%s", name, source.DidYouMean(name.Text, r.Events))
		}
	}
	return &model.Fluent{Name: f.Name.Text, Initiating: on, Terminating: off, Initially: f.Definition.Initially}
}

// suggestions is how many undeclared names get a suggestion, which costs a pass over all names.
const suggestions = 50

// checkRules looks at the atoms only if their declarations could be read.
func (r *resolver) checkRules(atoms bool) {
	named := map[string]bool{}
	for _, rule := range r.Rules {
		if named[rule.Name.Text] {
			r.errorf(rule.Name.Span, "there is already a rule named %s", rule.Name)
		}
		named[rule.Name.Text] = true
		switch {
		case !rule.Never && len(rule.Then) == 0:
			r.errorf(rule.Name.Span, "the rule %s has no then; to forbid a scenario, write never %[1]s { ... }", rule.Name)
		case len(rule.Then) > MaxConsequents:
			r.errorf(rule.Then[MaxConsequents].Span, "a rule has at most %d consequents", MaxConsequents)
			continue
		}
		for _, atom := range rule.Atoms() {
			if !atoms || r.declared[atom.Text] {
				continue
			}
			hint := ""
			if len(r.problems) < suggestions {
				hint = source.DidYouMean(atom.Text, slices.Collect(maps.Keys(r.declared)))
			}
			r.errorf(atom.Span, "the event %s is not declared%s", atom, hint)
		}
		sound := r.checkScenario(fvs.Scenario{}, rule.When, true)
		for _, then := range rule.Then {
			r.checkScenario(rule.When, then, sound)
		}
	}
}

// checkScenario reports whether it found no fault. It looks at the order only if all else is sound.
func (r *resolver) checkScenario(outer, s fvs.Scenario, outerIsSound bool) bool {
	before := len(r.problems)
	r.checkPoints(outer, s)
	if outerIsSound && len(r.problems) == before {
		if link, fault := Contradiction(outer, s); fault != "" {
			r.errorf(link.Span, "%s", fault)
		}
	}
	return len(r.problems) == before
}

func isEnd(name fvs.Name) bool { return name.Text == fvs.Start || name.Text == fvs.End }

func (r *resolver) checkPoints(outer, s fvs.Scenario) {
	var known []string
	for i, p := range slices.Concat(outer.Points, s.Points) {
		switch own := i >= len(outer.Points); {
		case i == MaxPoints:
			r.errorf(p.Span, "an antecedent and a consequent together have at most %d points", MaxPoints)
			return
		case own && isEnd(p.Name):
			r.errorf(p.Name.Span, "%s is the %[1]s of the trace, so a point needs another name", p.Name.Text)
		case own && slices.Contains(known, p.Name.Text):
			r.errorf(p.Name.Span, "there is already a point named %s", p.Name.Text)
		}
		known = append(known, p.Name.Text)
	}
	if len(s.Links) > MaxLinks {
		r.errorf(s.Links[MaxLinks].Span, "a scenario has at most %d links", MaxLinks)
		return
	}
	for _, l := range s.Links {
		for _, name := range []fvs.Name{l.From, l.To} {
			if !isEnd(name) && !slices.Contains(known, name.Text) {
				r.errorf(name.Span, "there is no point named %s%s", name.Text, r.pointHint(name.Text, known))
			}
		}
		if fault := linkFault(l); fault != "" {
			r.errorf(l.Span, "%s", fault)
		}
	}
}

func (r *resolver) pointHint(name string, known []string) string {
	switch {
	case r.declared[name]:
		return "; that is an event, so give it a point first, as in p: " + name
	case len(known) == 0:
		return ""
	}
	return "; the points here are " + strings.Join(known, ", ")
}

func linkFault(l fvs.Link) string {
	switch {
	case !l.Relation.IsOrder() && (isEnd(l.From) || isEnd(l.To)):
		return "start and end are not positions: they can only be ordered, as in start < p"
	case l.To.Text == fvs.Start:
		return "nothing comes before start"
	case l.From.Text == fvs.End:
		return "nothing comes after end"
	case l.Relation == fvs.Next && l.To.Text == fvs.End:
		return "end has no label to look for; for the last of its kind, write " + l.From.Text + " previous end"
	case l.Relation == fvs.Previous && l.From.Text == fvs.Start:
		return "start has no label to look for; for the first of its kind, write start next " + l.To.Text
	case l.Relation == fvs.Same && l.Without != nil:
		return "nothing lies between points at the same position"
	}
	return ""
}
