package scenario

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	textunicode "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"mayhap/core/internal/budget"
	"mayhap/core/model/trace"
	"mayhap/core/mts"
	answer "mayhap/core/scenario"
	"mayhap/lang/fvs"
	"mayhap/lang/source"
)

// MaxLogLine bounds a line of a log, in bytes, so that the memory for reading one is fixed.
const MaxLogLine = 1 << 16

const (
	// rememberedSpellings bounds the table of lines whose meaning is known.
	rememberedSpellings = 1 << 14
	// longestSpelling keeps that table small in bytes too.
	longestSpelling = 128
	// undeclaredShown is how many undeclared events an Outcome lists.
	undeclaredShown = 5
)

// logReader gives lines their meanings.
type logReader struct {
	*Monitor
	// spellings has nil for a blank line, a comment or a hidden step.
	spellings  map[string]*step
	undeclared []string
}

// ReadLog follows a log with one event on a line, until it ends or the rules are
// violated. Blank lines, tau, and lines that start with # or // are skipped.
// If events may coincide, a line may have several, joined by +.
// A saved animation is known by its heading, and is read whole.
func (m *Monitor) ReadLog(ctx context.Context, name string, log io.Reader) (*answer.Outcome, error) {
	r := &logReader{Monitor: m, spellings: map[string]*step{}}
	lines, meter := bufio.NewScanner(decoded(log)), budget.From(ctx)
	lines.Buffer(make([]byte, MaxLogLine), MaxLogLine)
	lines.Split(splitLines())
	poller := meter.Poller()
	var line, last int64
	blank := true // whether all lines so far are
	fault := func(message string) error {
		return source.Diagnostics{{File: name, Line: int(line), Column: 1, Severity: source.Error, Message: message}}
	}
	for !m.violated && lines.Scan() {
		line++
		if poller.Due() && meter.Report(budget.Progress{Stage: "reading the log", Transitions: m.steps}) != nil {
			break
		}
		if blank {
			text := source.Decode("", lines.Bytes()).Text
			if trace.HasHeader(text) {
				return m.readAnimation(ctx, name, lines, line)
			}
			blank = strings.TrimSpace(text) == ""
		}
		event, known := r.spellings[string(lines.Bytes())]
		if !known {
			var err error
			if event, err = r.meaning(lines.Bytes()); err != nil {
				return nil, fault(err.Error())
			}
		}
		if event != nil {
			m.step(event)
			last = line
		}
	}
	line++ // a fault of the scanner is in the line that it could not give
	switch {
	case meter.Err() != nil:
		return nil, meter.Err()
	case errors.Is(lines.Err(), bufio.ErrTooLong):
		return nil, fault(fmt.Sprintf("this line is longer than %d bytes; a log has one event on a line", MaxLogLine))
	case lines.Err() != nil:
		return nil, fault("cannot be read: " + lines.Err().Error())
	}
	outcome, err := m.Outcome(ctx)
	if err == nil {
		outcome.Line, outcome.Undeclared = last, r.undeclared
	}
	return outcome, err
}

// readAnimation starts at the heading, which is the scanner's present line.
func (m *Monitor) readAnimation(
	ctx context.Context, name string, lines *bufio.Scanner, line int64,
) (*answer.Outcome, error) {
	text := bytes.Repeat([]byte{'\n'}, int(line-1))
	for more := true; more; more = lines.Scan() && ctx.Err() == nil {
		text = append(append(text, lines.Bytes()...), '\n')
	}
	if err := budget.From(ctx).Err(); err != nil {
		return nil, err
	}
	if err := lines.Err(); err != nil {
		return nil, source.Diagnostics{{File: name, Severity: source.Error, Message: "cannot be read: " + err.Error()}}
	}
	run, err := trace.Read(source.Decode(name, text))
	if err != nil {
		return nil, err
	}
	return m.Follow(ctx, run)
}

func (r *logReader) meaning(line []byte) (*step, error) {
	if bytes.IndexByte(line, 0) >= 0 {
		return nil, errors.New("this is not text; a log has one event on a line")
	}
	events, err := r.eventsOn(strings.TrimSpace(source.Decode("", line).Text))
	if err != nil {
		return nil, err
	}
	var s *step
	if len(events) > 0 {
		s = r.events.of(events)
	}
	if len(r.spellings) < rememberedSpellings && len(line) <= longestSpelling {
		r.spellings[string(line)] = s
	}
	return s, nil
}

// eventsOn gives the numbers of the visible events on a line.
func (r *logReader) eventsOn(text string) (events []int, err error) {
	parts := r.events.parts(text)
	if _, declared := r.number(text); declared {
		parts = []string{text}
	} else if strings.HasPrefix(text, "#") || strings.HasPrefix(text, "//") {
		return nil, nil
	}
	for _, part := range parts {
		event, declared := r.number(part)
		name := nameIn(part)
		switch {
		case declared:
			events = append(events, event)
		case name == "" && len(parts) > 1:
			return nil, errors.New(`a + needs an event on each side; write a name that has one in quotes, as in "c++"`)
		case name != "" && name != mts.TauName:
			events = append(events, r.events.other())
			r.noteUndeclared(name)
		}
	}
	return events, nil
}

func nameIn(text string) string { return fvs.Dotted(strings.TrimSuffix(strings.Trim(text, `"`), "?")) }

func (r *logReader) number(text string) (event int, declared bool) {
	event, declared = r.events.numbers[text]
	if !declared {
		event, declared = r.events.numbers[nameIn(text)]
	}
	return event, declared
}

func (r *logReader) noteUndeclared(name string) {
	shown := fmt.Sprintf("%.60s", name)
	if name != answer.Other && len(r.undeclared) < undeclaredShown && !slices.Contains(r.undeclared, shown) {
		r.undeclared = append(r.undeclared, shown)
	}
}

// decoded turns UTF-16 into UTF-8. It judges by what is there at first, and so never waits on a live log.
func decoded(log io.Reader) io.Reader {
	buffered := bufio.NewReader(log)
	if _, err := buffered.Peek(2); err != nil && !errors.Is(err, io.EOF) {
		return log // which fails again, where it is reported
	}
	head, _ := buffered.Peek(buffered.Buffered())
	order := textunicode.LittleEndian
	switch source.Decode("", head).Form.Encoding {
	case source.UTF16LE:
	case source.UTF16BE:
		order = textunicode.BigEndian
	default:
		return buffered
	}
	return transform.NewReader(buffered, textunicode.UTF16(order, textunicode.UseBOM).NewDecoder())
}

// splitLines ends a line at LF, CR or CRLF, without waiting to see what follows a CR.
func splitLines() bufio.SplitFunc {
	afterReturn := false
	return func(data []byte, atEOF bool) (int, []byte, error) {
		from := 0
		if afterReturn && len(data) > 0 && data[0] == '\n' {
			from = 1
		}
		for i := from; i < len(data); i++ {
			if data[i] == '\n' || data[i] == '\r' {
				afterReturn = data[i] == '\r'
				return i + 1, data[from:i], nil
			}
		}
		if atEOF && len(data) > from {
			return len(data), data[from:], nil
		}
		return 0, nil, nil
	}
}
