package results

import (
	"fmt"
	"slices"
	"strings"

	"mayhap/core"
)

func capitalised(text string) string {
	for i := range text {
		if i > 0 {
			return strings.ToUpper(text[:i]) + text[i:]
		}
	}
	return strings.ToUpper(text)
}

// Sentence gives text a capital and a full stop.
func Sentence(text string) string {
	if text == "" || strings.ContainsAny(text[len(text)-1:], ".?!") {
		return capitalised(text)
	}
	return capitalised(text) + "."
}

// notes gives the small print of a result, a line for each matter.
func notes(r core.Result) []string {
	var lines, method []string
	if len(r.Terminal) > 0 {
		lines = append(lines, "Actions in the terminal set: "+strings.Join(r.Terminal, ", "))
	}
	lines = append(lines, r.Details...)
	for _, w := range r.Warnings {
		if !strings.Contains(r.Summary, w.Message) {
			lines = append(lines, "Warning: "+w.Message)
		}
	}
	if r.States != nil {
		method = append(method, core.Counted(r.States, "state")+" visited")
	}
	if r.Method != "" {
		method = append(method, r.Method)
	}
	if r.Fair != nil && *r.Fair {
		method = append(method, "fair choice assumed")
	} else if r.Fair != nil {
		method = append(method, "fair choice not assumed")
	}
	if len(method) > 0 {
		lines = append(lines, strings.Join(method, " · "))
	}
	return lines
}

// remark is what is known of a step besides its action.
func remark(step core.Step) string {
	words := step.Fluents
	if step.Note != "" {
		words = append([]string{step.Note}, words...)
	}
	return strings.Join(words, ", ")
}

// question words a deciding transition for the people who must settle it.
func question(d core.Decision) string {
	const recent = 4
	if len(d.Path) == 0 {
		return fmt.Sprintf("At the start, should %s be possible?", d.Step.Action)
	}
	var actions []string
	if len(d.Path) > recent {
		actions = append(actions, "…")
	}
	for _, step := range d.Path[max(len(d.Path)-recent, 0):] {
		actions = append(actions, step.Action)
	}
	return fmt.Sprintf("After %s, should %s be possible?", strings.Join(actions, ", "), d.Step.Action)
}

// plainText is a result in full, for the clipboard.
func plainText(subject string, r core.Result) string {
	lines := slices.DeleteFunc([]string{subject, Headline(r), r.Summary}, func(line string) bool { return line == "" })
	list := func(heading string, steps []core.Step) {
		if len(steps) > 0 {
			lines = append(lines, heading)
		}
		for _, step := range steps {
			lines = append(lines, strings.TrimRight("\t"+step.String()+"\t"+remark(step), "\t"))
		}
	}
	if r.Run != nil {
		list("Trace:", r.Run.Prefix)
		list("Then for ever:", r.Run.Cycle)
	}
	for _, d := range r.Deciding {
		lines = append(lines, question(d))
	}
	return strings.Join(append(lines, notes(r)...), "\n") + "\n"
}
