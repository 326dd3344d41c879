package core

import (
	"context"
	"slices"
)

// runner answers some checks that share a search. With an error it gives the results reached before it.
type runner func(m *Model, ctx context.Context, checks []Check, options CheckOptions) ([]Result, error)

// checker is a row in the table of checks.
type checker struct {
	CheckInfo
	// explicit runs the check state by state.
	explicit runner
	// sharesSearch says that explicit takes a run of such checks at once.
	sharesSearch bool
	// symbolic says that the symbolic engine runs the check too.
	symbolic bool
	// unused lists the options that could change the check's answer or its cost, and that it does not take.
	unused []option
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
	exact := []option{reduceOption, bitstateOption}
	return []checker{
		{CheckInfo{SafetyCheck, "Safety", "that ERROR is never reached"}, basic, true, true, nil},
		{CheckInfo{DeadlockCheck, "Deadlock", "that the model never gets stuck"}, basic, true, true, nil},
		{
			CheckInfo{ProgressCheck, "Progress", "the progress properties, or with none declared every action"},
			basic, true, true, append(exact, unfairOption),
		},
		{CheckInfo{AssertionCheck, "Assertion", ""}, temporal, false, false, exact},
		{CheckInfo{LTLCheck, "Formula", ""}, temporal, false, false, exact},
		{CheckInfo{RulesCheck, "Rule", ""}, alone((*Model).checkRules), false, false, exact},
		{CheckInfo{MuCheck, "Formula", ""}, alone((*Model).checkMu), false, true, append(exact, fairOption, thoroughOption)},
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

// group is a run of checks that one engine answers in one search.
type group struct {
	checks []Check
	// first is the row of the first check. The others have the same runner.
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
		if last := len(groups) - 1; last >= 0 && groups[last].admits(row, engine) {
			groups[last].checks = append(groups[last].checks, check)
		} else {
			groups = append(groups, group{[]Check{check}, row, engine})
		}
	}
	return groups, nil
}

// engineFor settles which engine runs a kind of check.
func (m *Model) engineFor(row checker, options CheckOptions) Engine {
	// A bitstate hunt is a way of enumerating, so asking for one overrides a symbolic default.
	hunts := options.Bitstate && !slices.Contains(row.unused, bitstateOption)
	if hunts && options.Engine == "" && !m.onlySymbolic {
		return Explicit
	}
	if row.symbolic && m.isSymbolic(options.Engine) {
		return Symbolic
	}
	return Explicit
}

func (g group) admits(row checker, engine Engine) bool {
	return engine == g.engine && (engine == Symbolic || g.first.sharesSearch && row.sharesSearch)
}

func (g group) canTurnSymbolic(m *Model) bool {
	return g.engine == Explicit && g.first.symbolic && !m.hasChoices()
}

func (g group) run(ctx context.Context, m *Model, options CheckOptions) (results []Result, err error) {
	if g.engine == Symbolic {
		results, err = m.checkSymbolic(ctx, g.checks)
	} else {
		results, err = g.first.explicit(m, ctx, g.checks, options)
	}
	for i := range results {
		if m.rules != nil && results[i].Run != nil {
			m.rules.Annotate(results[i].Run)
		}
		results[i].Warnings = slices.Concat(results[i].Warnings, m.overrunWarnings(ctx, results[i]))
		results[i].Details = slices.Concat(results[i].Details, m.unusedOptions(results[i].Check, g.engine, options))
	}
	return results, err
}
