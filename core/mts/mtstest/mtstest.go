// Package mtstest makes small models for tests: random ones for rapid, ones
// written out by hand, and the implementations of a partial one.
package mtstest

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"pgregory.net/rapid"

	"mayhap/core/mts"
)

// Shape bounds a random system. The zero value gives an LTS of up to five states over a and b.
type Shape struct {
	States   int      // at most this many
	Moves    int      // at most this many from a state; 3 if zero
	Alphabet []string // all of it is in the system's alphabet
	// Each of these allows a feature.
	Maybe, Choices, Tau, Error, End bool
}

// Systems generates systems of a shape. Every state is reachable, and the initial one is 0.
func Systems(shape Shape) *rapid.Generator[*mts.System] {
	shape.States, shape.Moves = cmp.Or(shape.States, 5), cmp.Or(shape.Moves, 3)
	if shape.Alphabet == nil {
		shape.Alphabet = []string{"a", "b"}
	}
	return rapid.Custom(func(t *rapid.T) *mts.System {
		b := mts.NewBuilder(shape.Alphabet...)
		states := rapid.IntRange(1, shape.States).Draw(t, "states")
		for s := range mts.State(states) {
			shape.drawState(t, b, s, states)
		}
		reachable, _ := b.Build(0).Reachable()
		return reachable
	})
}

func (shape Shape) drawState(t *rapid.T, b *mts.Builder, s mts.State, states int) {
	// Zero comes last in the cycle, because rapid favours small numbers and dead states make dull models.
	moves := (rapid.IntRange(0, shape.Moves).Draw(t, "moves") + 1) % (shape.Moves + 1)
	if moves == 0 && shape.End && rapid.Bool().Draw(t, "end") {
		b.SetEnd(s)
	}
	for range moves {
		if shape.Choices && rapid.IntRange(0, 3).Draw(t, "fork") == 3 {
			b.AddChoice(s, shape.drawMove(t, s, states), shape.drawMove(t, s, states))
		} else {
			b.Add(s, shape.drawMove(t, s, states))
		}
	}
}

func (shape Shape) drawMove(t *rapid.T, from mts.State, states int) mts.Move {
	labels := len(shape.Alphabet)
	if shape.Tau {
		labels++
	}
	label := mts.Label((rapid.IntRange(0, labels-1).Draw(t, "label") + 1) % (len(shape.Alphabet) + 1))
	to := mts.State((int(from) + 1 + rapid.IntRange(0, states-1).Draw(t, "to")) % states)
	if shape.Error && rapid.IntRange(0, 7).Draw(t, "error") == 5 {
		to = mts.Error
	}
	return mts.NewMove(label, to, !shape.Maybe || rapid.Bool().Draw(t, "required"))
}

// Parse reads a system from statements between semicolons or line ends, and
// panics on anything else. The initial state is 0.
//
//	0 a 1        a required transition; "a?" is maybe, and -1 is ERROR
//	0 a 1 | b 2  a choice
//	end 2        an END state
//	+ c d        actions in the alphabet
func Parse(text string) *mts.System {
	b := mts.NewBuilder()
	state := func(word string) mts.State {
		n, err := strconv.Atoi(word)
		if err != nil {
			panic(err)
		}
		return mts.State(n)
	}
	for statement := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ';' || r == '\n' }) {
		words := strings.Fields(statement)
		switch {
		case len(words) == 0:
		case words[0] == "end":
			b.SetEnd(state(words[1]))
		case words[0] == "+":
			for _, name := range words[1:] {
				b.Label(name)
			}
		case len(words) == 3:
			name, maybe := strings.CutSuffix(words[1], "?")
			b.Add(state(words[0]), mts.NewMove(b.Label(name), state(words[2]), !maybe))
		default:
			var options []mts.Move
			for i := 1; i < len(words); i += 3 {
				options = append(options, mts.Maybe(b.Label(words[i]), state(words[i+1])))
			}
			b.AddChoice(state(words[0]), options...)
		}
	}
	return b.Build(0)
}

// Format writes a system's transitions, choices and END states as Parse reads them.
func Format(m *mts.System) string {
	var statements []string
	for s := range mts.State(m.NumStates()) {
		for _, move := range m.Moves(s) {
			name := m.LabelName(move.Label())
			if !move.IsRequired() {
				name += "?"
			}
			statements = append(statements, fmt.Sprintf("%d %s %d", s, name, move.To))
		}
		for _, choice := range m.Choices(s) {
			var options []string
			for _, option := range choice {
				options = append(options, fmt.Sprintf("%s %d", m.LabelName(option.Label()), option.To))
			}
			statements = append(statements, fmt.Sprintf("%d %s", s, strings.Join(options, " | ")))
		}
		if m.IsEnd(s) {
			statements = append(statements, fmt.Sprintf("end %d", s))
		}
	}
	return strings.Join(statements, "; ")
}
