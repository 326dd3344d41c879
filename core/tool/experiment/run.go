package experiment

import (
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"mayhap/core/build/random"
	"mayhap/core/internal/budget"
)

// Row is the runs of one algorithm at one density and size. A run that reached
// its limit counts as slower than all others, so a figure that falls on one is nil.
type Row struct {
	Algorithm   string `json:"algorithm"`
	Density     string `json:"density"`
	States      int    `json:"states"`
	Transitions int    `json:"transitions"`
	Runs        int    `json:"runs"`
	// Stopped counts the runs that reached the limit of time or memory.
	Stopped int `json:"stopped"`
	// Limit says what stopped the last of them: "timeout", "memory" or "size".
	Limit string `json:"limit,omitempty"`
	// The times are in milliseconds.
	Least         *float64 `json:"min_ms"`
	LowerQuartile *float64 `json:"q1_ms"`
	Median        *float64 `json:"median_ms"`
	UpperQuartile *float64 `json:"q3_ms"`
	Most          *float64 `json:"max_ms"`
	// ResultSize is the median of the pairs explored, or of the result's states, over the runs that ended.
	ResultSize *float64 `json:"result_size"`
}

// Run carries out a valid plan, small sizes first, and hands over each row as it
// is known. A series ends at the first size that has no median.
func Run(ctx context.Context, plan Plan, report func(Row)) error {
	type series struct{ algorithm, density string }
	var live []series
	for _, algorithm := range plan.Algorithms {
		for _, density := range plan.Densities {
			live = append(live, series{algorithm, density})
		}
	}
	for states := range plan.sizes {
		var next []series
		for _, s := range live {
			row, err := plan.measure(ctx, s.algorithm, s.density, states)
			if err != nil {
				return err
			}
			report(row)
			if row.Median != nil {
				next = append(next, s)
			}
		}
		if len(next) == 0 {
			break
		}
		live = next
	}
	return nil
}

func (p Plan) measure(ctx context.Context, name, density string, states int) (Row, error) {
	algorithm, _ := algorithmNamed(name)
	transitions, _ := transitionsAt(density, states)
	shape := algorithm.shape(states, transitions, p.Actions)
	if p.Forks != nil {
		shape.Forks = *p.Forks
	}
	row := Row{Algorithm: name, Density: density, States: states, Transitions: shape.Transitions}
	meter := budget.From(ctx)
	progress := budget.Progress{Stage: "timing " + name + " at " + density, States: int64(states)}
	var times, sizes []float64
	// Once half the runs have been stopped, no further run can give a median.
	for ; row.Runs < p.Repeats && 2*row.Stopped < p.Repeats; row.Runs++ {
		if err := meter.Report(progress); err != nil {
			return row, err
		}
		took, size, err := p.timeOne(ctx, algorithm, shape, p.Seed+uint64(row.Runs))
		if stop, stopped := errors.AsType[*budget.Stopped](err); stopped {
			row.Stopped++
			row.Limit = string(stop.Reason)
			times = append(times, math.Inf(1))
		} else if err != nil {
			return row, err
		} else {
			times = append(times, float64(took)/float64(time.Millisecond))
			sizes = append(sizes, float64(size))
		}
	}
	row.Least, row.Most = quantile(times, 0), quantile(times, 1)
	row.LowerQuartile, row.UpperQuartile = quantile(times, 0.25), quantile(times, 0.75)
	row.Median, row.ResultSize = quantile(times, 0.5), quantile(sizes, 0.5)
	return row, meter.Err()
}

// timeOne leaves the making of the operands out of the time. A run gets three
// quarters of the free memory, so that it is stopped before the whole experiment is.
func (p Plan) timeOne(ctx context.Context, a Algorithm, shape random.Shape, seed uint64) (time.Duration, int, error) {
	if a.operands == nil {
		a.operands = modalPair
	}
	model, refined, err := a.operands(ctx, shape, seed)
	if err != nil {
		return 0, 0, err
	}
	meter := budget.From(ctx)
	limits := budget.Limits{Timeout: p.Timeout, Memory: max(meter.Free()/4*3, 1), Workers: meter.Workers()}
	ctx, done := budget.Start(ctx, limits)
	defer done()
	began := time.Now()
	size, err := a.run(ctx, model, refined)
	return time.Since(began), size, err
}

// quantile interpolates between neighbours, and is nil where that touches an infinite value.
func quantile(values []float64, q float64) *float64 {
	if len(values) == 0 {
		return nil
	}
	slices.Sort(values)
	at := q * float64(len(values)-1)
	low, high := values[int(at)], values[int(math.Ceil(at))]
	if math.IsInf(high, 1) {
		return nil
	}
	return new(low + (high-low)*(at-math.Floor(at)))
}
