package evidence

import (
	"errors"

	"mayhap/core/internal/budget"
)

// WithoutTrace keeps a verdict whose search for a trace ended in err, and says why it has none.
// It gives back an error that is no matter of time or memory, such as an interruption.
func WithoutTrace(r *Result, err error) error {
	stopped, ok := errors.AsType[*budget.Stopped](err)
	if !ok {
		return err
	}
	const opening = "The verdict is certain, but the search for its trace "
	switch stopped.Reason {
	case budget.Interrupted:
		r.Details = append(r.Details, opening+"was interrupted.")
		return stopped
	case budget.OutOfTime:
		r.Details = append(r.Details, opening+"ran out of time.")
	default:
		r.Details = append(r.Details, opening+"ran out of memory.")
	}
	return nil
}
