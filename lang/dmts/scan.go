package dmts

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"mayhap/lang/source"
)

// punctuation ends a bare name. MoTraS allows any other character in one.
const punctuation = `+|.{}=?"`

// cursor reads one line. After its first fault it reads nothing more.
type cursor struct {
	file    *source.File
	at, end int
	fault   *source.Diagnostic
	// nesting is nil in a file whose dots join the parts of an action.
	nesting *nesting
	// dotted is the first action that such dots have joined, and dottedAt its place.
	dotted   string
	dottedAt source.Span
}

func (c *cursor) rest() string { return c.file.Text[c.at:c.end] }

func (c *cursor) skipSpace() { c.at = c.end - len(strings.TrimLeftFunc(c.rest(), source.IsSpace)) }

// done reports whether only spaces and a comment are left.
func (c *cursor) done() bool {
	c.skipSpace()
	return c.at == c.end || strings.HasPrefix(c.rest(), "//")
}

func (c *cursor) take(b byte) bool {
	if c.fault != nil || c.done() || c.file.Text[c.at] != b {
		return false
	}
	c.at++
	return true
}

func (c *cursor) fail(message string) {
	if c.fault == nil {
		fault := c.file.Errorf(source.Span{Start: c.at, End: c.end}, "%s", message)
		c.fault = &fault
	}
}

// name reads a bare or quoted name, or fails with the message.
func (c *cursor) name(message string) (string, source.Span) {
	if c.fault != nil || c.done() {
		c.fail(message)
		return "", source.Span{}
	}
	start, rest := c.at, c.rest()
	name := rest[:bareLength(rest)]
	c.at += len(name)
	if rest[0] == '"' {
		quoted, err := strconv.QuotedPrefix(rest)
		if err != nil {
			c.fail("this quotation is not closed")
		}
		name, _ = strconv.Unquote(quoted)
		c.at += len(quoted)
	}
	if name == "" {
		c.fail(message)
	}
	return name, source.Span{Start: start, End: c.at}
}

// bareLength measures the name at the start of text. Spaces belong to a name only inside brackets, as in "(S1, T1)".
func bareLength(text string) int {
	depth := 0
	for i, r := range text {
		switch {
		case r == '(' || r == '[':
			depth++
		case r == ')' || r == ']':
			depth--
		case r >= '0' && r <= '9' || r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z':
		case r == ' ' && depth > 0 && strings.ContainsAny(text[i:min(i+bracketReach, len(text))], ")]"):
		case source.IsSpace(r), unicode.IsControl(r), strings.ContainsRune(punctuation, r),
			strings.HasPrefix(text[i:], "//"):
			return i
		}
	}
	return len(text)
}

// bracketReach is how far ahead a closing bracket is sought, which keeps a long line linear.
const bracketReach = 256

// isBare reports whether a name reads back without quotes, whatever stands around it.
func isBare(name string) bool {
	return name != "" && name[0] != '#' && utf8.ValidString(name) && !strings.Contains(name, " ") &&
		strings.Count(name, "(")+strings.Count(name, "[") == strings.Count(name, ")")+strings.Count(name, "]") &&
		bareLength(name) == len(name)
}
