package dmts

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"mayhap/lang/source"
)

// String prints the file so that Parse reads it back.
func (f *File) String() string {
	var text strings.Builder
	for _, p := range f.Processes {
		text.WriteString(p.String())
	}
	for _, comment := range f.Comments {
		text.WriteString(comment + "\n")
	}
	return text.String() + f.Marks.String()
}

// String prints the process's comments and its line.
func (p Process) String() string {
	var text strings.Builder
	for _, comment := range p.Comments {
		text.WriteString(comment + "\n")
	}
	text.WriteString(quote(p.Name) + " =")
	if len(p.Terms) == 0 {
		text.WriteString(" 0")
	}
	for i, term := range p.Terms {
		if i > 0 {
			text.WriteString(" +")
		}
		text.WriteString(" " + term.String())
	}
	if p.Remark != "" {
		text.WriteString(" " + p.Remark)
	}
	return text.String() + "\n"
}

func (t Term) String() string {
	options := make([]string, len(t.Options))
	for i, option := range t.Options {
		options[i] = quote(option.Action) + "." + quote(option.Target)
	}
	switch {
	case len(options) != 1:
		return "{" + strings.Join(options, " | ") + "}"
	case t.Maybe:
		return "?" + options[0]
	}
	return options[0]
}

// String prints the "//@" lines. With nothing to mark there are none, and the file is plain MoTraS.
func (m Marks) String() string {
	var text strings.Builder
	list := func(keyword string, names []string) {
		if len(names) == 0 {
			return
		}
		text.WriteString("//@ " + keyword)
		for _, name := range names {
			text.WriteString(" " + quote(name))
		}
		text.WriteString("\n")
	}
	if m.Steps {
		text.WriteString("//@ steps\n")
	}
	list("alphabet", m.Alphabet)
	list("end", m.Ends)
	list("error", m.Errors)
	for _, name := range slices.Sorted(maps.Keys(m.Positions)) {
		at := m.Positions[name]
		fmt.Fprintf(&text, "//@ at %s %s %s\n", quote(name), coordinate(at.X), coordinate(at.Y))
	}
	version := 1
	for _, a := range slices.SortedFunc(maps.Keys(m.Bends), compareArrows) {
		fmt.Fprintf(&text, "//@ bend %s %s %s %s\n", quote(a.From), quote(a.Action), quote(a.To), coordinate(m.Bends[a]))
		version = FormatVersion
	}
	if text.Len() == 0 {
		return ""
	}
	return fmt.Sprintf("//@ format %d\n%s", version, text.String())
}

func compareArrows(a, b Arrow) int {
	return slices.Compare([]string{a.From, a.Action, a.To}, []string{b.From, b.Action, b.To})
}

// coordinate keeps a tenth of a point, which is finer than a screen shows.
func coordinate(x float64) string {
	if math.Abs(x) < 1e9 {
		x = math.Round(x*10) / 10
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

func quote(name string) string { return source.Quote(name, isBare) }
