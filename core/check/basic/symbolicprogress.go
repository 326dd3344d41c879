package basic

import (
	"slices"

	"mayhap/core/engine/sets"
	"mayhap/core/engine/symbolic"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
)

// symbolicProgress is the progressEngine on decision diagrams. An implementation fails if it
// has a terminal component with no goal, and with a trigger if the property has a condition.
type symbolicProgress struct {
	onDiagrams
	facts modelSurvey
	// arena is where the implementations that count stay, and mayStop where they may have no move.
	arena, mayStop set
	// used is the part of the arena that an implementation inside it can reach.
	used set
	// recurring has the actions of the only terminal set, if that is the whole model. Otherwise it is nil.
	recurring map[string]bool
	// shown has the evidence so far of the terminal sets of an LTS that is too large to enumerate.
	shown *[]evidence.Result
	// nextProperty frees what the last property needed.
	nextProperty func()
}

// SymbolicProgress checks progress on the symbolic engine.
func SymbolicProgress(q ProgressQuestion) symbolic.Question {
	return func(engine *symbolic.Engine) ([]evidence.Result, error) {
		p := symbolicProgress{onDiagrams: onDiagrams{engine}, shown: new([]evidence.Result)}
		p.mayStop = p.Finished()
		p.arena = p.Survivors(p.All(), p.Possibly, p.mayStop)
		p.facts = modelSurvey{states: p.States(), method: symbolic.Method, mayFail: p.MayFail()}
		p.facts.mustDeadlock = !p.Has(p.arena, p.Initial())
		if p.facts.mustDeadlock {
			p.arena, p.mayStop = p.All(), p.Not(p.Offering(p.Necessarily))
		}
		p.used = p.Spread(p.Possibly, p.Singleton(p.Initial()), p.arena)
		if !p.IsPartial() && !p.facts.mayFail && !p.stops() && p.alwaysReturns() {
			p.recurring = setOf(p.Occurring(p.Possibly, p.All()))
		}
		p.nextProperty = p.Rounds()
		return p.subject().progress(p, q)
	}
}

// stops reports whether an implementation that counts may have no move in some state but ERROR.
func (p symbolicProgress) stops() bool { return !p.Subset(p.mayStop, p.Failed()) }

// alwaysReturns reports whether every state leads back to the initial one, as in most reactive systems.
func (p symbolicProgress) alwaysReturns() bool {
	return p.Not(p.Attract(p.Possibly, p.Singleton(p.Initial()), p.All())) == p.Failed()
}

func (p symbolicProgress) survey() modelSurvey { return p.facts }

func isAmong(names []string) func(model.Action) bool {
	wanted := setOf(names)
	return func(a model.Action) bool { return !a.Hidden && wanted[a.Name] }
}

// named gives the visible actions with these names, and all the other actions.
func (p symbolicProgress) named(names []string) (these, others *sets.Actions) {
	isNamed := isAmong(names)
	isOther := func(a model.Action) bool { return !isNamed(a) }
	return sets.ActionsWhere(p.Space, isNamed), sets.ActionsWhere(p.Space, isOther)
}

// avoiding gives the greatest part of the arena in which an implementation can do without some actions and ERROR.
func (p symbolicProgress) avoiding(actions, others *sets.Actions) set {
	forced := p.Or(p.Failed(), p.Offering(sets.Step{Actions: actions, Required: true}))
	return p.Survivors(p.Minus(p.arena, forced), sets.Step{Actions: others}, p.mayStop)
}

// recurrent gives the greatest part of within that required moves do not leave,
// and from all of which steps inside it lead to a wanted step, or to an exempt state.
func (p symbolicProgress) recurrent(within set, step, wanted sets.Step, exempt set) set {
	return p.Iterate(within, func(x set) set {
		x = p.Closed(x, step)
		return p.Attract(step, p.And(x, p.Or(exempt, p.Preimage(wanted, x))), x)
	})
}

// violation is where a property fails.
type violation struct {
	// starving is where an implementation can stay, taking only step, and wanted again and again.
	starving           set
	goal, step, wanted sets.Step
}

func (p symbolicProgress) violationOf(property Progress) violation {
	goal, others := p.named(property.Actions)
	v := violation{goal: sets.Step{Actions: goal}, step: sets.Step{Actions: others}, wanted: sets.Step{Actions: others}}
	if p.IsPartial() {
		v.starving = p.avoiding(goal, others)
	} else {
		// An LTS has no move to leave out, so this needs no relation for the other actions.
		v.starving = p.Closed(p.Not(p.Or(p.Failed(), p.Offering(v.goal))), p.Possibly)
	}
	if property.Conditional {
		isTrigger, isGoal := isAmong(property.Condition), isAmong(property.Actions)
		v.wanted.Actions = sets.ActionsWhere(p.Space, func(a model.Action) bool { return isTrigger(a) && !isGoal(a) })
		v.starving = p.recurrent(v.starving, v.step, v.wanted, p.None())
	}
	v.starving = p.And(v.starving, p.used)
	return v
}

func (p symbolicProgress) judge(property Progress) (verdict evidence.Verdict, err error) {
	err = p.Attempt(func() {
		p.nextProperty()
		verdict = p.verdictOn(property)
	})
	return verdict, err
}

func (p symbolicProgress) verdictOn(property Progress) evidence.Verdict {
	if !p.IsPartial() && !property.Conditional && p.stops() {
		return evidence.False // where the model stops, every action starves
	}
	if p.recurring != nil {
		recurs := func(action string) bool { return p.recurring[action] }
		isAsked := !property.Conditional || slices.ContainsFunc(property.Condition, recurs)
		return evidence.VerdictOf(!isAsked || slices.ContainsFunc(property.Actions, recurs))
	}
	v := p.violationOf(property)
	if v.starving.IsEmpty() || !p.IsPartial() {
		return evidence.VerdictOf(v.starving.IsEmpty())
	}
	exempt := p.Failed()
	if property.Conditional {
		exempt = p.Or(exempt, p.avoiding(p.named(property.Condition)))
	}
	if p.Has(p.recurrent(p.arena, p.Possibly, v.goal, exempt), p.Initial()) {
		return evidence.Maybe
	}
	return evidence.False
}

func (p symbolicProgress) show(r *evidence.Result, broken []Progress) (Progress, error) {
	noteOneSided(r)
	// A terminal set starves every action that it lacks, so one trace may serve many properties.
	mayShare := !p.IsPartial() && !broken[0].Conditional && !p.Fits()
	isGoal := func(action string) bool { return slices.Contains(broken[0].Actions, action) }
	for _, earlier := range *p.shown {
		if mayShare && !slices.ContainsFunc(earlier.Terminal, isGoal) {
			r.Run = &evidence.Run{Prefix: slices.Clone(earlier.Run.Prefix), Cycle: slices.Clone(earlier.Run.Cycle)}
			r.Terminal = earlier.Terminal
			return broken[0], nil
		}
	}
	return broken[0], p.Trace(func() {
		p.nextProperty()
		v := p.violationOf(broken[0])
		component := p.terminal(v.starving, v.step)
		prefix, cycle := p.lasso(component, v.step, v.wanted)
		r.Run = &evidence.Run{Prefix: sets.Describe(prefix)}
		if len(cycle) > 0 {
			r.Run.Cycle, r.Terminal = sets.Describe(cycle), p.Occurring(v.step, component)
		}
		if mayShare {
			*p.shown = append(*p.shown, *r)
		}
		if r.Verdict == evidence.Maybe {
			p.listDeciding(r, slices.Concat(prefix, cycle), component, v.step)
			p.listDeciding(r, slices.Concat(prefix, p.wayOut(endOf(p.Initial(), prefix), component, v)), component, v.step)
		}
	})
}

// wayOut gives a path in a component to a state from which another implementation could leave it, or reach a goal.
func (p symbolicProgress) wayOut(from symbolic.Point, component set, v violation) []symbolic.Move {
	exits := p.Or(p.Offering(v.goal), p.Preimage(p.Possibly, p.Not(component)))
	path, _ := p.Path(from, v.step, component, p.And(component, exits))
	return path
}

// listDeciding names the maybe steps of a run into a component, and the maybe ways out of that which lie
// beside the run.
func (p symbolicProgress) listDeciding(r *evidence.Result, run []symbolic.Move, component set, step sets.Step) {
	for i := range len(run) + 1 {
		p.listAfter(r, run[:i], func(from symbolic.Point, move symbolic.Move) bool {
			isTaken := i < len(run) && move.Action == run[i].Action && move.To == run[i].To
			return isTaken || p.Has(component, from) && (!step.Actions.Has(move.Action) || !p.Has(component, move.To))
		})
	}
}

// terminal finds a component of a set that no step leaves for another part of the set.
func (p symbolicProgress) terminal(within set, step sets.Step) set {
	stops := p.Minus(within, p.Preimage(step, within))
	if !stops.IsEmpty() {
		return p.Pick(stops)
	}
	return p.Iterate(within, func(x set) set {
		start := p.Pick(x)
		ahead := p.Spread(step, start, x)
		beyond := p.Minus(ahead, p.Attract(step, start, ahead))
		if beyond.IsEmpty() {
			return ahead
		}
		return beyond
	})
}

// lasso gives a path into a component, and a cycle there through a wanted step if there is one.
func (p symbolicProgress) lasso(component set, step, wanted sets.Step) (prefix, cycle []symbolic.Move) {
	prefix, _ = p.Path(p.Initial(), p.Possibly, p.arena, component)
	entry := endOf(p.Initial(), prefix)
	there, found := p.Path(entry, step, component, p.And(component, p.Preimage(wanted, component)))
	if !found {
		return prefix, nil
	}
	turn := p.FirstMove(endOf(entry, there), wanted, component)
	back, _ := p.Path(turn.To, step, component, p.Singleton(entry))
	return prefix, slices.Concat(append(there, turn), back)
}

func endOf(from symbolic.Point, path []sets.Move[symbolic.Point]) symbolic.Point {
	if len(path) == 0 {
		return from
	}
	return path[len(path)-1].To
}
