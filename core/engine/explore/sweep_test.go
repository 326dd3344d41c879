package explore_test

import (
	"errors"
	"fmt"
	"testing"

	"mayhap/core/engine/explore"
	"mayhap/core/engine/explore/exploretest"
	"mayhap/core/internal/budget"
	"mayhap/core/model"
)

// dials is three independent cycles of so many positions.
func dials(positions int) model.Space {
	var components []model.Component
	for dial := range 3 {
		actions := make([]string, positions)
		for i := range actions {
			actions[i] = fmt.Sprint("turn.", dial, ".", i)
		}
		components = append(components, exploretest.Cycle("DIAL", actions...))
	}
	return explore.Product(model.Parallel(components...))
}

// Tables take whole huge pages while 256 MB are free, so the budgets just above that cross the line as they grow.
func TestNoBudgetOrNumberOfWorkersChangesACount(t *testing.T) {
	const positions, states = 90, 90 * 90 * 90
	narrow := dials(positions)
	wide, _ := explore.Tag(opaque{narrow}, 1)
	budgets := []int64{2, 12, 100, 260, 262, 264, 268, 274, 280}
	if testing.Short() {
		budgets = []int64{4, 264}
	}
	for i, megabytes := range budgets {
		count := func(space model.Space, workers int) {
			ctx, done := budget.Start(t.Context(), budget.Limits{Memory: megabytes << 20, Workers: workers})
			defer done()
			size, err := explore.Count(ctx, space)
			stopped, ok := errors.AsType[*budget.Stopped](err)
			if ok && stopped.Reason == budget.OutOfMemory && megabytes < 100 {
				return
			}
			if err != nil || size != (explore.Size{States: states, Transitions: 3 * states}) {
				t.Errorf("%d words, %d MB, %d workers: counted %v, %v", space.Words(), megabytes, workers, size, err)
			}
		}
		count(narrow, 1)
		count([]model.Space{narrow, wide}[i%2], []int{2, 1, 16, 3, 5}[i%5])
	}
}
