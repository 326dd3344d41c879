package fsp

import (
	"errors"
	"slices"
	"strings"
	"sync"

	"mayhap/core/build/synth"
	"mayhap/core/engine/explore"
	"mayhap/core/logic/ltl"
	"mayhap/core/model"
	"mayhap/core/mts"
	"mayhap/internal/words"
	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// goalReader reads controllerSpecs, and remembers where they mention actions.
type goalReader struct{ *formulaReader }

func (c *compiler) goals() goalReader { return goalReader{c.formulas()} }

// isRefutation reports whether an error says that a sound target does not exist.
func isRefutation(err error) bool {
	_, unrealizable := errors.AsType[*Unrealizable](err)
	_, inconsistent := errors.AsType[*Inconsistent](err)
	return unrealizable || inconsistent
}

// joinFaults gives the faults of both, unless one of them is another kind of error.
// A refutation gives way to any other error.
func joinFaults(one, other error) error {
	switch {
	case one != nil && isRefutation(other):
		return one
	case other != nil && isRefutation(one):
		return other
	}
	first, isFault := errors.AsType[source.Diagnostics](one)
	second, isFaultToo := errors.AsType[source.Diagnostics](other)
	switch {
	case isFault && isFaultToo:
		return slices.Concat(first, second).Sorted()
	case other == nil || one != nil && !isFault:
		return one
	}
	return other
}

// problem joins a goal to an environment.
func (c *compiler) problem(name syntax.Name, method synth.Method, environment *model.Network) (*synth.Problem, error) {
	r, alphabetUnknown := c.goals(), c.frame().alphabetUnknown
	spec, goal, err := r.goal(name)
	if spec == nil {
		return nil, err
	}
	var more error
	goal.Safety, more = readAll(spec.Safety, r.safetyGoal)
	if err != nil || more != nil {
		return nil, joinFaults(err, more)
	}
	switch {
	case method == synth.Director && len(goal.Marking) == 0:
		return nil, c.errorf(name.Span, "%s needs a goal with marking actions, and %s has none", method, name.Text)
	case method == synth.Controller && len(goal.Marking) > 0 && len(goal.Liveness) == 0:
		c.warnf(name.Span,
			"controller ignores the marking actions of %s; heuristic and monolithicDirector read them", name.Text)
	}
	if !alphabetUnknown {
		r.warnOfLacking(part{Network: environment}.alphabet(), hiddenActions(environment))
	}
	return &synth.Problem{Method: method, Environment: environment, Goal: goal, FormulaOf: c.monitors.formulaOf}, nil
}

// hiddenActions tells whether a hidden step of a network is known to have had a name.
func hiddenActions(n *model.Network) func(action string) bool {
	actions := sync.OnceValue(func() []model.Action { return explore.Product(n).Actions() })
	return func(action string) bool {
		return slices.Contains(actions(), model.Action{Name: action, Hidden: true})
	}
}

// goal reads all of a controllerSpec but its safety. The declaration is nil if there is none.
func (r goalReader) goal(name syntax.Name) (*syntax.ControllerSpec, synth.Goal, error) {
	spec, err := lookup[*syntax.ControllerSpec](r.compiler, syntax.KindControllerSpec, name.Text)
	if err == nil && spec == nil {
		err = r.undefined(name, "controllerSpec", r.namesOf(syntax.KindControllerSpec))
	}
	if err != nil {
		return nil, synth.Goal{}, err
	}
	actions := func(sets []syntax.Set) []string {
		names, fault := r.actions(sets)
		err = joinFaults(err, fault)
		return names
	}
	recurrences := func(phrases []syntax.Formula, read formulaRead) (list []synth.Recurrence) {
		for _, phrase := range phrases {
			f, fault := read(phrase)
			list = append(list, synth.Recurrence{Name: r.textOf(phrase.Place()), Formula: f})
			err = joinFaults(err, fault)
		}
		return list
	}
	goal := synth.Goal{
		Controllable: actions(spec.Controllable), Marking: actions(spec.Marking), Disturbances: actions(spec.Disturbances),
		Assumptions: recurrences(spec.Assumption, r.anyFormula), Liveness: recurrences(spec.Liveness, r.anyFormula),
		Failures: recurrences(spec.Failure, r.condition), Nonblocking: spec.Nonblocking,
	}
	if buchi := recurrences(spec.Buchi, r.condition); len(buchi) > 1 {
		err = joinFaults(err, r.errorf(spec.Buchi[1].Place(), "a goal can have only one buchi condition"))
	} else if len(buchi) == 1 {
		goal.Buchi = &buchi[0]
	}
	for i := range spec.Tuning {
		_, fault := r.formulas().formula(&spec.Tuning[i], nil)
		err = joinFaults(err, fault)
	}
	r.warnOfTuning(spec)
	return spec, goal, err
}

// tuningFields tune the strategy that MTSA picks, and never the verdict.
var tuningFields = []string{
	"permissive", "lazyness", "non_transient", "reachability", "exceptionHandling",
	"concurrencyFluents", "activityFluents",
}

func (r goalReader) warnOfTuning(spec *syntax.ControllerSpec) {
	for _, field := range r.fieldsOf(spec.Span) {
		if slices.Contains(tuningFields, field.Text) {
			r.warnf(field.Span, "%s is ignored: it tunes the strategy that MTSA picks, and changes no verdict", field.Text)
		}
	}
}

// fieldsOf gives the tokens directly inside the braces of a declaration, among which are the names of its fields.
func (c *compiler) fieldsOf(declaration source.Span) (tokens []syntax.Token) {
	depth := 0
	for token := range syntax.Tokens(c.file.Source.Text[declaration.Start:declaration.End]) {
		token.Span = source.Shift(token.Span, declaration.Start)
		if token.Text == "}" {
			depth--
		}
		if depth == 1 && token.Kind != syntax.Comment {
			tokens = append(tokens, token)
		}
		if token.Text == "{" {
			depth++
		}
	}
	return tokens
}

func (r goalReader) textOf(span source.Span) string {
	return strings.Join(strings.Fields(r.file.Source.Text[span.Start:span.End]), " ")
}

func (r goalReader) actions(sets []syntax.Set) ([]string, error) {
	var all []string
	for _, set := range sets {
		names, err := r.members(set, nil)
		if err != nil {
			return nil, err
		}
		all = append(all, names...)
		r.mentions[set.Place()] = names
	}
	return all, nil
}

type formulaRead func(syntax.Formula) (*ltl.Formula, error)

// anyFormula reads a condition, a temporal formula or an imported rule.
func (r goalReader) anyFormula(phrase syntax.Formula) (*ltl.Formula, error) {
	f, err := r.formula(phrase, nil)
	// An assert may share its name with a family of fluents, which needs indices.
	named, ok := phrase.(*syntax.Named)
	if ok && err != nil && len(named.Indices.Parts) == 0 && r.declares(named.Name.Text, syntax.KindAssert) {
		f, err = r.use(syntax.KindAssert, named, nil)
	}
	return f, err
}

// condition reads a formula that can be judged in a single state.
func (r goalReader) condition(phrase syntax.Formula) (*ltl.Formula, error) {
	f, err := r.anyFormula(phrase)
	if err == nil && f.IsTemporal() {
		err = r.errorf(phrase.Place(), "%s has a temporal operator, and only a condition on one state can stand here",
			r.textOf(phrase.Place()))
	}
	return f, err
}

// readAll reads a list of safety goals, and gathers their faults.
func readAll(list []syntax.Named, read func(*syntax.Named) (synth.Requirement, error)) ([]synth.Requirement, error) {
	var all []synth.Requirement
	var err error
	for i := range list {
		requirement, fault := read(&list[i])
		all = append(all, requirement)
		err = joinFaults(err, fault)
	}
	return all, err
}

// updateGoal reads a safety goal of an update: as a formula where it is declared so, and otherwise as a process.
func (r goalReader) updateGoal(named *syntax.Named) (goal synth.Requirement, err error) {
	goal = synth.Requirement{Name: r.textOf(named.Span), Place: named.Span}
	switch name := named.Name.Text; {
	case r.declares(name, syntax.KindConstraint):
		goal.Formula, goal.Alphabet, err = r.process(named, nil)
	case !r.HasModel(name) && r.declares(name, syntax.KindAssert, syntax.KindFluent) && r.importedAssertion(name) == nil:
		goal.Formula, err = r.formula(named, nil)
	default:
		goal.Process, err = r.goalProcess(named)
	}
	return goal, err
}

// safetyGoal reads an assert as its formula, and anything else as a process, with its formula if it has one.
func (r goalReader) safetyGoal(named *syntax.Named) (goal synth.Requirement, err error) {
	goal = synth.Requirement{Name: r.textOf(named.Span), Place: named.Span}
	name := named.Name.Text
	// A reader of its own leaves the goal's name as the one place that mentions its actions.
	apart := r.formulas()
	if !r.HasModel(name) && r.declares(name, syntax.KindAssert) {
		if goal.Formula, err = apart.use(syntax.KindAssert, named, nil); err == nil {
			r.mentions[named.Span] = goal.Formula.Alphabet()
		}
		return goal, err
	}
	if goal.Process, err = r.goalProcess(named); err != nil {
		return goal, err
	}
	if r.declares(name, syntax.KindConstraint) && !r.declares(name, syntax.KindProcess) && !r.dryRun {
		goal.Formula, _, err = apart.process(named, nil)
		goal.Alphabet = goal.Process.Alphabet()
	}
	return goal, err
}

func (r goalReader) goalProcess(named *syntax.Named) (*mts.System, error) {
	system, err := r.system(named)
	if err == nil {
		r.mentions[named.Span] = system.Alphabet()
	}
	return system, err
}

func (r goalReader) network(named *syntax.Named) (part, error) {
	if len(named.Indices.Parts) > 0 {
		return part{}, r.errorf(named.Span, "the arguments of a process go in round brackets")
	}
	return r.operand(named.Name, named.Args, nil)
}

func (r goalReader) system(named *syntax.Named) (*mts.System, error) {
	p, err := r.network(named)
	if err != nil {
		return nil, err
	}
	return r.build(p)
}

// mostLackingNamed is how many actions one warning lists.
const mostLackingNamed = 4

// warnOfLacking warns at each place that mentions an action which the environment lacks or hides.
func (r goalReader) warnOfLacking(alphabet []string, isHidden func(action string) bool) {
	has := make(map[string]bool, len(alphabet))
	for _, action := range alphabet {
		has[action] = true
	}
	for span, actions := range r.mentions {
		lacking := slices.DeleteFunc(sortedSet(actions), func(action string) bool { return has[action] })
		hidden := slices.IndexFunc(lacking, isHidden)
		switch {
		case hidden >= 0:
			r.warnf(span,
				"the environment hides the action %s, so neither the controller nor its goals see it", lacking[hidden])
		case len(lacking) == 1:
			r.warnf(span, "the environment has no action %s, so it never occurs%s",
				lacking[0], source.DidYouMean(lacking[0], alphabet))
		case len(lacking) > 1:
			r.warnf(span, "the environment has none of the actions %s, so they never occur",
				words.Some(lacking, mostLackingNamed))
		}
	}
}
