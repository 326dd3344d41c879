package core

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"mayhap/core/build/decide"
	"mayhap/core/engine/explore"
	"mayhap/core/front"
	"mayhap/core/front/dmts"
	"mayhap/core/front/fsp"
	"mayhap/internal/words"
)

// Revision is a text in which some decisions have been taken. It has been compiled.
type Revision struct {
	// Text is the whole of the model's file. If its language cannot hold decisions, Text is that of a
	// new file which imports the model, and NewFile suggests a name for it.
	Text    string
	NewFile string
	// Target names the decided model in the text.
	Target string
	// Span is the part of the text that has changed, if that is known.
	Span Span
	// Summary says in a sentence or two what was done.
	Summary string

	model *Model
}

// Revise takes a decision on one of m's maybe transitions in the text that m comes from. It edits the
// transition where it is written, if that changes nothing else: no other transition, no alphabet, and no target
// but m and its parts. Otherwise it adds to m's decide declaration, or starts one. That names the transition by
// a trace, and so decides with it any other that each trace to it also leads to.
//
// A question whose From is ErrorState goes by its Path and Step alone, which must lead to one maybe transition.
func (m *Model) Revise(ctx context.Context, question Decision, accept bool) (Revision, error) {
	d, err := m.decidable(ctx)
	if err != nil {
		return Revision{}, err
	}
	names, err := d.names(ctx)
	if err != nil {
		return Revision{}, err
	}
	return d.revise(ctx, names, question, accept)
}

func (d *decidable) revise(ctx context.Context, names *decide.Names, question Decision, accept bool) (Revision, error) {
	m := d.model
	alone, err := d.alone(ctx, question, accept)
	if err != nil {
		return Revision{}, err
	}
	if m.doc.program() != nil && !m.derived {
		revision, err := d.reviseInPlace(ctx, question, alone)
		if revision.model != nil || err != nil {
			return revision, err
		}
	}
	decision, fault := names.Decision(alone.Edges[0], accept)
	if fault != 0 {
		last := len(decision.Trace) - 1
		step := decision.Trace[last] + " " + words.After(decision.Trace[:last])
		return Revision{}, badInput("", "%s, and no trace tells the two apart", fsp.Refusal(fault, m.name, step))
	}
	revision, err := d.write(ctx, []decide.Decision{decision})
	if m.isSketch() {
		revision.Summary = fmt.Sprintf("%s %s in the sketch.", pastVerb(accept), question.Step.Action)
	} else if others := d.Reach(decision) - 1; others > 0 {
		revision.Summary += fmt.Sprintf(" The trace also leads to %s, which it decides too.",
			words.Counted(others, "other maybe transition"))
	}
	return revision, err
}

func pastVerb(accept bool) string {
	if accept {
		return "Accepted"
	}
	return "Rejected"
}

// reviseInPlace gives a revision with no model if no question mark of the text stands for just this transition.
func (d *decidable) reviseInPlace(ctx context.Context, question Decision, alone decide.Decision) (Revision, error) {
	m, wanted := d.model, d.Apply(alone)
	for _, mark := range m.doc.program().Marks(m.name, question.Step.Action, d.localNames(alone.Edges[0].From)) {
		edit, ok := mark.Decided(alone.Accept)
		if !ok {
			continue
		}
		edit.Target = m.name
		revision, err := m.doc.compile(ctx, m.doc.file.Name, edit)
		fits := false
		if err == nil {
			fits, err = d.changesNothingElse(ctx, mark, revision.model, wanted)
		}
		if err != nil && !isFault(err) {
			return Revision{}, err
		}
		if fits {
			line := revision.model.doc.file.Position(edit.Span.Start).Line
			revision.Summary = fmt.Sprintf("%s %s on line %d.", pastVerb(alone.Accept), question.Step.Action, line)
			return revision, nil
		}
	}
	return Revision{}, nil
}

// isFault reports whether an error is about a text, and not about the run.
func isFault(err error) bool {
	_, ok := errors.AsType[Diagnostics](err)
	return ok
}

// localNames gives the name of each component's state in a state of the subject.
func (d *decidable) localNames(s State) (names []string) {
	locals := d.shown.Locals(s)
	for i, component := range d.model.network.Components {
		if i < len(locals) {
			names = append(names, component.System.StateName(locals[i]))
		}
	}
	return names
}

// changesNothingElse judges the edit at a mark by the target that it gives.
func (d *decidable) changesNothingElse(
	ctx context.Context, mark fsp.Mark, edited *Model, wanted *System,
) (bool, error) {
	before, after := d.model.doc, edited.doc
	same, err := d.isModelOf(ctx, edited, wanted)
	if same {
		same, err = before.changesOneTransition(ctx, mark, after)
	}
	for _, name := range before.program().OtherUsers(mark.Process, d.model.name) {
		if same {
			same, err = before.hasSameTarget(ctx, after, name)
		}
	}
	return same, err
}

// changesOneTransition reports whether a mark stands for no more than one transition of its own process, and the
// edit keeps the alphabet of that. A target may not reach the others, which are for other values of an index.
func (d *Document) changesOneTransition(ctx context.Context, mark fsp.Mark, edited *Document) (bool, error) {
	edit, _ := mark.Decided(true)
	unmarked, err := Parse(ctx, NewFile(d.file.Name, edit.Text), *d.options)
	if err != nil {
		return false, err
	}
	var systems [3]*System
	for i, doc := range []*Document{d, unmarked, edited} {
		if systems[i], err = doc.program().Primitive(ctx, mark.Process); err != nil {
			return false, err
		}
	}
	alphabet := func(s *System) []string { return slices.Sorted(slices.Values(s.Alphabet())) }
	marked := systems[0].NumMaybe() - systems[1].NumMaybe()
	return marked <= 1 && slices.Equal(alphabet(systems[0]), alphabet(systems[2])), nil
}

// mostComparedStates is the size past which another target counts as changed without being compared.
const mostComparedStates = 1 << 16

func (d *Document) hasSameTarget(ctx context.Context, other *Document, name string) (bool, error) {
	var subjects [2]decide.Subject
	for i, doc := range []*Document{d, other} {
		m, err := doc.Model(ctx, name)
		if err != nil {
			// What had no model before loses nothing.
			return doc == d && isFault(err), ignoreFault(err)
		}
		graph, complete, err := explore.BuildUpTo(ctx, m.space, mostComparedStates)
		if !complete || err != nil {
			return false, err
		}
		subjects[i].System = graph.System
	}
	return decide.Same(ctx, subjects[0], subjects[1])
}

func ignoreFault(err error) error {
	if isFault(err) {
		return nil
	}
	return err
}

// compile reads an edit of the document as the file at a path, and compiles its target.
func (d *Document) compile(ctx context.Context, path string, edit fsp.Edit) (Revision, error) {
	revision := Revision{Text: edit.Text, Target: edit.Target, Span: edit.Span}
	doc, err := Parse(ctx, NewFile(path, edit.Text), *d.options)
	if err == nil {
		revision.model, err = doc.Model(ctx, edit.Target)
	}
	return revision, err
}

// write puts decisions into a sketch, or else into a decide declaration.
func (d *decidable) write(ctx context.Context, decisions []decide.Decision) (revision Revision, err error) {
	m := d.model
	switch {
	case m.doc == nil || m.derived:
		return Revision{}, badInput("", "%s was computed, and has no text in which to take a decision", m.name)
	case m.isSketch():
		return d.editSketch(ctx, m.doc.file.Name, decisions)
	case m.doc.program() == nil:
		revision, err = d.declareInImporter(ctx, "", decisions)
		base := filepath.Base(m.doc.file.Name)
		revision.NewFile = strings.TrimSuffix(base, filepath.Ext(base)) + "_decided" + FSP.Extension()
	default:
		revision, err = d.extend(ctx, decisions)
		if revision.model == nil && err == nil {
			revision, err = m.doc.declare(ctx, m.name, decisions)
		}
	}
	added := words.Counted(len(decisions), "decision")
	if len(decisions) == 1 {
		added = `"` + fsp.SpellDecision(decisions[0].Accept, decisions[0].Trace) + `"`
	}
	revision.Summary = fmt.Sprintf("Added %s to %s.", added, revision.Target)
	return revision, err
}

func (d *decidable) editSketch(ctx context.Context, path string, decisions []decide.Decision) (Revision, error) {
	m := d.model
	text := dmts.Decided(m.doc.file, d.System, decisions)
	revision, err := m.doc.compile(ctx, path, fsp.Edit{Text: text, Target: m.name})
	if err != nil {
		return Revision{}, err
	}
	revision.Summary = fmt.Sprintf("Took %s in the sketch.", words.Counted(len(decisions), "decision"))
	same, err := d.isModelOf(ctx, revision.model, d.Apply(decisions...))
	if !same && err == nil {
		err = badInput(m.fileName(), "this cannot be decided here without changing something else; edit the text")
	}
	return revision, err
}

// extend gives a revision with no model unless the target has a decide to which the decisions can be added.
func (d *decidable) extend(ctx context.Context, decisions []decide.Decision) (Revision, error) {
	doc := d.model.doc
	edit, ok := doc.program().Extend(ctx, d.model.name, decisions)
	if !ok {
		return Revision{}, nil
	}
	revision, err := doc.compile(ctx, doc.file.Name, edit)
	if err == nil {
		ok, err = d.isModelOf(ctx, revision.model, d.Apply(decisions...))
	}
	if !ok || err != nil {
		return Revision{}, ignoreFault(err)
	}
	return revision, nil
}

func (d *Document) declare(ctx context.Context, target string, decisions []decide.Decision) (Revision, error) {
	edit, err := d.program().Declare(ctx, target, decisions)
	if err != nil {
		return Revision{}, err
	}
	return d.compile(ctx, d.file.Name, edit)
}

// declareInImporter starts an FSP file that imports the model. With no path it is for a text that has no folder yet.
func (d *decidable) declareInImporter(ctx context.Context, path string, decisions []decide.Decision) (Revision, error) {
	own, target := d.model.doc, d.model.name
	if own.language == FVS && d.model.IsPartial() {
		// The model of some rules is named after them, and not after the target that was asked for.
		if !slices.Contains(own.Targets(), target) {
			target = AllRules
		}
		target += "." + string(RulesAsMTS)
	}
	text, name := fsp.Importer(path, own.file.Name, target)
	options := *own.options
	options.Unsaved = func(imported string) *File {
		if front.RelativePath(own.file.Name, imported) == filepath.Base(own.file.Name) {
			return own.file
		}
		if own.options.Unsaved == nil {
			return nil
		}
		return own.options.Unsaved(imported)
	}
	importer, err := Parse(ctx, NewFile(cmp.Or(path, "decided"+FSP.Extension()), text), options)
	if err != nil {
		return Revision{}, err
	}
	return importer.declare(ctx, name, decisions)
}
