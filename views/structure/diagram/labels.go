package diagram

import (
	"slices"
	"strings"

	"mayhap/core"
	"mayhap/internal/words"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/scene"
)

const (
	// maxRunes is the longest line in a box, and maxRows the most lines of one kind.
	maxRunes, maxRows = 32, 4
	// maxLabelRunes is the longest line of a label that is not worth breaking.
	maxLabelRunes = 16
)

// Names lists the actions of some connections.
func Names(connections []core.Connection) []string {
	names := make([]string, len(connections))
	for i, c := range connections {
		names[i] = c.Action
	}
	return names
}

// title names a composite, and says under that what is done to it.
func title(s *core.Structure) string {
	lines := append([]string{figure.Shorten(s.Name, 2*maxRunes)}, notes(s)...)
	if s.Priority != "" {
		chosen := slices.DeleteFunc(slices.Clone(s.Actions), func(c core.Connection) bool { return !c.Prioritised })
		lines[len(lines)-1] += ": " + words.Some(figure.Merge(Names(chosen)), maxRows)
	}
	return strings.Join(lines, "\n")
}

// notes ends with the priority, if there is one.
func notes(s *core.Structure) []string {
	var all []string
	if s.Property {
		all = append(all, "property")
	}
	all = append(all, s.Notes...)
	if s.Priority != "" {
		all = append(all, s.Priority+" priority")
	}
	return all
}

// Title names a box as FSP would write it: phil[0..4]:PHIL, or {a, b}::LOCK.
func (b Box) Title() string {
	prefixes, colons := b.prefixes()
	switch merged := figure.Merge(prefixes); {
	case len(merged) == 0:
		return b.name()
	case len(merged) == 1:
		return merged[0] + colons + b.name()
	default:
		return "{" + strings.Join(merged, ", ") + "}" + colons + b.name()
	}
}

func (b Box) prefixes() (prefixes []string, colons string) {
	colons = ":"
	for _, p := range b.Parts {
		prefixes = append(prefixes, p.Prefixes...)
		if len(p.Prefixes) > 1 {
			colons = "::"
		}
	}
	return prefixes, colons
}

// name leaves out arguments that differ among the copies.
func (b Box) name() string {
	name := b.Parts[0].Name
	if slices.ContainsFunc(b.Parts, func(p core.StructurePart) bool { return p.Name != name }) {
		name, _, _ = strings.Cut(name, "(")
		return name + "(…)"
	}
	return name
}

// Relabelled lists the pairs, written new/old, that apply to the box.
func (b Box) Relabelled() []string {
	var pairs []string
	for _, p := range b.Parts {
		pairs = append(pairs, p.Relabelled...)
	}
	slices.SortFunc(pairs, figure.CompareActions)
	return slices.Compact(pairs)
}

func (b Box) node() scene.Node {
	first := b.Parts[0]
	n := scene.Node{ID: b.ID, Shape: scene.Process, Label: b.Title()}
	// The lines of a shared process have its prefixes, so a long list of them need not widen its box.
	if _, colons := b.prefixes(); len([]rune(n.Label)) > maxRunes*3/4 && colons == "::" {
		n.Label = "{…}::" + b.name()
	}
	n.Label = figure.Shorten(n.Label, maxRunes)
	remarks := notes(first.Structure)
	if len(b.Parts) > 1 {
		n.Shape, remarks = scene.Stack, slices.Insert(remarks, 0, words.Number(len(b.Parts))+" copies")
	}
	if first.Property {
		n.Dashed, n.Tone = true, scene.Violet
	}
	if len(first.Parts) > 0 {
		n.Bold, remarks = true, append(remarks, "composite of "+words.Counted(len(first.Parts), "part"))
	}
	n.Rows = slices.Concat(rows(remarks, scene.Row{Tone: scene.Grey}), rows(b.Relabelled(), scene.Row{Tone: scene.Teal}))
	visible, hidden := b.ownActions()
	n.Rows = append(n.Rows, rows(visible, scene.Row{Port: true})...)
	n.Rows = append(n.Rows, rows(hidden, scene.Row{Port: true, Tone: scene.Grey})...)
	return n
}

// ownActions writes the actions that the box does not share, without the label that its title has already.
func (b Box) ownActions() (visible, hidden []string) {
	labels, colons := b.prefixes()
	isLabel := map[string]bool{}
	for _, label := range labels {
		isLabel[label] = colons == ":"
	}
	for _, c := range b.Own {
		name := c.Action
		for end := len(name); end > 0; end = strings.LastIndexByte(name[:end], '.') {
			if end < len(name) && isLabel[name[:end]] {
				name = name[end:] // with its dot, which tells it from an action that has no label
				break
			}
		}
		if c.Hidden {
			hidden = append(hidden, name)
		} else {
			visible = append(visible, name)
		}
	}
	hidden = figure.Merge(hidden)
	for i, name := range hidden {
		hidden[i] = "(" + name + ")"
	}
	return figure.Merge(visible), hidden
}

// rows gives some texts the look of a row, and counts those for which there is no room.
func rows(texts []string, look scene.Row) []scene.Row {
	if len(texts) > maxRows {
		texts = append(texts[:maxRows-1:maxRows-1], words.More(len(texts)-maxRows+1))
	}
	var all []scene.Row
	for _, text := range texts {
		look.Text = figure.Shorten(text, maxRunes)
		all = append(all, look)
	}
	return all
}

// broken breaks a label of one long line before its last set, so that the boxes can stand closer.
func broken(label string) string {
	at := strings.LastIndex(label, ".{")
	if at < 0 || strings.Contains(label, "\n") || len([]rune(label)) <= maxLabelRunes {
		return label
	}
	return label[:at+1] + "\n" + label[at+1:]
}
