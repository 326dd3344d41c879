// Package experiment times the algorithms on partial models over random inputs
// of growing size. It imports those algorithms, random and the budget.
package experiment

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"mayhap/core/build/random"
	"mayhap/lang/source"
)

// maxRepeats is far past the point where a median stops moving.
const maxRepeats = 10_000

// Plan is a set of experiments: a series of sizes for each algorithm at each density.
type Plan struct {
	Algorithms []string
	// Densities give the transitions for n states, as in "1.5n" or "0.25n^2".
	Densities []string
	// The sizes go from From to To states, by Step, or doubling if Step is 0.
	From, To, Step int
	Actions        int
	// Forks is the chance of a disjunctive transition in a state. If nil, only the algorithms on DMTSs get any.
	Forks *float64
	// Repeats is how many random inputs are timed at each size.
	Repeats int
	// Timeout bounds one run.
	Timeout time.Duration
	Seed    uint64
}

// DefaultPlan holds the two refinement algorithms against each other at the thesis's three densities.
func DefaultPlan() Plan {
	return Plan{
		Algorithms: []string{"refine", "naive"}, Densities: []string{"1.5n", "2n", "0.25n^2"},
		From: 10, To: 160, Actions: 3, Repeats: 10, Timeout: 2 * time.Second, Seed: 1,
	}
}

// Validate says what is wrong with the plan, or is nil.
func (p Plan) Validate() error {
	switch {
	case len(p.Algorithms) == 0 || len(p.Densities) == 0:
		return errors.New("choose at least one algorithm and one density")
	case p.From < 1 || p.To < p.From || p.Step < 0:
		return errors.New("the sizes must start at 1 or more, and rise")
	case p.Repeats < 1 || p.Repeats > maxRepeats:
		return fmt.Errorf("the repeats must be from 1 to %d", maxRepeats)
	case p.Forks != nil && !random.IsShare(*p.Forks):
		return errors.New("the chance of a fork must be from 0 to 1")
	case p.Timeout <= 0:
		return errors.New("a run needs a time limit")
	}
	err := random.Shape{States: p.To, Transitions: p.To - 1, Actions: p.Actions}.Validate()
	for _, name := range p.Algorithms {
		if err == nil {
			_, err = algorithmNamed(name)
		}
	}
	for _, density := range p.Densities {
		if err == nil {
			_, err = transitionsAt(density, 1)
		}
	}
	return err
}

func (p Plan) sizes(yield func(int) bool) {
	for n := p.From; n <= p.To && yield(n); {
		if p.Step == 0 {
			n *= 2
		} else {
			n += min(p.Step, p.To)
		}
	}
}

func algorithmNamed(name string) (Algorithm, error) {
	var names []string
	for _, a := range Algorithms() {
		if a.Name == name {
			return a, nil
		}
		names = append(names, a.Name)
	}
	return Algorithm{}, fmt.Errorf("there is no algorithm named %s%s", name, source.DidYouMean(name, names))
}

func transitionsAt(density string, states int) (int, error) {
	factor, power, found := strings.Cut(density, "n")
	factor = cmp.Or(factor, "1")
	count, err := strconv.ParseFloat(factor, 64)
	isPositive := err == nil && factor[0] != '+' && count > 0
	if !found || !isPositive || !slices.Contains([]string{"", "2", "^2", "²"}, power) {
		return 0, fmt.Errorf("the density %q is not like 1.5n or 0.25n^2", density)
	}
	count *= float64(states)
	if power != "" {
		count *= float64(states)
	}
	return int(min(count, random.MaxTransitions)), nil
}
