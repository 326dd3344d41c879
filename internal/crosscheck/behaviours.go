package crosscheck

import (
	"cmp"
	"strings"

	"mayhap/core"
	"mayhap/core/mts/mtstest"
)

// Behaviour is a model over the actions a, b and c, with the answer to each question.
type Behaviour struct {
	Name   string
	System *core.System
	// rules is a scenario file whose process is this behaviour, or "".
	rules    string
	verdicts map[question]core.Verdict
	// exact says that each maybe is one on which implementations really differ.
	exact bool
}

func (b Behaviour) verdict(q question, options core.CheckOptions) core.Verdict {
	if q == response && options.Fair != nil && !*options.Fair {
		q = unfairResponse
	}
	return cmp.Or(b.verdicts[q.askedUnder(options)], b.verdicts[q])
}

// Behaviours lists models whose verdicts follow from the definitions, and were not taken from a check.
func Behaviours() []Behaviour {
	free := worked("free", "0 a 0; 0 b 0; + c", "T T F T  T T F  T T")
	free.rules = "events a, b, c\nnever Free { x: c }\n"
	return append([]Behaviour{
		free,
		worked("ring", "0 a 1; 1 b 0; + c", "T T F T  T T T  T T"),
		worked("coin", "0 a 1; 1 b 0; 1 c 1", "T T T T  F T F  F T"),
		worked("guess", "0 a 1; 0 a 2; 1 b 0; 2 c 0", "T T T T  F T F  F T"),
		worked("trap", "0 a 1; 1 b 0; 1 c 2; 2 a 2", "T T F F  F F F  F F"),
		worked("stuck", "0 a 1; 1 b 0; 0 c 2", "T F F F  F T T  F F"),
		worked("ending", "0 a 1; 1 b 0; 0 c 2; end 2", "T T F F  F T T  F F"),
		worked("failing", "0 a 1; 1 b 0; 0 c -1", "F T T T  F T T  F F"),
		worked("open trap", "0 a 1; 1 b 0; 1 c? 2; 2 a 2", "T T F M  M M M  M M"),
		worked("may stop", "0 a 1; 1 b? 0; 0 c 0", "T M T T  F T T  F M"),
		worked("fork", "0 a 1; 1 b 0 | c 0", "T T M M  M M M  M M"),
	}, partialBehaviours()...)
}

// worked reads a system, and a letter for each question in order: T, F or M.
func worked(name, system, letters string) Behaviour {
	b := Behaviour{Name: name, System: mtstest.Parse(system), verdicts: map[question]core.Verdict{}, exact: true}
	verdictOf := map[string]core.Verdict{"T": core.True, "F": core.False, "M": core.Maybe}
	for i, letter := range strings.Fields(letters) {
		b.verdicts[questions()[i]] = verdictOf[letter]
	}
	return b
}
