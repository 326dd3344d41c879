package symbolic

import (
	"iter"
	"maps"
	"slices"

	"mayhap/core/check/basic"
	"mayhap/core/engine/bdd"
	"mayhap/core/logic/mu"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
)

// progressCheck is the symbolic check.ProgressEngine. An implementation fails if it has a
// terminal component with no goal, and with a trigger if the property has a condition.
type progressCheck struct {
	inquiry
	survey basic.Survey
	// arena is where the implementations that count stay, and mayStop where they may have no move.
	arena, mayStop set
	// used is the part of the arena that an implementation inside it can reach.
	used set
	// recurring has the actions of the only terminal set, if that is the whole model. Otherwise it is nil.
	recurring map[string]bool
	tidy      func(iter.Seq[*set])
}

func (in inquiry) newProgressEngine() progressCheck {
	p := progressCheck{inquiry: in, mayStop: in.finished()}
	p.arena = p.region(p.All(), p.possibly(), p.mayStop)
	p.survey = basic.Survey{
		States: p.count, Method: method, MayFail: p.mayFail(), MustDeadlock: !p.Has(p.arena, p.Initial()),
	}
	if p.survey.MustDeadlock {
		p.arena, p.mayStop = p.All(), p.Not(p.offering(p.necessarily()))
	}
	p.used = p.spread(p.possibly(), p.singleton(p.Initial()), p.arena)
	if !p.partial && !p.survey.MayFail && p.mayStop.states == bdd.False && p.alwaysReturns() {
		p.recurring = p.occurring()
	}
	p.tidy = p.Scope()
	return p
}

// alwaysReturns reports whether every state leads back to the initial one, as in most reactive systems.
func (e *engine) alwaysReturns() bool {
	return e.Attract(e.possibly(), e.singleton(e.Initial()), e.All()).states == e.reachable
}

// occurring gives the visible actions that some reachable state has.
func (e *engine) occurring() map[string]bool {
	names := map[string]bool{}
	for _, ev := range e.events {
		action := e.model.Space.Actions()[ev.action]
		if !action.Hidden && e.m.And(e.reachable, ev.enabled[kindOf(false)]) != bdd.False {
			names[action.Name] = true
		}
	}
	return names
}

func (p progressCheck) Survey() basic.Survey { return p.survey }

// forget frees what the last property needed. Its actions were its own, so their relations are of no more use.
func (p progressCheck) forget() {
	p.Poll()
	maps.DeleteFunc(p.relations, func(step mu.Step, _ *relation) bool { return step.Actions != p.anything })
	p.tidy(nothing)
}

// named gives the visible actions with these names, and all the other actions.
func (p progressCheck) named(names []string) (these, others *mu.Actions) {
	wanted := make(map[string]bool, len(names))
	for _, name := range names {
		wanted[name] = true
	}
	listed := func(a model.Action) bool { return !a.Hidden && wanted[a.Name] }
	unlisted := func(a model.Action) bool { return !listed(a) }
	return mu.ActionsWhere(p.model.Space, listed), mu.ActionsWhere(p.model.Space, unlisted)
}

// avoiding gives the greatest region of the arena in which an implementation can do without some actions and ERROR.
func (p progressCheck) avoiding(actions, others *mu.Actions) set {
	allowed := p.minus(set{states: p.arena.states}, p.offering(mu.Step{Actions: actions, Required: true}))
	return p.region(allowed, mu.Step{Actions: others}, p.mayStop)
}

// recurrent gives the greatest part of within that required moves do not leave,
// and from all of which steps inside it lead to a wanted step, or to a haven.
func (p progressCheck) recurrent(within set, step, wanted mu.Step, haven set) set {
	return p.iterate(within, func(x set) set {
		x = p.closed(x)
		return p.Attract(step, p.And(x, p.Or(haven, p.before(wanted, x))), x)
	})
}

// breach is where a property fails.
type breach struct {
	// starving is where an implementation can stay, taking only step, and wanted again and again.
	starving     set
	goal         *mu.Actions
	step, wanted mu.Step
}

func (p progressCheck) breachOf(property basic.Progress) breach {
	goal, others := p.named(property.Actions)
	b := breach{goal: goal, step: mu.Step{Actions: others}, wanted: mu.Step{Actions: others}}
	if p.partial {
		b.starving = p.avoiding(goal, others)
	} else {
		// An LTS has no move to leave out, so this needs no relation for the other actions.
		b.starving = p.closed(p.minus(set{states: p.reachable}, p.offering(mu.Step{Actions: goal})))
	}
	if property.Conditional {
		triggers, _ := p.named(property.Condition)
		b.wanted.Actions = p.actionsOfBoth(triggers, others)
		b.starving = p.recurrent(b.starving, b.step, b.wanted, set{})
	}
	b.starving = p.And(b.starving, p.used)
	return b
}

func (p progressCheck) actionsOfBoth(a, b *mu.Actions) *mu.Actions {
	var names []string
	for id, action := range p.model.Space.Actions() {
		if a.Has(model.ActionID(id)) && b.Has(model.ActionID(id)) {
			names = append(names, action.Name)
		}
	}
	both, _ := p.named(names)
	return both
}

func (p progressCheck) Judge(property basic.Progress) (verdict evidence.Verdict, err error) {
	err = p.Try(func() {
		p.forget()
		verdict = p.judge(property)
	})
	return verdict, err
}

func (p progressCheck) judge(property basic.Progress) evidence.Verdict {
	if !p.partial && !property.Conditional && p.mayStop.states != bdd.False {
		return evidence.False // where the model stops, every action starves
	}
	if p.recurring != nil {
		recurs := func(action string) bool { return p.recurring[action] }
		isAsked := !property.Conditional || slices.ContainsFunc(property.Condition, recurs)
		return evidence.VerdictOf(!isAsked || slices.ContainsFunc(property.Actions, recurs))
	}
	b := p.breachOf(property)
	if b.starving == (set{}) || !p.partial {
		return evidence.VerdictOf(b.starving == set{})
	}
	haven := p.Where(mu.IsError)
	if property.Conditional {
		haven = p.Or(haven, p.avoiding(p.named(property.Condition)))
	}
	if p.Has(p.recurrent(p.arena, p.possibly(), mu.Step{Actions: b.goal}, haven), p.Initial()) {
		return evidence.Maybe
	}
	return evidence.False
}

func (p progressCheck) Show(r *evidence.Result, broken []basic.Progress) (basic.Progress, error) {
	noteOneSided(r)
	return broken[0], p.tracing(func() {
		p.forget()
		b := p.breachOf(broken[0])
		p.lasso(r, p.terminal(b.starving, b.step), b.step, b.wanted)
	})
}

// terminal finds a component of a set that no step leaves for another part of the set.
func (p progressCheck) terminal(within set, step mu.Step) set {
	if stops := p.minus(within, p.before(step, within)); stops != (set{}) {
		return p.pick(stops)
	}
	return p.iterate(within, func(x set) set {
		start := p.pick(x)
		ahead := p.spread(step, start, x)
		if beyond := p.minus(ahead, p.Attract(step, start, ahead)); beyond != (set{}) {
			return beyond
		}
		return ahead
	})
}

// lasso puts in r a shortest path into a component, and a cycle there through a wanted step.
func (p progressCheck) lasso(r *evidence.Result, component set, step, wanted mu.Step) {
	prefix, _ := p.Path(p.Initial(), p.possibly(), p.arena, component)
	r.Run = &evidence.Run{Prefix: mu.Describe(prefix)}
	entry := endOf(p.Initial(), prefix)
	there, found := p.Path(entry, step, component, p.And(component, p.before(wanted, component)))
	if !found {
		return
	}
	turn := p.firstMove(endOf(entry, there), wanted, component)
	back, _ := p.Path(turn.To, step, component, p.singleton(entry))
	r.Run.Cycle = mu.Describe(slices.Concat(there, []mu.Move[point]{turn}, back))
	for _, ev := range p.events {
		action, moves := p.model.Space.Actions()[ev.action], bdd.Relation{Node: ev.moves[kindOf(false)], Written: ev.written}
		if !action.Hidden && step.Actions.Has(ev.action) &&
			p.m.And(component.states, p.Step(bdd.Forward, component.states, moves)) != bdd.False {
			r.Terminal = append(r.Terminal, action.Name)
		}
	}
}
