package scenario

import (
	"context"
	"slices"

	"mayhap/core/logic/omega"
	answer "mayhap/core/scenario"
	"mayhap/lang/fvs"
)

// stepper gives the number by which a reader knows a position.
type stepper func(position int) int

func fromOne(position int) int { return position + 1 }

func bindings(points []fvs.Point, at []int, step stepper) []answer.Binding {
	match := make([]answer.Binding, len(points))
	for p, point := range points {
		match[p] = answer.Binding{Point: point.Name.Text, Label: point.Label.String(), Step: step(at[p])}
	}
	return match
}

// explainRule says how a word, whose ghosts are given, breaks a rule. It gives nil if it does not.
func (t *Translator) explainRule(ctx context.Context, rule int, w lasso, step stepper) (*answer.Violation, error) {
	m, err := t.machine(ctx, rule)
	if err != nil {
		return nil, err
	}
	at, found, err := m.locate(ctx, t.ab, w)
	if !found {
		return nil, err
	}
	v := &answer.Violation{Rule: m.rule.Name.Text, Match: bindings(m.when.points, at, step), Failures: []string{}}
	for _, then := range m.rule.Then {
		why, err := whyNot(ctx, m.rule.When, then, w, at, step)
		if err != nil {
			return nil, err
		}
		v.Failures = append(v.Failures, why)
	}
	return v, nil
}

// explain says how a word with no ghosts breaks a group of rules. It labels the
// word so as to satisfy the earlier rules, which tend to define the ghosts, and
// blames the first rule that cannot be satisfied as well. It gives that labelling too.
func (t *Translator) explain(
	ctx context.Context, group []int, w omega.Word, step stepper,
) (*answer.Violation, omega.Word, error) {
	if !t.HasGhosts(group) {
		v, err := t.explainRule(ctx, group[0], lasso(w), step)
		return v, w, err
	}
	labellings := t.labellings(lasso(w), group)
	for _, r := range group {
		a, err := t.translate(ctx, translation{rule: r})
		if err == nil {
			a, err = omega.Product(ctx, labellings, a)
		}
		if err != nil {
			return nil, w, err
		}
		if _, found := a.Example(); !found {
			labelled, _ := labellings.Example()
			labelled = t.relabel(lasso(w), lasso(labelled))
			v, err := t.explainRule(ctx, r, lasso(labelled), step)
			return v, labelled, err
		}
		if labellings, err = omega.Prune(ctx, a); err != nil {
			return nil, w, err
		}
	}
	return nil, w, nil
}

// labellings accepts a word with any ghosts, as far as some rules can tell.
func (t *Translator) labellings(w lasso, rules []int) *omega.Automaton {
	names := t.used(rules, func(name string) bool { return !t.isGhost(name) })
	a := omega.New(t.ab)
	for i := range w.size() {
		g := omega.True
		for _, name := range names {
			if holds(fvs.Named(name), w.at(i)) {
				g = t.ab.And(g, t.atom(name))
			} else {
				g = t.ab.Minus(g, t.atom(name))
			}
		}
		a.AddEdge(a.AddState(true), g, w.fold(i+1))
	}
	return a
}

// relabel gives w with the ghosts of a word that labellings accepts, unrolled until both repeat.
func (t *Translator) relabel(w, ghosts lasso) omega.Word {
	var both omega.Word
	prefix := max(len(w.Prefix), len(ghosts.Prefix))
	for i := 0; i <= prefix || w.fold(i) != w.fold(prefix) || ghosts.fold(i) != ghosts.fold(prefix); i++ {
		letter := w.at(i)
		holding := except(ghosts.at(i).Holding, func(name string) bool { return !t.isGhost(name) })
		letter.Holding = slices.Concat(letter.Holding, holding)
		if i < prefix {
			both.Prefix = append(both.Prefix, letter)
		} else {
			both.Cycle = append(both.Cycle, letter)
		}
	}
	return both
}
