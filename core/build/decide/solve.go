package decide

import (
	"cmp"
	"context"
	"slices"

	"mayhap/core/check/basic"
	"mayhap/core/check/temporal"
	"mayhap/core/logic/omega"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// Check is one of the checks to make true. What its Claims and Goals do not say is known only through Problem.Ask.
type Check struct {
	Kind evidence.Kind
	// Holds says that the check is true of the subject already.
	Holds  bool
	Claims []Claim
	Goals  []basic.Progress
}

// Problem is to make some checks true together, of which none is false already.
type Problem struct {
	Subject
	Names   *Names
	Checks  []Check
	Options temporal.Options
	// Ask runs a check on a system over the subject's alphabet, as the one component of a network.
	Ask func(ctx context.Context, m *mts.System, check int) ([]evidence.Result, error)
}

// Solution is what Solve has found.
type Solution struct {
	// Verdict is true with Decisions, false with a Conflict, and otherwise maybe.
	Verdict evidence.Verdict
	// Decisions make every check true, and none of them can be dropped.
	Decisions []Decision
	// Conflict has checks that no implementation satisfies together, none of which can be dropped.
	Conflict []int
	// Live says that only the implementations that are free of deadlock have counted.
	Live bool
	// Witness is an implementation that satisfies every check, if one is known for a maybe.
	Witness *mts.System
	// Exhausted says of a maybe that no set of decisions makes every check true, and not just that none was found.
	Exhausted bool
	// Exact says that each maybe transition could be decided on its own.
	Exact bool
}

type solver struct {
	Problem
	// order has the checks that rejections mend, and then those that need transitions to be accepted.
	order []int
	ab    *omega.Alphabet
	// violations has the automata of each check's claims.
	violations [][]*omega.Automaton
	// canLive says that the subject has an implementation that is free of deadlock.
	canLive bool
}

// Solve finds decisions that make the checks true, or shows that no implementation satisfies them.
//
// Linear-time properties and progress speak of the implementations that are free of deadlock. Decisions that leave
// none would make them true for want of anything to speak of, so they do not count.
func Solve(ctx context.Context, p Problem) (Solution, error) {
	s, err := newSolver(ctx, p)
	if err != nil {
		return Solution{}, err
	}
	solution := Solution{Verdict: evidence.Maybe, Live: s.needsLife(s.order), Exact: p.Names.areExact()}
	witness, err := s.witness(ctx, p.System, s.order, solution.Live)
	if err != nil {
		return Solution{}, err
	}
	if witness == nil {
		solution.Verdict = evidence.False
		solution.Conflict, err = s.conflict(ctx)
		solution.Live = s.needsLife(solution.Conflict)
		return solution, err
	}
	// Where the checks would put up with a deadlock, decisions that force none are still the better ones.
	for _, live := range slices.Compact([]bool{s.canLive, solution.Live}) {
		decisions, found, exhausted, err := (&search{solver: s, live: live}).run(ctx)
		if err != nil {
			return Solution{}, err
		}
		if found {
			solution.Verdict = evidence.True
			solution.Decisions, err = s.pare(ctx, decisions)
			return solution, err
		}
		solution.Exhausted = exhausted
	}
	solution.Witness, err = s.confirmed(ctx, witness)
	return solution, err
}

func newSolver(ctx context.Context, p Problem) (*solver, error) {
	s := &solver{Problem: p, ab: omega.NewAlphabet(), violations: make([][]*omega.Automaton, len(p.Checks))}
	for i, check := range p.Checks {
		s.order = append(s.order, i)
		if check.Holds {
			continue
		}
		for _, claim := range check.Claims {
			a, err := claim.violations(ctx, p.Subject, s.ab)
			if err != nil {
				return nil, err
			}
			s.violations[i] = append(s.violations[i], a)
		}
	}
	rank := map[evidence.Kind]int{evidence.Safety: -1, evidence.Mu: 1, evidence.Progress: 2, evidence.Deadlock: 3}
	slices.SortStableFunc(s.order, func(i, j int) int {
		return cmp.Compare(rank[p.Checks[i].Kind], rank[p.Checks[j].Kind])
	})
	var err error
	s.canLive, err = IsLive(ctx, p.System)
	return s, err
}

// needsLife reports whether only the implementations that are free of deadlock count for some checks.
func (s *solver) needsLife(checks []int) bool {
	return s.canLive && slices.ContainsFunc(checks, func(i int) bool {
		kind, isLinear := s.Checks[i].Kind, s.Checks[i].Claims != nil
		return kind == evidence.Deadlock || kind == evidence.Progress || isLinear && !s.Options.Deadlocks
	})
}

// witness gives nil only if no implementation of m satisfies some checks together. Otherwise it gives one
// that satisfies all that the game can hold of them, which leaves out the μ-calculus.
func (s *solver) witness(ctx context.Context, m *mts.System, checks []int, live bool) (*mts.System, error) {
	d := demands{live: live, fair: s.Options.Fair != nil && *s.Options.Fair}
	for _, i := range checks {
		if s.Checks[i].Holds {
			continue
		}
		d.safe = d.safe || s.Checks[i].Kind == evidence.Safety
		if live || s.Options.Deadlocks {
			d.violations = append(d.violations, s.violations[i]...)
		}
		if live {
			d.goals = append(d.goals, s.Checks[i].Goals...)
		}
	}
	if !d.fair || d.goals == nil {
		return implementation(ctx, m, s.ab, d)
	}
	// Under fair choice the goals and the claims are played apart, which can only be easier.
	witness, err := implementation(ctx, m, s.ab, demands{safe: d.safe, live: live, goals: d.goals})
	if witness == nil || d.violations == nil {
		return witness, err
	}
	d.goals = nil
	return implementation(ctx, m, s.ab, d)
}

// conflict drops each check that the others conflict without.
func (s *solver) conflict(ctx context.Context) ([]int, error) {
	checks := slices.Clone(s.order)
	for i := len(checks) - 1; i >= 0; i-- {
		rest := slices.Delete(slices.Clone(checks), i, i+1)
		witness, err := s.witness(ctx, s.System, rest, s.needsLife(rest))
		if err != nil {
			return nil, err
		}
		if witness == nil {
			checks = rest
		}
	}
	slices.Sort(checks)
	return checks, nil
}

// firstUntrue gives the place among some checks of the first that is not true of m, with its worst result, or -1.
func (s *solver) firstUntrue(ctx context.Context, m *mts.System, checks []int) (int, evidence.Result, error) {
	for place, check := range checks {
		results, err := s.Ask(ctx, m, check)
		if err != nil {
			return 0, evidence.Result{}, err
		}
		for _, verdict := range []evidence.Verdict{evidence.False, evidence.Maybe} {
			if i := slices.IndexFunc(results, func(r evidence.Result) bool { return r.Verdict == verdict }); i >= 0 {
				return place, results[i], nil
			}
		}
	}
	return -1, evidence.Result{}, nil
}

// pare drops decisions until none can be spared. Dropping one can make another needless, so it goes round again.
func (s *solver) pare(ctx context.Context, decisions []Decision) ([]Decision, error) {
	checks := slices.Clone(s.order)
	for i, needed := 0, 0; needed < len(decisions); {
		i %= len(decisions)
		rest := slices.Delete(slices.Clone(decisions), i, i+1)
		failed, _, err := s.firstUntrue(ctx, s.Apply(rest...), checks)
		switch {
		case err != nil:
			return nil, err
		case failed < 0:
			decisions, needed = rest, 0
		default:
			// Neighbouring decisions serve the same check as a rule, so that one is asked first.
			checks[0], checks[failed] = checks[failed], checks[0]
			i++
			needed++
		}
	}
	return decisions, nil
}

// confirmed gives a witness in its smallest form if it passes every check, and otherwise nil.
func (s *solver) confirmed(ctx context.Context, witness *mts.System) (*mts.System, error) {
	witness, err := smallest(ctx, witness)
	if err != nil {
		return nil, err
	}
	if failed, _, err := s.firstUntrue(ctx, witness, s.order); failed >= 0 {
		return nil, err
	}
	return witness, nil
}
