// Package dmts reads and writes MoTraS's files, in which sketches are kept too. It imports front, the model and lang.
package dmts

import (
	"context"
	"slices"

	"mayhap/core/front"
	"mayhap/core/internal/budget"
	"mayhap/core/internal/intern"
	"mayhap/core/mts"
	syntax "mayhap/lang/dmts"
	"mayhap/lang/source"
)

// document is one system, in which any named state can be the initial one.
type document struct {
	front.ActionsOnly
	file *source.File
	// defined has the states that have a line, in order, and definitions the place of each state's line, if any.
	defined     []mts.State
	definitions []source.Span
	states      intern.Keys[string, mts.State]
	marks       syntax.Marks
	// failed has the states that are marked as ERROR.
	failed mts.StateSet
	system *mts.System
	faults source.Diagnostics
}

// Read reads a file as a document.
func Read(ctx context.Context, file *source.File, _ front.Options) (front.Document, error) {
	r := reader{document: &document{file: file}, b: mts.NewBuilder()}
	meter := budget.From(ctx)
	poller := meter.Poller()
	rest, faults := syntax.Scan(file, func(p syntax.Process) (goOn bool) {
		r.add(p)
		if poller.Due() && meter.Report(budget.Progress{Stage: "reading", States: int64(len(r.defined))}) != nil {
			return false
		}
		return len(r.faults) < syntax.MaxErrors
	})
	if err := meter.Err(); err != nil {
		return nil, err
	}
	r.marks = rest.Marks
	r.finish()
	r.faults = append(faults, r.faults...).Sorted()
	return r.document, nil
}

type reader struct {
	*document
	b *mts.Builder
}

func (r *reader) state(name string) mts.State {
	s, fresh := r.states.Number(name)
	if fresh {
		r.b.SetName(s, name)
		r.definitions = append(r.definitions, source.Span{})
	}
	return s
}

func (r *reader) add(p syntax.Process) {
	from := r.state(p.Name)
	if earlier := r.definitions[from]; earlier != (source.Span{}) {
		r.faults = append(r.faults, syntax.Redefined(r.file, p, earlier))
		return
	}
	r.definitions[from] = p.Span
	if !p.Inner {
		r.defined = append(r.defined, from)
	}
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

func (r *reader) finish() {
	for _, name := range r.marks.Ends {
		r.b.SetEnd(r.state(name))
	}
	for _, name := range r.marks.Errors {
		r.failed.Add(r.state(name))
	}
	r.system = r.b.Build(0)
	for _, name := range slices.Concat(r.marks.Ends, r.marks.Errors) {
		if s := r.states.Of(name); len(r.system.Moves(s)) > 0 {
			fault := r.file.Errorf(r.definitions[s], "%s is marked as END or ERROR, so it cannot have transitions", name)
			r.faults = append(r.faults, fault)
		}
	}
	if len(r.marks.Errors) > 0 {
		r.system = mts.Map(r.system, func(_ mts.Edge, move mts.Move) (mts.Move, bool) {
			move.To = r.orError(move.To)
			return move, true
		})
	}
}

func (d *document) orError(s mts.State) mts.State {
	if d.failed.Has(s) {
		return mts.Error
	}
	return s
}

func (d *document) Diagnostics(context.Context) (source.Diagnostics, error) { return d.faults, nil }
func (*document) DeclaredChecks() []front.Check                             { return front.BasicChecks() }
func (*document) Navigator() front.Navigator                                { return nil }

func (d *document) Entries() (entries []front.Entry) {
	for _, s := range d.defined {
		name, span := d.states.Key(s), d.definitions[s]
		entries = append(entries, front.Entry{Name: name, Kind: front.ProcessEntry, IsModel: true, Span: span})
	}
	return entries
}

func (d *document) DefaultTarget() string {
	if len(d.defined) == 0 {
		return ""
	}
	return d.states.Key(d.defined[0])
}

// Model starts in a named process. Its alphabet is the actions that it can reach, and those that the file declares.
// A faulty file has no model, since a line that was left out would pass for a state with no transitions.
func (d *document) Model(_ context.Context, name string) (front.Model, error) {
	if err := d.faults.Err(); err != nil {
		return front.Model{}, err
	}
	initial, named := d.states.Find(name)
	if !named {
		return front.Model{}, front.UnknownTarget(d.file, name, d.Entries())
	}
	m, _ := d.system.From(d.orError(initial)).Reachable()
	unused := map[string]bool{}
	for _, action := range m.Unused() {
		unused[action] = true
	}
	dropUnused := func(action string) []string {
		if unused[action] {
			return nil
		}
		return []string{action}
	}
	if len(unused) > 0 || len(d.marks.Alphabet) > 0 {
		m = m.Rename(dropUnused, d.marks.Alphabet...)
	}
	compiled := front.ModelOf(name, m)
	compiled.Network.Components[0].Origin = d.originOf(m)
	compiled.Warnings = d.faults
	return compiled, nil
}
