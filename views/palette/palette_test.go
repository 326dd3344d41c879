package palette

import (
	"strings"
	"testing"
)

func TestTheBestFitComesFirst(t *testing.T) {
	entries := []Entry{
		{Name: "Save as…", Menu: "File", Keys: "Ctrl+Shift+S"}, {Name: "Unsaved", Menu: "File"},
		{Name: "Save the trace", IsDisabled: true}, {Name: "Save all"}, {Name: "Save", Menu: "File"},
		{Name: "μ-calculus formula…", Menu: "Check"}, {Name: "Minimise", Menu: "Build"}, {Name: "Check all", Keys: "F5"},
	}
	for query, want := range map[string]string{
		"save":       "Save, Save as…, Save all, Save the trace, Unsaved",
		"TRACE save": "Save the trace",
		"file as":    "Save as…",
		"mu":         "μ-calculus formula…",
		"minimize":   "Minimise",
		"check":      "Check all, μ-calculus formula…",
		"f5":         "Check all",
		"nothing":    "",
	} {
		var names []string
		for _, entry := range Find(entries, query) {
			names = append(names, entry.Name)
		}
		if got := strings.Join(names, ", "); got != want {
			t.Errorf("%q finds %s, want %s", query, got, want)
		}
	}
}
