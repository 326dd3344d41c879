package crosscheck

import (
	"context"

	"mayhap/core"
)

// file is a target on disk.
type file struct{ path, name string }

func (f file) Model(ctx context.Context) (*core.Model, error) {
	doc, err := core.Open(ctx, f.path, core.Options{})
	if err != nil {
		return nil, err
	}
	return doc.Model(ctx, f.name)
}

// Question opens a request's files of rules, and gives it as the facade takes it.
func (r Request) Question(ctx context.Context) (core.Question, error) {
	q := core.Question{Options: r.Options}
	for _, c := range r.Checks {
		check := core.Check{Kind: c.Kind, Name: c.Name, Text: c.Text}
		if c.RulesPath != "" {
			var err error
			if check.Rules, err = core.Open(ctx, c.RulesPath, core.Options{}); err != nil {
				return q, err
			}
		}
		q.Checks = append(q.Checks, check)
	}
	return q, nil
}

// Facade is the front end of a program that imports core.
func Facade(r Request) Reply {
	ctx := context.Background()
	q, err := r.Question(ctx)
	if err != nil {
		return Reply{Refusal: err.Error()}
	}
	answer, err := core.Ask(ctx, file{r.Path, r.Target}, q)
	if err != nil {
		return Reply{answer.Results, err.Error()}
	}
	return Reply{Results: answer.Results}
}

// Observed makes a behaviour of any system over a, b and c. Its verdicts are those of the plainest
// checks on the system itself, so the table then tests that all the other cells agree with them.
func Observed(t T, system *core.System) Behaviour {
	t.Helper()
	b := Behaviour{Name: "random", System: system, verdicts: map[question]core.Verdict{}}
	ask := func(check core.Check, options core.CheckOptions) []core.Result {
		results, err := core.NewModel("P", system).Check(context.Background(), []core.Check{check}, options)
		if err != nil {
			t.Fatalf("%v", err)
		}
		return results
	}
	for _, c := range (subject{sameAlphabet: true}).cells() {
		if c.check.Kind != core.RulesCheck {
			check := core.Check{Kind: c.check.Kind, Text: c.check.Text}
			b.verdicts[c.question] = core.Overall(ask(check, core.CheckOptions{}))
		}
	}
	unfair := ask(core.Check{Kind: core.LTLCheck, Text: responseFormula}, core.CheckOptions{Fair: new(false)})
	b.verdicts[unfairResponse] = core.Overall(unfair)
	b.observePartial(ask)
	b.verdicts[progressOfB] = progressOfBIn(t, b)
	return b
}

// progressOfBIn needs a declaration, and so FSP. A behaviour that FSP cannot hold is never asked it.
func progressOfBIn(t T, b Behaviour) core.Verdict {
	if !isMTS(b) {
		return ""
	}
	ctx := context.Background()
	text, err := inFSP("")(b)
	if err != nil {
		t.Fatalf("%v", err)
	}
	doc, err := core.Parse(ctx, core.NewFile("p.lts", text), core.Options{})
	if err != nil {
		t.Fatalf("%v", err)
	}
	m, err := doc.Model(ctx, "")
	if err != nil {
		t.Fatalf("%v", err)
	}
	results, err := m.Check(ctx, []core.Check{{Kind: core.ProgressCheck}}, core.CheckOptions{})
	if err != nil {
		t.Fatalf("%v", err)
	}
	return core.Overall(results)
}
