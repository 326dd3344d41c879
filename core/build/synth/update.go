package synth

import (
	"context"
	"slices"

	"mayhap/core/logic/ltl"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// Protocol names the actions of an update. One that it does without is "".
type Protocol struct{ Begin, Stop, Start, Reconfigure string }

// MappedProtocol is that of an update with a mapping.
func MappedProtocol() Protocol {
	return Protocol{"beginUpdate", "stopOldSpec", "startNewSpec", "reconfigure"}
}

// Steps lists the controllable actions, which must all occur for the update to be done.
func (p Protocol) Steps() []string {
	return except([]string{p.Stop, p.Start, p.Reconfigure}, "")
}

// except gives a new list of the actions that are not unwanted.
func except(actions []string, unwanted ...string) []string {
	isUnwanted := setOf(unwanted)
	return slices.DeleteFunc(slices.Clone(actions), func(action string) bool { return isUnwanted[action] })
}

// Actions lists Begin and the steps.
func (p Protocol) Actions() []string { return append(p.Steps(), p.Begin) }

// Update is the problem of replacing a controller while it runs.
type Update struct {
	Protocol
	// OldController is the running controller, composed with its environment.
	OldController *mts.System
	// Mapping is the old environment, the new one, and moves from one to the other.
	Mapping *mts.System
	// Old holds until Stop, New from Start on, and Transition throughout.
	Old, New, Transition []Requirement
	// Goal has the controllable actions and the new goal's liveness, which applies once the update is done.
	Goal Goal
	// AsWritten says instead that Goal names the update's actions itself, and applies throughout.
	AsWritten bool
	// FormulaOf is as in a Problem.
	FormulaOf func(*mts.System) *ltl.Formula
}

// period is when a requirement of an update applies.
type period int

const (
	untilStop period = iota
	fromStart
	throughout
)

// encoding is an update as an ordinary problem.
type encoding struct {
	*Update
	problem *Problem
	// requirements are Old, New and Transition, each formula with its positions as its alphabet.
	requirements [throughout + 1][]Requirement
}

// SolveUpdate synthesises a controller that acts as the old one until Begin, and
// then takes the system to the new goal. It has the errors of Solve.
func SolveUpdate(ctx context.Context, u *Update, options Options) (*Result, error) {
	s, err := u.encode(ctx)
	if err != nil {
		return nil, err
	}
	r, err := s.problem.solve(ctx, options)
	if err != nil {
		return nil, err
	}
	switch r.Verdict {
	case evidence.False:
		r.Summary = "No controller can carry out the update from every state of the old one."
	case evidence.True:
		r.Summary = "The update can be carried out, whenever it is asked for."
	default:
		r.Summary = "The update can be carried out in some implementations of the environment, and not in others."
	}
	environment := ignoring(u.Mapping, slices.Concat(u.Actions(), u.OldController.Alphabet()))
	r.environment = model.Single("environment", environment)
	r.monitored = r.environment
	r.Unfollowed, err = s.findUnfollowed(ctx)
	if err = r.DoWithout("the comparison of the old controller with the mapping", err); err != nil {
		return nil, err
	}
	return r, s.problem.verify(ctx, r, options, s.checks)
}

// ignoring adds the actions that m lacks, as loops on every state.
func ignoring(m *mts.System, actions []string) *mts.System {
	b := edit(m, mts.Unchanged)
	actions = except(actions, m.Alphabet()...)
	for s := range mts.State(m.NumStates()) {
		addLoops(b, s, actions)
	}
	return b.Build(m.Initial())
}

// occurred holds from an action on.
func occurred(action string) *ltl.Formula {
	return ltl.Holds(&model.Fluent{Name: "after " + action, Initiating: []string{action}})
}

// completion is what a conflict calls the goal that the update's steps all occur.
const completion = "the update finishes"

func (u *Update) encode(ctx context.Context) (*encoding, error) {
	components := []model.Component{
		{Name: "mapping", System: u.Mapping}, {Name: "old controller", System: u.released()},
	}
	var finished []*ltl.Formula
	for _, step := range u.Steps() {
		finished = append(finished, occurred(step))
		if step != u.Reconfigure {
			components = append(components, model.Component{Name: step, System: once(u.Begin, step)})
		}
	}
	begun, done := occurred(u.Begin), ltl.And(finished...)
	u = u.withTemporalGoalsConfined(done)
	p := &Problem{Method: Controller, Environment: model.Parallel(components...), Goal: u.Goal, FormulaOf: u.FormulaOf}
	p.fixedWhile = ltl.Not(begun)
	if !u.AsWritten {
		p.Goal = u.Goal.after(done)
	}
	p.Nonblocking, p.Controllable = true, u.Controllable()
	p.Assumptions = slices.Concat([]Recurrence{{Name: u.Begin, Formula: begun}}, p.Assumptions)
	p.Liveness = slices.Concat([]Recurrence{{Name: completion, Formula: done}}, p.Liveness)
	s := &encoding{Update: u}
	alphabet := visibleActions(p.Environment)
	p.Safety = u.positioned(p.Safety, alphabet)
	var err error
	if p.enforcers, err = enforcersOf(ctx, p.Safety, p.Environment); err != nil {
		return nil, err
	}
	for when, requirements := range [][]Requirement{u.Old, u.New, u.Transition} {
		s.requirements[when] = u.positioned(requirements, alphabet)
		for _, r := range s.requirements[when] {
			g, err := u.confine(ctx, r, period(when))
			if err != nil {
				return nil, err
			}
			p.enforcers = append(p.enforcers, g)
			if r.Formula == nil {
				p.Safety = append(p.Safety, Requirement{Name: g.name, Process: g.monitor})
			}
		}
	}
	s.problem, err = p.effective().withMonitors(ctx)
	return s, err
}

// withTemporalGoalsConfined gives the update whose temporal liveness is read after Start, and whose temporal
// assumptions are read once it is done, unless the goal stands as written. The update's actions are positions
// only of a formula that names them.
func (u *Update) withTemporalGoalsConfined(done *ltl.Formula) *Update {
	confined := *u
	confine := func(list []Recurrence, after *ltl.Formula) []Recurrence {
		list = slices.Clone(list)
		if u.AsWritten {
			after = nil
		}
		for i, r := range list {
			if !r.Formula.IsTemporal() {
				continue
			}
			parts, skipped := r.Formula.Conjuncts(), except(u.Actions(), r.Formula.Alphabet()...)
			for k, part := range parts {
				parts[k] = ltl.Stretch(part, after, skipped)
			}
			list[i].Formula = ltl.And(parts...)
		}
		return list
	}
	confined.Goal.Assumptions = confine(u.Goal.Assumptions, done)
	confined.Goal.Liveness = confine(u.Goal.Liveness, ltl.Action(u.Start))
	return &confined
}

// positioned gives each formula that has no alphabet all the actions, less those of the update that it does not name.
func (u *Update) positioned(requirements []Requirement, actions []string) []Requirement {
	requirements = slices.Clone(requirements)
	ordinary := except(actions, u.Actions()...)
	for i, r := range requirements {
		if r.Formula != nil && r.Process == nil && len(r.Alphabet) == 0 {
			requirements[i].Alphabet = slices.Concat(ordinary, r.Formula.Alphabet())
		}
	}
	return requirements
}

// Controllable lists the goal's controllable actions and the update's steps.
func (u *Update) Controllable() []string {
	actions := except(slices.Concat(u.Goal.Controllable, u.Steps()), u.Begin)
	slices.Sort(actions)
	return slices.Compact(actions)
}

// after gives the goal with nothing assumed or excused until done holds, which it then does for ever.
func (g Goal) after(done *ltl.Formula) Goal {
	g.Assumptions, g.Failures = slices.Clone(g.Assumptions), slices.Clone(g.Failures)
	for i, assumption := range g.Assumptions {
		if !assumption.Formula.IsTemporal() {
			g.Assumptions[i].Formula = ltl.Implies(done, assumption.Formula)
		}
	}
	for i, failure := range g.Failures {
		g.Failures[i].Formula = ltl.And(done, failure.Formula)
	}
	if g.Buchi != nil {
		g.Buchi = &Recurrence{Name: g.Buchi.Name, Formula: ltl.Implies(done, g.Buchi.Formula)}
	}
	return g
}

// released is the old controller, which leads the mapping until Begin and then lets it run alone.
func (u *Update) released() *mts.System {
	b, free := edit(u.OldController, mts.Unchanged), mts.State(u.OldController.NumStates())
	for s := range free {
		b.Add(s, mts.Required(b.Label(u.Begin), free))
	}
	if u.Reconfigure != "" {
		b.Label(u.Reconfigure)
	}
	addLoops(b, free, except(slices.Concat(u.Mapping.Alphabet(), []string{u.Stop, u.Start}), "", u.Begin))
	return b.Build(u.OldController.Initial())
}

// once allows a step a single time, after begin.
func once(begin, step string) *mts.System {
	b := mts.NewBuilder()
	b.Add(0, mts.Required(b.Label(begin), 1))
	b.Add(1, mts.Required(b.Label(step), 2))
	return b.Build(0)
}

// confine makes a requirement apply in its period only. A conjunct that is a plain condition, less any leading
// "always", must hold at every position. If the formula has others, a monitor follows all of it.
func (u *Update) confine(ctx context.Context, r Requirement, when period) (enforcer, error) {
	g := enforcer{name: [...]string{"old ", "new ", ""}[when] + r.Name}
	if r.Formula == nil {
		g.monitor = u.confineProcess(r.Process, when)
		return g, nil
	}
	plain, temporal := splitConditions(r.Formula)
	condition := ltl.And(plain...)
	if len(plain) > 0 {
		g.invariant = u.confineCondition(condition, r.Alphabet, when)
	}
	if len(temporal) == 0 {
		return g, nil
	}
	f := ltl.And(append(temporal, ltl.Always(condition))...)
	if when == fromStart {
		// Start comes once. If it is no position, the monitor sees it only to know when to begin.
		start := ltl.Action(u.Start)
		if !slices.Contains(r.Alphabet, u.Start) {
			f = ltl.Next(ltl.And(f, ltl.Always(ltl.Not(start))))
		}
		f = ltl.WeakUntil(ltl.Not(start), ltl.And(start, f))
	}
	var err error
	if g.monitor, err = ltl.Monitor(ctx, f, r.Alphabet); err != nil {
		return g, &RequirementError{r, err}
	}
	if when == untilStop {
		g.monitor = u.confineProcess(g.monitor, when)
	} else {
		g.formula = f
	}
	return g, nil
}

// confineCondition gives an invariant that asks for a condition at the positions of its period.
// The new goal cannot start while the fluents break it, even if Start is no position.
func (u *Update) confineCondition(condition *ltl.Formula, positions []string, when period) *ltl.Formula {
	invariant := ltl.Implies(ltl.Action(positions...), condition)
	switch when {
	case untilStop:
		return ltl.Or(occurred(u.Stop), invariant)
	case fromStart:
		atStart := ltl.Implies(ltl.Action(u.Start), onFluentsAlone(condition))
		return ltl.And(atStart, ltl.Implies(occurred(u.Start), invariant))
	case throughout:
	}
	return invariant
}

// confineProcess adds a state that allows everything, which Stop leads to or Start leads from.
func (u *Update) confineProcess(m *mts.System, when period) *mts.System {
	if when == throughout {
		return m
	}
	b := edit(m, func(_ mts.Edge, move mts.Move) (mts.Move, bool) {
		return move, when == fromStart || m.LabelName(move.Label()) != u.Stop
	})
	free := b.AddState()
	if when == fromStart {
		addLoops(b, free, except(m.Alphabet(), u.Start))
		b.Add(free, mts.Required(b.Label(u.Start), m.Initial()))
		return b.Build(free)
	}
	for s := range free {
		b.Add(s, mts.Required(b.Label(u.Stop), free))
	}
	addLoops(b, free, m.Alphabet())
	return b.Build(m.Initial())
}
