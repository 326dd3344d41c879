package budget

import (
	"cmp"
	"fmt"
	"strings"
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
	// shortage says what ran out, if it was memory but not the budget.
	shortage string
	// Tried says how far each method got, if there were several. It is a pointer so that a Stopped can be compared.
	Tried *[]Attempt `json:"tried,omitempty"`
}

// Attempt is how far one of several methods got, and why it went no further.
type Attempt struct {
	Reason Reason `json:"reason"`
	Progress
}

func (s *Stopped) Error() string {
	if s.Tried == nil {
		return s.limit() + s.place()
	}
	var each []string
	for _, attempt := range *s.Tried {
		each = append(each, attempt.Method+" stopped"+attempt.cause(s.Reason)+attempt.place())
	}
	return s.limit() + ": " + strings.Join(each, "; ")
}

// cause names an attempt's reason, unless that is the whole run's.
func (a Attempt) cause(whole Reason) string {
	switch a.Reason {
	case whole:
	case OutOfMemory:
		return " for lack of memory"
	case TooLarge:
		return " at the most that it can number"
	}
	return ""
}

func (s *Stopped) limit() (text string) {
	switch s.Reason {
	case OutOfTime:
		text = "the time limit was reached"
		if s.Timeout > 0 {
			text = fmt.Sprintf("the time limit of %s was reached", s.Timeout)
		}
	case OutOfMemory:
		text = cmp.Or(s.shortage, fmt.Sprintf("the memory budget of %s was reached", words.Bytes(s.Memory)))
	case TooLarge:
		text = "the model grew too large to number"
	case Interrupted:
		text = "stopped on request"
	}
	return text
}

// place ends a sentence that says that something stopped.
func (p Progress) place() (text string) {
	if p.Stage != "" {
		text += " while " + p.Stage
	}
	if p.States > 1 {
		text += ", after " + words.Number(p.States) + " states"
	}
	if p.Depth > 0 {
		text += " at depth " + words.Number(p.Depth)
	}
	return text
}
