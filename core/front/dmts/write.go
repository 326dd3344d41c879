package dmts

import (
	"bufio"
	"context"
	"io"
	"strconv"
	"strings"

	"mayhap/core/front"
	"mayhap/core/mts"
	syntax "mayhap/lang/dmts"
)

// Write writes any model in the .dmts format, which loses nothing.
func Write(ctx context.Context, w io.Writer, name string, m *mts.System) error {
	names := stateNames(name, m)
	marks := syntax.Marks{Alphabet: m.Unused()}
	for s := range mts.State(m.NumStates()) {
		if m.IsEnd(s) {
			marks.Ends = append(marks.Ends, names(s))
		}
	}
	if m.HasError() {
		marks.Errors = []string{names(mts.Error)}
	}
	line := func(s mts.State) string { return processOf(m, s, names, m.LabelName).String() }
	return front.WriteStates(ctx, w, m, line(m.Initial()), marks.String(), func(out *bufio.Writer, s mts.State) {
		if s != m.Initial() {
			out.WriteString(line(s))
		}
	})
}

// processOf gives the line of a state.
func processOf(m *mts.System, s mts.State, state func(mts.State) string, action func(mts.Label) string) syntax.Process {
	option := func(move mts.Move) syntax.Option {
		return syntax.Option{Action: action(move.Label()), Target: state(move.To)}
	}
	p := syntax.Process{Name: state(s)}
	for _, move := range front.LooseMoves(m, s) {
		term := syntax.Term{Maybe: !move.IsRequired(), Options: []syntax.Option{option(move)}}
		p.Terms = append(p.Terms, term)
	}
	for _, choice := range m.Choices(s) {
		var term syntax.Term
		for _, move := range choice {
			term.Options = append(term.Options, option(move))
		}
		p.Terms = append(p.Terms, term)
	}
	return p
}

const errorName = "ERROR"

// stateNames gives the name under which Write writes each state: its own if
// every state has a distinct plain one, and otherwise a numbered one.
func stateNames(name string, m *mts.System) func(mts.State) string {
	plain := func(name string) bool { return name != "" && !strings.ContainsAny(name, " +|.{}=?\"") }
	seen, own := map[string]bool{errorName: m.HasError()}, true
	for s := mts.State(0); own && int(s) < m.NumStates(); s++ {
		own = plain(m.StateName(s)) && !seen[m.StateName(s)]
		seen[m.StateName(s)] = true
	}
	if !plain(name) || name == errorName || strings.TrimRight(name, "0123456789") == "S" {
		name = "S" + strconv.Itoa(int(m.Initial()))
	}
	return func(s mts.State) string {
		switch {
		case s == mts.Error:
			return errorName
		case own:
			return m.StateName(s)
		case s == m.Initial():
			return name
		}
		return "S" + strconv.Itoa(int(s))
	}
}
