// Package crosscheck is the table of behaviour × form × question × options that every front end is
// tested against. A form is a language, or a transformation that keeps the answers. Each cell must
// give the behaviour's own verdict, or a refusal that names its reason. Only tests import it.
package crosscheck

import (
	"fmt"
	"slices"
	"strings"

	"mayhap/core"
)

// T is what the table needs of a test. Both *testing.T and *rapid.T have it.
type T interface {
	Helper()
	Errorf(format string, args ...any)
	Fatalf(format string, args ...any)
}

// Request is a row of cells: some checks on one target, under one set of options.
type Request struct {
	Path, Target string
	Checks       []Check
	Options      core.CheckOptions
}

// Check is a core.Check whose rules are still in their file.
type Check struct {
	Kind       core.CheckKind
	Name, Text string
	RulesPath  string
}

// Reply is what a front end shows for a request.
type Reply struct {
	// Results need only their kind, name, verdict, method and details.
	Results []core.Result
	// Refusal is the text of the errors, if there are any.
	Refusal string
}

// FrontEnd puts a request to the facade, the command line or the window.
type FrontEnd func(Request) Reply

// Options lists the engines and options of the table.
func Options() []core.CheckOptions {
	return []core.CheckOptions{
		{},
		{Engine: core.Explicit},
		{Engine: core.Symbolic},
		{Reduce: true},
		{Bitstate: true},
		{Engine: core.Explicit, Reduce: true, Bitstate: true},
		{Engine: core.Symbolic, Reduce: true, Bitstate: true},
		{Fair: new(false)},
		{Fair: new(true)},
		{Engine: core.Symbolic, Fair: new(true)},
		{Engine: core.Symbolic, Fair: new(false)},
		{Engine: core.Auto, Reduce: true, Fair: new(false)},
		{Semantics: core.ThoroughSemantics},
		{Semantics: core.ThoroughAllSemantics},
		{Engine: core.Symbolic, Semantics: core.ThoroughAllSemantics, Reduce: true},
		{Engine: core.Symbolic, Semantics: core.ThoroughSemantics, Fair: new(false)},
	}
}

// Run writes a behaviour in each form into a folder, and tests a front end on it under each of the options.
func Run(t T, folder string, behaviour Behaviour, options []core.CheckOptions, front FrontEnd) {
	t.Helper()
	RunSome(t, folder, behaviour, options, front, func() bool { return true })
}

// RunSome is Run for the forms that takes agrees to, which it is asked for each in turn.
func RunSome(t T, folder string, behaviour Behaviour, options []core.CheckOptions, front FrontEnd, takes func() bool) {
	t.Helper()
	for _, form := range forms() {
		if !form.holds(behaviour) || !takes() {
			continue
		}
		subject, err := form.write(folder, behaviour)
		if err != nil {
			t.Fatalf("%s, %s: %v", behaviour.Name, form.name, err)
		}
		cells := subject.cells()
		for _, o := range options {
			request := Request{Path: subject.path, Target: subject.target, Options: o}
			for _, c := range cells {
				request.Checks = append(request.Checks, c.check)
			}
			reply := front(request)
			for _, c := range cells {
				if fault := c.judge(behaviour, o, reply); fault != "" {
					t.Errorf("%s, %s, %s by %s, %s: %s", behaviour.Name, form.name, c.question, c.check.Kind, describe(o), fault)
				}
			}
		}
	}
}

// judge says what is wrong with a reply in this cell, or gives "".
func (c cell) judge(behaviour Behaviour, options core.CheckOptions, reply Reply) string {
	results := slices.DeleteFunc(slices.Clone(reply.Results), func(r core.Result) bool { return !c.gave(r) })
	if len(results) == 0 {
		return fmt.Sprintf("no result, and the refusal %q", reply.Refusal)
	}
	got, want := core.Overall(results), behaviour.verdict(c.question, options)
	mustDeadlock := behaviour.verdicts[deadlock] == core.False
	switch {
	case got == want:
	case got == core.Maybe && options.Bitstate && strings.Contains(results[0].Method, "bitstate"):
		// A hunt may miss a fault, and never says true.
	case want == core.Maybe && results[0].Method == string(core.ThoroughSemantics) && !behaviour.exact:
		// The thorough check may settle what the inductive one leaves open.
	case saysVacuous(results[0]) && options.Semantics == core.ThoroughSemantics && mustDeadlock:
		// The thorough check speaks of deadlock-free implementations, and says when there is none.
	default:
		return fmt.Sprintf("got %s, want %s (%s)", got, want, results[0].Summary)
	}
	return ignoredOption(results[0], options)
}

// saysVacuous allows for a missing action, which takes the caveat and leaves the vacuity to the details.
func saysVacuous(r core.Result) bool {
	return r.Caveat == core.Vacuous ||
		r.Caveat == core.MissingAction && strings.Contains(strings.Join(r.Details, " "), "holds vacuously")
}

// ignoredOption finds an engine or a hunt that was asked for, was not used, and is not mentioned.
func ignoredOption(result core.Result, options core.CheckOptions) string {
	said := result.Method + " " + strings.Join(result.Details, " ")
	if options.Engine == core.Symbolic && !strings.Contains(said, "symbolic") {
		return "the symbolic engine was ignored"
	}
	isExact := options.Semantics != "" || options.Fair != nil && *options.Fair
	if options.Engine == core.Symbolic && !isExact && !strings.Contains(result.Method, "symbolic") {
		return "the symbolic engine did not answer"
	}
	if options.Bitstate && !strings.Contains(said, "bitstate") {
		return "the bitstate search was ignored"
	}
	return ""
}

func describe(o core.CheckOptions) string {
	return fmt.Sprintf("options %q", Flags(o))
}

// Flags spells options as the command line does.
func Flags(o core.CheckOptions) []string {
	var flags []string
	if o.Engine != "" {
		flags = append(flags, "--engine="+string(o.Engine))
	}
	if o.Semantics != "" {
		flags = append(flags, "--semantics="+string(o.Semantics))
	}
	if o.Fair != nil {
		flags = append(flags, fmt.Sprint("--fair=", *o.Fair))
	}
	if o.Reduce {
		flags = append(flags, "--reduce")
	}
	if o.Bitstate {
		flags = append(flags, "--bitstate")
	}
	return flags
}
