package synth

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"mayhap/core/check/basic"
	"mayhap/core/check/temporal"
	"mayhap/core/engine/explore"
	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
	"mayhap/internal/words"
)

// The kinds of check that only an audit makes.
const (
	Legality evidence.Kind = "legal"
	Liveness evidence.Kind = "liveness"
	// Condition is one of the five that an updating controller meets.
	Condition evidence.Kind = "update"
)

// AuditError is a fault of this program: the model checker has refuted a controller.
type AuditError struct{ Check evidence.Result }

func (e *AuditError) Error() string {
	return fmt.Sprintf("internal error: the synthesised controller failed its %s check: %s",
		strings.TrimSpace(string(e.Check.Check)+" "+e.Check.Name), e.Check.Summary)
}

// audit checks a controller against the problem as it was given. It uses the model checker only, on the
// formulas themselves, and nothing of the enforcers, the plant, the arena or the solvers.
type audit struct {
	*Problem
	controller model.Component
	// uncontrolled is the environment with the safety goals that are processes, as an LTS.
	uncontrolled *model.Network
	// chosen says that it is just one implementation of a partial environment.
	chosen bool
}

type auditCheck func(context.Context) (evidence.Result, error)

func newAudit(ctx context.Context, p *Problem, r *Result) (*audit, error) {
	p = p.asStated()
	a := &audit{Problem: p, controller: model.Component{Name: "controller", System: r.Controller}}
	a.uncontrolled = p.Environment.Attach(a.processes()...)
	if !explore.Product(a.uncontrolled).IsPartial() {
		return a, nil
	}
	// The controller bounds the part of the environment that is built, and hides none of its moves there.
	rim := mts.State(r.Controller.NumStates())
	bound := model.Component{System: completed(r.Controller, r.Controller.Alphabet(), rim)}
	// An implementation is chosen before any goal blocks an action, unless the goal is partial itself.
	var partial, blocking []model.Component
	for _, process := range a.processes() {
		if process.System.IsLTS() {
			blocking = append(blocking, process)
		} else {
			partial = append(partial, process)
		}
	}
	bounded, err := build(ctx, p.Environment.Attach(append(partial, bound)...))
	if err != nil {
		return nil, err
	}
	if r.Verdict == evidence.True {
		a.uncontrolled = model.Single("implementations", allImplementations(bounded.System))
	} else {
		a.uncontrolled = model.Single("implementation", chosenImplementation(bounded, r.Controller))
		a.chosen = true
	}
	a.uncontrolled = a.uncontrolled.Attach(blocking...)
	return a, nil
}

// processes are the safety goals that are not just formulas.
func (a *audit) processes() []model.Component {
	var components []model.Component
	for _, r := range a.Safety {
		if r.mayBlock() {
			components = append(components, model.Component{Name: r.Name, System: r.Process, Property: true})
		}
	}
	return components
}

// runAudit checks the result's controller, if it has one.
func runAudit(ctx context.Context, p *Problem, r *Result, claims func(*audit) []claim) ([]evidence.Result, error) {
	if u := r.UnlistedController; u != nil {
		return u.audit(ctx, claims(&audit{Problem: p.asStated()}))
	}
	if r.Controller == nil {
		return nil, nil
	}
	a, err := newAudit(ctx, p, r)
	if err != nil {
		return nil, err
	}
	return runChecks(ctx, claims(a)...)
}

// claim is a check with its name, and what it means when it is true. Making one costs nothing, and needs no controller.
type claim struct {
	upheld evidence.Result
	check  auditCheck
}

func worded(kind evidence.Kind, name, summary string, check auditCheck) claim {
	return claim{evidence.Result{Check: kind, Name: name, Verdict: evidence.True, Summary: summary}, check}
}

// runChecks gives an *AuditError for the first claim that is not true.
func runChecks(ctx context.Context, claims ...claim) ([]evidence.Result, error) {
	var results []evidence.Result
	for _, c := range claims {
		found, err := c.check(ctx)
		if err != nil {
			return nil, err
		}
		if found.Verdict != evidence.True {
			found.Check, found.Name = c.upheld.Check, c.upheld.Name
			return nil, &AuditError{found}
		}
		results = append(results, c.upheld)
	}
	return results, nil
}

// later makes a check only once it is run.
func later(check func() auditCheck) auditCheck {
	return func(ctx context.Context) (evidence.Result, error) { return check()(ctx) }
}

// all is true if each of the checks is, and otherwise the first that is not.
func all(checks ...auditCheck) auditCheck {
	return func(ctx context.Context) (evidence.Result, error) {
		for _, run := range checks {
			if result, err := run(ctx); err != nil || result.Verdict != evidence.True {
				return result, err
			}
		}
		return evidence.Result{Verdict: evidence.True}, nil
	}
}

func lacks(kind evidence.Kind, n *model.Network) auditCheck {
	return func(ctx context.Context) (evidence.Result, error) {
		findings, err := basic.Faults(ctx, basic.Of(n), basic.Method{}, kind)
		return findings[kind], err
	}
}

func (a *audit) loop() *model.Network { return a.uncontrolled.Attach(a.controller) }

// satisfies checks a formula with every visible action as a position.
func satisfies(n *model.Network, f *ltl.Formula) auditCheck {
	return func(ctx context.Context) (evidence.Result, error) {
		return temporal.Formula(ctx, explore.Product(n), f, temporal.Options{Fair: new(false)})
	}
}

// holdsOver checks a safety formula with only some actions as positions. A run may leave those alone for ever.
func holdsOver(n *model.Network, f *ltl.Formula, positions []string) auditCheck {
	return func(ctx context.Context) (evidence.Result, error) {
		seen, isPosition := *n, setOf(positions)
		seen.Actions = slices.Clone(n.Actions)
		for i, action := range seen.Actions {
			seen.Actions[i].Hidden = action.Hidden || !isPosition[action.Name]
		}
		result, err := satisfies(&seen, f)(ctx)
		if result.Run != nil && isSilent(result.Run.Cycle) {
			return evidence.Result{Verdict: evidence.True}, err
		}
		return result, err
	}
}

func isSilent(cycle []evidence.Step) bool {
	return len(cycle) > 0 && !slices.ContainsFunc(cycle, func(step evidence.Step) bool { return !step.Hidden })
}

// basics are the checks that every controller passes.
// It is safe before it is legal, so that an ERROR there is a blocked action.
func (a *audit) basics() []claim {
	return []claim{
		worded(evidence.Safety, "", "The environment never reaches ERROR, and no safety goal is broken.", later(a.isSafe)),
		worded(Legality, "", "No uncontrollable action is ever blocked.", later(a.isLegal)),
		worded(evidence.Deadlock, "", "The controlled system never stops.", later(a.neverStops)),
	}
}

func (a *audit) isLegal() auditCheck {
	watchful := a.controller
	watchful.System = completed(watchful.System, except(watchful.System.Alphabet(), a.Controllable...), mts.Error)
	return lacks(evidence.Safety, a.uncontrolled.Attach(watchful))
}

// neverStops gives the controller an END that it never reaches, which makes every stop count as a deadlock.
func (a *audit) neverStops() auditCheck {
	endless := a.controller
	b := edit(endless.System, mts.Unchanged)
	b.SetEnd(b.AddState())
	endless.System = b.Build(endless.System.Initial())
	return lacks(evidence.Deadlock, a.uncontrolled.Attach(endless))
}

func (a *audit) isSafe() auditCheck {
	checks := []auditCheck{lacks(evidence.Safety, a.loop())}
	for _, r := range a.Safety {
		switch {
		case r.Formula == nil:
		case r.mayBlock() && r.Process.NumTransitions() == 0:
			// A constraint that blocks all of its actions has no position to be judged at.
		case r.Alphabet == nil:
			checks = append(checks, satisfies(a.loop(), r.Formula))
		default:
			checks = append(checks, holdsOver(a.loop(), r.Formula, r.Alphabet))
		}
	}
	return all(checks...)
}

// brings checks that a goal is met on each run on which the premise comes to hold for good, the assumptions are met,
// and the failures do not recur. A temporal formula is translated afresh, and no monitor of the solver is used.
func (a *audit) brings(goal, premise *ltl.Formula, assumptions, failures []Recurrence) auditCheck {
	return func(ctx context.Context) (evidence.Result, error) {
		var recurring, holding []*ltl.Formula
		for _, f := range formulas(assumptions) {
			if f.IsTemporal() {
				holding = append(holding, f)
			} else {
				recurring = append(recurring, f)
			}
		}
		excuses := formulas(failures)
		if goal.IsTemporal() {
			holding = append(holding, ltl.Not(goal))
		} else {
			excuses = append(excuses, goal)
		}
		starving := ltl.And(premise, ltl.Not(ltl.Or(excuses...)))
		violations := lasting(starving, recurring)
		for _, f := range holding {
			own, err := ltl.Translate(ctx, violations.Alphabet, f)
			if err == nil {
				violations, err = omega.Product(ctx, violations, own)
			}
			if err != nil {
				return evidence.Result{}, err
			}
		}
		fluents := ltl.And(append(formulas(assumptions), starving, goal)...).Fluents()
		property := temporal.Property{Violations: violations, Fluents: fluents}
		return temporal.Check(ctx, explore.Product(a.loop()), property, temporal.Options{Fair: new(false)})
	}
}

// lasting accepts the words on which one condition comes to hold for good, and some others recur.
// It is written out, with a state for each of those, where a tableau would have one for each set of them.
func lasting(condition *ltl.Formula, recurring []*ltl.Formula) *omega.Automaton {
	ab := omega.NewAlphabet()
	a, lasts := omega.New(ab), ltl.Guard(ab, condition)
	waiting, round := a.AddState(false), a.AddState(true)
	a.AddEdge(waiting, omega.True, waiting)
	a.AddEdge(waiting, lasts, round)
	at, onwards := round, lasts
	for _, f := range recurring {
		next := a.AddState(false)
		a.AddEdge(at, onwards, next)
		at, onwards = next, ab.And(lasts, ltl.Guard(ab, f))
		a.AddEdge(at, ab.Minus(lasts, onwards), at)
	}
	a.AddEdge(at, onwards, round)
	return a
}

// liveness has a check for each recurring goal, on the runs on which a premise comes to hold for good.
func (a *audit) liveness(g *Goal, premise *ltl.Formula) []claim {
	var checks []claim
	proviso := ""
	if len(g.Assumptions) > 0 {
		proviso += ", if " + words.And(names(g.Assumptions)) + " can be relied on"
		if !ltl.And(formulas(g.Assumptions)...).IsTemporal() {
			proviso += " to recur"
		}
	}
	if len(g.Failures) > 0 {
		proviso += ", unless " + words.Or(names(g.Failures)) + " keeps happening"
	}
	for _, goal := range g.Liveness {
		run := a.brings(goal.Formula, premise, g.Assumptions, g.Failures)
		summary := "It holds again and again"
		if goal.Formula.IsTemporal() {
			summary = "It holds of every run"
		}
		checks = append(checks, worded(Liveness, goal.Name, summary+proviso+".", run))
	}
	if g.Buchi != nil {
		run := a.brings(g.Buchi.Formula, premise, nil, nil)
		const summary = "It holds again and again, whatever the environment does."
		checks = append(checks, worded(Liveness, g.Buchi.Name, summary, run))
	}
	return checks
}

// checks are all that the controller of an ordinary problem passes.
func (a *audit) checks() []claim {
	if !a.seeksMarking() {
		return slices.Concat(a.basics(), a.liveness(&a.Goal, ltl.Constant(true)))
	}
	const summary = "A marking action always stays within reach."
	return append(a.basics(), worded(evidence.Progress, markingGoal, summary, a.staysMarkable))
}

func (a *audit) staysMarkable(ctx context.Context) (evidence.Result, error) {
	loop, err := build(ctx, a.loop())
	if err != nil {
		return evidence.Result{}, err
	}
	results, err := basic.Starvation(ctx, loop, []basic.Progress{{Actions: a.Marking}})
	if err != nil {
		return evidence.Result{}, err
	}
	return results[0], nil
}
