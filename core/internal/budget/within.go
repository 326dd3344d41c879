package budget

import (
	"context"
	"sync/atomic"
)

// Within runs some work, which is stopped as TooLarge once it has spent more than most. It gives what was spent.
func Within(ctx context.Context, most Work, run func(context.Context) error) (Work, error) {
	var spent atomic.Int64
	var share *Share
	ctx, share = NewShare(ctx, "", func(work Work) {
		if Work(spent.Add(int64(work))) > most {
			share.Stop(TooLarge)
		}
	})
	defer share.Stop(Interrupted)
	var err error
	share.Turn(func() { err = run(ctx) })
	return Work(spent.Load()), err
}
