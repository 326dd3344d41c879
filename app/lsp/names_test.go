package lsp

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"
)

func TestHoverUsesRenameAndFixes(t *testing.T) {
	folder := t.TempDir()
	importer := filepath.Join(folder, "main.lts")
	if err := os.WriteFile(importer, []byte(`import B = "parts.lts:BUFFER"`), 0o600); err != nil {
		t.Fatal(err)
	}
	uri := (&server{}).uriOf(filepath.Join(folder, "parts.lts"))
	doc := fmt.Sprintf(`"textDocument":{"uri":%q}`, uri)
	at := func(line, character int, more string) string {
		return fmt.Sprintf(`{%s,"position":{"line":%d,"character":%d}%s}`, doc, line, character, more)
	}
	e := start(t)
	e.request("initialize", `{"capabilities":{"textDocument":{"hover":{"contentFormat":["markdown"]}}}}`,
		`"hoverProvider":true`, `"referencesProvider":true`, `"prepareProvider":true`, `"codeActionKinds":["quickfix"]`)
	e.open(uri, "const MAX_N = 1+2\r\n/*🙂*/ BUFFER = (in[MAX_N] -> out -> STOP).\r\n||S = BUFER.")
	e.expect("did you mean BUFFER?")

	e.request("textDocument/hover", at(1, 22, ""), `MAX\\_N is a constant`, "Its value is 3.", "```\\nconst MAX_N = 1+2\\n```", span(1, 20, 25))
	e.request("textDocument/hover", at(0, 0, ""), `"result":null`)
	e.request("textDocument/references", at(1, 8, `,"context":{"includeDeclaration":true}`), span(1, 7, 13), "main.lts", span(0, 22, 28))
	e.request("textDocument/references", at(0, 7, `,"context":{"includeDeclaration":false}`), `"result":[{"uri":"`+uri+`","range":`+span(1, 20, 25)+`}]`)
	e.request("textDocument/prepareRename", at(1, 8, ""), `"placeholder":"BUFFER"`, span(1, 7, 13))
	e.request("textDocument/prepareRename", at(1, 38, ""), `"code":-32803`, "STOP is part of the language")
	e.request("textDocument/rename", at(1, 8, `,"newName":"CELL"`), span(1, 7, 13)+`,"newText":"CELL"`, span(0, 22, 28)+`,"newText":"CELL"`)
	e.request("textDocument/rename", at(1, 17, `,"newName":"out"`), `"code":-32803`, "there is already an action named out, on line 2")

	action := func(line int) string {
		return fmt.Sprintf(`{%s,"range":%s,"context":{"diagnostics":[]}}`, doc, span(line, 0, 0))
	}
	e.request("textDocument/codeAction", action(2), "Change BUFER to BUFFER", span(2, 6, 11)+`,"newText":"BUFFER"`)
	e.request("textDocument/codeAction", action(0), `"result":[]`)
}
