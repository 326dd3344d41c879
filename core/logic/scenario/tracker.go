package scenario

import (
	"fmt"
	"slices"
	"strings"

	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	"mayhap/core/model"
	answer "mayhap/core/scenario"
	"mayhap/lang/fvs"
)

// tracker runs all the threads of a machine, and remembers for each where the
// oldest match that is in it put its points. It decides nothing: it only explains.
type tracker struct {
	*machine
	ab      *omega.Alphabet
	fluents *ltl.Observer
	values  ltl.Observation
	// reactions is filled as it is used, for each value of the fluents and the column of each step.
	reactions [][]reaction
	// live lists the threads, oldest first. Positions has a row of steps for each thread.
	live, spareLive           []int
	positions, sparePositions []int64
	// entered is the step at which each thread was last entered.
	entered []int64
}

type reaction struct {
	known bool
	// inert is set if the letter leaves every thread as it is.
	inert  bool
	class  int
	values ltl.Observation
}

func newTracker(m *machine, ab *omega.Alphabet, events []string, fluents []*model.Fluent) *tracker {
	size := len(m.threads) * len(m.when.points)
	return &tracker{
		machine: m, ab: ab, fluents: ltl.NewObserver(ab, events, fluents),
		live: m.initial(), positions: make([]int64, size), sparePositions: make([]int64, size),
		entered:   slices.Repeat([]int64{-1}, len(m.threads)),
		reactions: [][]reaction{nil},
	}
}

// react fills the table where it has no entry for a step.
func (t *tracker) react(s *step) reaction {
	values, letter := s.follow(t.fluents, t.values)
	r := reaction{known: true, inert: true, class: t.classOf(t.ab, letter), values: values}
	for i, thread := range t.threads {
		r.inert = r.inert && slices.Equal(thread.moves[r.class], []move{{to: i}})
	}
	for len(t.reactions) < t.fluents.Len() {
		t.reactions = append(t.reactions, nil)
	}
	if s.column != noColumn {
		for len(t.reactions[t.values]) <= s.column {
			t.reactions[t.values] = append(t.reactions[t.values], reaction{})
		}
		t.reactions[t.values][s.column] = r
	}
	return r
}

// step takes the step with a number.
func (t *tracker) step(s *step, number int64) {
	var r reaction
	row := t.reactions[t.values]
	if s.column != noColumn && s.column < len(row) {
		r = row[s.column]
	}
	if !r.known {
		r = t.react(s)
	}
	t.values = r.values
	if r.inert {
		return
	}
	live, n := t.spareLive[:0], len(t.when.points)
	for _, from := range t.live {
		for _, mv := range slices.Backward(t.threads[from].moves[r.class]) {
			if mv.to == met || t.entered[mv.to] == number {
				continue
			}
			t.entered[mv.to] = number
			live = append(live, mv.to)
			for p := range n {
				t.sparePositions[mv.to*n+p] = t.positions[from*n+p]
				if mv.marks.has(p) {
					t.sparePositions[mv.to*n+p] = number
				}
			}
		}
	}
	t.live, t.spareLive = live, t.live
	t.positions, t.sparePositions = t.sparePositions, t.positions
}

// obligations lists the triggered threads. After a violation it lists those that are to blame, if it can tell.
func (t *tracker) obligations(violated bool) []answer.Obligation {
	var all, failed []answer.Obligation
	for _, i := range t.live {
		if !t.isTriggered(i) {
			continue
		}
		at := make([]int, len(t.when.points))
		for p := range at {
			at[p] = int(t.positions[i*len(at)+p]) - 1
		}
		o := answer.Obligation{Match: bindings(t.when.points, at, fromOne), Ways: t.ways(t.threads[i])}
		all = append(all, o)
		if len(o.Ways) == 0 {
			failed = append(failed, o)
		}
	}
	if violated && len(failed) > 0 {
		return failed
	}
	return all
}

func (m *machine) ways(t thread) []string {
	ways := []string{}
	for i, cuts := range t.cuts {
		if len(cuts) == 0 {
			continue
		}
		s := m.then[i]
		furthest := slices.MaxFunc(cuts, func(a, b pointSet) int { return a.size() - b.size() })
		var awaited []string
		for p := range (s.all &^ furthest).each {
			awaited = append(awaited, s.points[p].Label.Phrase())
		}
		switch banned := s.banned(furthest); {
		case len(awaited) == 0:
			ways = append(ways, fmt.Sprintf("%s must never occur", banned.Phrase()))
		case banned.Op == fvs.False:
			ways = append(ways, "waits for "+strings.Join(awaited, ", "))
		default:
			ways = append(ways, fmt.Sprintf("waits for %s, without %s", strings.Join(awaited, ", "), banned.Phrase()))
		}
	}
	if m.when.isOpenEnded() {
		ways = append(ways, fmt.Sprintf("waits for %s, which undoes the match", m.when.banned(m.when.all).Phrase()))
	}
	return ways
}

// banned is what the links that are open at a cut forbid.
func (s *shape) banned(cut pointSet) *fvs.Formula {
	var all []*fvs.Formula
	for _, l := range s.links {
		if l.spans(cut, cut) {
			all = append(all, l.forbids)
		}
	}
	return fvs.Either(all...)
}
