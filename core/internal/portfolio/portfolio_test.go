package portfolio

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"mayhap/core/internal/budget"
)

// worker is a method that answers with its name after so much work, which it spends in pieces.
type worker struct {
	name         string
	needs, piece budget.Work
	// bytesPerPiece is memory that it claims as it goes.
	bytesPerPiece int64
	spent         budget.Work
	starts        int
}

func (w *worker) method(share float64) Method[string] {
	return Method[string]{Name: w.name, Share: share, Run: func(ctx context.Context) (string, error) {
		meter, held := budget.From(ctx), int64(0)
		defer func() { meter.Release(held) }()
		w.starts++
		for w.spent = 0; w.spent < w.needs; w.spent += w.piece {
			_ = meter.Report(budget.Progress{Stage: "working", States: int64(w.spent/w.piece) + 2})
			if err := meter.Claim(w.bytesPerPiece); err != nil {
				return "part of " + w.name, err
			}
			held += w.bytesPerPiece
			if err := meter.Spend(w.piece); err != nil {
				return "part of " + w.name, err
			}
		}
		return w.name, nil
	}}
}

const piece = HeadStart / 64

func limited(t *testing.T, limits budget.Limits) context.Context {
	ctx, done := budget.Start(t.Context(), limits)
	t.Cleanup(done)
	return ctx
}

func expect(ctx context.Context, t *testing.T, want string, methods ...Method[string]) {
	t.Helper()
	if got, err := Run(ctx, methods...); got != want || err != nil {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestASmallQuestionStartsNoOtherMethod(t *testing.T) {
	first, other := worker{name: "a", needs: HeadStart, piece: piece}, worker{name: "b", piece: piece}
	expect(t.Context(), t, "a", first.method(1), other.method(1))
	if other.starts != 0 {
		t.Error("the second method was started")
	}
}

func TestALoserCostsItsShareAndTheWinnerIsResumed(t *testing.T) {
	first, other := worker{name: "a", needs: 10 * Second, piece: piece}, worker{name: "b", needs: Forever, piece: piece}
	expect(t.Context(), t, "a", first.method(1), other.method(0.1))
	if first.starts != 1 || other.spent > first.spent/10+piece || other.spent < first.spent/14 {
		t.Errorf("first %+v, other %+v", first, other)
	}
}

func TestTheWinnerDoesNotDependOnHowWorkIsDivided(t *testing.T) {
	for needs := HeadStart; needs < 40*HeadStart; needs += HeadStart {
		var winners []string
		for _, size := range []budget.Work{piece, HeadStart, needs} {
			first, other := worker{name: "a", needs: needs, piece: size}, worker{name: "b", needs: 2 * HeadStart, piece: piece}
			winner, _ := Run(t.Context(), first.method(1), other.method(0.1))
			winners = append(winners, winner)
		}
		if winners[0] != winners[1] || winners[0] != winners[2] {
			t.Errorf("with %d: %v", needs, winners)
		}
	}
}

func TestALesserAnswerWaitsForTheFirstMethodToFail(t *testing.T) {
	quick := worker{name: "b", piece: piece}
	lesser := quick.method(0.1)
	lesser.Wait = func(string) budget.Work { return Forever }
	fits := worker{name: "a", needs: Second, piece: piece}
	expect(t.Context(), t, "a", fits.method(1), lesser)
	large := worker{name: "a", needs: Forever, piece: piece, bytesPerPiece: 1 << 20}
	expect(limited(t, budget.Limits{Memory: 1 << 30}), t, "b", large.method(1), lesser)
	slow := worker{name: "a", needs: Forever, piece: 1 << 10}
	expect(limited(t, budget.Limits{Timeout: 300 * time.Millisecond}), t, "b", slow.method(1), lesser)
	lesser.Wait = func(string) budget.Work { return Second / 2 }
	expect(t.Context(), t, "b", fits.method(1), lesser)
	lesser.Wait = func(string) budget.Work { return Forever }
	lesser.Run = func(ctx context.Context) (string, error) {
		RuleOutFirst(ctx)
		return "b", nil
	}
	expect(t.Context(), t, "b", fits.method(1), lesser)
}

func TestEachMethodGetsTheWholeMemoryInTheEnd(t *testing.T) {
	limits := budget.Limits{Memory: 1 << 30}
	snug := worker{name: "snug", needs: 950 * piece, piece: piece, bytesPerPiece: 1 << 20}
	greedy := worker{name: "greedy", needs: Forever, piece: piece, bytesPerPiece: 3 << 20}
	expect(limited(t, limits), t, "snug", snug.method(1), greedy.method(0.1))
	expect(limited(t, limits), t, "snug", greedy.method(1), snug.method(0.1))
}

func TestAHeapThatOutgrowsTheBudgetEndsOnlyItsMethod(t *testing.T) {
	hoarder := Method[string]{Name: "a", Run: func(ctx context.Context) (string, error) {
		var heap [][]byte
		for budget.From(ctx).Err() == nil {
			heap = append(heap, make([]byte, 1<<20))
			time.Sleep(time.Millisecond)
		}
		return string(heap[0][:1]), budget.From(ctx).Err()
	}}
	other := worker{name: "b", needs: Second, piece: piece}
	expect(limited(t, budget.Limits{Memory: 16 << 20}), t, "b", hoarder, other.method(0.1))
}

func TestALimitSaysHowFarEachMethodGot(t *testing.T) {
	first := worker{name: "the one", needs: Forever, piece: piece, bytesPerPiece: 1 << 20}
	other := worker{name: "the other", needs: Forever, piece: piece, bytesPerPiece: 2 << 20}
	declines := Method[string]{Name: "a third", Run: func(context.Context) (string, error) { return "", ErrDeclined }}
	got, err := Run(limited(t, budget.Limits{Memory: 1 << 30}), first.method(1), other.method(0.1), declines)
	stopped, ok := errors.AsType[*budget.Stopped](err)
	if !ok || got != "part of the one" || stopped.Reason != budget.OutOfMemory || len(*stopped.Tried) != 2 {
		t.Fatalf("got %q, %v", got, err)
	}
	for _, want := range []string{"the one stopped while working, after 1,0", "the other stopped while working, after 51"} {
		if !strings.Contains(err.Error(), want) {
			t.Errorf("%q lacks %q", err, want)
		}
	}
}

func TestTheWorkOfAnInnerPortfolioCountsInTheOuter(t *testing.T) {
	a, b := worker{name: "a", needs: Forever, piece: piece}, worker{name: "b", needs: Forever, piece: piece}
	inner := Method[string]{Name: "inner", Run: func(ctx context.Context) (string, error) {
		return Run(ctx, a.method(1), b.method(1))
	}}
	c := worker{name: "c", needs: Second, piece: piece}
	expect(t.Context(), t, "c", inner, c.method(1))
}

func TestAPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if text, _ := recover().(string); !strings.HasPrefix(text, "broken") {
			t.Errorf("recovered %q", text)
		}
	}()
	first := worker{name: "a", needs: Forever, piece: piece}
	_, _ = Run(t.Context(), first.method(1), Method[string]{Run: func(context.Context) (string, error) { panic("broken") }})
}
