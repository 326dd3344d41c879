// Package trace reads and writes the files in which runs are saved.
// It imports evidence, the model type and lang/source.
package trace

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"mayhap/core/model/evidence"
	"mayhap/core/mts"
	"mayhap/lang/source"
)

const (
	// latestVersion is the version of the format that Write writes.
	latestVersion = 1
	// header starts the first line of a trace file, before the version.
	header = "# mayhap trace"

	cycleLine = "# cycle"
	modelLine = "# model "

	noTrace = "there is no trace in this file; expected an action on each line"
)

// Write saves a run of a model, with a step on each line:
//
//	# mayhap trace 1
//	# model PUMP
//	on @1,0
//	# cycle
//	alarm maybe @2,0
//	"reset all" hidden @1,0
//
// After the @ come the parts' states, which tell nondeterministic outcomes apart.
func Write(w io.Writer, model string, run *evidence.Run) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "%s %d\n%s%s\n", header, latestVersion, modelLine, quote(model))
	for _, step := range run.Prefix {
		fmt.Fprintln(out, formatStep(step))
	}
	if len(run.Cycle) > 0 {
		fmt.Fprintln(out, cycleLine)
	}
	for _, step := range run.Cycle {
		fmt.Fprintln(out, formatStep(step))
	}
	return out.Flush()
}

func quote(name string) string {
	odd := func(r rune) bool { return r == '"' || r == '#' || r == ' ' || !unicode.IsPrint(r) }
	isBare := func(name string) bool { return utf8.ValidString(name) && !strings.ContainsFunc(name, odd) }
	return source.Quote(name, isBare)
}

func formatStep(step evidence.Step) string {
	line := quote(step.Action)
	if step.Hidden {
		line += " hidden"
	}
	if step.Maybe {
		line += " maybe"
	}
	locals := make([]string, len(step.Locals))
	for i, s := range step.Locals {
		locals[i] = strconv.Itoa(int(s))
	}
	if len(locals) > 0 {
		line += " @" + strings.Join(locals, ",")
	}
	return line
}

// HasHeader reports whether a text starts as Write's do.
func HasHeader(text string) bool { return strings.HasPrefix(strings.TrimSpace(text), header) }

// Read reads what Write wrote. Until a header is met the text is a plain log, with an
// action on each line. Other lines that start with # are comments. Its error is a source.Diagnostics.
func Read(file *source.File) (*evidence.Run, error) {
	run, offset, plain := &evidence.Run{}, 0, true
	steps := &run.Prefix
	for raw := range strings.Lines(file.Text) {
		line, fault := strings.TrimSpace(raw), ""
		switch version, isHeader := strings.CutPrefix(line, header); {
		case isHeader:
			plain, fault = false, checkVersion(strings.TrimSpace(version))
		case line == cycleLine && steps == &run.Cycle:
			fault = "a trace has only one cycle"
		case line == cycleLine:
			steps = &run.Cycle
		case line == "" || line[0] == '#':
		case plain:
			action, maybe := strings.CutSuffix(line, "?")
			*steps = append(*steps, evidence.Step{Action: action, Maybe: maybe, Hidden: action == mts.TauName})
		default:
			var step evidence.Step
			step, fault = parseStep(line)
			*steps = append(*steps, step)
		}
		if fault != "" {
			start := offset + strings.Index(raw, line)
			return nil, source.Diagnostics{file.Errorf(source.Span{Start: start, End: start + len(line)}, "%s", fault)}
		}
		offset += len(raw)
	}
	if plain && len(run.Prefix)+len(run.Cycle) == 0 {
		return nil, source.Diagnostics{file.Errorf(source.Span{}, noTrace)}
	}
	return run, nil
}

func checkVersion(text string) (fault string) {
	switch version, err := strconv.Atoi(text); {
	case err != nil || version < 1:
		return "expected the version of the format, as in " + header + " 1"
	case version > latestVersion:
		return "this trace is in a newer format; open it with a later Mayhap"
	}
	return ""
}

func parseStep(line string) (step evidence.Step, fault string) {
	word := strings.Fields(line)[0]
	step.Action = word
	if line[0] == '"' {
		var err error
		if word, err = strconv.QuotedPrefix(line); err != nil {
			return step, "this quotation is not closed"
		}
		step.Action, _ = strconv.Unquote(word) // QuotedPrefix has checked it
	}
	for field := range strings.FieldsSeq(line[len(word):]) {
		switch locals, isLocals := strings.CutPrefix(field, "@"); {
		case field == "hidden":
			step.Hidden = true
		case field == "maybe":
			step.Maybe = true
		case !isLocals:
			return step, "expected hidden, maybe or @ after the action; put an action with spaces in quotes"
		default:
			for number := range strings.SplitSeq(locals, ",") {
				s, err := strconv.ParseInt(number, 10, 32)
				if err != nil {
					return step, "expected the states of the parts after @, as in @1,0,2"
				}
				step.Locals = append(step.Locals, mts.State(s))
			}
		}
	}
	return step, ""
}
