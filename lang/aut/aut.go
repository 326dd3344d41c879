// Package aut reads the Aldebaran format of CADP and mCRL2, with no semantics. A
// file has a line for each transition, so it is scanned by hand. It imports only
// lang/source.
package aut

import (
	"errors"
	"strconv"
	"strings"

	"mayhap/lang/source"
)

const (
	// MaxCount bounds the states and the transitions that a header may promise.
	MaxCount = 1_000_000_000
	// MaxErrors is how many faulty lines are reported before the reader gives up on a file.
	MaxErrors = 100
	// ErrorState is LTSA's number for ERROR. The header does not count it, and no transition leaves it.
	ErrorState = -1
)

// Header is the first line: des (initial, transitions, states).
type Header struct {
	Initial, Transitions, States int
	Span                         source.Span
}

// Transition is any other line: (from, label, to). The label has lost its quotes.
type Transition struct {
	From  int
	Label string
	To    int
}

// line is a line that is not blank, without the spaces around it.
type line struct {
	text string
	span source.Span
}

// Reader reads the lines of a file in turn.
type Reader struct {
	Header Header
	// Diagnostics is complete once Next has returned false.
	Diagnostics source.Diagnostics

	file   *source.File
	offset int
	count  int
	done   bool
}

// NewReader reads the header.
func NewReader(file *source.File) *Reader {
	r := &Reader{file: file}
	first, _ := r.nextLine()
	r.Header.Span = first.span
	inner, ok := bracketed(strings.TrimPrefix(first.text, "des"))
	fields := strings.SplitN(inner, ",", 4)
	if !ok || !strings.HasPrefix(first.text, "des") || len(fields) != 3 {
		r.fail(first, "an .aut file starts with des (initial state, transitions, states)")
	} else {
		r.Header.Transitions = r.number(first, fields[1], "transitions")
		r.Header.States = r.number(first, fields[2], "states")
		if len(r.Diagnostics) == 0 {
			r.Header.Initial = r.target(first, fields[0])
		}
	}
	r.done = len(r.Diagnostics) > 0
	return r
}

func (r *Reader) fail(at line, format string, args ...any) {
	r.Diagnostics = append(r.Diagnostics, r.file.Errorf(at.span, format, args...))
}

func (r *Reader) nextLine() (line, bool) {
	for r.offset < len(r.file.Text) {
		raw, _, _ := strings.Cut(r.file.Text[r.offset:], "\n")
		text := strings.TrimLeftFunc(raw, source.IsSpace)
		start := r.offset + len(raw) - len(text)
		r.offset += len(raw) + 1
		text = strings.TrimRightFunc(text, source.IsSpace)
		if text != "" {
			return line{text, source.Span{Start: start, End: start + len(text)}}, true
		}
	}
	return line{}, false
}

func bracketed(text string) (string, bool) {
	text, opened := strings.CutPrefix(strings.TrimSpace(text), "(")
	text, closed := strings.CutSuffix(text, ")")
	return text, opened && closed
}

func (r *Reader) number(at line, text, what string) int {
	n, err := strconv.ParseUint(strings.TrimSpace(text), 10, 64)
	switch {
	case n > MaxCount || errors.Is(err, strconv.ErrRange):
		r.fail(at, "this is past the limit of 1,000,000,000 %s in an .aut file", what)
	case err != nil:
		r.fail(at, "expected a whole number; %s are numbered from 0", what)
	default:
		return int(n)
	}
	return 0
}

func (r *Reader) state(at line, text string) int {
	faults := len(r.Diagnostics)
	s := r.number(at, text, "states")
	if s >= r.Header.States && faults == len(r.Diagnostics) {
		r.fail(at, "there is no state %d: the header promises %d, numbered from 0", s, r.Header.States)
	}
	return s
}

// target is state where ERROR may stand, and where mCRL2 may put a distribution such as 0 1/3 1.
func (r *Reader) target(at line, text string) int {
	switch {
	case strings.TrimSpace(text) == "-1":
		return ErrorState
	case isDistribution(text):
		r.fail(at, "this is a probabilistic model, and Mayhap has no probabilities; write each outcome as a transition")
		r.done = true
		return 0
	}
	return r.state(at, text)
}

func isDistribution(text string) bool {
	return strings.Contains(text, "/") && strings.Trim(text, "0123456789/ \t") == "" && len(strings.Fields(text)) > 2
}

// Next gives the next sound transition, or false at the end of the file.
func (r *Reader) Next() (Transition, bool) {
	for !r.done && len(r.Diagnostics) < MaxErrors {
		at, ok := r.nextLine()
		if !ok {
			r.finish()
			break
		}
		r.count++
		faults := len(r.Diagnostics)
		if t := r.transition(at); faults == len(r.Diagnostics) {
			return t, true
		}
	}
	return Transition{}, false
}

// finish refuses a file that was cut short, since a verdict on part of a model would be wrong.
func (r *Reader) finish() {
	r.done = true
	if r.count != r.Header.Transitions {
		r.fail(line{span: r.Header.Span}, "the header promises %d transitions, and the file has %d",
			r.Header.Transitions, r.count)
	}
}

// transition splits at the first and the last comma, since a label may hold more.
func (r *Reader) transition(at line) Transition {
	inner, ok := bracketed(at.text)
	first, last := strings.IndexByte(inner, ','), strings.LastIndexByte(inner, ',')
	if !ok || first == last {
		r.fail(at, `expected a transition, such as (0, "a", 1)`)
		return Transition{}
	}
	label, fault := labelOf(inner[first+1 : last])
	if fault != "" {
		r.fail(at, "%s", fault)
	}
	return Transition{r.state(at, inner[:first]), label, r.target(at, inner[last+1:])}
}
