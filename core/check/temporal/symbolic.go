package temporal

import (
	"context"
	"slices"
	"strings"

	"mayhap/core/engine/sets"
	"mayhap/core/engine/symbolic"
	"mayhap/core/logic/omega"
	"mayhap/core/model/evidence"
	"mayhap/core/model/kripke"
)

// HasSymbolicCheck reports whether the symbolic engine can check a model under some options.
// An exact check is a game on the stored states.
func (o Options) HasSymbolicCheck(isPartial bool) bool {
	return !o.Thorough && (!isPartial || !o.IsExact())
}

// symbolicCheck is a check on decision diagrams. It follows the explicit one step by step, and so has its verdicts,
// its counts and its words. A verdict whose trace outgrows the budget comes without one.
type symbolicCheck struct {
	*checker
	*letters
}

func (c *checker) checkSymbolically(ctx context.Context) error {
	subject := symbolic.Model{
		Space: c.space, Network: c.model.Network, Fluents: c.symbolicFluents(), Plan: c.options.Symbolic,
	}
	subject.Rules, _ = c.space.(*kripke.System)
	_, err := symbolic.Ask(ctx, subject, []symbolic.Question{func(e *symbolic.Engine) ([]evidence.Result, error) {
		err := symbolicCheck{c, c.lettersOn(e)}.decide(ctx)
		c.result.Method = strings.TrimPrefix(c.result.Method+", "+symbolic.Method, ", ")
		e.NoteDetour(&c.result)
		return nil, err
	}})
	return err
}

func (c symbolicCheck) decide(ctx context.Context) error {
	c.result.States = c.States()
	if c.IsPartial() {
		c.result.Fair, c.result.Method = new(false), Inductive
		return c.inductive(ctx)
	}
	if !c.space.IsPartial() && c.Violations.IsTerminal() {
		if done, err := c.finite(ctx); done || err != nil {
			return err
		}
	}
	defer c.remarkOn(c.stops())
	a, err := c.automaton(ctx)
	if err != nil {
		return err
	}
	found, err := c.violation(ctx, a, c.letters.whole())
	switch {
	case err != nil:
		return err
	case found != nil:
		return c.violated(found)
	case *c.result.Fair && !c.Violations.IsTerminal():
		return c.holdsIn(ctx, c.letters.whole(), everyFairRun)
	}
	return c.holdsIn(ctx, c.letters.whole(), everyRun)
}

func (c symbolicCheck) stops() stops {
	stuck := c.Not(c.Or(c.Offering(c.Possibly), c.Finished()))
	return stops{deadlock: !stuck.IsEmpty(), failure: c.mayFail}
}

// monitored is the model beside the sets of states in which an automaton can be, as far as a sink.
type monitored struct {
	*symbolic.Product
	subsets *omega.Automaton
	members [][]int
	reached region
}

func (c symbolicCheck) monitor(ctx context.Context) (m monitored, err error) {
	if m.subsets, m.members, err = omega.Subsets(ctx, c.Violations); err != nil {
		return m, err
	}
	isSunk := func(arc symbolic.Arc) bool { return m.subsets.IsSink(arc.From) }
	m.Product = c.Product(len(m.members), slices.DeleteFunc(c.arcsOf(c.letters.whole(), m.subsets), isSunk))
	m.reached = m.Spread(m.Singleton(m.Start()), m.All())
	return m, c.ab.Err(ctx)
}

// finite is searchFinite.
func (c symbolicCheck) finite(ctx context.Context) (done bool, err error) {
	m, err := c.monitor(ctx)
	if err != nil {
		return false, err
	}
	if sunk := atSinks(m.subsets, m.reached); !sunk.IsEmpty() {
		defer c.remarkOn(c.stops())
		return true, c.refute("This run ", func() {
			path, visited := m.PathInto(sunk)
			c.result.Run = &evidence.Run{Prefix: sets.Describe(path)}
			if visited != nil {
				c.result.States = visited
			}
		})
	}
	if matters, err := c.silenceMatters(ctx, m); matters || err != nil {
		return false, err
	}
	c.result.States = m.Size(m.reached)
	c.holdsWithout(c.idleTriggers(), everyRun)
	c.remarkOn(c.stops())
	return true, nil
}

func (c symbolicCheck) silenceMatters(ctx context.Context, m monitored) (bool, error) {
	if len(c.hidden) == 0 {
		return false, nil
	}
	silences, err := c.Violations.Silences(ctx)
	for at := 0; at < len(m.members) && err == nil; at++ {
		for _, q := range m.members[at] {
			if !c.And(m.reached[at], c.fallingSilent(silences[q])).IsEmpty() {
				return true, nil
			}
		}
	}
	return false, err
}

func (c symbolicCheck) idleTriggers() []Trigger {
	return slices.DeleteFunc(slices.Clone(c.Triggers), func(t Trigger) bool {
		return !c.meeting(t.Guard).IsEmpty() || !c.fallingSilent(c.ab.At(t.Guard, "")).IsEmpty()
	})
}

// accepted is where the runs that an automaton accepts end: at a sink, or else in a recurrent region.
type accepted struct {
	*symbolicProduct
	sunk, recurrent region
	fair            bool
}

// violation is product.violation, but leaves the run to be found.
func (c symbolicCheck) violation(ctx context.Context, a *omega.Automaton, v version) (*accepted, error) {
	return c.accepted(ctx, a, v, true)
}

// accepted gives nil if an automaton accepts no run. Unless finite is set, a run must be infinite.
func (c symbolicCheck) accepted(ctx context.Context, a *omega.Automaton, v version, finite bool) (*accepted, error) {
	p, err := c.productWith(ctx, a, v, finite)
	if err != nil {
		return nil, err
	}
	if sunk := atSinks(a, p.reached); finite && !sunk.IsEmpty() {
		return &accepted{symbolicProduct: p, sunk: sunk}, nil
	}
	if recurrent := p.recurrent(*c.result.Fair); !recurrent.IsEmpty() {
		return &accepted{symbolicProduct: p, recurrent: recurrent, fair: *c.result.Fair}, nil
	}
	return nil, nil
}

// run gives one of the runs, and under fair choice the actions that recur with its cycle.
func (a *accepted) run() (run *evidence.Run, terminal []string) {
	if a.sunk != nil {
		path, _ := a.Path(a.Start(), a.All(), a.sunk)
		return &evidence.Run{Prefix: sets.Describe(symbolic.MovesOf(path))}, nil
	}
	run, component := a.lasso(a.recurrent, a.fair)
	if a.fair {
		terminal = a.actionsIn(component)
	}
	return run, terminal
}

// refute concludes false, with the run that show finds if it can. The opening leads up to that run's fault.
func (c symbolicCheck) refute(opening string, show func()) error {
	if err := c.Trace(show); err != nil {
		c.conclude(evidence.False, "Some run violates the property.")
		return evidence.WithoutTrace(&c.result, err)
	}
	c.conclude(evidence.False, opening+c.fault()+".")
	return nil
}

func (c symbolicCheck) violated(found *accepted) error {
	return c.refute("This run ", func() {
		run, terminal := found.run()
		c.result.Run = run
		c.recurs(terminal, len(c.visible))
	})
}

// holdsIn is the checker's.
func (c symbolicCheck) holdsIn(ctx context.Context, v version, summary string) error {
	c.holdsWithout(c.idleTriggers(), summary)
	if c.result.Caveat != "" || !c.needsInfiniteRun() || c.stops() == (stops{}) && c.Where(sets.IsEnd).IsEmpty() {
		return nil
	}
	found, err := c.accepted(ctx, c.everything(), v, false)
	if found == nil && err == nil {
		c.holdsForWantOfRuns()
	}
	return err
}

// inductive is the checker's.
func (c symbolicCheck) inductive(ctx context.Context) error {
	defer c.remarkOn(c.stops())
	if !c.Has(c.Survivors(c.All(), c.Possibly, c.Finished()), c.Initial()) {
		defer c.lacksImplementation()
	}
	possible := version{within: c.Lasting(c.Possibly)}
	if !c.Has(possible.within, c.Initial()) {
		c.result.Verdict = evidence.True
		return nil
	}
	found, err := c.violation(ctx, c.Violations, possible)
	if err != nil {
		return err
	}
	if found == nil {
		return c.holdsIn(ctx, possible, everyPossibleRun)
	}
	var settled bool
	if required := (version{c.Lasting(c.Necessarily), true}); c.Has(required.within, c.Initial()) {
		settled, err = c.judgeRequired(ctx, required)
	} else {
		settled, err = c.judgePossible(ctx, possible, found)
	}
	if settled || err != nil {
		return err
	}
	return c.undecided(found)
}

func (c symbolicCheck) judgeRequired(ctx context.Context, required version) (settled bool, err error) {
	found, err := c.violation(ctx, c.Violations, required)
	if found == nil {
		c.remark(everyRequiredRun)
		return false, err
	}
	return true, c.refute("Every implementation has this run, which ", func() { c.result.Run, _ = found.run() })
}

func (c symbolicCheck) judgePossible(ctx context.Context, possible version, bad *accepted) (settled bool, err error) {
	good, err := c.satisfyingRun(ctx, possible)
	if err != nil {
		return false, err
	}
	if good != nil {
		// This run is only a remark, so it may be lost to a limit.
		_ = c.Trace(func() { c.remarkOnSatisfying(good()) })
		return false, nil
	}
	c.conclude(evidence.False, noRequiredRun)
	return true, evidence.WithoutTrace(&c.result, c.Trace(func() { c.result.Run, _ = bad.run() }))
}

// satisfyingRun gives the way to find a possible run that is no violation, or nil if there is none.
func (c symbolicCheck) satisfyingRun(ctx context.Context, possible version) (func() *evidence.Run, error) {
	satisfactions, err := c.satisfactions(ctx)
	if err != nil {
		return nil, err
	}
	endless, err := c.accepted(ctx, satisfactions, possible, false)
	if endless != nil {
		return func() *evidence.Run {
			run, _ := endless.run()
			return run
		}, nil
	}
	if err != nil || !c.mayFail && c.Where(sets.IsEnd).IsEmpty() {
		return nil, err
	}
	m, err := c.monitor(ctx)
	if err != nil {
		return nil, err
	}
	finished := m.And(m.reached, slices.Repeat(region{c.Finished()}, len(m.reached)))
	blameless := m.Minus(finished, atSinks(m.subsets, finished))
	if blameless.IsEmpty() {
		return nil, nil
	}
	return func() *evidence.Run {
		path, _ := m.Path(m.Start(), m.All(), blameless)
		return &evidence.Run{Prefix: sets.Describe(symbolic.MovesOf(path))}
	}, nil
}

func (c symbolicCheck) undecided(found *accepted) error {
	if err := c.Trace(func() { c.result.Run, _ = found.run() }); err != nil {
		c.conclude(evidence.Maybe, "Some possible run violates the property, but no required run does.")
		return evidence.WithoutTrace(&c.result, err)
	}
	c.concludeMaybe()
	c.remark(inductionCannotTell)
	c.result.Deciding = evidence.DecisionsAlong(slices.Concat(c.result.Run.Prefix, c.result.Run.Cycle), nil)
	return nil
}
