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
	"mayhap/internal/words"
	"mayhap/views/compare/difference"
	"mayhap/views/define"
	"mayhap/views/host"
	"mayhap/views/parts"
	"mayhap/views/results"
)

// outcome is the area under the drawings: the verdict on the left, and on the right its evidence to explore.
type outcome struct {
	content  fyne.CanvasObject
	host     host.Host
	drawings *drawings
	again    func()
	pending  bool

	icon             *widget.Icon
	verdict          *widget.Label
	directions       *parts.Tabs
	summary, details *widget.Label
	formula          *widget.Label
	buttons          *fyne.Container
	evidence         *evidence

	asked      question
	comparison *core.Comparison
	// shown is the direction whose evidence is on show, or nil.
	shown *core.Refinement
	game  *game
}

// The tabs of the evidence. The second has the relation or the game.
const changesTab, proofTab = 0, 1

func newOutcome(h host.Host, d *drawings, again func()) *outcome {
	o := &outcome{
		host: h, drawings: d, again: again, icon: widget.NewIcon(nil), buttons: parts.Flow(),
		verdict: &widget.Label{TextStyle: fyne.TextStyle{Bold: true}, Wrapping: fyne.TextWrapWord},
		summary: parts.Paragraph(""), details: parts.Paragraph(""),
		formula: &widget.Label{Wrapping: fyne.TextWrapWord, TextStyle: fyne.TextStyle{Monospace: true}},
	}
	o.directions, o.evidence = parts.NewTabs(o.showDirection), newEvidence(o.showTab)
	d.onOverlay = func() {
		if o.game != nil { // which is played in both drawings
			o.showTab(changesTab)
		}
	}
	head := parts.Across(parts.Column(container.NewPadded(o.icon)), parts.Spill(o.verdict, o.buttons), nil)
	explanation := container.NewVScroll(parts.Flush(o.formula, o.summary, o.details))
	left := parts.Flush(explanation, head, o.directions)
	o.content = parts.OnPaper(container.NewGridWithColumns(2, left, container.NewStack(o.evidence.content)))
	o.inform("")
	return o
}

// say replaces the verdict, and clears all that went with the last one.
func (o *outcome) say(icon fyne.Resource, verdict, summary string, details ...string) {
	o.endGame()
	o.pending, o.shown = false, nil
	o.icon.SetResource(icon)
	o.verdict.SetText(verdict)
	o.summary.SetText(summary)
	o.details.SetText(strings.Join(details, "\n"))
	parts.SetVisible(o.details, len(details) > 0)
	o.formula.SetText("")
	o.buttons.RemoveAll()
	o.directions.Hide()
	o.evidence.content.Hide()
	o.evidence.setItems(nil)
	o.drawings.listen(nil, nil)
	o.drawings.mark(nil)
	o.content.Refresh()
}

func (o *outcome) endGame() {
	if o.game != nil {
		o.game.job.Cancel()
		o.game = nil
	}
}

func (o *outcome) inform(text string) {
	o.asked, o.comparison = question{}, nil
	o.say(nil, "", text)
}

func (o *outcome) wait(text string) {
	o.inform(text)
	o.pending = true
}

func isStop(err error) bool {
	stopped, ok := errors.AsType[*core.Stopped](err)
	return ok && stopped.Reason == core.Interrupted
}

// fail still shows the changes, if both models are there.
func (o *outcome) fail(q question, err error) {
	o.say(assets.UnknownIcon(), "No answer", explain(err))
	if _, stopped := errors.AsType[*core.Stopped](err); stopped {
		o.offer("Try again", theme.ViewRefreshIcon(), o.again)
	}
	if isStop(err) {
		o.drawings.failed(err)
		return
	}
	o.drawings.draw(q, nil, false, func(*difference.Drawing) { o.showTab(changesTab) })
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
func (o *outcome) show(q question, c *core.Comparison) {
	o.asked, o.comparison = q, c
	if c.Forward.Verdict != c.Verdict {
		o.showDirection(1)
	} else {
		o.showDirection(0)
	}
}

func (o *outcome) showDirection(index int) {
	c, converse := o.comparison, index == 1
	r := c.Forward
	if converse {
		r = c.Converse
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
	// With unshared actions hidden, the formula is about other models than a file has.
	if r.Formula != "" && !o.asked.options.Hide {
		o.offerFormula(r, converse)
	}
	if r.Formula != "" {
		o.offer("Copy formula", theme.ContentCopyIcon(), func() {
			parts.Copy(r.Formula)
			o.host.SetStatus("Copied the formula")
		})
	}
	if r.Witness != nil {
		o.offer("Open that implementation", theme.FileIcon(), func() { o.host.OpenModel(r.Witness) })
	}
	o.content.Refresh()
	o.drawings.draw(o.asked, r, converse, func(*difference.Drawing) {
		o.shown = r
		o.showTab(changesTab)
	})
}

// offerFormula offers the distinguishing formula as a check of the model that breaks it.
func (o *outcome) offerFormula(r *core.Refinement, converse bool) {
	sources := []*host.Source{o.asked.concrete}
	if converse {
		sources[0] = o.asked.abstract
	}
	if core.LanguageOf(sources[0].Text()) == core.MC2 { // whose checks have no place in FSP
		return
	}
	o.offer(define.Label(o.host, sources...), theme.ContentAddIcon(), func() {
		define.Offer(o.host, define.Definition{
			Title: "Keep the formula", Sources: sources,
			Note:        fmt.Sprintf("It is true of %s and not of %s.", r.AbstractName, r.ConcreteName),
			Declaration: core.Declaration{Name: "Differs", Check: core.Check{Kind: core.MuCheck, Text: r.Formula}},
		})
	})
}

func (o *outcome) showTab(tab int) {
	o.endGame()
	w, r := o.drawings.drawing, o.shown
	titles := []string{"Changes (" + words.Number(len(w.Changes)) + ")"}
	switch {
	case r == nil:
	case r.Strategy != nil:
		titles = append(titles, "Play the game")
	case r.Relation != nil:
		titles = append(titles, "Relation")
	}
	o.evidence.tabs.Set(titles, tab)
	o.evidence.content.Show()
	switch {
	case tab == changesTab:
		showChanges(w, o.drawings, o.evidence)
	case r.Strategy != nil:
		o.game = newGame(o.host, r, o.drawings, o.evidence)
	default:
		showRelation(r, o.drawings, o.evidence)
	}
	o.evidence.list.ScrollToTop()
	o.content.Refresh()
}

func directionTitle(r *core.Refinement) string {
	return fmt.Sprintf("%s refines %s: %s", r.ConcreteName, r.AbstractName, r.Verdict)
}

func remarks(c *core.Comparison, r *core.Refinement) []string {
	lines := slices.Clone(r.Details)
	for _, warning := range c.Warnings {
		lines = append(lines, results.Sentence(warning.Message))
	}
	if r.Witness != nil && r.Strategy != nil {
		lines = append(lines, "The drawings and the game show where modal refinement fails.")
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
