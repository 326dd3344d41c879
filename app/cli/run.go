package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"mayhap/core"
	"mayhap/internal/report"
	"mayhap/internal/words"
)

type runOptions struct {
	core.SynthesisOptions
	controllable []string
	burst        int
	log          string
}

func (s *session) runCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "run MODEL", Short: "Execute a controller against a real system", Args: arguments(1, 1),
		Long: `Execute a controller or updatingController target: by default, the last in the file.
It reads the environment's actions from standard input, one on a line, and prints
each action that the controller takes, one on a line. An empty line lets a
controller that could go on acting take another round. It exits 0 at the end of
the input, and 1 on an action that cannot happen.`,
	}
	var options runOptions
	flags := cmd.Flags()
	flags.BoolVar(&options.SkipVerification, "no-verify", false, "run the controller without model checking it")
	flags.StringSliceVar(&options.controllable, "controllable", nil,
		"run a model that is a controller already, and takes these actions and those that they prefix")
	flags.IntVar(&options.burst, "burst", 1000, "the most actions to take on one line of input")
	flags.StringVar(&options.log, "log", "", "write the actions of both sides to this trace file as they happen")
	cmd.Run = s.action(func(ctx context.Context, args []string) error {
		if path, _ := splitModel(args[0]); path == "-" {
			return usageError("run reads actions from standard input, so the model must be in a file")
		}
		if options.burst < 1 {
			return usageError("--burst must be at least 1")
		}
		m, controllable, err := s.controllerToRun(ctx, args[0], options)
		if m == nil {
			return err
		}
		return s.execute(ctx, m, controllable, options)
	})
	return cmd
}

// runAnswer is the JSON of run. Trace has only the last steps.
type runAnswer struct {
	Target     string       `json:"target"`
	Verdict    core.Verdict `json:"verdict"`
	Summary    string       `json:"summary"`
	Steps      int64        `json:"steps"`
	Trace      []string     `json:"trace"`
	Unexpected string       `json:"unexpected,omitempty"`
	Expected   []string     `json:"expected"`
}

// controllerToRun gives no model if there is no controller, which it has then reported.
func (s *session) controllerToRun(ctx context.Context, spec string, options runOptions) (*core.Model, []string, error) {
	if options.controllable != nil {
		m, err := s.model(ctx, spec)
		if err != nil {
			return nil, nil, err
		}
		controllable, err := prefixedBy(m, options.controllable)
		if err != nil {
			return nil, nil, err
		}
		return m, controllable, nil
	}
	synthesis, err := s.synthesise(ctx, spec, options.SynthesisOptions)
	if err != nil {
		return nil, nil, err
	}
	s.warn(synthesis.Warnings)
	switch m := synthesis.Controller; {
	case ctx.Err() != nil:
		return nil, nil, stoppedBy(ctx)
	case synthesis.Verdict == core.True && m != nil && (options.SkipVerification || len(synthesis.Checks) > 0):
		return m, m.Game().Controllable, nil
	case synthesis.Verdict == core.True:
		// Only a lack of memory leaves out the controller or its verification while the run goes on.
		stopped := &core.Stopped{Reason: core.TooLarge}
		return nil, nil, fmt.Errorf("%s has no verified controller: %w", synthesis.Target, stopped)
	}
	s.conclude(synthesis.Verdict)
	answer := runAnswer{
		Target: synthesis.Target, Verdict: synthesis.Verdict, Summary: synthesis.Summary,
		Trace: []string{}, Expected: []string{},
	}
	return nil, nil, emit(s, answer, func(io.Writer) { report.Result(s.Err, synthesis.Result) })
}

// prefixedBy lists the model's actions that are among some, or that go on from one after a dot.
func prefixedBy(m *core.Model, prefixes []string) (actions []string, err error) {
	for _, prefix := range prefixes {
		prefix = dotted(prefix)
		own := slices.DeleteFunc(m.Alphabet(), func(action string) bool {
			return action != prefix && !strings.HasPrefix(action, prefix+".")
		})
		if len(own) == 0 {
			return nil, usageError("%s has no action %s", m.Name(), prefix)
		}
		actions = append(actions, own...)
	}
	return actions, nil
}

var brackets = strings.NewReplacer("[", ".", "]", "")

// dotted takes an action as FSP writes it too: load[1] for load.1.
func dotted(action string) string { return strings.TrimPrefix(brackets.Replace(action), ".") }

// stoppedBy gives the *core.Stopped of a context that has ended, which any reading under it reports.
func stoppedBy(ctx context.Context) error {
	_, err := core.ReadFrom(ctx, "", strings.NewReader(""))
	return err
}

// execution is a controller between its input, its output and its log.
type execution struct {
	*session
	*core.Driver
	out, log *bufio.Writer
	logPath  string
	wasHeld  bool
}

// longestLine is the size of the input's buffer, and far more than any action has.
const longestLine = 1 << 16

func (s *session) execute(ctx context.Context, m *core.Model, controllable []string, options runOptions) (err error) {
	e := &execution{session: s, out: bufio.NewWriter(s.Out), log: bufio.NewWriter(io.Discard), logPath: options.log}
	if e.Driver, err = m.Drive(controllable, options.burst); err != nil {
		return err
	}
	if s.json {
		e.out.Reset(io.Discard)
	}
	if options.log != "" {
		file, err := os.Create(options.log)
		if err != nil {
			return &core.WriteError{Path: options.log, Err: err}
		}
		defer file.Close() //nolint:errcheck // every write has been flushed and checked
		e.log.Reset(file)
		fmt.Fprintf(e.log, "# a run of %q\n", m.Name())
	}
	s.progress.clear()
	unexpected, err := e.follow(ctx, bufio.NewReaderSize(interruptible{ctx, s.In}, longestLine))
	if flushed := e.flush(); err == nil {
		err = flushed
	}
	if errors.Is(err, core.ErrNotDrivable) {
		return usageError("%v, and %s is not so %s", err, m.Name(), words.After(e.Recent()))
	} else if err != nil {
		return err
	}
	return e.report(m.Name(), unexpected)
}

// follow answers each line until the input ends, or has an action that cannot happen.
func (e *execution) follow(ctx context.Context, in *bufio.Reader) (unexpected string, err error) {
	for err = e.act(); err == nil; {
		// Nothing stays in a buffer while the program waits.
		if waiting, _ := in.Peek(in.Buffered()); !slices.Contains(waiting, '\n') {
			if err := e.flush(); err != nil {
				return "", err
			}
		}
		line, stop := in.ReadSlice('\n')
		action := strings.TrimSpace(strings.TrimPrefix(string(line), "\ufeff"))
		switch {
		case ctx.Err() != nil:
			return "", stoppedBy(ctx)
		case errors.Is(stop, bufio.ErrBufferFull):
			return "", usageError("a line of the input is longer than the limit of %s", words.Bytes(longestLine))
		case stop != nil && !errors.Is(stop, io.EOF):
			return "", usageError("standard input cannot be read: %v", stop)
		case stop != nil && action == "":
			return "", nil
		case strings.HasPrefix(action, "#"):
			continue
		case action != "":
			if allowed, err := e.observe(action); !allowed || err != nil {
				return action, err
			}
		}
		err = e.act()
	}
	return "", err
}

func (e *execution) observe(action string) (allowed bool, err error) {
	if allowed, err = e.Observe(action); !allowed && action != dotted(action) {
		return e.observe(dotted(action))
	}
	if allowed {
		e.record(action)
	}
	return allowed, err
}

func (e *execution) act() error {
	held, err := e.Act(func(action string) error {
		e.record(action)
		e.out.WriteString(action)
		return outputError(e.out.WriteByte('\n'))
	})
	if held && !e.wasHeld {
		const message = "the controller could go on acting with no input, so it waits; " +
			"an empty line lets it take another round"
		e.wasHeld = true
		e.warn(core.Diagnostics{{Severity: core.SeverityWarning, Message: message}})
	}
	return err
}

func (e *execution) record(action string) {
	if e.logPath != "" {
		e.log.WriteString(action)
		e.log.WriteByte('\n')
	}
}

// flush writes the log first, so that whoever acts on the output finds it there.
func (e *execution) flush() error {
	if err := e.log.Flush(); err != nil {
		return &core.WriteError{Path: e.logPath, Err: err}
	}
	return outputError(e.out.Flush())
}

func (e *execution) report(target, unexpected string) error {
	answer := runAnswer{
		Target: target, Verdict: core.True, Summary: "The input ended, and the model allows all of it.",
		Steps: e.Steps(), Trace: e.Recent(), Unexpected: unexpected, Expected: e.Expected(),
	}
	if unexpected != "" {
		answer.Verdict, answer.Summary = core.False, fmt.Sprintf("%q cannot happen now.", unexpected)
		if e.IsControllable(dotted(unexpected)) {
			answer.Summary = fmt.Sprintf("%q is for the controller to take, and not the environment.", unexpected)
		}
	}
	e.conclude(answer.Verdict)
	return emit(e.session, answer, func(io.Writer) {
		if unexpected != "" {
			answer.describe(e.Err)
		}
	})
}

func (a runAnswer) describe(w io.Writer) {
	trace, expected := "no step yet", "no action of the environment"
	if len(a.Trace) > 0 {
		trace = strings.Join(a.Trace, ", ")
	}
	if earlier := a.Steps - int64(len(a.Trace)); earlier > 0 {
		trace = words.Number(earlier) + " earlier steps, then " + trace
	}
	if len(a.Expected) > 0 {
		expected = words.Or(a.Expected)
	}
	fmt.Fprintf(w, "%s: %s\n  trace:    %s\n  expected: %s\n", a.Target, a.Summary, trace, expected)
}
