package budget

import (
	"fmt"
	"time"

	"mayhap/internal/words"
)

// Reason is why a run ended without an answer.
type Reason string

// The reasons.
const (
	Interrupted Reason = "interrupted"
	OutOfTime   Reason = "timeout"
	OutOfMemory Reason = "memory"
	// TooLarge is a model that has more states or transitions than an algorithm can number.
	TooLarge Reason = "size"
)

// Stopped is the error of a run that reached a limit or was interrupted. It is never a verdict.
type Stopped struct {
	Reason Reason `json:"reason"`
	Progress
	Timeout time.Duration `json:"-"`
	Memory  int64         `json:"-"`
}

func (s *Stopped) Error() string {
	var text string
	switch s.Reason {
	case OutOfTime:
		text = "the time limit was reached"
		if s.Timeout > 0 {
			text = fmt.Sprintf("the time limit of %s was reached", s.Timeout)
		}
	case OutOfMemory:
		text = fmt.Sprintf("the memory budget of %s was reached", words.Bytes(s.Memory))
	case TooLarge:
		text = "the model grew too large to number"
	case Interrupted:
		text = "stopped on request"
	}
	if s.Stage != "" {
		text += " while " + s.Stage
	}
	if s.States > 1 {
		text += ", after " + words.Number(s.States) + " states"
	}
	if s.Depth > 0 {
		text += " at depth " + words.Number(s.Depth)
	}
	return text
}
