package results

import (
	"fmt"
	"slices"
	"strings"

	"mayhap/core"
	"mayhap/internal/report"
	"mayhap/internal/words"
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
	lines = slices.Concat(lines, r.Details, warnings(r))
	if r.States != nil {
		method = append(method, words.CountedBig(r.States, "state")+" visited")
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

// warnings words those that the summary does not repeat.
func warnings(r core.Result) []string {
	var lines []string
	for _, w := range r.Warnings {
		if !strings.Contains(r.Summary, w.Message) {
			lines = append(lines, "Warning: "+w.Message)
		}
	}
	return lines
}

// remarks are what is known of a step besides its action.
func remarks(step core.Step) []string {
	if step.Note == "" {
		return step.Fluents
	}
	return slices.Concat([]string{step.Note}, step.Fluents)
}

// question words a deciding transition for the people who must settle it.
func question(d core.Decision) string {
	var actions []string
	for _, step := range d.Path {
		actions = append(actions, step.Action)
	}
	return fmt.Sprintf("%s, should %s be possible?", capitalised(words.After(actions)), d.Step.Action)
}

// plainText is a result in full, for the clipboard. A verdict reads as it does on the command line.
func plainText(subject string, r core.Result) string {
	var text strings.Builder
	fmt.Fprintln(&text, subject)
	if r.Verdict == "" {
		fmt.Fprintln(&text, strings.Join(append([]string{Headline(r), r.Summary}, r.Details...), "\n"))
	} else {
		report.Result(&text, r)
	}
	fmt.Fprintln(&text, strings.Join(warnings(r), "\n"))
	return strings.TrimSpace(text.String()) + "\n"
}
