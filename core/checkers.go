package core

import (
	"context"
	"errors"
	"slices"

	"mayhap/core/engine/symbolic"
)

// runner answers some checks that share a search. With an error it gives the results reached before it.
type runner func(m *Model, ctx context.Context, checks []Check, options CheckOptions) ([]Result, error)

// checker is a row in the table of checks.
type checker struct {
	CheckInfo
	// run runs the check state by state, or a temporal one under the options' plan.
	run runner
	// sharesSearch says that run takes a run of such checks at once.
	sharesSearch bool
	// isOnTheFly marks a temporal check, whose explicit search can find a cycle long before it has stored the model.
	// On the symbolic engine it has an exploration of its own, which follows its fluents.
	isOnTheFly bool
	// unused lists the options that could change the check's answer or its cost, and that it does not take.
	unused []option
}

func (c checker) takes(o option) bool { return !slices.Contains(c.unused, o) }

func (c checker) hasSymbolicCheck(m *Model, options CheckOptions) bool {
	return !c.isOnTheFly || options.temporal().HasSymbolicCheck(m.IsPartial())
}

// CheckInfo describes a kind of check.
type CheckInfo struct {
	Kind CheckKind
	// Title is its name in a menu and above a result.
	Title string
	// Meaning ends the sentence "check ...". It is "" unless the check can be asked for with no name, text or rules.
	Meaning string
}

// checkers is the table of checks. Its rows name no fields, so that none can be left out.
func checkers() []checker {
	basic, temporal := (*Model).checkBasic, alone((*Model).checkTemporal)
	exact := []option{bitstateOption}
	return []checker{
		{CheckInfo{SafetyCheck, "Safety", "that ERROR is never reached"}, basic, true, false, nil},
		{CheckInfo{DeadlockCheck, "Deadlock", "that the model never gets stuck"}, basic, true, false, nil},
		{
			CheckInfo{ProgressCheck, "Progress", "the progress properties, or with none declared every action"},
			basic, true, false, append(exact, unfairOption),
		},
		{CheckInfo{AssertionCheck, "Assertion", ""}, temporal, false, true, exact},
		{CheckInfo{LTLCheck, "Formula", ""}, temporal, false, true, exact},
		{CheckInfo{RulesCheck, "Rule", ""}, alone((*Model).checkRules), false, true, exact},
		{
			CheckInfo{MuCheck, "Formula", ""},
			alone((*Model).checkMu), false, false, append(exact, reduceOption, fairOption, thoroughOption),
		},
	}
}

// CheckKinds lists the kinds of check.
func CheckKinds() []CheckInfo {
	var all []CheckInfo
	for _, row := range checkers() {
		all = append(all, row.CheckInfo)
	}
	return all
}

// alone makes a runner of a check that shares its search with no other.
func alone(run func(*Model, context.Context, Check, CheckOptions) ([]Result, error)) runner {
	return func(m *Model, ctx context.Context, checks []Check, options CheckOptions) ([]Result, error) {
		return run(m, ctx, checks[0], options)
	}
}

func checkerOf(kind CheckKind) (checker, bool) {
	table := checkers()
	row := slices.IndexFunc(table, func(c checker) bool { return c.Kind == kind })
	if row < 0 {
		return checker{}, false
	}
	return table[row], true
}

// group is a run of checks that an engine answers in one search. That may be Auto.
type group struct {
	checks []Check
	// first is the row of the first check.
	first  checker
	engine Engine
}

// groups divides checks among the engines, and keeps together the neighbours that share a search.
func (m *Model) groups(checks []Check, options CheckOptions) ([]group, error) {
	if err := options.validate(); err != nil {
		return nil, err
	}
	var groups []group
	for _, check := range checks {
		row, known := checkerOf(check.Kind)
		if !known {
			return nil, badInput("", "there is no kind of check named %q", check.Kind)
		}
		engine := m.engineFor(row, options)
		if last := len(groups) - 1; last >= 0 && groups[last].admits(m, row, engine) {
			groups[last].checks = append(groups[last].checks, check)
		} else {
			groups = append(groups, group{[]Check{check}, row, engine})
		}
	}
	return groups, nil
}

// engineFor settles which engine runs a kind of check.
func (m *Model) engineFor(row checker, options CheckOptions) Engine {
	isSymbolic := m.onlySymbolic || options.Engine == Symbolic
	switch {
	case isSymbolic && row.hasSymbolicCheck(m, options):
		return Symbolic
	case isSymbolic || options.Engine == Explicit || !m.isCompound():
		return Explicit
	case options.Bitstate && (row.takes(bitstateOption) || row.sharesSearch && m.rules == nil):
		// A hunt is a way of enumerating, and progress stays in the group of the checks that it is for.
		return Explicit
	}
	return Auto
}

// prefersSymbolic reports whether the symbolic engine has the group, or else the first turn at it.
func (g group) prefersSymbolic(m *Model) bool {
	return g.engine == Symbolic || g.engine == Auto && m.rules != nil && !g.first.isOnTheFly
}

func (g group) admits(m *Model, row checker, engine Engine) bool {
	if engine != g.engine || g.first.isOnTheFly || row.isOnTheFly {
		return false
	}
	return g.prefersSymbolic(m) || g.first.sharesSearch && row.sharesSearch
}

func (g group) canTurnSymbolic(m *Model, options CheckOptions) bool {
	return g.engine == Explicit && m.isCompound() && g.first.hasSymbolicCheck(m, options)
}

func (g group) run(ctx context.Context, m *Model, options CheckOptions) (results []Result, err error) {
	engine := g.engine
	switch engine {
	case Symbolic:
		results, err = g.runSymbolic(ctx, m, options, m.plan(ctx))
	case Explicit:
		results, err = g.runExplicit(ctx, m, options)
	case Auto:
		var found finding
		found, err = (&contest{m: m, group: g, options: options}).run(ctx)
		results, engine = found.results, found.engine
	}
	for i := range results {
		if m.rules != nil && results[i].Run != nil {
			m.rules.Annotate(results[i].Run)
		}
		m.numberDecisions(ctx, &results[i])
		results[i].Warnings = slices.Concat(results[i].Warnings, m.overrunWarnings(ctx, results[i]))
		results[i].Details = slices.Concat(results[i].Details, m.unusedOptions(results[i].Check, engine, options))
	}
	return results, err
}

// runExplicit runs the checks state by state, in as many searches as that takes. A faulty property spoils only
// its own check.
func (g group) runExplicit(ctx context.Context, m *Model, options CheckOptions) (results []Result, _ error) {
	var faults Diagnostics
	for checks := g.checks; len(checks) > 0; {
		row, _ := checkerOf(checks[0].Kind)
		n := 1
		for n < len(checks) && row.sharesSearch && sharesSearch(checks[n].Kind) {
			n++
		}
		found, err := row.run(m, ctx, checks[:n], options)
		results, checks = append(results, found...), checks[n:]
		if more, ok := errors.AsType[Diagnostics](err); ok {
			faults = append(faults, more...)
		} else if err != nil {
			return results, err
		}
	}
	return results, faults.Err()
}

func sharesSearch(kind CheckKind) bool {
	row, _ := checkerOf(kind)
	return row.sharesSearch
}

func (g group) runSymbolic(ctx context.Context, m *Model, options CheckOptions, plan *symbolic.Plan) ([]Result, error) {
	if !g.first.isOnTheFly {
		return m.checkSymbolic(ctx, g.checks, plan)
	}
	options.plan = plan
	return g.first.run(m, ctx, g.checks, options)
}
