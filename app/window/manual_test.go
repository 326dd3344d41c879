package window

import (
	"io/fs"
	"regexp"
	"strings"
	"testing"

	"mayhap/docs"
)

// The manual names a command by its menus, as in **File > Settings**, and leaves out the explanation after its name.
func TestEachMenuPathInTheManualLeadsToACommand(t *testing.T) {
	exists := map[string]bool{}
	explanation := regexp.MustCompile(`…|: [^>]*[^> ]`)
	inEachPlace(t, func(d *desk) {
		for _, c := range d.commands.live {
			exists[explanation.ReplaceAllString(c.menu+" > "+c.Label, "")] = true
		}
	})
	path := regexp.MustCompile(`\*\*((?:File|Edit|Build|Check|Model|Scenario|View|Examples|Help) [>›] [^*]+)\*\*`)
	pages, _ := fs.Glob(docs.Pages(), "*.md") // the pattern is well formed
	for _, page := range pages {
		text, err := fs.ReadFile(docs.Pages(), page)
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range path.FindAllStringSubmatch(strings.ReplaceAll(string(text), "\n", " "), -1) {
			if !exists[strings.TrimSuffix(match[1], "…")] {
				t.Errorf("%s names %s, which the menus do not have", page, match[1])
			}
		}
	}
}
