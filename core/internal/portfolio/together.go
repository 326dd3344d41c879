package portfolio

import (
	"errors"
	"sync"

	"mayhap/core/internal/budget"
)

// firstRound is small, since an outer schedule can end a turn only between rounds.
const firstRound budget.Work = 1 << 16

// runTogether finishes every turn of a round before it looks for a winner, so their order makes no difference.
func (s *schedule[T]) runTogether(alone budget.Work) (T, error) {
	for round, total := firstRound, budget.Work(0); s.hasReady(); round = max(total/growth, firstRound) {
		total = min(total+round, Forever/growth)
		var taking []*entry[T]
		for _, e := range s.entries {
			if e.status == ready && (len(taking) == 0 || total > alone) {
				taking = append(taking, e)
			}
		}
		err := s.meter.Spend(s.takeTurns(taking, round))
		if winner := s.winner(); winner != nil {
			return winner.answer, winner.err
		}
		if stopped, ok := errors.AsType[*budget.Stopped](err); ok {
			return s.giveUp(stopped)
		}
		s.makeRoom()
	}
	return s.giveUp(nil)
}

// takeTurns gives the work that was done.
func (s *schedule[T]) takeTurns(taking []*entry[T], round budget.Work) (work budget.Work) {
	cores := make(chan struct{}, s.meter.Workers())
	var turns sync.WaitGroup
	for _, e := range taking {
		c, allowance := e.begin(s.ctx), e.allowance(round)
		c.share.Detach()
		work -= c.spent
		cores <- struct{}{}
		turns.Go(func() {
			c.resume(allowance)
			<-cores
		})
	}
	turns.Wait()
	for _, e := range taking {
		work += e.attempt.spent
		e.collect()
	}
	for _, e := range taking {
		s.settle(e)
	}
	return work
}
