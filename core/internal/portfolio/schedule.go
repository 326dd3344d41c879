package portfolio

import (
	"context"
	"errors"
	"runtime"
	"slices"

	"mayhap/core/internal/budget"
)

// growth is the part of all earlier rounds that the next one adds. It bounds what a turn can overshoot.
const growth = 4

type schedule[T any] struct {
	ctx     context.Context //nolint:containedctx // it lasts for one call of Run
	meter   budget.Meter
	entries []*entry[T]
}

func newSchedule[T any](ctx context.Context, methods []Method[T]) *schedule[T] {
	s := &schedule[T]{ctx: ctx, meter: budget.From(ctx)}
	for _, method := range methods {
		s.entries = append(s.entries, newEntry(method))
	}
	return s
}

func (s *schedule[T]) run() (T, error) {
	for round, total := HeadStart, budget.Work(0); s.hasReady(); round = max(total/growth, HeadStart/growth) {
		total = min(total+round, Forever/growth)
		for _, e := range s.entries {
			if e.status != ready {
				continue
			}
			e.turn(s.ctx, e.allowance(round))
			s.settle(e)
			if winner := s.winner(); winner != nil {
				return winner.answer, winner.err
			}
			if stopped, ok := errors.AsType[*budget.Stopped](s.meter.Err()); ok {
				return s.giveUp(stopped)
			}
			s.makeRoom()
		}
	}
	return s.giveUp(nil)
}

// hasReady brings back the first method that was postponed, if no other can take a turn.
func (s *schedule[T]) hasReady() bool {
	for _, wanted := range []status{ready, postponed} {
		if i := slices.IndexFunc(s.entries, func(e *entry[T]) bool { return e.status == wanted }); i >= 0 {
			s.entries[i].status = ready
			return true
		}
	}
	return false
}

func (s *schedule[T]) underWay() []*entry[T] {
	return slices.DeleteFunc(slices.Clone(s.entries), func(e *entry[T]) bool { return e.attempt == nil })
}

// settle acts on the end of a turn.
func (s *schedule[T]) settle(e *entry[T]) {
	if e.firstWeight > 0 {
		s.entries[0].weight = e.firstWeight
	}
	// The others held some of the memory, so it may yet fit alone.
	if e.status == failed && e.reached.Reason == budget.OutOfMemory && len(s.underWay()) > 0 {
		e.status = postponed
	}
	if first := s.entries[0]; e.rulesOutFirst && e != first && first.status != answered {
		first.stop(s.ctx, budget.OutOfMemory)
		if first.status != answered {
			first.status = failed
		}
	}
}

// winner gives the first method whose answer stands, or nil.
func (s *schedule[T]) winner() *entry[T] {
	first := s.entries[0]
	isOut := first.status == failed || first.status == declined
	for _, e := range s.entries {
		if e.status == answered && (e == first || isOut || e.Wait == nil || e.Wait(e.answer) <= first.spent) {
			return e
		}
	}
	return nil
}

// makeRoom leaves the second half of the memory to one method.
func (s *schedule[T]) makeRoom() {
	rivals := s.underWay()
	isTight := func() bool { return s.meter.Free() < s.meter.Memory()/2 }
	if len(rivals) < 2 || !isTight() {
		return
	}
	runtime.GC()
	if !isTight() {
		return
	}
	favourite := rivals[0]
	for _, e := range rivals {
		if e.weight > favourite.weight {
			favourite = e
		}
	}
	for _, e := range rivals {
		if e != favourite {
			e.stop(s.ctx, budget.OutOfMemory)
			e.status = postponed
		}
	}
}

func (s *schedule[T]) stopAll() {
	for _, e := range s.entries {
		e.stop(s.ctx, budget.Interrupted)
	}
}

// giveUp ends a schedule in which no answer stands. Whole is the error of the whole run, or nil if that could go on.
func (s *schedule[T]) giveUp(whole *budget.Stopped) (T, error) {
	s.stopAll()
	var tried []*entry[T]
	for _, e := range s.entries {
		if e.status == answered && (whole == nil || whole.Reason != budget.Interrupted) {
			return e.answer, e.err
		}
		if e.reached != nil && e.status != declined && e.status != answered {
			tried = append(tried, e)
		}
	}
	switch {
	case len(tried) == 0 && whole != nil:
		return s.entries[0].answer, whole
	case len(tried) == 0:
		return s.entries[0].answer, ErrDeclined
	case (len(tried) == 1 || tried[0].Name == "") && (whole == nil || whole.Reason == tried[0].reached.Reason):
		return s.entries[0].answer, tried[0].err
	}
	stopped := *tried[0].reached
	if whole != nil {
		stopped.Reason = whole.Reason
	}
	var attempts []budget.Attempt
	tried = slices.DeleteFunc(tried, func(e *entry[T]) bool { return e.Name == "" })
	for _, e := range tried {
		attempt := budget.Attempt{Reason: e.reached.Reason, Progress: e.reached.Progress}
		attempt.Method = e.Name
		attempts = append(attempts, attempt)
	}
	stopped.Tried = nil
	if attempts != nil {
		stopped.Tried = &attempts
	}
	return s.entries[0].answer, &stopped
}
