// Package firsthour reads the tutorial for the tests that follow it as its reader would. It imports only the manual.
package firsthour

import (
	"io/fs"
	"strings"

	"mayhap/docs"
)

// Step is a listing that the reader types at the end of the file.
type Step struct {
	// Heading is that of the listing's section.
	Heading string
	// Listing ends with a line feed.
	Listing string
	// Prose is the text from the listing up to the next listing or heading.
	Prose string
	// Results are the lines that Check all then shows. There are none where the reader is not asked to check.
	Results []string
}

// Steps lists the steps in the page's order.
func Steps() []Step {
	page, _ := fs.ReadFile(docs.Pages(), "first-hour.md") // it is embedded
	var steps []Step
	var heading, fence string
	for line := range strings.Lines(string(page)) {
		trimmed := strings.TrimSpace(line)
		language, isFence := strings.CutPrefix(trimmed, "```")
		language, _, _ = strings.Cut(language, " ") // the file that a listing goes into follows
		switch last := len(steps) - 1; {
		case isFence && language == "fsp":
			fence, steps = language, append(steps, Step{Heading: heading})
		case isFence:
			fence = language
		case fence == "fsp":
			steps[last].Listing += line
		case fence == "result":
			steps[last].Results = append(steps[last].Results, trimmed)
		case strings.HasPrefix(line, "#"):
			heading = strings.TrimLeft(trimmed, "# ")
		case last >= 0 && steps[last].Heading == heading:
			steps[last].Prose += line
		}
	}
	return steps
}

// Typed is the listing as a reader types it, leaving the indentation to the editor.
func (s Step) Typed() string {
	var typed strings.Builder
	for line := range strings.Lines(s.Listing) {
		typed.WriteString(strings.TrimLeft(line, " "))
	}
	return typed.String()
}
