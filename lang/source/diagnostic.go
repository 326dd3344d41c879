package source

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// Severity says whether a diagnostic stops an analysis.
type Severity string

// The severities.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
)

// Diagnostic is a message about a place in a file. Line is 0 when it concerns no one place.
type Diagnostic struct {
	File     string   `json:"file"`
	Line     int      `json:"line"`
	Column   int      `json:"column"`
	Message  string   `json:"message"`
	Severity Severity `json:"severity"`
	Span     Span     `json:"-"`
	// SourceLine is the text of the line, for Excerpt.
	SourceLine string `json:"-"`
	// Cause is set on a message at an import, and is the one in the other file that it passes on.
	Cause *Diagnostic `json:"cause,omitempty"`
}

// Errorf makes an error at span.
func (f *File) Errorf(span Span, format string, args ...any) Diagnostic {
	return f.diagnostic(Error, span, fmt.Sprintf(format, args...))
}

// Warningf makes a warning at span.
func (f *File) Warningf(span Span, format string, args ...any) Diagnostic {
	return f.diagnostic(Warning, span, fmt.Sprintf(format, args...))
}

func (f *File) diagnostic(severity Severity, span Span, message string) Diagnostic {
	at := f.Position(span.Start)
	return Diagnostic{
		File: f.Name, Line: at.Line, Column: at.Column, Message: message,
		Severity: severity, Span: span, SourceLine: f.Line(at.Line),
	}
}

// Error gives the diagnostic on one line, in the form that editors parse.
func (d Diagnostic) Error() string {
	place := ""
	if d.File != "" {
		place = d.File + ":"
	}
	if d.Line > 0 {
		place += fmt.Sprintf("%d:%d:", d.Line, d.Column)
	}
	return strings.TrimSpace(fmt.Sprintf("%s %s: %s", place, d.Severity, d.Message))
}

// excerptReach is how many characters of a long line are shown on each side of the caret.
const excerptReach = 70

// Excerpt gives the source line with a caret under the place, or "" if there is no place.
func (d Diagnostic) Excerpt() string {
	if d.Line == 0 {
		return ""
	}
	line := []rune(d.SourceLine)
	at := min(max(d.Column-1, 0), len(line))
	before, after := string(line[:at]), string(line[at:])
	if at > excerptReach {
		before = "…" + string(line[at-excerptReach:at])
	}
	if len(line) > at+excerptReach {
		after = string(line[at:at+excerptReach]) + "…"
	}
	shown := strings.Map(func(r rune) rune {
		if r < ' ' && r != '\t' {
			return '·'
		}
		return r
	}, before+after)
	indent := strings.Map(func(r rune) rune {
		if r == '\t' {
			return r
		}
		return ' '
	}, before)
	return fmt.Sprintf("%5d | %s\n      | %s^", d.Line, shown, indent)
}

// Diagnostics is a list of messages. As an error it means bad input.
type Diagnostics []Diagnostic

func (ds Diagnostics) Error() string {
	lines := make([]string, len(ds))
	for i, d := range ds {
		lines[i] = d.Error()
	}
	return strings.Join(lines, "\n")
}

// Of gives the diagnostics of one severity.
func (ds Diagnostics) Of(severity Severity) Diagnostics {
	return slices.DeleteFunc(slices.Clone(ds), func(d Diagnostic) bool { return d.Severity != severity })
}

// Err gives the errors in order, or nil if there are only warnings.
func (ds Diagnostics) Err() error {
	if errs := ds.Of(Error); len(errs) > 0 {
		return errs.Sorted()
	}
	return nil
}

// Sorted gives the diagnostics in the order of their places, each once.
func (ds Diagnostics) Sorted() Diagnostics {
	sorted := slices.Clone(ds)
	order := func(a, b Diagnostic) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line),
			cmp.Compare(a.Column, b.Column), cmp.Compare(a.Message, b.Message))
	}
	slices.SortStableFunc(sorted, order)
	return slices.CompactFunc(sorted, func(a, b Diagnostic) bool { return order(a, b) == 0 })
}
