// Package portfolio runs several methods for one question in turns of growing size, until one answers
// (Huberman, Lukose and Hogg, Science 1997). It imports only the budget.
//
// A method is an ordinary function that polls the budget. It runs as a coroutine, which waits inside
// budget.Meter.Spend when its turn is over, so no work is done twice, and under Run no two methods run at once.
// Turns are measured in budget.Work, so the winner depends on neither the clock nor the cores.
// If the first method wins, the others have cost the sum of their shares of its work.
//
// A lack of memory ends only the method whose turn it is. Once half of the memory is in use, only the
// method with the largest share keeps its place, and the others start again if it fails.
package portfolio

import (
	"context"
	"errors"
	"math"

	"mayhap/core/internal/budget"
)

// Amounts of work.
const (
	// HeadStart is what the first method does before any other starts. It is enough for a textbook model.
	HeadStart budget.Work = 4 << 20
	// Second is roughly what a core does in one.
	Second budget.Work = 100 << 20
	// Forever is more than is ever done.
	Forever budget.Work = math.MaxInt64 / 2
)

// ErrDeclined is the error of a method that does not apply, or that cannot settle the question.
var ErrDeclined = errors.New("the method cannot settle this question")

// Method is one way to an answer.
type Method[T any] struct {
	// Name fits the phrases "trying ..." and "... stopped", as "the plain search" does.
	// Methods that are only variants of one have none.
	Name string
	// Share is the size of its turns. Zero means 1, which is usual for the first method.
	Share float64
	// Run may be called again if it had to give up its memory. Any error but
	// ErrDeclined or a *budget.Stopped is a part of its answer.
	Run func(context.Context) (T, error)
	// Wait, if set, is for an answer that is worth less than the first method's. It gives the work that the first method
	// must have done in vain before this answer stands. Even with Forever, it stands once that has reached a limit.
	// Wait is asked again after each turn.
	Wait func(answer T) budget.Work
}

// Run gives the first answer that stands. If there is none, it gives what the first method had when it
// stopped, and a *budget.Stopped that says how far each one got, or else ErrDeclined.
func Run[T any](ctx context.Context, methods ...Method[T]) (T, error) {
	if len(methods) == 1 {
		return methods[0].Run(context.WithValue(ctx, controlsKey{}, &controls{}))
	}
	s := newSchedule(ctx, methods)
	defer s.stopAll()
	return s.run()
}

// RunTogether is Run for methods that share nothing, and use one core each. The turns of a round are taken at the
// same time, as far as there are cores. The others join in once the first has done some work alone.
func RunTogether[T any](ctx context.Context, alone budget.Work, methods ...Method[T]) (T, error) {
	s := newSchedule(ctx, methods)
	defer s.stopAll()
	return s.runTogether(alone)
}

// controls are what a running method may tell its schedule.
type controls struct {
	weight float64
	// firstWeight is a new share for the first method, or 0.
	firstWeight float64
	// granted is work to add to the method's next turn.
	granted budget.Work
	// rulesOutFirst says that the first method cannot answer within the memory budget.
	rulesOutFirst bool
}

type controlsKey struct{}

func controlsOf(ctx context.Context) *controls {
	if c, ok := ctx.Value(controlsKey{}).(*controls); ok {
		return c
	}
	return &controls{}
}

// SetShare changes the share of the method that calls it, which has learnt something of its prospects.
func SetShare(ctx context.Context, share float64) { controlsOf(ctx).weight = share }

// SetFirstShare is SetShare for a method that has learnt something of the first one's prospects.
func SetFirstShare(ctx context.Context, share float64) { controlsOf(ctx).firstWeight = share }

// Grant lengthens the next turn of the method that calls it, which has learnt how much the first one has yet to do.
func Grant(ctx context.Context, work budget.Work) { controlsOf(ctx).granted += work }

// RuleOutFirst is for a method that has proved that the first one would run out of memory. That ends with this turn.
func RuleOutFirst(ctx context.Context) { controlsOf(ctx).rulesOutFirst = true }
