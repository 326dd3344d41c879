package results

import (
	"cmp"
	"slices"
	"strings"

	"mayhap/core"
	"mayhap/internal/words"
)

// transition tells questions apart. Several results may ask about one.
type transition struct {
	from, to core.State
	action   string
}

func transitionOf(d core.Decision) transition { return transition{d.From, d.To, d.Step.Action} }

func (s *Sheet) hintFor(d core.Decision) (hint core.Hint, known bool) {
	if s != nil {
		hint, known = s.hints[transitionOf(d)]
	}
	return hint, known
}

// Unhinted lists the questions that have no hint yet, with those of the result on show first.
func (s *Sheet) Unhinted() (open []core.Decision) {
	all := s.Results
	if s.Chosen < len(all) {
		all = slices.Concat(all[s.Chosen:s.Chosen+1], all)
	}
	listed := map[transition]bool{}
	for _, r := range all {
		for _, d := range r.Deciding {
			if d.From == core.Unnumbered {
				continue // a hint needs the built model
			}
			if _, known := s.hintFor(d); !known && !listed[transitionOf(d)] {
				open, listed[transitionOf(d)] = append(open, d), true
			}
		}
	}
	return open
}

// AddHint shows a hint beside its question, if the sheet is on show.
func (v *View) AddHint(s *Sheet, hint core.Hint) {
	if s.hints == nil {
		s.hints = map[transition]core.Hint{}
	}
	s.hints[transitionOf(hint.Question)] = hint
	if s == v.sheet {
		v.showHints()
	}
}

// EndHints says that no more will come for a sheet.
func (v *View) EndHints(s *Sheet) {
	s.Hinted = true
	if s == v.sheet {
		v.showHints()
	}
}

// showHints also puts the questions in order once they all have hints, unless the user is about to answer one.
func (v *View) showHints() {
	if v.sheet == nil || v.stale != "" {
		v.detail.questions.showHints(nil)
		return
	}
	if !v.detail.questions.isInUse() && v.sheet.rank() {
		v.detail.questions.show(v.sheet.Results[v.sheet.Chosen].Deciding, v.decider(), false)
		v.detail.refresh()
	}
	v.detail.questions.showHints(v.sheet)
	v.detail.fit()
}

// rank puts first the questions of the result on show that settle most, and reports whether any has moved.
func (s *Sheet) rank() bool {
	if s.Chosen >= len(s.Results) {
		return false
	}
	result := &s.Results[s.Chosen]
	for _, d := range result.Deciding {
		if _, known := s.hintFor(d); !known {
			return false
		}
	}
	heavierFirst := func(a, b core.Decision) int {
		return weightOf(s.hints[transitionOf(b)]).compare(weightOf(s.hints[transitionOf(a)]))
	}
	if slices.IsSortedFunc(result.Deciding, heavierFirst) {
		return false
	}
	result.Deciding = slices.SortedStableFunc(slices.Values(result.Deciding), heavierFirst)
	return true
}

// weight is how much a question settles: the verdicts that its better answer does, how
// many of them an answer makes true, and how many both answers settle together.
type weight struct{ most, mended, all int }

func weightOf(hint core.Hint) (w weight) {
	for _, effect := range []core.Effect{hint.Accept, hint.Reject} {
		mended := 0
		for _, r := range effect.Changed {
			if standingOf(r) == holds {
				mended++
			}
		}
		w = weight{max(w.most, len(effect.Changed)), max(w.mended, mended), w.all + len(effect.Changed)}
	}
	return w
}

func (w weight) compare(other weight) int {
	return cmp.Or(cmp.Compare(w.most, other.most), cmp.Compare(w.mended, other.mended), cmp.Compare(w.all, other.all))
}

// hintText says what each answer would do: "Accept makes Safety false. Reject makes Safety true."
func hintText(hint core.Hint) string {
	text := strings.TrimSpace(effectText("Accept", hint.Accept) + " " + effectText("Reject", hint.Reject))
	return cmp.Or(text, "Neither answer changes a verdict on its own.")
}

func effectText(answer string, effect core.Effect) string {
	const mostNamed = 3
	if effect.Refusal != "" {
		return answer + " is not possible: " + effect.Refusal + "."
	}
	var outcomes []string
	made, ofDeadlock := map[string][]string{}, ""
	for _, r := range effect.Changed {
		if r.Check == core.DeadlockCheck {
			ofDeadlock = wording{"rules out deadlock", "forces a deadlock", "leaves deadlock open"}.of(r.Verdict)
			continue
		}
		outcome := string(r.Verdict)
		if r.Caveat == core.Vacuous {
			outcome = "vacuously " + outcome
		}
		if made[outcome] == nil {
			outcomes = append(outcomes, outcome)
		}
		made[outcome] = append(made[outcome], Title(r.Check, r.Name))
	}
	// This puts true before false.
	slices.SortFunc(outcomes, func(a, b string) int { return cmp.Compare(b, a) })
	var makes []string
	for _, outcome := range outcomes {
		makes = append(makes, words.Some(made[outcome], mostNamed)+" "+outcome)
	}
	switch {
	case makes == nil && ofDeadlock == "":
		return ""
	case makes == nil:
		return answer + " " + ofDeadlock + "."
	case ofDeadlock == "":
		return answer + " makes " + words.And(makes) + "."
	}
	return answer + " makes " + words.And(makes) + ", and " + ofDeadlock + "."
}
