package scenario

import (
	"context"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/views/host"
	"mayhap/views/parts"
	"mayhap/views/results"
)

// sample is a trace under a heading, with a remark on it.
type sample struct {
	box    *fyne.Container
	title  *parts.Row
	trace  *results.Trace
	remark *widget.Label
}

func newSample() *sample {
	s := &sample{title: parts.NewRow(parts.Item{}), trace: results.NewTrace(), remark: small()}
	s.box = parts.Column(s.title, s.trace, s.remark)
	s.box.Hide()
	return s
}

func (s *sample) show(title string, run *core.Run, remarks ...string) {
	s.title.Item = parts.Item{Text: title}
	s.trace.SetRun(run)
	parts.SetVisible(s.trace, run != nil)
	fill(s.remark, strings.TrimSpace(strings.Join(remarks, "\n")))
	s.box.Show()
}

// samplePanel shows what the rule means by two traces. For all rules it also says whether they can
// hold together, and which add nothing.
type samplePanel struct {
	*sketcher
	box             *fyne.Container
	good, bad, idle *sample
	legend          *widget.Label
	job             host.Latest
}

func newSamplePanel(s *sketcher) *samplePanel {
	p := &samplePanel{sketcher: s, good: newSample(), bad: newSample(), idle: newSample(), legend: small()}
	about := small()
	about.Text = "These examples come from the rules alone. They are not runs of the model."
	heading := parts.NewRow(parts.Item{Text: "What the rules mean", Heading: true})
	p.box = parts.Column(widget.NewSeparator(), heading, about, p.good.box, p.bad.box, p.idle.box, p.legend)
	return p
}

func (p *samplePanel) ask() {
	subject, name := p.subject(p.file), p.shownRule()
	p.job.Start(p.host, p.quietly("Finding sample traces", p.unanswered, func(ctx context.Context) (func(), error) {
		rules, err := subject.rules(ctx)
		if err != nil {
			return nil, err
		}
		if name == "" {
			return p.examineAll(ctx, rules)
		}
		samples, err := rules.Samples(ctx, name)
		return func() { p.showSamples(samples) }, err
	}))
}

// examineAll does without a violating trace if that is not found in time.
func (p *samplePanel) examineAll(ctx context.Context, rules *core.Rules) (func(), error) {
	c, err := rules.Consistency(ctx)
	if err != nil {
		return nil, err
	}
	var breach core.Result
	if samples, err := rules.Samples(ctx, ""); err == nil && c.Sample != nil {
		// The last rule is preferred, since the first ones tend only to define ghosts.
		violating := samples.Results()[1:]
		slices.Reverse(violating)
		breach = violating[max(slices.IndexFunc(violating, func(r core.Result) bool { return r.Run != nil }), 0)]
	}
	return func() { p.showConsistency(c, breach) }, nil
}

func (p *samplePanel) unanswered(why string) {
	p.good.show("Sample traces", nil, why)
	p.bad.box.Hide()
	p.idle.box.Hide()
	p.finish()
}

func (p *samplePanel) showSamples(samples *core.RuleSamples) {
	found := samples.Results()
	p.idle.box.Hide()
	p.good.show("An example that keeps the rule", found[0].Run, found[0].Summary)
	p.bad.show("An example that breaks the rule", found[1].Run, append([]string{found[1].Summary}, found[1].Details...)...)
	p.finish(found...)
}

func (p *samplePanel) showConsistency(c *core.RuleConsistency, breach core.Result) {
	found := c.Results()
	p.good.show("An example that keeps them all", found[0].Run)
	if c.Sample == nil {
		p.good.show("The rules conflict", nil, found[0].Summary)
	}
	var remarks []string
	for _, r := range found[1:] {
		remarks = append(remarks, r.Name+": "+r.Summary)
	}
	p.bad.show("An example that breaks one", breach.Run, breach.Details...)
	parts.SetVisible(p.bad.box, breach.Run != nil)
	p.idle.show("Rules that add nothing", nil, remarks...)
	parts.SetVisible(p.idle.box, len(remarks) > 0)
	p.finish(append(found, breach)...)
}

// finish explains the stand-in for an event if one of these results shows it.
func (p *samplePanel) finish(shown ...core.Result) {
	fill(p.legend, "")
	isOther := func(s core.Step) bool { return s.Action == core.OtherEvent }
	for _, r := range shown {
		if r.Run != nil && slices.ContainsFunc(slices.Concat(r.Run.Prefix, r.Run.Cycle), isOther) {
			fill(p.legend, core.OtherEvent+" is any event that is not declared.")
		}
	}
	p.reflow()
}
