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
	"unicode"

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
	// noEvent is the meaning of a blank line, a comment or a hidden step.
	noEvent = -1
)

// logReader gives lines their meanings.
type logReader struct {
	*Monitor
	spellings  map[string]int
	undeclared []string
}

// ReadLog follows a log with one event on a line, until it ends or the rules are
// violated. Blank lines, tau, and lines that start with # or // are skipped.
// A saved animation is known by its heading, and is read whole.
func (m *Monitor) ReadLog(ctx context.Context, name string, log io.Reader) (*answer.Outcome, error) {
	r := &logReader{Monitor: m, spellings: map[string]int{}}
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
		if event != noEvent {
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

func (r *logReader) meaning(line []byte) (int, error) {
	if bytes.IndexByte(line, 0) >= 0 {
		return 0, errors.New("this is not text; a log has one event on a line")
	}
	text := strings.TrimFunc(source.Decode("", line).Text, unicode.IsSpace)
	event, declared := r.events[text]
	name := fvs.Dotted(strings.TrimSuffix(strings.Trim(text, `"`), "?"))
	if !declared {
		event, declared = r.events[name]
	}
	switch {
	case declared:
	case name == "" || name == mts.TauName || text[0] == '#' || strings.HasPrefix(text, "//"):
		event = noEvent
	default:
		event = len(r.events)
		shown := fmt.Sprintf("%.60s", name)
		if len(r.undeclared) < undeclaredShown && !slices.Contains(r.undeclared, shown) {
			r.undeclared = append(r.undeclared, shown)
		}
	}
	if len(r.spellings) < rememberedSpellings && len(line) <= longestSpelling {
		r.spellings[string(line)] = event
	}
	return event, nil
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
