package animate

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
	// TraceVersion is the version of the format that WriteTrace writes.
	TraceVersion = 1
	// TraceHeader starts the first line of a trace file, before the version.
	TraceHeader = "# mayhap trace"

	cycleLine = "# cycle"
	modelLine = "# model "
)

// WriteTrace saves a run of a model, with a step on each line:
//
//	# mayhap trace 1
//	# model PUMP
//	on @1,0
//	# cycle
//	alarm maybe @2,0
//	"reset all" hidden @1,0
//
// After the @ come the parts' states, which tell nondeterministic outcomes apart.
func WriteTrace(w io.Writer, model string, run *evidence.Run) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "%s %d\n%s%s\n", TraceHeader, TraceVersion, modelLine, quote(model))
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
	if name == "" || !utf8.ValidString(name) || strings.ContainsFunc(name, odd) {
		return strconv.Quote(name)
	}
	return name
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

// IsTrace reports whether a text starts as WriteTrace's do.
func IsTrace(text string) bool { return strings.HasPrefix(strings.TrimSpace(text), TraceHeader) }

// ReadTrace reads what WriteTrace wrote. Until a header is met the text is a plain log, with an
// action on each line. Other lines that start with # are comments. Its error is a source.Diagnostics.
func ReadTrace(file *source.File) (*evidence.Run, error) {
	run, offset, plain := &evidence.Run{}, 0, true
	steps := &run.Prefix
	for raw := range strings.Lines(file.Text) {
		line, fault := strings.TrimSpace(raw), ""
		switch version, isHeader := strings.CutPrefix(line, TraceHeader); {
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
		return nil, source.Diagnostics{file.Errorf(source.Span{}, "there is no trace in this file; expected an action on each line")}
	}
	return run, nil
}

func checkVersion(text string) (fault string) {
	switch version, err := strconv.Atoi(text); {
	case err != nil || version < 1:
		return "expected the version of the format, as in " + TraceHeader + " 1"
	case version > TraceVersion:
		return "this trace is in a newer format; open it with a later Mayhap"
	}
	return ""
}

func parseStep(line string) (step evidence.Step, fault string) {
	word := strings.Fields(line)[0]
	if step.Action = word; line[0] == '"' {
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
