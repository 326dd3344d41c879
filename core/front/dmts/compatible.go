package dmts

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"strconv"
	"strings"

	"mayhap/core/front"
	"mayhap/core/mts"
	"mayhap/internal/words"
	"mayhap/lang/source"
)

// WriteCompatible writes a model in the plainest .dmts, for MoTraS and its LTL checker: numbered states,
// actions of letters and digits, and no comments or quotations. A state with no transitions has no line.
func WriteCompatible(ctx context.Context, w io.Writer, name string, m *mts.System) error {
	if m.HasError() {
		return front.BadInput("", "%s can reach ERROR, which MoTraS does not have; the format dmts keeps it", name)
	}
	if len(m.Moves(m.Initial())) == 0 {
		return front.BadInput("", "%s has no transitions, and MoTraS has no way to write that", name)
	}
	actions := plainActions(m)
	names := func(s mts.State) string { return "S" + strconv.Itoa(int(s)) }
	line := func(s mts.State) string {
		if len(m.Moves(s)) == 0 {
			return ""
		}
		return processOf(m, s, names, func(l mts.Label) string { return actions[m.LabelName(l)] }).String()
	}
	return front.WriteStates(ctx, w, m, line(m.Initial()), "", func(out *bufio.Writer, s mts.State) {
		if s != m.Initial() {
			out.WriteString(line(s))
		}
	})
}

// CompatibleLosses warns of what WriteCompatible renames or leaves out.
func CompatibleLosses(m *mts.System) (warnings source.Diagnostics) {
	warn := func(format, subject string) {
		warnings = append(warnings, source.Diagnostic{Severity: source.Warning, Message: fmt.Sprintf(format, subject)})
	}
	const mostListed = 5
	var renamed []string
	actions := plainActions(m)
	for _, action := range m.Alphabet() {
		if actions[action] != action {
			renamed = append(renamed, action+" as "+actions[action])
		}
	}
	if renamed != nil {
		warn("some actions are written under plainer names: %s", words.Some(renamed, mostListed))
	}
	if unused := m.Unused(); len(unused) > 0 {
		warn("actions that label no transition are left out: %s", words.Some(unused, mostListed))
	}
	if m.HasEnd() {
		warn("MoTraS has no %s, so it is written as a deadlock", "END")
	}
	return warnings
}

// plainActions gives each action a distinct name of ASCII letters, digits and _ that starts with a letter.
// An action that has such a name keeps it.
func plainActions(m *mts.System) map[string]string {
	hidden := m.LabelName(mts.Tau)
	names, taken := map[string]string{hidden: hidden}, map[string]bool{hidden: true}
	for _, action := range m.Alphabet() {
		if plainName(action) == action {
			names[action], taken[action] = action, true
		}
	}
	for _, action := range m.Alphabet() {
		if names[action] != "" {
			continue
		}
		name := plainName(action)
		for n := 2; taken[name]; n++ {
			name = plainName(action) + "_" + strconv.Itoa(n)
		}
		names[action], taken[name] = name, true
	}
	return names
}

func plainName(action string) string {
	isLetter := func(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }
	name := strings.Map(func(r rune) rune {
		if isLetter(r) || '0' <= r && r <= '9' {
			return r
		}
		return '_'
	}, action)
	if name == "" || !isLetter(rune(name[0])) {
		return "a" + name
	}
	return name
}
