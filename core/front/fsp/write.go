package fsp

import (
	"bufio"
	"context"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"mayhap/core/front"
	"mayhap/core/mts"
	syntax "mayhap/lang/fsp"
)

// Write writes an LTS or an MTS as one primitive process that compiles back
// to it. FSP has one END to a process, so several become one.
func Write(ctx context.Context, w io.Writer, name string, m *mts.System) error {
	return write(ctx, w, name, m, true)
}

// WritePlainly is Write for a text that a person will edit. Every deadlock is written STOP, so several become one.
func WritePlainly(ctx context.Context, w io.Writer, name string, m *mts.System) error {
	return write(ctx, w, name, m, false)
}

func write(ctx context.Context, w io.Writer, name string, m *mts.System, keepsDeadlocksApart bool) error {
	if m.HasChoices() {
		return front.BadInput("", "FSP cannot hold a disjunctive transition (a fork); export as dmts")
	}
	if slices.ContainsFunc(m.Alphabet(), isUnwritable) {
		return front.BadInput("", "FSP cannot hold an action whose name is empty or has a line end in it")
	}
	f := newFSPWriter(syntax.ProcessName(name), m)
	f.keepsDeadlocksApart = keepsDeadlocksApart
	head := f.name + " = " + f.stateName(m.Initial())
	if f.startsWithRow() {
		head = ""
	}
	return front.WriteStates(ctx, w, m, head, f.tail(), f.row)
}

func isUnwritable(action string) bool { return action == "" || strings.ContainsAny(action, "\r\n") }

type fspWriter struct {
	m          *mts.System
	name, stem string
	// spelt has each label's text as a required action and as a maybe one.
	spelt [][2]string
	// hidden gives, for what each hidden step was called, the action that stands for it.
	hidden map[string]string
	// names has those of the states that keep their own.
	names map[mts.State]string
	// hasStop says that a deadlock has been written STOP. Any other that is becomes the same state.
	keepsDeadlocksApart, hasStop bool
}

func newFSPWriter(name string, m *mts.System) *fspWriter {
	f := &fspWriter{m: m, name: name, stem: "Q", spelt: make([][2]string, m.NumLabels())}
	if strings.HasPrefix(name, f.stem) {
		f.stem = "S"
	}
	for i, action := range m.Alphabet() {
		f.spelt[i+1] = [2]string{syntax.Spell(action, false), syntax.Spell(action, true)}
	}
	f.nameHiddenSteps()
	f.nameStates()
	return f
}

// nameStates keeps each state's name, as near as FSP allows, unless another has taken it or it is like a number's.
func (f *fspWriter) nameStates() {
	f.names = map[mts.State]string{}
	taken := map[string]bool{}
	for s := range mts.State(f.m.NumStates()) {
		if slices.Contains([]string{"", "STOP", "END", "ERROR"}, f.m.StateName(s)) {
			continue
		}
		name := syntax.ProcessName(f.m.StateName(s))
		isNumbered := strings.TrimRight(name, "0123456789") == f.stem && name != f.stem
		if !taken[name] && !isNumbered && (name != f.name || s == 0 && s == f.m.Initial()) {
			f.names[s], taken[name] = name, true
		}
	}
}

// startsWithRow reports whether the first state has the name of the process, and so defines it.
func (f *fspWriter) startsWithRow() bool { return f.names[0] == f.name }

// nameHiddenSteps keeps a hidden step's old name, unless hiding that would hide a visible action too.
func (f *fspWriter) nameHiddenSteps() {
	taken := map[string]bool{mts.TauName: true}
	for _, action := range f.m.Alphabet() {
		for end := len(action); end > 0; end = strings.LastIndexByte(action[:end], '.') {
			taken[action[:end]] = true
		}
	}
	fresh := "hidden"
	for taken[fresh] {
		fresh += "_"
	}
	f.hidden = map[string]string{}
	for s := range mts.State(f.m.NumStates()) {
		for i := range f.m.MovesOn(s, mts.Tau) {
			if old := f.m.HiddenName(s, i); taken[old] || isUnwritable(old) {
				f.hidden[old] = fresh
			} else {
				f.hidden[old] = old
			}
		}
	}
}

func (f *fspWriter) stateName(s mts.State) string {
	if s == mts.Error {
		return "ERROR"
	}
	if name, ok := f.names[s]; ok {
		return name
	}
	return f.stem + strconv.Itoa(int(s))
}

func (f *fspWriter) row(out *bufio.Writer, s mts.State) {
	name, moves := f.stateName(s), f.m.Moves(s)
	if s > 0 || !f.startsWithRow() {
		out.WriteString(",\n")
	}
	out.WriteString(name + " = ")
	switch {
	case len(moves) > 0:
	case f.m.IsEnd(s):
		out.WriteString("END")
		return
	case f.keepsDeadlocksApart && f.hasStop:
		out.WriteString("(when (0) never -> STOP)")
		return
	default:
		f.hasStop = true
		out.WriteString("STOP")
		return
	}
	before := "("
	for i, move := range moves {
		out.WriteString(before)
		out.WriteString(f.action(s, i, move))
		out.WriteString(" -> ")
		out.WriteString(f.stateName(move.To))
		if i == 0 {
			before = "\n" + strings.Repeat(" ", utf8.RuneCountInString(name)+2) + "| "
		}
	}
	out.WriteByte(')')
}

func (f *fspWriter) action(s mts.State, i int, move mts.Move) string {
	switch {
	case move.Label() == mts.Tau:
		return syntax.Spell(f.hidden[f.m.HiddenName(s, i)], !move.IsRequired())
	case move.IsRequired():
		return f.spelt[move.Label()][0]
	}
	return f.spelt[move.Label()][1]
}

func (f *fspWriter) tail() string {
	var hidden []string
	for _, action := range f.hidden {
		hidden = append(hidden, action)
	}
	slices.Sort(hidden)
	return fspSet("\n+ ", f.m.Unused()) + fspSet("\n\\ ", slices.Compact(hidden)) + ".\n"
}

func fspSet(operator string, actions []string) string {
	if len(actions) == 0 {
		return ""
	}
	return operator + spellSet(actions)
}

func spellSet(actions []string) string {
	spelt := make([]string, len(actions))
	for i, action := range actions {
		spelt[i] = syntax.Spell(action, false)
	}
	return "{" + strings.Join(spelt, ", ") + "}"
}
