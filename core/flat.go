package core

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"mayhap/core/front/fsp"
	"mayhap/core/mts"
	"mayhap/internal/words"
	syntax "mayhap/lang/fsp"
)

// provenance is where a model that is no target comes from.
type provenance struct {
	// phrase ends the sentence "This is a flat copy of ...".
	phrase string
	// sketch is the drawing whose states it may have, or nil.
	sketch *Document
}

// phrase says what the model is: "PUMP in pump.lts", or how it was made.
func (m *Model) phrase() string {
	switch {
	case m.origin.phrase != "":
		return m.origin.phrase
	case m.doc != nil:
		return m.name + " in " + filepath.Base(m.doc.file.Name)
	}
	return m.name
}

// madeBy says how a new model was made.
func (m *Model) madeBy(format string, args ...any) *Model {
	m.origin.phrase = fmt.Sprintf(format, args...)
	return m
}

func phrasesOf(models []*Model) string {
	phrases := make([]string, len(models))
	for i, m := range models {
		phrases[i] = m.phrase()
	}
	return strings.Join(phrases, " and ")
}

// sketchDocument gives the .dmts file that the model is drawn in, is an import of or is derived from, or nil.
func (m *Model) sketchDocument() *Document {
	if m.derived || m.doc == nil {
		return m.origin.sketch
	}
	doc := m.doc
	if doc.language == FSP && doc.Imports() != nil {
		if link, imports := doc.importAt(doc.declarationOf(m.name)); imports {
			doc, _ = doc.follow(link)
		}
	}
	if doc.language != DMTS {
		return nil
	}
	return doc
}

// FlatCopy writes the model as a text that stands alone, with the name of a file for it. The text says where it came
// from, and keeps the names of states and the properties that still apply. What comes of a sketch is a sketch, with
// its states in their places, unless that would lose properties which FSP can keep.
func (m *Model) FlatCopy(ctx context.Context) (*File, error) {
	system, err := m.System(ctx)
	if err != nil {
		return nil, err
	}
	name := syntax.ProcessName(m.name)
	carried, err := m.doc.formulas().Carry(ctx, m.Alphabet(), name+FSP.Extension())
	if err != nil {
		return nil, err
	}
	heading := comment("A flat copy of " + m.phrase() + m.doc.overridesInWords(ctx) + ".")
	if system.HasChoices() || m.sketchDocument() != nil && carried.Kept == nil {
		if lost := slices.Concat(carried.Kept, carried.Dropped); len(lost) > 0 {
			heading += comment("A sketch holds no properties, so it lacks " + words.Some(lost, mostListed) + ".")
		}
		text, err := m.SketchText(ctx)
		return NewFile(m.name+DMTS.Extension(), heading+"\n"+text), err
	}
	if carried.Dropped != nil {
		heading += comment("Left out, for naming actions or processes that it lacks: " +
			words.Some(carried.Dropped, mostListed) + ".")
	}
	var text strings.Builder
	text.WriteString(heading + "\n")
	if system, err = m.withStateNames(ctx); err == nil {
		err = fsp.WritePlainly(ctx, &text, name, system)
	}
	if carried.Text != "" {
		text.WriteString("\n" + carried.Text)
	}
	return NewFile(m.name+FSP.Extension(), text.String()), err
}

// mostListed is how many properties a comment names.
const mostListed = 12

// comment writes a sentence as comment lines of a readable length.
func comment(sentence string) string {
	const width = 76
	text, line := "", "//"
	for word := range strings.FieldsSeq(sentence) {
		if len(line)+1+len(word) > width && line != "//" {
			text, line = text+line+"\n", "//"
		}
		line += " " + word
	}
	return text + line + "\n"
}

// mostNamedStates is the size of the largest model whose states a copy names.
const mostNamedStates = 5000

// withStateNames gives the system with a distinct plain name for each state, or as it is if none has a name.
// A state of a composite is named after those of its processes.
func (m *Model) withStateNames(ctx context.Context) (*System, error) {
	graph, err := m.graph(ctx)
	if err != nil {
		return nil, err
	}
	if graph.NumStates() > mostNamedStates {
		return graph.System, nil
	}
	names, taken := make([]string, graph.NumStates()), map[string]bool{}
	for s := range State(graph.NumStates()) {
		names[s] = plainName(cmp.Or(graph.StateName(s), m.nameOfLocals(graph.Locals(s))))
		taken[names[s]] = true
	}
	if len(taken) == 1 && taken[""] {
		return graph.System, nil
	}
	b, given := mts.Edit(graph.System, mts.Unchanged), map[string]bool{"": true, "ERROR": true}
	for s, name := range names {
		// A state with no name of its own takes none that another has.
		for n := s; given[name] || name != names[s] && taken[name]; n += len(names) {
			name = fmt.Sprintf("%s_%d", cmp.Or(names[s], "S"), n)
		}
		given[name] = true
		b.SetName(State(s), name)
	}
	return b.Build(graph.Initial()), nil
}

// plainName writes the like of COUNT[2] as COUNT_2.
func plainName(name string) string {
	return strings.Join(strings.FieldsFunc(name, func(r rune) bool { return !syntax.IsNameRune(r) && r != '$' }), "_")
}

// nameOfLocals is "" unless there are a few processes, and each is in a state that has a name.
func (m *Model) nameOfLocals(locals []State) string {
	const mostProcesses = 4
	if m.network == nil || len(locals) != len(m.network.Components) || len(locals) > mostProcesses {
		return ""
	}
	names := make([]string, len(locals))
	for i, local := range locals {
		names[i] = plainName(m.network.Components[i].System.StateName(local))
		if names[i] == "" {
			return ""
		}
	}
	return strings.Join(names, "_")
}
