package fvs

import (
	"slices"
	"strings"

	"mayhap/lang/source"
)

// Patch collects changes to a text, given in terms of its tree. Whatever it is
// not asked to change, such as comments and spacing, stays as the author wrote it.
type Patch struct {
	text    string
	changes []change
	// filled has the offset of each empty scenario that has gained a statement.
	filled []int
}

type change struct {
	span source.Span
	text string
}

// NewPatch starts a patch of text.
func NewPatch(text string) *Patch { return &Patch{text: text} }

// Replace puts text in the place of span.
func (p *Patch) Replace(span source.Span, text string) {
	p.changes = append(p.changes, change{span, text})
}

// Insert puts text at offset, after whatever was inserted there before.
func (p *Patch) Insert(offset int, text string) {
	p.Replace(source.Span{Start: offset, End: offset}, text)
}

func (p *Patch) lineStart(offset int) int { return strings.LastIndexByte(p.text[:offset], '\n') + 1 }

func (p *Patch) indentAt(offset int) string {
	line := p.text[p.lineStart(offset):]
	return line[:len(line)-len(strings.TrimLeft(line, " \t"))]
}

func (p *Patch) skipBlanks(offset int) int {
	return len(p.text) - len(strings.TrimLeft(p.text[offset:], " \t"))
}

func (p *Patch) backOver(offset int, characters string) int {
	return len(strings.TrimRight(p.text[:offset], characters))
}

// Remove deletes a statement or a scenario with its separator, and its line if nothing else is there.
func (p *Patch) Remove(span source.Span) {
	before, after := p.backOver(span.Start, " \t"), p.skipBlanks(span.End)
	separated := strings.HasPrefix(p.text[after:], ";")
	if separated {
		after = p.skipBlanks(after + 1)
	}
	switch {
	case before == p.lineStart(span.Start) && strings.HasPrefix(p.text[after:], "\n"):
		span = source.Span{Start: before, End: after + 1}
	case !separated && strings.HasSuffix(p.text[:before], ";"):
		span.Start = before - 1
	case !separated && before > p.lineStart(span.Start):
		span.Start = before
	default:
		span.End = after
	}
	p.Replace(span, "")
}

// RemoveRule deletes a rule with the comment above it.
func (p *Patch) RemoveRule(r Rule) {
	_, start := commentAbove(p.text, r.Span.Start)
	if strings.HasSuffix(p.text[:start], "\n\n") {
		start--
	}
	end := r.Span.End
	if strings.HasPrefix(p.text[end:], "\n") && start == p.lineStart(start) {
		end++
	}
	p.Replace(source.Span{Start: start, End: end}, "")
}

// AddStatement appends a statement to a scenario, in the layout that the scenario has.
func (p *Patch) AddStatement(s Scenario, statement string) {
	last := s.Body.Start
	for _, point := range s.Points {
		last = max(last, point.Span.End)
	}
	for _, link := range s.Links {
		last = max(last, link.Span.End)
	}
	closing := p.lineStart(s.Body.End)
	switch {
	case p.skipBlanks(closing) == s.Body.End:
		p.Insert(closing, p.indentAt(s.Body.End)+"  "+statement+"\n")
	case last > s.Body.Start || slices.Contains(p.filled, last):
		p.Insert(last, "; "+statement)
	case last == s.Body.End:
		p.filled = append(p.filled, last)
		p.Insert(last, " "+statement+" ")
	default:
		p.filled = append(p.filled, last)
		p.Insert(last, " "+statement)
	}
}

// AddConsequent appends an empty alternative to a rule.
func (p *Patch) AddConsequent(r Rule) {
	all := r.Scenarios()
	last := all[len(all)-1].Span
	closing := p.lineStart(r.Span.End - 1)
	switch {
	case r.Never:
		p.Insert(last.End, " unless { }")
	case p.skipBlanks(closing) == r.Span.End-1:
		p.Insert(closing, p.indentAt(last.Start)+"then { }\n")
	default:
		p.Insert(last.End, " then { }")
	}
}

// AddRule appends a rule to the file.
func (p *Patch) AddRule(r Rule) {
	gap := "\n"
	if p.text != "" && !strings.HasSuffix(p.text, "\n") {
		gap = "\n\n"
	}
	p.Insert(len(p.text), gap+r.String()+"\n")
}

// Declare adds names after those of their kind, or else in a new declaration at the top.
func (p *Patch) Declare(keyword string, declared, names []Name) {
	switch {
	case len(names) == 0:
	case len(declared) > 0:
		p.Insert(declared[len(declared)-1].Span.End, ", "+list(names))
	default:
		p.Insert(p.top(), keyword+" "+list(names)+"\n")
	}
}

// Undeclare takes a name out of a list, and with its last name the list goes too.
func (p *Patch) Undeclare(l List, name string) {
	i := slices.Index(Texts(l.Names), name)
	switch {
	case i < 0:
	case len(l.Names) == 1:
		p.Remove(l.Span)
	case i == 0:
		p.Replace(source.Span{Start: l.Names[0].Span.Start, End: l.Names[1].Span.Start}, "")
	default:
		p.Replace(source.Span{Start: l.Names[i-1].Span.End, End: l.Names[i].Span.End}, "")
	}
}

// top is the start of the text, after a heading: line comments and the blank line that follows them.
func (p *Patch) top() int {
	offset := 0
	for line := range strings.Lines(p.text) {
		offset += len(line)
		if line == "\n" && offset > 1 {
			return offset
		}
		if !strings.HasPrefix(line, "//") {
			break
		}
	}
	return 0
}

// Apply gives the changed text. Removals may overlap.
func (p *Patch) Apply() string {
	slices.SortStableFunc(p.changes, func(a, b change) int { return a.span.Start - b.span.Start })
	var text strings.Builder
	done := 0
	for _, c := range p.changes {
		text.WriteString(p.text[done:max(done, c.span.Start)])
		text.WriteString(c.text)
		done = max(done, c.span.End)
		// Of the spaces inside a scenario that has lost all its statements, one is enough.
		if c.text == "" && strings.HasSuffix(text.String(), "{ ") && strings.HasPrefix(p.text[done:], " }") {
			done++
		}
	}
	return text.String() + p.text[done:]
}
