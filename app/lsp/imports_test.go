package lsp

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// expectBoth takes two messages in either order.
func (e *editor) expectBoth(one, other string) {
	e.Helper()
	first, _ := readFrame(e.in)
	second, _ := readFrame(e.in)
	if both := string(first) + string(second); !strings.Contains(both, one) || !strings.Contains(both, other) {
		e.Fatalf("want %s and %s in %s", one, other, both)
	}
}

func TestImportsFollowTheEditorAndTheDisk(t *testing.T) {
	path := filepath.Join(t.TempDir(), "my parts.lts")
	write := func(text string) {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	write("\nQ = (a -> Q).")
	parts := (&server{}).uriOf(path)
	main := strings.Replace(parts, "my%20parts", "main", 1)
	clean := fmt.Sprintf(`{"uri":%q,"version":1,"diagnostics":[]}`, main)
	e := start(t)
	e.request("initialize", `{"capabilities":{"workspace":{"didChangeWatchedFiles":{"dynamicRegistration":true}}}}`)
	e.notify("initialized", "{}")
	e.expect("client/registerCapability", "**/*.{lts,")
	e.open(main, "import P = \"my parts.lts:Q\"\n||S = (P).")
	e.expect(clean)
	e.request("textDocument/definition", fmt.Sprintf(`{"textDocument":{"uri":%q},"position":{"line":1,"character":7}}`, main), parts, span(1, 0, 1))

	e.open(parts, "Q = (a -> ).")
	e.expectBoth("P cannot be imported: my parts.lts:1:11", fmt.Sprintf(`"relatedInformation":[{"location":{"uri":%q`, parts))
	e.notify("textDocument/didClose", fmt.Sprintf(`{"textDocument":{"uri":%q}}`, parts))
	e.expectBoth(parts, clean)

	write("R = STOP.")
	e.notify("workspace/didChangeWatchedFiles", fmt.Sprintf(`{"changes":[{"uri":%q,"type":2}]}`, parts))
	e.expect(main, "there is no process named Q")
}
