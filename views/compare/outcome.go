package compare

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/assets"
	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/host"
	"mayhap/views/parts"
	"mayhap/views/results"
)

// outcome is the area under the drawings: the verdict on the left, and on the right its evidence to explore.
type outcome struct {
	content            fyne.CanvasObject
	host               host.Host
	abstract, concrete *panel
	again              func()
	pending            bool

	icon             *widget.Icon
	verdict          *widget.Label
	directions       *parts.Tabs
	summary, details *widget.Label
	formula          *widget.Label
	buttons          *fyne.Container
	evidence         *evidence

	comparison *core.Comparison
	game       *game
}

// evidence is the right half: a prompt over a list to click in.
type evidence struct {
	content *fyne.Container
	title   *widget.Label
	prompt  *widget.Label
	buttons *fyne.Container
	list    *parts.List
}

func bold() *widget.Label {
	return &widget.Label{TextStyle: fyne.TextStyle{Bold: true}, Truncation: fyne.TextTruncateEllipsis}
}

func newOutcome(h host.Host, abstract, concrete *panel, again func()) *outcome {
	o := &outcome{
		host: h, abstract: abstract, concrete: concrete, again: again, icon: widget.NewIcon(nil), verdict: bold(),
		summary: parts.Paragraph(""), details: parts.Paragraph(""), buttons: container.NewHBox(),
		formula: &widget.Label{Wrapping: fyne.TextWrapWord, TextStyle: fyne.TextStyle{Monospace: true}},
	}
	o.directions = parts.NewTabs(o.showDirection)
	e := &evidence{title: bold(), prompt: parts.Paragraph(""), buttons: container.NewHBox(), list: parts.NewList()}
	bar := parts.Across(nil, e.title, e.buttons)
	e.content = parts.Down(container.NewVBox(bar, e.prompt), e.list, nil)
	o.evidence = e
	head := parts.Across(container.NewPadded(o.icon), o.verdict, o.buttons)
	explanation := container.NewVScroll(parts.Flush(o.formula, o.summary, o.details))
	left := parts.Down(container.NewVBox(head, o.directions), explanation, nil)
	o.content = parts.OnPaper(container.NewGridWithColumns(2, left, container.NewStack(e.content)))
	o.inform("")
	return o
}

// say replaces the verdict, and clears all that went with the last one.
func (o *outcome) say(icon fyne.Resource, verdict, summary string, details ...string) {
	if o.game != nil {
		o.game.job.Cancel()
	}
	o.pending, o.game = false, nil
	o.icon.SetResource(icon)
	o.verdict.SetText(verdict)
	o.summary.SetText(summary)
	o.details.SetText(strings.Join(details, "\n"))
	parts.SetVisible(o.details, len(details) > 0)
	o.formula.SetText("")
	o.buttons.RemoveAll()
	o.directions.Hide()
	o.evidence.content.Hide()
	o.evidence.buttons.RemoveAll()
	o.evidence.list.SetItems(nil)
	for _, p := range []*panel{o.abstract, o.concrete} {
		p.listen(nil, nil)
		p.mark(graph.Highlight{})
	}
	o.content.Refresh()
}

func (o *outcome) inform(text string) {
	o.comparison = nil
	o.say(nil, "", text)
}

func (o *outcome) wait(text string) {
	o.inform(text)
	o.pending = true
}

func (o *outcome) fail(err error) {
	o.say(assets.UnknownIcon(), "No answer", explain(err))
	if _, stopped := errors.AsType[*core.Stopped](err); stopped {
		o.offer("Try again", theme.ViewRefreshIcon(), o.again)
	}
}

func (o *outcome) disagree(info core.OperationInfo, clash *core.Inconsistency) {
	o.say(assets.FalseIcon(), info.Title+": the models are inconsistent", clash.Summary)
	o.offer("Back to the comparison", theme.NavigateBackIcon(), o.again)
}

func (o *outcome) offer(label string, icon fyne.Resource, run func()) {
	o.buttons.Add(parts.Quiet(label, icon, run))
	o.content.Refresh()
}

// show starts with a direction that fails, if one does.
func (o *outcome) show(c *core.Comparison) {
	o.comparison = c
	if c.Forward.Verdict != c.Verdict {
		o.showDirection(1)
	} else {
		o.showDirection(0)
	}
}

func (o *outcome) showDirection(index int) {
	c := o.comparison
	r, panels := c.Forward, sides{core.AbstractSide: o.abstract, core.ConcreteSide: o.concrete}
	if index == 1 {
		r, panels = c.Converse, sides{core.AbstractSide: o.concrete, core.ConcreteSide: o.abstract}
	}
	icon, verdict := assets.TrueIcon(), results.Sentence(string(c.Verdict))
	if c.Verdict == core.False {
		icon = assets.FalseIcon()
	}
	if c.Converse != nil {
		verdict += " " + c.Summary
	}
	o.say(icon, strings.TrimSuffix(verdict, "."), r.Summary, remarks(c, r)...)
	if c.Converse != nil {
		o.directions.Set([]string{directionTitle(c.Forward), directionTitle(c.Converse)}, index)
		o.directions.Show()
	}
	o.formula.SetText(shortened(r.Formula))
	if r.Witness != nil {
		o.offer("Open that implementation", theme.FileIcon(), func() { o.host.OpenModel(r.Witness) })
	}
	if r.Formula != "" {
		o.offer("Copy formula", theme.ContentCopyIcon(), func() {
			parts.Copy(r.Formula)
			o.host.SetStatus("Copied the formula")
		})
	}
	switch {
	case r.Strategy != nil:
		o.game = newGame(o.host, r, panels, o.evidence)
	case r.Relation != nil:
		showRelation(r, panels, o.evidence)
	}
	o.content.Refresh()
}

// sides gives the panel that draws each model of a refinement.
type sides map[core.GameSide]*panel

func directionTitle(r *core.Refinement) string {
	return fmt.Sprintf("%s refines %s: %s", r.ConcreteName, r.AbstractName, r.Verdict)
}

func remarks(c *core.Comparison, r *core.Refinement) []string {
	lines := slices.Clone(r.Details)
	for _, warning := range c.Warnings {
		lines = append(lines, results.Sentence(warning.Message))
	}
	if r.Formula != "" {
		lines = append(lines, fmt.Sprintf("This formula is true of %s and not of %s:", r.AbstractName, r.ConcreteName))
	}
	return lines
}

// shortened cuts a formula to what a label can lay out quickly. The whole of it can be copied.
func shortened(formula string) string {
	const shown = 600
	if runes := []rune(formula); len(runes) > shown {
		return string(runes[:shown]) + "…"
	}
	return formula
}
