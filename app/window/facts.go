package window

import (
	"context"
	"maps"
	"math/big"
	"slices"
	"strings"
	"time"

	"mayhap/core"
	"mayhap/views/host"
	"mayhap/views/results"
)

// Sizes for the outline are found unasked, so each gets little time and memory. Compile finds the rest.
const (
	sizingTime   = 300 * time.Millisecond
	sizingTotal  = 2 * time.Second
	sizingMemory = 128 << 20
	// maxSized bounds the targets that are measured, for a .dmts file in which every state is one.
	maxSized = 200
)

// facts are the sizes and verdicts that the outline shows. Each remembers the text that it came from.
type facts struct {
	sizes    map[string]sizeFact
	verdicts map[verdictKey]verdictFact
}

type sizeFact struct {
	states *big.Int
	// refutation is the verdict on a target that does not exist, and so has no states.
	refutation *core.Result
	text       *core.File
}

type verdictKey struct {
	target string
	kind   core.CheckKind
	name   string
}

type verdictFact struct {
	// result has no evidence, which would keep its model alive.
	result core.Result
	text   *core.File
	// overrides are the constants that were overridden, as in "N=5".
	overrides string
}

func (f *facts) setSize(source *host.Source, size sizeFact) {
	if f.sizes == nil {
		f.sizes = map[string]sizeFact{}
	}
	size.text = source.Text()
	f.sizes[source.Target()] = size
}

// setVerdicts records results, and forgets those of any other text or overrides, so that old texts do not pile up.
func (f *facts) setVerdicts(source *host.Source, found []core.Result) {
	if f.verdicts == nil {
		f.verdicts = map[verdictKey]verdictFact{}
	}
	inForce, _ := source.Overrides()
	overrides := strings.Join(inForce, " ")
	maps.DeleteFunc(f.verdicts, func(_ verdictKey, v verdictFact) bool {
		return v.text.Text != source.Text().Text || v.overrides != overrides
	})
	for _, r := range found {
		if r.Verdict != "" && r.Check != core.LTLCheck {
			bare := core.Result{Check: r.Check, Name: r.Name, Verdict: r.Verdict, Caveat: r.Caveat}
			f.verdicts[verdictKey{source.Target(), r.Check, r.Name}] = verdictFact{bare, source.Text(), overrides}
		}
	}
}

// verdict gives the verdict of a check on a target: the worst of its instances if it is indexed.
func (f *facts) verdict(target string, check core.Check) (verdictFact, bool) {
	var found []core.Result
	var text *core.File
	for key, fact := range f.verdicts {
		if key.target == target && answers(check, key.kind, key.name) {
			found, text = append(found, fact.result), fact.text
		}
	}
	if found == nil {
		return verdictFact{}, false
	}
	return verdictFact{result: found[results.Worst(found)], text: text}, true
}

// answers reports whether a result with this kind and name comes from a check.
func answers(check core.Check, kind core.CheckKind, name string) bool {
	// The name of an instance goes on with its index or its arguments.
	rest, ok := strings.CutPrefix(name, check.Name)
	return kind == check.Kind && ok && (check.Name == "" || rest == "" || strings.ContainsAny(rest[:1], ".[("))
}

// measure finds the sizes of the small targets.
func (t *tab) measure() {
	if t.document == nil {
		return
	}
	current, targets := t.source, t.targets()
	maps.DeleteFunc(t.facts.sizes, func(name string, _ sizeFact) bool { return !slices.Contains(targets, name) })
	work := func(ctx context.Context) (func(), error) {
		sizes, deadline := map[string]sizeFact{}, time.Now().Add(sizingTotal)
		for _, name := range targets[:min(len(targets), maxSized)] {
			if ctx.Err() != nil || time.Now().After(deadline) {
				break
			}
			if size, err := quickSize(ctx, current.WithTarget(name), t.w.sizingMemory); err == nil {
				sizes[name] = size
			}
		}
		return func() {
			maps.DeleteFunc(t.facts.sizes, func(_ string, s sizeFact) bool { return s.text.Text != current.Text().Text })
			for name, size := range sizes {
				t.facts.setSize(current.WithTarget(name), size)
			}
			t.w.showOutline()
		}, nil
	}
	t.sizing.Start(t.w, host.Job{Title: "Measuring " + t.name, Quiet: true, Work: work})
}

func quickSize(ctx context.Context, source *host.Source, memory int64) (sizeFact, error) {
	ctx, done := core.WithLimits(ctx, core.Limits{Timeout: sizingTime, Memory: memory, Workers: 1})
	defer done()
	answer, err := core.Ask(ctx, source, core.Question{Size: true})
	switch {
	case err != nil:
		return sizeFact{}, err
	case answer.Refuted:
		return sizeFact{refutation: &answer.Results[0]}, nil
	}
	return sizeFact{states: answer.Size.States}, nil
}
