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
	// nextProperty frees what the last property needed.
	nextProperty func()
}

// SymbolicProgress checks progress on the symbolic engine.
func SymbolicProgress(q ProgressQuestion) symbolic.Question {
	return func(engine *symbolic.Engine) ([]evidence.Result, error) {
		p := symbolicProgress{onDiagrams: onDiagrams{engine}}
		p.mayStop = p.finished()
		p.arena = p.survivors(p.All(), p.Possibly, p.mayStop)
		p.facts = modelSurvey{states: p.States(), method: symbolic.Method, mayFail: p.mayFail()}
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
func (p symbolicProgress) stops() bool { return !p.Subset(p.mayStop, p.failed()) }

// alwaysReturns reports whether every state leads back to the initial one, as in most reactive systems.
func (p symbolicProgress) alwaysReturns() bool {
	return p.Not(p.Attract(p.Possibly, p.Singleton(p.Initial()), p.All())) == p.failed()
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
	forced := p.Or(p.failed(), p.Offering(sets.Step{Actions: actions, Required: true}))
	return p.survivors(p.Minus(p.arena, forced), sets.Step{Actions: others}, p.mayStop)
}

// recurrent gives the greatest part of within that required moves do not leave,
// and from all of which steps inside it lead to a wanted step, or to an exempt state.
func (p symbolicProgress) recurrent(within set, step, wanted sets.Step, exempt set) set {
	return p.Iterate(within, func(x set) set {
		x = p.closed(x)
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
		v.starving = p.closed(p.Not(p.Or(p.failed(), p.Offering(v.goal))))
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
	exempt := p.failed()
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
	return broken[0], p.Trace(func() {
		p.nextProperty()
		v := p.violationOf(broken[0])
		p.lasso(r, p.terminal(v.starving, v.step), v.step, v.wanted)
	})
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

// lasso puts in r a shortest path into a component, and a cycle there through a wanted step.
func (p symbolicProgress) lasso(r *evidence.Result, component set, step, wanted sets.Step) {
	prefix, _ := p.Path(p.Initial(), p.Possibly, p.arena, component)
	r.Run = &evidence.Run{Prefix: sets.Describe(prefix)}
	entry := endOf(p.Initial(), prefix)
	there, found := p.Path(entry, step, component, p.And(component, p.Preimage(wanted, component)))
	if !found {
		return
	}
	turn := p.FirstMove(endOf(entry, there), wanted, component)
	back, _ := p.Path(turn.To, step, component, p.Singleton(entry))
	r.Run.Cycle = sets.Describe(slices.Concat(append(there, turn), back))
	r.Terminal = p.Occurring(step, component)
}

func endOf(from symbolic.Point, path []sets.Move[symbolic.Point]) symbolic.Point {
	if len(path) == 0 {
		return from
	}
	return path[len(path)-1].To
}
