package random

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"mayhap/internal/words"
)

const (
	// maxStates keeps a request within what a System can number.
	maxStates = 100_000_000
	// MaxTransitions does the same for transitions.
	MaxTransitions = 1_000_000_000
	// MaxActions is far past any alphabet that a person reads.
	MaxActions = 100_000
	// maxWeightRatio bounds how many draws it takes to meet the rarest action, which a dense model needs too.
	maxWeightRatio = 1000
)

// Shape describes a random model.
type Shape struct {
	States, Transitions, Actions int
	// Required is the chance that a transition is required.
	Required float64
	// Forks is the chance that a state with two or more maybe transitions must have one of some of them.
	Forks float64
	// Deterministic gives a state at most one transition for each action.
	Deterministic bool
	// Loops, unless nil, is how many of the transitions lead from a state to itself.
	Loops *int
	// Cycles, unless nil, is how many lead back to an earlier state of a path to their source.
	// The model then has no cycle without one of them, and no loops but those asked for.
	Cycles *int
	// Spread weighs the first actions against each other, as in "5:2". Any further action weighs 1.
	Spread string
}

// Capacity is the most transitions that a model of this many states and actions can have.
func (s Shape) Capacity() int {
	n, k := float64(s.States), float64(s.Actions)
	chosen := float64(count(s.Loops)) + float64(count(s.Cycles))
	var capacity float64
	switch {
	case s.Deterministic && s.Cycles != nil:
		capacity = min(n*k, (n-1)*k+chosen)
	case s.Deterministic && s.Loops != nil && s.States == 1:
		capacity = chosen
	case s.Deterministic:
		capacity = n * k
	case s.Cycles != nil:
		capacity = n*(n-1)/2*k + chosen
	case s.Loops != nil:
		capacity = n*(n-1)*k + chosen
	default:
		capacity = n * n * k
	}
	return int(min(capacity, MaxTransitions))
}

func count(optional *int) int {
	if optional == nil {
		return 0
	}
	return *optional
}

// plain counts the transitions that are not among the loops and cycles asked for.
func (s Shape) plain() int { return s.Transitions - count(s.Loops) - count(s.Cycles) }

// mostCycles is how many transitions are sure to find a way back: each state but the first has one for each
// action, unless the model is deterministic and the plain transitions have used that action there.
func (s Shape) mostCycles() int {
	most := (s.States - 1) * s.Actions
	if s.Deterministic && s.States > 1 {
		most -= min(s.plain()-1, (s.States-2)*s.Actions)
	}
	return most
}

// Validate says why no model has this shape, or is nil.
func (s Shape) Validate() error {
	loops, cycles := count(s.Loops), count(s.Cycles)
	switch {
	case s.States < 1 || s.States > maxStates:
		return fmt.Errorf("the number of states must be from 1 to %s", words.Number(maxStates))
	case s.Actions < 1 || s.Actions > MaxActions:
		return fmt.Errorf("the number of actions must be from 1 to %s", words.Number(MaxActions))
	case !IsShare(s.Required) || !IsShare(s.Forks):
		return errors.New("a share must be from 0 to 1")
	case min(loops, cycles) < 0 || max(loops, cycles) > MaxTransitions:
		return fmt.Errorf("the numbers of loops and cycles must be from 0 to %s", words.Number(MaxTransitions))
	case loops > s.States*s.Actions:
		return fmt.Errorf("these states and actions allow at most %s", words.Counted(s.States*s.Actions, "loop"))
	case s.Transitions < s.States-1 && loops+cycles == 0:
		return fmt.Errorf("%d states need at least %d transitions to be connected", s.States, s.States-1)
	case s.Transitions < s.States-1+loops+cycles:
		return fmt.Errorf("%s with these loops and cycles need at least %s",
			words.Counted(s.States, "state"), words.Counted(s.States-1+loops+cycles, "transition"))
	case s.Transitions > s.Capacity():
		return fmt.Errorf("these states and actions allow at most %s transitions", words.Number(s.Capacity()))
	case s.Cycles != nil && cycles > s.mostCycles():
		return fmt.Errorf("a model of this shape can be asked for at most %s", words.Counted(s.mostCycles(), "cycle"))
	}
	_, err := s.weights()
	return err
}

// IsShare reports whether x is from 0 to 1.
func IsShare(x float64) bool { return x >= 0 && x <= 1 }

// weights gives the weight of each action, or nil if there is no spread.
func (s Shape) weights() ([]float64, error) {
	if strings.TrimSpace(s.Spread) == "" {
		return nil, nil
	}
	texts := strings.Split(s.Spread, ":")
	if len(texts) > s.Actions {
		return nil, fmt.Errorf("the spread has %d weights for %s", len(texts), words.Counted(s.Actions, "action"))
	}
	weights := slices.Repeat([]float64{1}, s.Actions)
	for i, text := range texts {
		weight, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
		if isPositive := err == nil && weight > 0; !isPositive {
			return nil, fmt.Errorf("the spread %q is not like 5:2:1, with a weight above 0 for each action", s.Spread)
		}
		weights[i] = weight
	}
	least := slices.Min(weights)
	for i := range weights {
		weights[i] /= least
		if isBounded := weights[i] <= maxWeightRatio; !isBounded {
			return nil, fmt.Errorf("no action may weigh more than %s times another", words.Number(maxWeightRatio))
		}
	}
	return weights, nil
}
