package aut

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"mayhap/core/front"
	"mayhap/core/mts"
	syntax "mayhap/lang/aut"
	"mayhap/lang/source"
)

// Write writes an LTS. It refuses a model that would read back as another, but for the Losses.
func Write(ctx context.Context, w io.Writer, _ string, m *mts.System) error {
	if !m.IsLTS() {
		return front.BadInput("", "the .aut format cannot hold maybe or disjunctive transitions; "+
			"export as dmts, or export the optimistic or pessimistic version")
	}
	labels, err := spellLabels(m, hiddenOf(ctx))
	if err != nil {
		return err
	}
	head := fmt.Sprintf("des (%d, %d, %d)\n", m.Initial(), m.NumTransitions(), m.NumStates())
	var line []byte
	return front.WriteStates(ctx, w, m, head, "", func(out *bufio.Writer, s mts.State) {
		line = append(strconv.AppendInt(append(line[:0], '('), int64(s), 10), ", "...)
		opening := len(line)
		for _, move := range m.Moves(s) {
			line = append(append(line[:opening], labels[move.Label()]...), ", "...)
			line = append(strconv.AppendInt(line, int64(move.To), 10), ")\n"...)
			out.Write(line)
		}
	})
}

// spellLabels gives the text of each label.
func spellLabels(m *mts.System, hidden Hidden) ([]string, error) {
	_, hasI := m.LabelOf(string(CADP))
	switch {
	case hasI && hidden == CADP:
		return nil, front.BadInput("", "the action i would be read as hidden; relabel it, or make tau the hidden label")
	case hidden == Guess && isMistakenForHidden(m):
		return nil, front.BadInput("", "the .aut format reads the action i as hidden; "+
			"relabel it, or write and read the file with --aut-hidden tau")
	}
	labels, readers := []string{strconv.Quote(string(cmp.Or(hidden, MCRL2)))}, map[string]string{}
	for _, action := range m.Alphabet() {
		if strings.ContainsAny(action, "\r\n") {
			return nil, front.BadInput("", "the .aut format cannot hold an action with a line end in its name")
		}
		text, readAs := syntax.Spell(action)
		if other, taken := readers[readAs]; taken {
			return nil, front.BadInput("", "the .aut format cannot tell the action %s from %s; relabel one", action, other)
		}
		labels, readers[readAs] = append(labels, text), action
	}
	return labels, nil
}

// isMistakenForHidden reports whether m has an action i, and no hidden move that would show i to be ordinary.
func isMistakenForHidden(m *mts.System) bool {
	if !slices.Contains(m.Alphabet(), string(CADP)) {
		return false
	}
	for s := range mts.State(m.NumStates()) {
		if len(m.MovesOn(s, mts.Tau)) > 0 {
			return false
		}
	}
	return true
}

// Losses warns of what a model has and the format has no notation for, or none that every tool reads.
func Losses(m *mts.System) (warnings source.Diagnostics) {
	warn := func(format string, args ...any) {
		warnings = append(warnings, source.Diagnostic{Severity: source.Warning, Message: fmt.Sprintf(format, args...)})
	}
	if m.HasError() {
		warn("ERROR is written as state -1, which Mayhap and LTSA read, and mCRL2 does not")
	}
	if m.HasEnd() {
		warn("the .aut format has no END: it will read as a deadlock")
	}
	if unused := m.Unused(); len(unused) > 0 {
		warn("the .aut format has no alphabet, so actions that never occur are left out (%d, such as %s)",
			len(unused), unused[0])
	}
	if isMistakenForHidden(m) {
		warn("the action i will read as hidden unless the file is read with --aut-hidden tau")
	}
	for _, action := range m.Alphabet() {
		if _, readAs := syntax.Spell(action); readAs != action {
			warn("the .aut format cannot keep every name: %s will read as %s", action, readAs)
			break
		}
	}
	return warnings
}
