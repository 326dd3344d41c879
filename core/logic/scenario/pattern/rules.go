package pattern

import (
	"fmt"
	"slices"

	"mayhap/lang/fvs"
)

// alternation is the demand that a stimulus lies between two responses.
const alternation Kind = "alternation"

// demand is one pattern. The options of a response add further ones.
type demand struct {
	kind   Kind
	labels []*fvs.Formula
}

func (f *filled) demands() []demand {
	all := []demand{{f.Kind, f.labels}}
	if f.Options.SingleResponse {
		all = append(all, demand{alternation, f.labels})
	}
	if f.Options.StimulusFirst {
		all = append(all, demand{Precedence, f.labels})
	}
	if f.Options.StimulusRequired {
		all = append(all, demand{Existence, f.labels[:1]})
	}
	return all
}

// forbidden is what must not lie between a stimulus and its response, or nil.
func (f *filled) forbidden() *fvs.Formula {
	if f.Options.SingleStimulus {
		return fvs.Either(f.labels[0], f.without)
	}
	return f.without
}

// outline is a pattern apart from its scope: the points that trigger it, and what
// they call for. That lies either between the opening and a trigger, or in the future.
type outline struct {
	trigger []hop
	// from is where the consequent starts, or "" for the opening.
	from       string
	consequent []hop
}

func (f *filled) outline(d demand) outline {
	l := d.labels
	if c, isChain := chainOf(d.kind); isChain {
		return f.chainOutline(c, l)
	}
	soon := func(name string, label *fvs.Formula) hop { return hop{name: name, label: label, weak: true} }
	later := func(name string, label *fvs.Formula) hop { return hop{name: name, label: label} }
	next := func(name string, label *fvs.Formula) hop { return hop{name: name, label: label, without: label} }
	switch d.kind {
	case Absence:
		return outline{trigger: []hop{soon("p", l[0])}}
	case Universality:
		return outline{trigger: []hop{soon("p", fvs.Negation(l[0]))}}
	case Existence:
		return outline{consequent: []hop{soon("p", l[0])}}
	case BoundedExistence:
		o := outline{trigger: []hop{soon("p1", l[0])}}
		for i := range f.Bound {
			o.trigger = append(o.trigger, later(fmt.Sprint("p", i+2), l[0]))
		}
		return o
	case Precedence:
		return outline{[]hop{soon("p", l[1])}, "", []hop{soon("s", l[0]), soon("p", nil)}}
	case alternation:
		return outline{[]hop{soon("s", l[1]), next("t", l[1])}, "s", []hop{later("p", l[0]), soon("t", nil)}}
	default:
		stimulus, response := soon("p", l[0]), soon("s", l[1])
		response.without = f.forbidden()
		if f.Options.FirstOnly {
			stimulus.without, stimulus.alsoAtSource = l[0], l[0]
		}
		return outline{[]hop{stimulus}, "p", []hop{response}}
	}
}

// confined keeps hops within one stretch, by forbidding the closing at and between them.
func (f *filled) confined(hops []hop) []hop {
	hops = slices.Clone(hops)
	for i := 0; i < len(hops) && f.closing != nil; i++ {
		hops[i].label, hops[i].without = f.lacking(hops[i].label, f.closing), fvs.Either(hops[i].without, f.closing)
	}
	return hops
}

// scope gives the whole antecedent, from the start of the trace, and the whole consequent.
func (f *filled) scope(kind Kind, o outline) outline {
	trigger, opening := f.confined(o.trigger), fvs.Start
	if f.Scope.Opens() {
		q := hop{name: "q", label: f.lacking(f.opening, f.closing)}
		if f.needsFirstOpening(kind) {
			q.without = f.opening
		}
		trigger, opening = append([]hop{q}, trigger...), "q"
	}
	closed := f.Scope == Before || f.Scope == Between
	if closed {
		trigger = append(trigger, hop{name: "r", label: f.closing, without: f.closing})
	}
	o.trigger = trigger
	if o.from == "" {
		o.from = opening
	}
	switch {
	case o.consequent == nil || o.consequent[len(o.consequent)-1].label == nil:
	case closed:
		o.consequent = append(o.consequent, hop{name: "r"})
	default:
		o.consequent = f.confined(o.consequent)
	}
	return o
}

func (f *filled) rules() []fvs.Rule {
	var rules []fvs.Rule
	for _, d := range f.demands() {
		o := f.scope(d.kind, f.outline(d))
		for _, when := range f.cases(fvs.Scenario{}, fvs.Start, o.trigger) {
			rule := fvs.Rule{When: when}
			if o.consequent != nil {
				rule.Then = f.cases(when, o.from, o.consequent)
			}
			rule.Never = len(rule.Then) == 0
			rules = append(rules, rule)
		}
	}
	if len(rules) == 0 { // no trace can trigger the pattern
		rules = []fvs.Rule{{Then: []fvs.Scenario{{}}}}
	}
	for i := range rules {
		rules[i].Name.Text = f.name()
		if i > 0 {
			rules[i].Name.Text += fmt.Sprint("_", i+1)
		}
	}
	return rules
}
