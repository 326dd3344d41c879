package aut

import (
	"slices"
	"strings"
	"unicode"
)

// labelOf reads the text between the first comma of a transition and the last, or says what is wrong with it.
func labelOf(text string) (label, fault string) {
	label = strings.TrimSpace(text)
	if strings.HasPrefix(label, `"`) {
		if len(label) < 2 || !strings.HasSuffix(label, `"`) {
			return "", "the label's quotation is not closed"
		}
		label = label[1 : len(label)-1]
	}
	if label == "" {
		return "", "the label is empty; the hidden action is written i or tau"
	}
	return label, ""
}

// Canonical sorts the parts of a multi-action such as put|get, whose order means nothing to mCRL2.
// A bar inside brackets or quotation marks belongs to the data. Any other label stays as it is.
func Canonical(label string) string {
	if !strings.Contains(label, "|") {
		return label
	}
	var parts []string
	start, depth, quoted := 0, 0, false
	for i, c := range label {
		switch {
		case c == '"':
			quoted = !quoted
		case quoted:
		case strings.ContainsRune("([{", c):
			depth++
		case strings.ContainsRune(")]}", c):
			depth--
		case c == '|' && depth == 0:
			parts, start = append(parts, strings.TrimSpace(label[start:i])), i+1
		}
	}
	parts = append(parts, strings.TrimSpace(label[start:]))
	if len(parts) == 1 || slices.Contains(parts, "") || depth != 0 || quoted {
		return label
	}
	slices.Sort(parts)
	return strings.Join(parts, "|")
}

// Spell gives the text that stands for a label in a transition, and the label that it will be read as.
//
// mCRL2 has no escape, and ends a quoted label at its next quotation mark. A bare label may hold those, but it
// ends at a comma and loses its spaces. Where neither form serves, the marks become apostrophes.
func Spell(label string) (text, readAs string) {
	endsBare := func(c rune) bool { return c == ',' || unicode.IsSpace(c) }
	if strings.Index(label, `"`) > 0 && !strings.ContainsFunc(label, endsBare) {
		return label, Canonical(label)
	}
	label = strings.ReplaceAll(label, `"`, "'")
	return `"` + label + `"`, Canonical(label)
}
