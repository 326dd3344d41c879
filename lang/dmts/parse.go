package dmts

import (
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"mayhap/lang/source"
)

// MaxErrors is how many faulty lines are reported before the reader gives up on a file.
const MaxErrors = 100

// Parse reads a whole text. Faulty lines are reported and left out.
func Parse(file *source.File) (*File, source.Diagnostics) {
	var processes []Process
	var found source.Diagnostics
	first := map[string]source.Span{}
	tree, faults := Scan(file, func(p Process) bool {
		if earlier, ok := first[p.Name]; ok {
			found = append(found, Redefined(file, p, earlier))
		} else {
			first[p.Name] = p.Span
			processes = append(processes, p)
		}
		return true
	})
	tree.Processes = processes
	return tree, append(found, faults...).Sorted()
}

// Redefined is the error for a second line that defines a name.
func Redefined(file *source.File, p Process, earlier source.Span) source.Diagnostic {
	return file.Errorf(p.Span, "%s is already defined on line %d; join its transitions there with +",
		p.Name, file.Position(earlier.Start).Line)
}

// Scan hands each process to visit until that returns false, and gives the rest of the file.
func Scan(file *source.File, visit func(Process) bool) (*File, source.Diagnostics) {
	if !hasSteps(file) {
		return scan(file, nil, visit)
	}
	tree, found := scan(file, nestingIn(file), visit)
	tree.Steps = true
	return tree, found
}

func scan(file *source.File, nested *nesting, visit func(Process) bool) (*File, source.Diagnostics) {
	tree := &File{}
	var found, doubts source.Diagnostics
	hasFormat := false
	for c := range lines(file) {
		c.nesting = nested
		switch text := c.rest(); {
		case strings.HasPrefix(text, "//@"):
			keyword := c.mark(&tree.Marks)
			if keyword == "" {
				tree.Comments = append(tree.Comments, text)
			}
			hasFormat = hasFormat || keyword == "format"
		case isComment(text):
			tree.Comments = append(tree.Comments, text)
		default:
			p := c.process()
			inner := nested.takeInner()
			if c.fault != nil {
				break
			}
			if c.dotted != "" && doubts == nil {
				doubts = append(doubts, c.dottedWarning())
			}
			p.Comments, tree.Comments = tree.Comments, nil
			if !visit(p) || slices.ContainsFunc(inner, func(p Process) bool { return !visit(p) }) {
				return tree, found
			}
		}
		if c.fault != nil {
			found = append(found, *c.fault)
		}
		if len(found) == MaxErrors {
			break
		}
	}
	if hasFormat {
		return tree, found
	}
	return tree, append(found, doubts...)
}

// lines gives a cursor at the first word of each line that has one.
func lines(file *source.File) iter.Seq[cursor] {
	return func(yield func(cursor) bool) {
		offset := 0
		for line := range strings.Lines(file.Text) {
			c := cursor{file: file, at: offset, end: offset + len(strings.TrimSuffix(line, "\n"))}
			offset += len(line)
			c.skipSpace()
			if c.at < c.end && !yield(c) {
				return
			}
		}
	}
}

func isComment(line string) bool { return strings.HasPrefix(line, "//") || line[0] == '#' }

func (c *cursor) process() Process {
	var p Process
	p.Name, p.Span = c.name("a line starts with the name of a process, as in S = a.T")
	if c.nesting != nil {
		c.nesting.outer = p.Name
	}
	if !c.take('=') {
		c.fail("expected = after the name of the process")
	}
	if c.done() {
		c.fail("expected a transition, or 0 for a process that has none")
	}
	for c.fault == nil {
		if term := c.term(); term.Options != nil {
			p.Terms = append(p.Terms, term)
		}
		if !c.take('+') {
			break
		}
	}
	if !c.done() {
		c.fail("expected + between transitions; each process has a line of its own")
	}
	p.Remark = c.rest()
	return p
}

// term reads a transition. It has no options if it is 0.
func (c *cursor) term() Term {
	term := Term{Maybe: c.take('?')}
	if zero := *c; !term.Maybe && zero.take('0') && (zero.done() || zero.rest()[0] == '+') {
		*c = zero
		return term
	}
	if !c.take('{') {
		term.Options = []Option{c.option()}
		return term
	}
	if term.Maybe {
		c.fail("a disjunctive transition is a requirement, so it takes no ?")
	}
	for ok := true; ok; ok = c.take('|') {
		term.Options = append(term.Options, c.option())
	}
	if !c.take('}') {
		c.fail("expected | or } in a disjunctive transition")
	}
	return term
}

// option reads dotted names, of which the last is the target.
func (c *cursor) option() Option {
	if c.nesting != nil {
		return c.nestedOption()
	}
	var o Option
	var first source.Span
	o.Action, first = c.action()
	o.Start = first.Start
	var middle []string
	for c.fault == nil {
		o.Target, o.Span = c.name("expected the name of the target process")
		if !c.take('.') {
			break
		}
		middle = append(middle, o.Target)
	}
	if middle != nil {
		o.Action += "." + strings.Join(middle, ".")
		if c.dotted == "" {
			c.dotted, c.dottedAt = o.Action, source.Span{Start: first.Start, End: o.Span.End}
		}
	}
	return o
}

// action reads a name and the full stop after it.
func (c *cursor) action() (string, source.Span) {
	name, span := c.name("expected a transition, such as a.T, ?a.T or {a.T | b.U}")
	if !c.take('.') {
		c.fail("expected a full stop and a target after the action; a maybe transition is written ?a.T")
	}
	return name, span
}

// mark reads a "//@" line and gives its keyword, or "" if it is only a comment after all.
func (c *cursor) mark(marks *Marks) string {
	c.at += len("//@")
	keyword, _ := c.name("")
	switch keyword {
	case "format":
		if c.number() > FormatVersion {
			c.fail("this file is in a newer format; open it with a later Mayhap")
		}
	case "alphabet":
		marks.Alphabet = append(marks.Alphabet, c.names()...)
	case "end":
		marks.Ends = append(marks.Ends, c.names()...)
	case "error":
		marks.Errors = append(marks.Errors, c.names()...)
	case "at":
		name, _ := c.name("expected the name of a process and its position")
		position := Point{c.number(), c.number()}
		if c.fault != nil {
			break
		}
		if marks.Positions == nil {
			marks.Positions = map[string]Point{}
		}
		marks.Positions[name] = position
	case "bend":
		arrow, bend := c.bend()
		if c.fault != nil { // in version 1 any such line is a comment
			c.fault = nil
			return ""
		}
		if marks.Bends == nil {
			marks.Bends = map[Arrow]float64{}
		}
		marks.Bends[arrow] = bend
	case "steps":
		if !c.done() {
			return ""
		}
		marks.Steps = true
	default:
		c.fault = nil
		return ""
	}
	return keyword
}

func (c *cursor) bend() (arrow Arrow, bend float64) {
	const message = "expected a state, an action, a state and a number"
	arrow.From, _ = c.name(message)
	arrow.Action, _ = c.name(message)
	arrow.To, _ = c.name(message)
	bend = c.number()
	if !c.done() {
		c.fail(message)
	}
	return arrow, bend
}

// names reads the rest of the line, and gives none of it if it is faulty.
func (c *cursor) names() []string {
	var names []string
	for !c.done() {
		name, _ := c.name("expected a name; put one with punctuation in quotes")
		if c.fault != nil {
			return nil
		}
		names = append(names, name)
	}
	return names
}

func (c *cursor) number() float64 {
	c.skipSpace()
	word := c.rest()
	if end := strings.IndexFunc(word, source.IsSpace); end >= 0 {
		word = word[:end]
	}
	n, err := strconv.ParseFloat(word, 64)
	if err != nil || math.IsNaN(n) || math.IsInf(n, 0) {
		c.fail("expected a number")
		return 0
	}
	c.at += len(word)
	return n
}
