package core

import (
	"cmp"
	"context"
	"io"
	"os"

	"mayhap/core/front/fvs"
	"mayhap/core/logic/scenario"
	answer "mayhap/core/scenario"
)

// What the analyses of scenario rules answer with.
type (
	// RuleTrace is an infinite trace of events, with the ghosts and fluents that hold along it.
	RuleTrace = answer.Trace
	// RuleMoment is a position of a RuleTrace.
	RuleMoment = answer.Moment
	// RuleViolation says where an antecedent matches, and why each consequent fails.
	RuleViolation = answer.Violation
	// RuleConsistency says whether rules can hold together, and how they interfere.
	RuleConsistency = answer.Consistency
	// RuleImplication says whether one rule is at least as strong as another.
	RuleImplication = answer.Implication
	// RuleSamples are a trace that satisfies a rule and one that violates it.
	RuleSamples = answer.Samples
	// MonitorOutcome is what a recorded trace has settled, and what it still owes.
	MonitorOutcome = answer.Outcome
	// RuleForm is a way to turn safety rules into a process.
	RuleForm = scenario.Form
)

// The forms of a process.
const (
	RulesAsLTS      = scenario.AsLTS
	RulesAsMTS      = scenario.AsMTS
	RulesAsProperty = scenario.AsProperty
)

// OtherEvent stands in a trace for a position with none of the declared events.
const OtherEvent = answer.Other

// RuleOptions says which traces rules speak of. In the zero value each position
// has one event, which may be one that the rules do not declare.
type RuleOptions struct {
	// Closed allows only the declared events.
	Closed bool
	// Simultaneous allows several events at one position. A process has one at a time, and warns of that.
	Simultaneous bool
	// Model, if set, defines fluents, and gives a process the further actions that it must see.
	// With an MC2 model its variables are fluents, and a trace starts with its initial state.
	Model *Model
}

// Rules is a sound set of scenario rules. Where a method takes a rule's name, ""
// means all of them, and a rule with ghosts comes with those that share them.
type Rules struct {
	set      *scenario.Set
	reading  scenario.Reading
	alphabet []string
}

// Rules gives the rules of an .fvs document.
func (d *Document) Rules(ctx context.Context, options RuleOptions) (*Rules, error) {
	return d.rules(ctx, options, false)
}

func (d *Document) rules(ctx context.Context, options RuleOptions, onRuns bool) (*Rules, error) {
	if d.language != FVS {
		return nil, badInput(d.file.Name, "this is not a file of scenario rules (.fvs)")
	}
	return readRules(ctx, d.file, options, onRuns)
}

// Names lists the rules.
func (r *Rules) Names() []string {
	names := make([]string, len(r.set.Rules))
	for i, rule := range r.set.Rules {
		names[i] = rule.Name.Text
	}
	return names
}

func (r *Rules) translator() *scenario.Translator { return scenario.NewTranslator(r.set, r.reading) }

func (r *Rules) choose(name string) ([]int, error) {
	if name == "" {
		return r.set.All(), nil
	}
	return r.set.Select(name)
}

func (r *Rules) title(name string) string {
	return cmp.Or(name, fvs.Title(r.Names()))
}

// Automaton gives a small automaton of the traces that satisfy the rules, or of their violations.
func (r *Rules) Automaton(ctx context.Context, name string, violations bool) (*Automaton, error) {
	chosen, err := r.choose(name)
	if err != nil {
		return nil, err
	}
	a, err := r.translator().Automaton(ctx, chosen, violations)
	if err != nil {
		return nil, err
	}
	name = r.title(name)
	if violations {
		name = "violations of " + name
	}
	described := &Automaton{Name: name, HOA: a.HOA(name), system: a.System()}
	described.list(a)
	return described, nil
}

// Consistency examines all the rules together.
func (r *Rules) Consistency(ctx context.Context) (*RuleConsistency, error) {
	return r.translator().Consistency(ctx, r.set.All())
}

// Compare says whether the first rule implies the second, and whether the second implies the first.
func (r *Rules) Compare(ctx context.Context, first, second string) (forward, backward *RuleImplication, err error) {
	a, err := r.set.Find(first)
	if err != nil {
		return nil, nil, err
	}
	b, err := r.set.Find(second)
	if err != nil {
		return nil, nil, err
	}
	t := r.translator()
	if forward, err = t.Implies(ctx, a, b); err != nil {
		return nil, nil, err
	}
	backward, err = t.Implies(ctx, b, a)
	return forward, backward, err
}

// Samples illustrates one rule, or all of them together.
func (r *Rules) Samples(ctx context.Context, name string) (*RuleSamples, error) {
	if name == "" && len(r.set.Rules) > 1 {
		return r.translator().SamplesOfAll(ctx, r.set.All())
	}
	rule, err := r.set.Find(r.title(name))
	if err != nil {
		return nil, err
	}
	return r.translator().Samples(ctx, rule)
}

// AntiScenarios are the ways to violate a rule. A trace violates it just when one of them occurs.
type AntiScenarios struct {
	Rule string `json:"rule"`
	// Scenarios has the text of each.
	Scenarios []string `json:"anti_scenarios"`
	// Plain is set if none needs "unless".
	Plain bool `json:"plain"`
	// File is a whole .fvs text that means what the rule does.
	File string `json:"file"`
}

// AntiScenarios gives those of one rule.
func (r *Rules) AntiScenarios(ctx context.Context, name string) (*AntiScenarios, error) {
	rule, err := r.set.Find(name)
	if err != nil {
		return nil, err
	}
	cases, err := r.translator().AntiScenarios(ctx, rule)
	if err != nil {
		return nil, err
	}
	anti := &AntiScenarios{Rule: name, Scenarios: []string{}, Plain: true}
	for _, c := range cases {
		anti.Scenarios = append(anti.Scenarios, c.String())
		anti.Plain = anti.Plain && len(c.Then) == 0
	}
	group, _ := r.set.Select(name) // the name has been found
	file := r.set.Declarations(group)
	file.Rules = cases
	for _, other := range group {
		if other != rule {
			file.Rules = append(file.Rules, r.set.Rules[other])
		}
	}
	anti.File = file.String()
	return anti, nil
}

// oneByOne is the translator for traces that come an event at a time.
func (r *Rules) oneByOne() *scenario.Translator {
	reading := r.reading
	reading.Simultaneous = false
	return scenario.NewTranslator(r.set, reading)
}

// Monitor follows a saved animation, or streams a log with one event on a line,
// to its end or to the first violation. If events may coincide, a line may have
// several, joined by +. The log's name is for messages.
func (r *Rules) Monitor(ctx context.Context, name, logName string, log io.Reader) (*MonitorOutcome, error) {
	chosen, err := r.choose(name)
	if err != nil {
		return nil, err
	}
	monitor, err := r.translator().Monitor(ctx, chosen)
	if err != nil {
		return nil, err
	}
	return monitor.ReadLog(ctx, logName, log)
}

// MonitorFile is Monitor for the trace in a file.
func (r *Rules) MonitorFile(ctx context.Context, name, path string) (*MonitorOutcome, error) {
	log, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer log.Close()                                          //nolint:errcheck // only read
	defer context.AfterFunc(ctx, func() { _ = log.Close() })() // which ends a wait on a named pipe
	return r.Monitor(ctx, name, path, log)
}

// Process gives safety rules as a model. Any other rule is bad input.
func (r *Rules) Process(ctx context.Context, name string, form RuleForm) (*Model, error) {
	chosen, err := r.choose(name)
	if err != nil {
		return nil, err
	}
	system, warnings, err := r.oneByOne().Process(ctx, chosen, form, r.alphabet)
	if err != nil {
		return nil, err
	}
	m := NewModel(r.title(name), system)
	m.warnings = warnings
	if r.reading.Simultaneous {
		const message = "a process takes one event at a time, so events do not coincide in it"
		m.warnings = append(m.warnings, Diagnostic{File: r.set.File.Name, Severity: SeverityWarning, Message: message})
	}
	return m, nil
}
