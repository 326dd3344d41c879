package subsets

import (
	"context"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/intern"
	"mayhap/core/mts"
)

// Construction is the subset construction (Rabin and Scott, 1959). It builds a system whose states
// stand for lists of members, numbered breadth first. Its caller says what a member is, such as a
// state with a mark, and which moves a list has.
type Construction[M intern.Integer] struct {
	*mts.Builder
	sets intern.Lists[M, mts.State]
}

// NewConstruction starts a system with this alphabet.
func NewConstruction[M intern.Integer](alphabet ...string) *Construction[M] {
	return &Construction[M]{Builder: mts.NewBuilder(alphabet...)}
}

// State gives the state that stands for some members, and adds it if it is new. It copies them.
func (c *Construction[M]) State(members []M) mts.State {
	s, fresh := c.sets.Number(members)
	if fresh {
		c.AddState()
	}
	return s
}

// Run calls expand for each state in turn, which adds its moves and so perhaps more
// states, until none is left. It reports its progress under the name of a stage.
func (c *Construction[M]) Run(ctx context.Context, stage string, expand func(from mts.State, members []M) error) error {
	meter := budget.From(ctx)
	var granted int64
	for from := mts.State(0); int(from) < c.sets.Len(); from++ {
		if err := meter.Report(budget.Progress{Stage: stage, States: int64(c.sets.Len())}); err != nil {
			return err
		}
		// Asking for room is slow, so it asks again only when the next leap has grown by an eighth.
		leap := max(c.Headroom(), c.sets.Headroom())
		if leap > max(smallLeap, granted+granted/8) {
			if err := meter.Room(leap); err != nil {
				return err
			}
			granted = leap
		}
		if err := expand(from, c.sets.List(from)); err != nil {
			return err
		}
	}
	return meter.Err()
}

// smallLeap is an allocation that the budget need not be told of beforehand.
const smallLeap = 1 << 20
