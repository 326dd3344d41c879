package results

import (
	"cmp"
	"slices"

	"mayhap/core"
	"mayhap/views/host"
)

const (
	// mostSheets is how far back a history goes.
	mostSheets = 20
	// mostKeptTransitions is the size of the largest implementation that an earlier sheet keeps.
	mostKeptTransitions = 100_000
)

// History is the sheets of one file, oldest first.
type History []*Sheet

// With gives the history that ends in a sheet. An earlier one that says the same of the same text makes way.
func (h History) With(sheet *Sheet) History {
	h = slices.DeleteFunc(slices.Clone(h), sheet.repeats)
	return slices.Clone(append(h[max(len(h)-mostSheets+1, 0):], sheet))
}

// Step gives the sheet that lies a number of places after one, or nil.
func (h History) Step(from *Sheet, by int) *Sheet {
	if i := slices.Index(h, from) + by; i >= 0 && i < len(h) {
		return h[i]
	}
	return nil
}

func (s *Sheet) repeats(earlier *Sheet) bool {
	sameSource := func(a, b *host.Source) bool { return a.Text() == b.Text() && a.Target() == b.Target() }
	sameResult := func(a, b core.Result) bool {
		return isSameCheck(a, b) && a.Verdict == b.Verdict && a.Summary == b.Summary && slices.Equal(notes(a), notes(b))
	}
	return s.Title == earlier.Title && s.Err == nil && earlier.Err == nil &&
		slices.EqualFunc(s.Sources(), earlier.Sources(), sameSource) &&
		slices.EqualFunc(s.Results, earlier.Results, sameResult)
}

// Summary tells a sheet from the others of a history: "TABLE: Deadlock found (2 false, 1 true)".
func (s *Sheet) Summary() string {
	text := s.Title
	if sources := s.Sources(); len(sources) > 0 {
		text = cmp.Or(sources[0].Target(), text, sources[0].String())
	}
	if s.Err != nil {
		failure, _ := explain(s.Err)
		return text + ": " + failure.Name
	}
	if len(s.Results) == 0 {
		return text
	}
	worst := s.Results[Worst(s.Results)]
	if worst.Verdict == "" {
		return text + ": " + cmp.Or(worst.Summary, Headline(worst))
	}
	text += ": " + Headline(worst)
	if len(s.Results) > 1 {
		text += " (" + Tally(s.Results) + ")"
	}
	return text
}

// Lighten lets go of each model that is no longer in use, so that a history costs little more than its texts.
// The verdicts and the traces stay, and a model is compiled again if a trace is replayed.
func (s *Sheet) Lighten(inUse func(*host.Source) bool) {
	if !slices.ContainsFunc(s.Sources(), func(source *host.Source) bool { return !inUse(source) }) {
		return
	}
	light := func(source *host.Source) *host.Source {
		if source == nil || inUse(source) {
			return source
		}
		return source.Unloaded()
	}
	small := func(system *core.System) *core.System {
		if system != nil && system.NumTransitions() > mostKeptTransitions {
			return nil
		}
		return system
	}
	s.Source = light(s.Source)
	s.Basis, s.Results = slices.Clone(s.Basis), slices.Clone(s.Results)
	for i, source := range s.Basis {
		s.Basis[i] = light(source)
	}
	for i, r := range s.Results {
		s.Results[i].Satisfying, s.Results[i].Violating = small(r.Satisfying), small(r.Violating)
	}
	s.Actions, s.Remedies = nil, nil // which may hold any model
}
