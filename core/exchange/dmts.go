package exchange

import (
	"bufio"
	"context"
	"io"
	"slices"
	"strconv"
	"strings"

	"mayhap/core/internal/budget"
	"mayhap/core/mts"
	"mayhap/lang/dmts"
	"mayhap/lang/source"
)

// Processes is a .dmts file: one system, in which any named state can be the initial one.
type Processes struct {
	// Defined lists the processes that have a line, in order.
	Defined []Definition

	system   *mts.System
	states   map[string]mts.State
	alphabet []string
}

// Definition is a process's name and its place.
type Definition struct {
	Name string
	Span source.Span
}

// ReadDMTS reads a .dmts file. Its sound lines are kept even when there are diagnostics.
func ReadDMTS(ctx context.Context, file *source.File) (*Processes, source.Diagnostics, error) {
	r := dmtsReader{file: file, b: mts.NewBuilder(), Processes: &Processes{states: map[string]mts.State{}}}
	meter := budget.From(ctx)
	rest, faults := dmts.Scan(file, func(p dmts.Process) bool {
		r.add(p)
		return len(r.found) < dmts.MaxErrors &&
			(len(r.Defined)%pollEvery != 0 || meter.Report(budget.Progress{Stage: "reading", States: int64(len(r.Defined))}) == nil)
	})
	if err := meter.Err(); err != nil {
		return nil, nil, err
	}
	r.finish(rest.Marks)
	return r.Processes, append(faults, r.found...).Sorted(), nil
}

type dmtsReader struct {
	*Processes
	file       *source.File
	b          *mts.Builder
	definition []int32 // for each state, one more than its index in Defined, or 0
	found      source.Diagnostics
}

func (r *dmtsReader) state(name string) mts.State {
	s, ok := r.states[name]
	if !ok {
		s = r.b.AddState()
		r.b.SetName(s, name)
		r.states[name], r.definition = s, append(r.definition, 0)
	}
	return s
}

func (r *dmtsReader) add(p dmts.Process) {
	from := r.state(p.Name)
	if earlier := r.definition[from]; earlier > 0 {
		r.found = append(r.found, dmts.Redefined(r.file, p, r.Defined[earlier-1].Span))
		return
	}
	r.Defined = append(r.Defined, Definition{p.Name, p.Span})
	r.definition[from] = int32(len(r.Defined))
	for _, term := range p.Terms {
		var options []mts.Move
		for _, option := range term.Options {
			options = append(options, mts.NewMove(r.b.Label(option.Action), r.state(option.Target), !term.Maybe))
		}
		if len(options) == 1 {
			r.b.Add(from, options[0])
		} else {
			r.b.AddChoice(from, options...)
		}
	}
}

func (r *dmtsReader) finish(marks dmts.Marks) {
	r.alphabet = marks.Alphabet
	for _, name := range marks.Ends {
		r.b.SetEnd(r.state(name))
	}
	var failed mts.StateSet
	for _, name := range marks.Errors {
		failed.Add(r.state(name))
	}
	r.system = r.b.Build(0)
	for _, name := range slices.Concat(marks.Ends, marks.Errors) {
		if s := r.states[name]; len(r.system.Moves(s)) > 0 {
			r.found = append(r.found, r.file.Errorf(r.Defined[r.definition[s]-1].Span, "%s is marked as END or ERROR, so it cannot have transitions", name))
		}
	}
	if len(marks.Errors) > 0 {
		r.system = withErrors(r.system, failed)
		for _, name := range marks.Errors {
			r.states[name] = mts.Error
		}
	}
}

// withErrors sends every move into a failed state to Error.
func withErrors(m *mts.System, failed mts.StateSet) *mts.System {
	b := mts.NewBuilder(m.Alphabet()...)
	redirect := func(move mts.Move) mts.Move {
		if failed.Has(move.To) {
			move.To = mts.Error
		}
		return move
	}
	for s := range mts.State(m.NumStates()) {
		b.SetName(s, m.StateName(s))
		if m.IsEnd(s) {
			b.SetEnd(s)
		}
		for _, move := range m.Moves(s) {
			b.Add(s, redirect(move))
		}
		for _, choice := range m.Choices(s) {
			options := make([]mts.Move, len(choice))
			for i, option := range choice {
				options[i] = redirect(option)
			}
			b.AddChoice(s, options...)
		}
	}
	return b.Build(m.Initial())
}

// From gives the model that starts in a named process. Its alphabet is the
// actions that it can reach, and those that the file declares.
func (p *Processes) From(name string) (*mts.System, bool) {
	s, ok := p.states[name]
	if !ok {
		return nil, false
	}
	m, _ := p.system.From(s).Reachable()
	unused := map[string]bool{}
	for _, action := range m.Unused() {
		unused[action] = true
	}
	if len(unused) == 0 && len(p.alphabet) == 0 {
		return m, true
	}
	return m.Rename(func(action string) []string {
		if unused[action] {
			return nil
		}
		return []string{action}
	}, p.alphabet...), true
}

// WriteDMTS writes any model in the .dmts format, which loses nothing.
func WriteDMTS(ctx context.Context, w io.Writer, name string, m *mts.System) error {
	names := DMTSNames(name, m)
	marks := dmts.Marks{Alphabet: m.Unused()}
	for s := range mts.State(m.NumStates()) {
		if m.IsEnd(s) {
			marks.Ends = append(marks.Ends, names(s))
		}
	}
	if m.HasError() {
		marks.Errors = []string{names(mts.Error)}
	}
	option := func(move mts.Move) dmts.Option {
		return dmts.Option{Action: m.LabelName(move.Label()), Target: names(move.To)}
	}
	line := func(s mts.State) string {
		p := dmts.Process{Name: names(s)}
		for _, move := range looseMoves(m, s) {
			p.Terms = append(p.Terms, dmts.Term{Maybe: !move.IsRequired(), Options: []dmts.Option{option(move)}})
		}
		for _, choice := range m.Choices(s) {
			var term dmts.Term
			for _, move := range choice {
				term.Options = append(term.Options, option(move))
			}
			p.Terms = append(p.Terms, term)
		}
		return p.String()
	}
	return writeStates(ctx, w, m, line(m.Initial()), marks.String(), func(out *bufio.Writer, s mts.State) {
		if s != m.Initial() {
			out.WriteString(line(s))
		}
	})
}

const errorName = "ERROR"

// DMTSNames gives the name under which WriteDMTS writes each state: its own if
// every state has a distinct plain one, and otherwise a numbered one.
func DMTSNames(name string, m *mts.System) func(mts.State) string {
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
