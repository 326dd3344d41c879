// Package naming answers an editor's questions about names in any language: what one is, where it is used,
// how to rename it, and how to mend a misspelt one. Each language says only where its names are and what they
// mean, through front.Document's Names. It imports front and lang/source.
package naming

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"mayhap/core/front"
	"mayhap/internal/words"
	"mayhap/lang/source"
)

// Explanation says what a name is.
type Explanation struct {
	// Name is as it is written at Span.
	Name string
	Span source.Span
	// Kind is a word or two, such as "constant" or "local process".
	Kind string
	// Summary is a sentence or two: the kind, the place of the declaration, and any value.
	Summary string
	// Definition is the text that declares the name, cut short if it is long, or "" if there is none.
	Definition string
}

// The most of a definition that an Explanation quotes.
const (
	mostLines   = 8
	mostColumns = 160
)

// occurrenceAt finds the name that an offset is in, or else one that it stands at the end of. In text that has
// a syntax error it takes the language's best guess at the declaration, if there is one.
func occurrenceAt(ctx context.Context, m *front.Member, offset int) (front.Occurrence, bool, error) {
	found, ok, err := spelledAt(ctx, m, offset)
	navigator := m.Document.Navigator()
	if !ok || err != nil || !found.Unread || navigator == nil {
		return found, ok, err
	}
	declaration, isDeclared := navigator.Definition(offset)
	if !isDeclared {
		return found, true, nil
	}
	declared, ok, err := spelledAt(ctx, m, declaration.Start)
	if ok && declared.Text == found.Text {
		found.Meaning, found.Kind, found.Unread = declared.Meaning, declared.Kind, declared.Unread
	}
	return found, true, err
}

func spelledAt(ctx context.Context, m *front.Member, offset int) (found front.Occurrence, ok bool, err error) {
	rank := func(o front.Occurrence) int {
		rank := 0
		if offset < o.Span.End {
			rank += 2
		}
		if !o.Unread {
			rank++
		}
		return rank
	}
	err = front.VisitNames(ctx, m.File, m.Document, func(o front.Occurrence) {
		if isSpelled(o) && o.Span.Contains(offset) && (!ok || rank(o) > rank(found)) {
			found, ok = o, true
		}
	})
	return found, ok, err
}

func isSpelled(o front.Occurrence) bool { return o.Span.Start < o.Span.End }

// Explain says what the name at an offset of the first file is, or gives nil if there is none. The other
// files are those that it refers to.
func Explain(ctx context.Context, files []*front.Member, offset int) (*Explanation, error) {
	here := files[0]
	name, ok, err := occurrenceAt(ctx, here, offset)
	if !ok || err != nil || name.Unread {
		return nil, err
	}
	var declaration *place
	uses := 0
	for _, m := range files {
		if m.Document == nil || declaration != nil || !name.IsShared() && name.File != m.File {
			continue
		}
		err := front.VisitNames(ctx, m.File, m.Document, func(o front.Occurrence) {
			if o.Meaning != name.Meaning || o.Unread || !isSpelled(o) {
				return
			}
			if m == here {
				uses++
			}
			if o.Declares() && (declaration == nil || o.Span == name.Span && m == here) {
				declaration = &place{o, m}
			}
		})
		if err != nil {
			return nil, err
		}
	}
	e := &Explanation{Name: name.Text, Span: name.Span, Kind: name.Kind}
	switch {
	case declaration != nil:
		e.Kind, e.Summary = declaration.Kind, declaration.summary(here)
		e.Definition = abridged(declaration.member.File.Text[declaration.Definition.Start:declaration.Definition.End])
	case name.Fixed != "":
		e.Summary = name.Text + " " + name.Fixed + "."
	case name.Kind == front.TargetSpace:
		e.Kind = "model"
		e.Summary = fmt.Sprintf("%s names a model of %s.", name.Text, filepath.Base(name.File.Name))
	default:
		const format = "%s is %s. This file has it in %s."
		e.Summary = fmt.Sprintf(format, name.Text, role(name, here.File), words.Counted(uses, "place"))
	}
	return e, nil
}

// place is an occurrence with its file.
type place struct {
	front.Occurrence
	member *front.Member
}

// where words the place for a reader of some file: "on line 3", or "on line 3 of parts.lts".
func (p place) where(reader *front.Member) string {
	line := fmt.Sprintf("on line %d", p.member.File.Position(p.Span.Start).Line)
	if p.member.File.Name == reader.File.Name {
		return line
	}
	return line + " of " + filepath.Base(p.member.File.Name)
}

func (p place) summary(reader *front.Member) string {
	summary := fmt.Sprintf("%s is %s, declared %s.", p.Text, withArticle(p.Kind), p.where(reader))
	if p.Value == nil {
		return summary
	}
	return strings.TrimSpace(summary + " " + p.Value())
}

// role says what a name with no declaration is.
func role(o front.Occurrence, file *source.File) string {
	before, after := file.Text[:o.Span.Start], file.Text[o.Span.End:]
	isPart := strings.HasSuffix(before, ".") || strings.HasPrefix(after, ".") || strings.HasPrefix(after, ":")
	if o.Kind == front.ActionKind && isPart {
		return "a word in the names of actions"
	}
	return withArticle(o.Kind)
}

func withArticle(kind string) string {
	kind = cmp.Or(kind, "name")
	if strings.ContainsAny(kind[:1], "aeiou") {
		return "an " + kind
	}
	return "a " + kind
}

func abridged(text string) string {
	var lines []string
	for line := range strings.Lines(strings.TrimSpace(text)) {
		if len(lines) == mostLines {
			lines = append(lines, "…")
			break
		}
		line = strings.TrimRight(line, " \t\n")
		if len(line) > mostColumns {
			line = strings.ToValidUTF8(line[:mostColumns], "") + "…"
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}
