package dmts

import (
	"fmt"
	"strconv"
	"strings"

	"mayhap/lang/source"
)

// MaxNesting is how many steps may follow each other in one transition.
const MaxNesting = 1000

// nesting unfolds nested steps, such as coin.?tea.S, by naming the states between them.
type nesting struct {
	// taken has every name in the file.
	taken map[string]bool
	// outer names the process being read, and inner has the states that its line has needed so far.
	outer string
	inner []Process
	// numbered is the last number that was tried for one of them.
	numbered int
	depth    int
}

// hasSteps reports whether a.b.S is two steps in a file.
func hasSteps(file *source.File) bool {
	for c := range lines(file) {
		var marks Marks
		switch text := c.rest(); {
		case strings.HasPrefix(text, "//@") && strings.Contains(text, "steps"):
			c.mark(&marks)
		case !isComment(text) && hasMarkAfterDot(text):
			marks.Steps = c.nests()
		}
		if marks.Steps {
			return true
		}
	}
	return false
}

// hasMarkAfterDot is the quick part of nests, which does not know of quotations and comments.
func hasMarkAfterDot(line string) bool {
	for found := true; found; {
		_, line, found = strings.Cut(line, ".")
		line = strings.TrimLeftFunc(line, source.IsSpace)
		if line != "" && (line[0] == '?' || line[0] == '{') {
			return true
		}
	}
	return false
}

// nests reports whether the line has ? or { after a dot.
func (c *cursor) nests() bool {
	for c.fault == nil && !c.done() {
		if !c.take('.') {
			c.word()
		} else if c.take('?') || c.take('{') {
			return true
		}
	}
	return false
}

// word takes a name, or else one sign of punctuation and gives "".
func (c *cursor) word() string {
	if c.rest()[0] != '"' && bareLength(c.rest()) == 0 {
		c.at++
		return ""
	}
	name, _ := c.name("")
	return name
}

func nestingIn(file *source.File) *nesting {
	n := &nesting{taken: map[string]bool{}}
	for c := range lines(file) {
		if strings.HasPrefix(c.rest(), "//@") {
			c.at += len("//@")
		}
		for c.fault == nil && !c.done() {
			n.taken[c.word()] = true
		}
	}
	return n
}

// takeInner gives the inner states of the line that has just been read.
func (n *nesting) takeInner() []Process {
	if n == nil {
		return nil
	}
	inner := n.inner
	n.inner, n.numbered = nil, 0
	return inner
}

// freshName gives the likes of S_1, for a state on the line of S.
func (n *nesting) freshName() string {
	for {
		n.numbered++
		if name := n.outer + "_" + strconv.Itoa(n.numbered); !n.taken[name] {
			n.taken[name] = true
			return name
		}
	}
}

// nestedOption reads an action, and then a target or the transition that follows it.
func (c *cursor) nestedOption() Option {
	action, span := c.action()
	o := Option{Action: action, Start: span.Start}
	if target := *c; !target.take('?') && !target.take('{') {
		o.Target, o.Span = target.name("expected the name of the target process")
		if !target.take('.') {
			*c = target
			return o
		}
	}
	n := c.nesting
	if n.depth == MaxNesting {
		c.fail(fmt.Sprintf("this is nested deeper than the limit of %d steps", MaxNesting))
		return o
	}
	c.skipSpace()
	start, index := c.at, len(n.inner)
	o.Target = n.freshName()
	n.inner = append(n.inner, Process{})
	n.depth++
	term := c.term()
	n.depth--
	o.Span = source.Span{Start: start, End: c.at}
	n.inner[index] = Process{Name: o.Target, Span: o.Span, Terms: []Term{term}, Inner: true}
	return o
}

func (c *cursor) dottedWarning() source.Diagnostic {
	const message = "%s is read as one action, where MoTraS reads a step at each dot: " +
		"add the line //@ steps for that, or put the action in quotes to keep it whole"
	warning := c.file.Errorf(c.dottedAt, message, c.dotted)
	warning.Severity = source.Warning
	return warning
}
