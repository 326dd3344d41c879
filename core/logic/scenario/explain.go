package scenario

import (
	"context"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/logic/omega"
	answer "mayhap/core/scenario"
	"mayhap/lang/fvs"
)

// lasso indexes an infinite word by position, from 0.
type lasso omega.Word

func (w lasso) size() int { return len(w.Prefix) + len(w.Cycle) }

// fold gives the first position from which the word goes on as it does from i.
func (w lasso) fold(i int) int {
	if i < len(w.Prefix) {
		return i
	}
	return len(w.Prefix) + (i-len(w.Prefix))%len(w.Cycle)
}

func (w lasso) at(i int) omega.Letter {
	if i = w.fold(i); i < len(w.Prefix) {
		return w.Prefix[i]
	}
	return w.Cycle[i-len(w.Prefix)]
}

// trail is a search over pairs of a state and a position that can give back where it put each point.
type trail[S comparable] struct {
	seen  numbering[visit[S]]
	steps []footstep
}

type visit[S comparable] struct {
	state  S
	folded int
}

type footstep struct {
	parent, length int
	marks          pointSet
}

func (t *trail[S]) add(v visit[S], step footstep) {
	if _, fresh := t.seen.number(v); fresh {
		t.steps = append(t.steps, step)
	}
}

func (t *trail[S]) positions(i, points int) []int {
	at := make([]int, points)
	for ; i > 0; i = t.steps[i].parent {
		for p := range t.steps[i].marks.each {
			at[p] = t.steps[i].length - 1
		}
	}
	return at
}

// locate gives the positions of the earliest match of the antecedent that extends to no consequent.
func (m *machine) locate(ctx context.Context, ab *omega.Alphabet, w lasso) (at []int, found bool, err error) {
	if len(m.threads) == 0 {
		return nil, false, nil
	}
	classes := make([]int, w.size())
	for i := range classes {
		classes[i] = m.classOf(ab, w.at(i))
	}
	var search trail[int]
	search.add(visit[int]{}, footstep{})
	harmless := map[visit[int]]bool{}
	for i := 0; i < len(search.steps) && ab.Err(ctx) == nil; i++ {
		v, length := search.seen.keys[i], search.steps[i].length
		if m.isTriggered(v.state) {
			if m.failsFrom(v, w, classes, harmless) {
				return search.positions(i, len(m.when.points)), true, nil
			}
			continue
		}
		for _, mv := range m.threads[v.state].moves[classes[v.folded]] {
			if mv.to != met {
				search.add(visit[int]{mv.to, w.fold(length + 1)}, footstep{i, length + 1, mv.marks})
			}
		}
	}
	return nil, false, ab.Err(ctx)
}

// failsFrom runs a triggered thread, which has no choice, until it ends or repeats.
func (m *machine) failsFrom(v visit[int], w lasso, classes []int, harmless map[visit[int]]bool) bool {
	var path numbering[visit[int]]
	defer func() {
		for _, v := range path.keys {
			harmless[v] = true
		}
	}()
	for !harmless[v] {
		if first, fresh := path.number(v); !fresh {
			lasting := m.openEnded
			for _, v := range path.keys[first:] {
				lasting &= m.threads[v.state].complete &^ m.classes[classes[v.folded]].spoils
			}
			return lasting == 0
		}
		moves := m.threads[v.state].moves[classes[v.folded]]
		if len(moves) == 0 || moves[0].to == met {
			return false
		}
		v = visit[int]{moves[0].to, w.fold(v.folded + 1)}
	}
	return false
}

// extend gives positions for all points of s, with the first ones as given, or nil if there are none.
func (s *shape) extend(ctx context.Context, w lasso, given []int) ([]int, error) {
	marks, meter := map[int]pointSet{}, budget.From(ctx)
	for p, at := range given {
		marks[at] |= only(p)
	}
	// Only after the given points may positions be folded.
	for last := slices.Max(append([]int{-1}, given...)); len(w.Prefix) <= last; {
		w.Prefix = slices.Concat(w.Prefix, w.Cycle)
	}
	views, safeFrom := make([]view, w.size()), 0
	for i := range views {
		if views[i] = s.view(w.at(i)); !s.allows(s.all, 0, views[i]) {
			safeFrom = i + 1
		}
	}
	if safeFrom > len(w.Prefix) {
		return nil, nil
	}
	var search trail[pointSet]
	search.add(visit[pointSet]{}, footstep{})
	for i := 0; i < len(search.steps); i++ {
		v, length := search.seen.keys[i], search.steps[i].length
		if v.state == s.all && length >= safeFrom {
			return search.positions(i, len(s.points)), nil
		}
		for own := range s.candidates(v.state, views[v.folded]).subsets {
			if err := meter.Err(); err != nil {
				return nil, err
			}
			if here := own | marks[length]; s.allows(v.state, here, views[v.folded]) {
				search.add(visit[pointSet]{v.state | here, w.fold(length + 1)}, footstep{i, length + 1, here})
			}
		}
	}
	return nil, nil
}

// stepper gives the number by which a reader knows a position.
type stepper func(position int) int

func fromOne(position int) int { return position + 1 }

// afterInitialState numbers the positions of a word that has the initial state before the steps.
func (s stepper) afterInitialState() stepper {
	return func(position int) int {
		if position == 0 {
			return 0
		}
		return s(position - 1)
	}
}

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
func (t *Translator) explain(ctx context.Context, group []int, w omega.Word, step stepper) (*answer.Violation, omega.Word, error) {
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
		haunting := slices.DeleteFunc(slices.Clone(ghosts.at(i).Holding), func(name string) bool { return !t.isGhost(name) })
		if letter.Holding = slices.Concat(letter.Holding, haunting); i < prefix {
			both.Prefix = append(both.Prefix, letter)
		} else {
			both.Cycle = append(both.Cycle, letter)
		}
	}
	return both
}
