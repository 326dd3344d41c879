package basic

import (
	"cmp"
	"math/big"
	"slices"

	"mayhap/core/model/evidence"
)

// Progress is the property that one of some actions always happens again.
type Progress struct {
	Name    string
	Actions []string
	// If Conditional is set, that is only asked of runs on which an action of Condition keeps happening.
	Conditional bool
	Condition   []string
}

// ProgressQuestion is what a progress check asks.
type ProgressQuestion struct {
	// Properties give a result each. With none there is one result, for which each action is a property.
	Properties []Progress
	// Revealed are actions of the subject that the user sees as hidden. They count only where a property names them.
	Revealed []string
}

// modelSurvey is what an engine knows of a model before any property is judged.
type modelSurvey struct {
	states *big.Int
	// method names the engine, or is "" for the explicit one.
	method string
	// mayFail says that some possible path leads to ERROR.
	mayFail bool
	// mustDeadlock says that no implementation is free of deadlock.
	mustDeadlock bool
	// reduced says that a terminal set may have more actions than the engine sees in it.
	reduced bool
}

// progressEngine finds the terminal sets that break a property, under fair choice. It ranges over
// the implementations that are free of deadlock, or over all if none is. END is a terminal set
// with no action. A set from which ERROR can be reached is not terminal, as in LTSA.
type progressEngine interface {
	survey() modelSurvey
	judge(Progress) (evidence.Verdict, error)
	// show adds the evidence against one of some properties, which all have r's verdict: the
	// Run and the Terminal actions, and for a maybe what it can of the two sides.
	// It gives the property that it chose.
	show(r *evidence.Result, broken []Progress) (Progress, error)
}

// progressCheck is the one progress check, on any engine.
type progressCheck struct {
	Subject
	engine            progressEngine
	survey            modelSurvey
	alphabet          []string
	visible, revealed map[string]bool
	// hidden has the names that the hidden steps once had.
	hidden map[string]bool
}

// finding is a result that may still lack its evidence.
type finding struct {
	evidence.Result
	// broken are the properties that give the verdict, if that is not true.
	broken []Progress
	// ofEveryAction marks the result for a model with no declared property.
	ofEveryAction bool
}

// progress judges every property, and then looks for the traces, so that a slow trace costs no
// verdict. With an error come the results before it.
func (s Subject) progress(engine progressEngine, q ProgressQuestion) ([]evidence.Result, error) {
	c := s.newProgressCheck(engine, q.Revealed)
	judge := func() ([]finding, error) { return c.judgeDeclared(q.Properties) }
	if len(q.Properties) == 0 {
		judge = c.judgeEveryAction
	}
	findings, stopped := judge()
	var results []evidence.Result
	for _, f := range findings {
		stopped = cmp.Or(stopped, c.show(&f))
		results = append(results, f.Result)
	}
	return results, stopped
}

func setOf(names []string) map[string]bool {
	set := make(map[string]bool, len(names))
	for _, name := range names {
		set[name] = true
	}
	return set
}

func (s Subject) newProgressCheck(engine progressEngine, revealed []string) *progressCheck {
	c := &progressCheck{
		Subject: s, engine: engine, survey: engine.survey(),
		visible: map[string]bool{}, revealed: setOf(revealed), hidden: map[string]bool{},
	}
	for _, action := range s.Space.Actions() {
		if action.Hidden {
			c.hidden[action.Name] = true
			continue
		}
		c.visible[action.Name] = true
		c.alphabet = append(c.alphabet, action.Name)
	}
	return c
}

func (c *progressCheck) newFinding(name string, verdict evidence.Verdict) finding {
	return finding{Result: evidence.Result{
		Check: evidence.Progress, Name: name, Verdict: verdict,
		States: c.survey.states, Method: c.survey.method, Fair: new(true),
	}}
}

func (c *progressCheck) judgeDeclared(properties []Progress) ([]finding, error) {
	var findings []finding
	for _, p := range properties {
		verdict, err := c.engine.judge(p)
		if err != nil {
			return findings, err
		}
		f := c.newFinding(p.Name, verdict)
		f.Summary = c.summary(p, verdict)
		if verdict == evidence.True {
			err = c.markIfVacuous(&f, p)
		} else {
			f.broken = []Progress{p}
		}
		c.markMissing(&f, p)
		findings = append(findings, f)
		if err != nil {
			return findings, err
		}
	}
	return findings, nil
}

// markIfVacuous marks a true property that would hold with no action at all.
func (c *progressCheck) markIfVacuous(f *finding, p Progress) error {
	if !p.Conditional && !c.survey.mayFail {
		return nil
	}
	p.Actions = nil
	verdict, err := c.engine.judge(p)
	if err == nil && verdict == evidence.True {
		f.Caveat, f.Summary = evidence.Vacuous, c.vacuity(p)
	}
	return err
}

// judgeEveryAction gives the worst verdict of the visible actions, and warns of the hidden ones that starve.
func (c *progressCheck) judgeEveryAction() ([]finding, error) {
	isRevealed := func(action string) bool { return c.revealed[action] }
	actions := slices.DeleteFunc(slices.Clone(c.alphabet), isRevealed)
	verdicts, err := c.judgeEach(actions)
	starved, doubtful := verdicts[evidence.False], verdicts[evidence.Maybe]
	if err != nil && len(starved) == 0 {
		return nil, err
	}
	f := c.newFinding("", evidence.True)
	f.ofEveryAction = true
	switch {
	case len(starved) > 0:
		f.Verdict, f.broken = evidence.False, starved
	case len(doubtful) > 0:
		f.Verdict, f.broken = evidence.Maybe, doubtful
	}
	f.Summary = c.summaryOfEveryAction(f.Verdict, namesOf(f.broken))
	switch {
	case err != nil:
		f.Details = append(f.Details, "The check stopped before it had judged every action.")
	case len(actions) == 0:
		f.Caveat, f.Summary = evidence.Vacuous, "This holds vacuously: the model has no visible action."
	case f.Verdict == evidence.True:
		err = c.markIfVacuous(&f, Progress{})
	}
	// Where every visible action starves, as in a deadlock, the hidden ones add nothing.
	if err == nil && (len(actions) == 0 || len(starved) < len(actions)) {
		hidden := slices.DeleteFunc(slices.Clone(c.alphabet), func(action string) bool { return !isRevealed(action) })
		verdicts, err = c.judgeEach(hidden)
		f.reportHidden(namesOf(slices.Concat(verdicts[evidence.False], verdicts[evidence.Maybe])))
	}
	return []finding{f}, err
}

// judgeEach makes a property of each action, and sorts those by their verdicts.
func (c *progressCheck) judgeEach(actions []string) (map[evidence.Verdict][]Progress, error) {
	verdicts := map[evidence.Verdict][]Progress{}
	for i, action := range actions {
		p := Progress{Name: action, Actions: actions[i : i+1]}
		verdict, err := c.engine.judge(p)
		if err != nil {
			return verdicts, err
		}
		verdicts[verdict] = append(verdicts[verdict], p)
	}
	return verdicts, nil
}

func namesOf(properties []Progress) []string {
	names := make([]string, len(properties))
	for i, p := range properties {
		names[i] = p.Name
	}
	return names
}

// show completes a finding with its evidence and details.
func (c *progressCheck) show(f *finding) error {
	if c.Space.IsPartial() && c.survey.mustDeadlock {
		f.Details = append(f.Details, "Every implementation can also deadlock.")
	}
	if f.Verdict == evidence.True {
		if c.survey.mayFail && f.Caveat != evidence.Vacuous {
			f.Details = append(f.Details,
				"The model can also reach ERROR. Runs that end there are left to the safety check.")
		}
		return nil
	}
	shown := f.Result
	p, err := c.engine.show(&shown, f.broken)
	if err != nil {
		return evidence.WithoutTrace(&f.Result, err)
	}
	f.Result = shown
	recurs := map[string]bool{}
	for _, action := range f.Terminal {
		recurs[action] = !c.revealed[action]
	}
	f.Terminal = slices.DeleteFunc(slices.Clone(c.alphabet), func(action string) bool { return !recurs[action] })
	if len(f.Terminal) == 0 {
		f.Terminal = nil
	}
	f.Details = slices.Concat(c.describeRun(f, p, recurs), f.Details)
	return nil
}
