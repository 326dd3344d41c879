package synth

import (
	"context"
	"slices"

	"mayhap/core/engine/symgame"
	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	"mayhap/core/model"
	"mayhap/core/mts"
)

// isPlain reports whether a trace fixes the state of a network, which has no maybe or hidden move.
func isPlain(n *model.Network) bool {
	ruled := make([]bool, len(n.Actions))
	for _, rule := range n.Rules {
		if ruled[rule.Action] || n.Actions[rule.Action].Hidden {
			return false
		}
		ruled[rule.Action] = true
	}
	return !slices.ContainsFunc(n.Components, func(c model.Component) bool {
		return !c.System.IsLTS() || !c.System.IsDeterministic() || c.System.Initial() == mts.Error
	})
}

// machineBuilder writes a problem as variables and events. Each fluent is kept once, for all the formulas that read it.
type machineBuilder struct {
	*symgame.Machine
	functions symgame.Functions
	ab        *omega.Alphabet
	network   *model.Network
	// groupOf has the group of each fluent, by name.
	groupOf map[string]*fluentGroup
	groups  []*fluentGroup
}

// machine gives the problem for the symbolic solvers. Its monitored network must be plain. Event i is that of rule i.
func (p *Problem) machine(ctx context.Context) (*symgame.Machine, error) {
	n := p.monitored()
	b := &machineBuilder{Machine: &symgame.Machine{Actions: visibleActions(n)}, ab: omega.NewAlphabet(), network: n}
	controllable, disturbing := setOf(p.Controllable), setOf(p.Disturbances)
	for _, rule := range n.Rules {
		name := n.Actions[rule.Action].Name
		b.Events = append(b.Events, symgame.Event{
			Action: slices.Index(b.Actions, name), Controllable: controllable[name], Disturbance: disturbing[name],
		})
	}
	read := slices.Concat(p.watched(), p.invariants())
	for _, c := range n.Components {
		if f := p.formulaOf(c.System); f != nil {
			read = append(read, f)
		}
	}
	b.groupFluents(ltl.And(read...).Fluents())
	variables := make([]int, len(n.Components))
	for c, component := range n.Components {
		shared, err := b.addShared(ctx, c, p.formulaOf(component.System))
		if err != nil {
			return nil, err
		}
		if !shared {
			variables[c] = b.addComponent(c)
		}
	}
	for _, invariant := range p.invariants() {
		b.addInvariant(invariant)
	}
	b.addObjective(p, variables)
	if p.fixedWhile != nil {
		b.fix(p.fixedWhile)
	}
	b.addFluentUpdates()
	return b.Machine, b.ab.Err(ctx)
}

// formulaOf gives the safety formula that a process is said to be the monitor of, or nil.
func (p *Problem) formulaOf(m *mts.System) *ltl.Formula {
	for _, g := range p.enforcers {
		if g.monitor == m && g.formula != nil {
			return g.formula
		}
	}
	if p.FormulaOf == nil {
		return nil
	}
	return p.FormulaOf(m)
}

func (b *machineBuilder) addVariable(size, initial int) int {
	b.Variables = append(b.Variables, symgame.Variable{Size: size, Initial: initial})
	return len(b.Variables) - 1
}

func (b *machineBuilder) addUpdate(event, variable int, next *symgame.Function) {
	b.Events[event].Updates = append(b.Events[event].Updates, symgame.Update{Variable: variable, Next: next})
}

func (b *machineBuilder) actionOf(event int) string { return b.Actions[b.Events[event].Action] }

// tabulate makes a function of one variable.
func (b *machineBuilder) tabulate(variable int, result func(value int) int) *symgame.Function {
	cases := make([]*symgame.Function, b.Variables[variable].Size)
	for value := range cases {
		cases[value] = b.functions.Constant(result(value))
	}
	return b.functions.Switch(variable, cases)
}

// resultOf is what an update gives for the move of a deterministic process.
func resultOf(m *mts.System, from mts.State, l mts.Label) int {
	switch moves := m.MovesOn(from, l); {
	case len(moves) == 0:
		return symgame.Blocked
	case moves[0].To == mts.Error:
		return symgame.Fails
	default:
		return int(moves[0].To)
	}
}

// labelIn gives a component's label in a rule, or Tau if it has no part there.
func labelIn(rule model.Rule, component int) mts.Label {
	i, ok := slices.BinarySearchFunc(rule.Parts, component, func(p model.Part, c int) int { return p.Component - c })
	if !ok {
		return mts.Tau
	}
	return rule.Parts[i].Label
}

// addComponent gives a component a variable that holds its state.
func (b *machineBuilder) addComponent(c int) (variable int) {
	m := b.network.Components[c].System
	variable = b.addVariable(m.NumStates(), int(m.Initial()))
	for event, rule := range b.network.Rules {
		if l := labelIn(rule, c); l != mts.Tau {
			b.addUpdate(event, variable, b.tabulate(variable, func(s int) int { return resultOf(m, mts.State(s), l) }))
		}
	}
	return variable
}

// test gives a function with one result where a guard on the fluents holds, and another elsewhere.
func (b *machineBuilder) test(g omega.Guard, yes, no int) *symgame.Function {
	f := b.decide([]omega.Guard{g}, func(holds []omega.Guard) int {
		if holds[0] == omega.True {
			return yes
		}
		return no
	})
	b.noteReads(f)
	return f
}

func (b *machineBuilder) addInvariant(invariant *ltl.Formula) {
	variable, g := b.addVariable(1, 0), ltl.Guard(b.ab, invariant)
	for event := range b.Events {
		b.addUpdate(event, variable, b.test(b.after(g, b.actionOf(event)), 0, symgame.Fails))
	}
}

// addObjective gives each event its conditions. Variables has that of each component that has one.
func (b *machineBuilder) addObjective(p *Problem, variables []int) {
	conditions := p.watched()[:len(p.Assumptions)+len(p.Liveness)]
	b.Assumptions, b.Guarantees = len(p.Assumptions), len(p.Liveness)
	switch {
	case p.seeksMarking():
		conditions, b.Guarantees = []*ltl.Formula{ltl.Action(p.Marking...)}, 1
		b.Objective = symgame.Nonblocking
		if p.Method == Director {
			b.Objective = symgame.Directing
		}
	case len(p.Liveness) == 0 && p.Method != Heuristic:
		b.Objective = symgame.Safe
	}
	for i, condition := range conditions {
		g := ltl.Guard(b.ab, condition)
		for event := range b.Events {
			f := b.test(b.ab.At(g, b.actionOf(event)), 1, 0)
			for _, monitor := range p.monitorsOf(i) {
				f = b.orAccepting(f, variables[p.componentOf(monitor, len(variables))], monitor)
			}
			b.Events[event].Conditions = append(b.Events[event].Conditions, f)
		}
	}
}

// orAccepting is a condition that also holds in the accepting states of a goal's monitor.
func (b *machineBuilder) orAccepting(f *symgame.Function, variable int, monitor *goalMonitor) *symgame.Function {
	cases := make([]*symgame.Function, monitor.NumStates())
	for s := range cases {
		cases[s] = f
		if monitor.priority[s] == 0 {
			cases[s] = b.functions.Constant(1)
		}
	}
	return b.functions.Switch(variable, cases)
}

// fix gives each controllable event an uncontrollable twin, which takes its place
// while a condition holds. No such event may change the condition's fluents.
func (b *machineBuilder) fix(while *ltl.Formula) {
	variable, g := b.addVariable(1, 0), ltl.Guard(b.ab, while)
	for event, ev := range b.Events {
		if !ev.Controllable {
			continue
		}
		ev.Controllable, ev.Updates = false, slices.Clone(ev.Updates)
		b.Events = append(b.Events, ev)
		b.addUpdate(len(b.Events)-1, variable, b.test(g, 0, symgame.Blocked))
		b.addUpdate(event, variable, b.test(g, symgame.Blocked, 0))
	}
}
