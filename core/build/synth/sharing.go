package synth

import (
	"context"
	"errors"
	"maps"
	"slices"

	"mayhap/core/engine/symgame"
	"mayhap/core/internal/budget"
	"mayhap/core/internal/intern"
	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	"mayhap/core/model"
	"mayhap/core/mts"
)

// The monitor of a formula has a copy of each fluent that it reads. Here the fluents become variables of their own,
// and the monitor keeps only what the formula still asks for. That is then compared with the monitor, state by state.

// fluentGroup is the fluents that have the same actions. Each of those sets them all, so they share one variable.
type fluentGroup struct {
	variable int
	// valuations has the fluents' values for each value of the variable, and after has that value for each action.
	valuations []map[string]bool
	after      map[string]int
	isRead     bool
}

func (b *machineBuilder) groupFluents(fluents []*model.Fluent) {
	b.groupOf = map[string]*fluentGroup{}
	for _, together := range ltl.Together(fluents) {
		g := &fluentGroup{after: map[string]int{}}
		g.valueWhere(together, func(f *model.Fluent) bool { return f.Initially })
		for _, action := range ltl.Holds(together[0]).Alphabet() {
			g.after[action] = g.valueWhere(together, func(f *model.Fluent) bool { return f.After(false, action) })
		}
		g.variable = b.addVariable(len(g.valuations), 0)
		b.groups = append(b.groups, g)
		for _, fluent := range together {
			b.groupOf[fluent.Name] = g
		}
	}
}

// valueWhere numbers a valuation of the group's fluents.
func (g *fluentGroup) valueWhere(fluents []*model.Fluent, holds func(*model.Fluent) bool) int {
	valuation := map[string]bool{}
	for _, fluent := range fluents {
		valuation[fluent.Name] = holds(fluent)
	}
	value := slices.IndexFunc(g.valuations, func(known map[string]bool) bool { return maps.Equal(known, valuation) })
	if value < 0 {
		value, g.valuations = len(g.valuations), append(g.valuations, valuation)
	}
	return value
}

// noteReads marks the groups that a function of the machine reads. They are its first variables.
func (b *machineBuilder) noteReads(f *symgame.Function) {
	for _, variable := range f.Reads() {
		if variable < len(b.groups) {
			b.groups[variable].isRead = true
		}
	}
}

func (b *machineBuilder) addFluentUpdates() {
	for _, g := range b.groups {
		if !g.isRead {
			b.Variables[g.variable].Size = 1
			continue
		}
		for event := range b.Events {
			if value, sets := g.after[b.actionOf(event)]; sets {
				b.addUpdate(event, g.variable, b.functions.Constant(value))
			}
		}
	}
}

// after gives what a guard asks, at the position of an action, of the fluents that the action leaves alone.
func (b *machineBuilder) after(guard omega.Guard, action string) omega.Guard {
	guard = b.ab.At(guard, action)
	for _, g := range b.groups {
		if value, sets := g.after[action]; sets {
			guard = b.ab.Given(guard, g.valuations[value])
		}
	}
	return guard
}

// decide gives the function that tests fluents until each guard is True or False, and then asks for a result.
func (b *machineBuilder) decide(guards []omega.Guard, result func(holds []omega.Guard) int) *symgame.Function {
	var met intern.Lists[omega.Guard, int]
	done := map[int]*symgame.Function{}
	var decide func(guards []omega.Guard) *symgame.Function
	decide = func(guards []omega.Guard) *symgame.Function {
		fluent, open := b.ab.FirstTest(guards)
		if !open {
			return b.functions.Constant(result(guards))
		}
		number, fresh := met.Number(guards)
		if !fresh {
			return done[number]
		}
		g := b.groupOf[fluent]
		cases := make([]*symgame.Function, len(g.valuations))
		for value, valuation := range g.valuations {
			rest := make([]omega.Guard, len(guards))
			for i, guard := range guards {
				rest[i] = b.ab.Given(guard, valuation)
			}
			cases[value] = decide(rest)
		}
		done[number] = b.functions.Switch(g.variable, cases)
		return done[number]
	}
	return decide(guards)
}

// obligation is a deterministic safety automaton on the shared fluents: by action, its update from each state.
type obligation [][]*symgame.Function

// determinise is the subset construction, over the valuations that the fluents can have. The empty set gives dead.
func (b *machineBuilder) determinise(
	ctx context.Context, a *omega.Automaton, actions []string, dead int,
) (obligation, error) {
	var sets intern.Lists[int, int]
	sets.Of([]int{0})
	next := make(obligation, len(actions))
	for at := 0; at < sets.Len(); at++ {
		var edges []omega.Edge
		for _, q := range sets.List(at) {
			edges = append(edges, a.States[q].Edges...)
		}
		target := func(holds []omega.Guard) int {
			var set []int
			for i, e := range edges {
				if holds[i] == omega.True && a.IsSink(e.To) {
					return sets.Of([]int{e.To})
				} else if holds[i] == omega.True {
					set = append(set, e.To)
				}
			}
			if set == nil {
				return dead
			}
			slices.Sort(set)
			return sets.Of(slices.Compact(set))
		}
		for i, action := range actions {
			guards := make([]omega.Guard, len(edges))
			for k, e := range edges {
				guards[k] = b.after(e.Guard, action)
			}
			next[i] = append(next[i], b.decide(guards, target))
			if err := b.ab.Err(ctx); err != nil {
				return nil, err
			}
		}
	}
	return next, nil
}

// addShared adds a component as the obligations of its formula, and reports whether that stands for it exactly.
func (b *machineBuilder) addShared(ctx context.Context, c int, f *ltl.Formula) (bool, error) {
	if f == nil || len(f.Fluents()) == 0 || !b.keepsItsNames(c) {
		return false, nil
	}
	automata, err := ltl.Obligations(ctx, b.ab, f)
	if errors.Is(err, ltl.ErrNotSafety) {
		return false, nil
	} else if err != nil {
		return false, err
	}
	m, dead := b.network.Components[c].System, symgame.Blocked
	if m.HasError() {
		dead = symgame.Fails
	}
	if len(except(f.Alphabet(), m.Alphabet()...)) > 0 {
		return false, nil
	}
	// moves has the updates for each of the monitor's actions.
	moves, first := make([]symgame.Event, len(m.Alphabet())), len(b.Variables)
	for _, a := range automata {
		next, err := b.determinise(ctx, a, m.Alphabet(), dead)
		if err != nil {
			return false, err
		}
		variable := b.addVariable(len(next[0]), 0)
		idle := b.tabulate(variable, func(value int) int { return value })
		for i, cases := range next {
			if f := b.functions.Switch(variable, cases); f != idle {
				moves[i].Updates = append(moves[i].Updates, symgame.Update{Variable: variable, Next: f})
			}
		}
	}
	same, err := b.agrees(ctx, m, moves, first)
	if !same {
		b.Variables = b.Variables[:first]
		return false, err
	}
	for event, rule := range b.network.Rules {
		if l := labelIn(rule, c); l != mts.Tau {
			for _, u := range moves[l-1].Updates {
				b.addUpdate(event, u.Variable, u.Next)
				b.noteReads(u.Next)
			}
		}
	}
	return true, nil
}

// keepsItsNames reports whether a component takes part in just the actions of its own alphabet, under their own names.
func (b *machineBuilder) keepsItsNames(c int) bool {
	m := b.network.Components[c].System
	return len(m.Alphabet()) > 0 && !slices.ContainsFunc(b.network.Rules, func(rule model.Rule) bool {
		own, _ := m.LabelOf(b.network.Actions[rule.Action].Name)
		return own != labelIn(rule, c)
	})
}

// agrees reports whether the variables from first on block and fail just where a monitor does. They may not,
// since a monitor fails as soon as no continuation is left, where an obligation waits for the step at fault.
func (b *machineBuilder) agrees(ctx context.Context, m *mts.System, moves []symgame.Event, first int) (bool, error) {
	var own []int
	for _, move := range moves {
		for _, u := range move.Updates {
			own = append(append(own, u.Variable), u.Next.Reads()...)
		}
	}
	slices.Sort(own)
	own = slices.Compact(own)
	moves = slices.Clone(moves)
	for i, action := range m.Alphabet() {
		for _, variable := range own {
			if variable >= first {
				break
			}
			if value, sets := b.groups[variable].after[action]; sets {
				set := symgame.Update{Variable: variable, Next: b.functions.Constant(value)}
				moves[i].Updates = append(slices.Clip(moves[i].Updates), set)
			}
		}
	}
	// A pair is the values of those variables, and then the monitor's state.
	var pairs intern.Lists[int32, int]
	pair, values := make([]int32, len(own)+1), b.Initial()
	pair[len(own)] = int32(m.Initial())
	pairs.Of(pair)
	poller := budget.From(ctx).Poller()
	for at := 0; at < pairs.Len(); at++ {
		if err := poller.Spend(len(moves)); err != nil {
			return false, err
		}
		from := pairs.List(at)
		for i := range moves {
			for k, variable := range own {
				values[variable] = int(from[k])
			}
			to := resultOf(m, mts.State(from[len(own)]), mts.Label(i+1))
			if moves[i].Outcome(values) != min(to, 0) {
				return false, nil
			}
			if to < 0 {
				continue
			}
			moves[i].Apply(values)
			for k, variable := range own {
				pair[k] = int32(values[variable])
			}
			pair[len(own)] = int32(to)
			pairs.Of(pair)
		}
	}
	return true, nil
}
