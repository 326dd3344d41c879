package lsp

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
)

// editor is the other end of a running server.
type editor struct {
	*testing.T
	out    io.Writer
	in     *bufio.Reader
	result chan error
}

func frame(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

func start(t *testing.T) *editor {
	serverIn, out := io.Pipe()
	in, serverOut := io.Pipe()
	e := &editor{t, out, bufio.NewReader(in), make(chan error, 1)}
	go func() { e.result <- Serve(t.Context(), serverIn, serverOut, Options{}) }()
	t.Cleanup(func() { _, _ = out.Close(), in.Close() })
	return e
}

func (e *editor) notify(method, params string) {
	fmt.Fprint(e.out, frame(fmt.Sprintf(`{"jsonrpc":"2.0","method":%q,"params":%s}`, method, params)))
}

func (e *editor) request(method, params string, want ...string) {
	e.Helper()
	fmt.Fprint(e.out, frame(fmt.Sprintf(`{"jsonrpc":"2.0","id":7,"method":%q,"params":%s}`, method, params)))
	e.expect(append(want, `"id":7`)...)
}

func (e *editor) expect(want ...string) {
	e.Helper()
	body, err := readFrame(e.in)
	for _, part := range want {
		if err != nil || !strings.Contains(string(body), part) {
			e.Fatalf("want %s in %s, %v", part, body, err)
		}
	}
}

func (e *editor) open(uri, text string) {
	quoted, _ := json.Marshal(text)
	e.notify("textDocument/didOpen", fmt.Sprintf(`{"textDocument":{"uri":%q,"languageId":"","version":1,"text":%s}}`, uri, quoted))
}

func span(line, from, to int) string {
	return fmt.Sprintf(`{"start":{"line":%d,"character":%d},"end":{"line":%[1]d,"character":%[3]d}}`, line, from, to)
}

func TestSession(t *testing.T) {
	const doc = `"textDocument":{"uri":"file:///my%20models/a.lts","version":2}`
	at := func(line, character int) string {
		return fmt.Sprintf(`{%s,"position":{"line":%d,"character":%d}}`, doc, line, character)
	}
	e := start(t)
	e.request("textDocument/definition", at(0, 0), `"code":-32002`)
	e.request("initialize", `{"capabilities":{"textDocument":{"documentSymbol":{"hierarchicalDocumentSymbolSupport":true}}}}`, "completionProvider", "definitionProvider", "documentSymbolProvider")
	e.notify("initialized", "{}")

	// The face is two UTF-16 units wide, and the lines end as on Windows.
	e.open("file:///my%20models/a.lts", "BUFFER = (in -> FULL), FULL = (out -> BUFFER).\r\n/*🙂*/ ||S = BUFER.")
	e.expect("publishDiagnostics", "did you mean BUFFER?", span(1, 13, 18))
	e.request("textDocument/completion", at(1, 15), `"newText":"BUFFER"`, span(1, 13, 15))
	e.notify("textDocument/didChange", fmt.Sprintf(`{%s,"contentChanges":[{"range":%s,"text":"F"}]}`, doc, span(1, 15, 15)))
	e.expect(`"diagnostics":[]`, `"version":2`)
	e.request("textDocument/definition", at(1, 14), span(0, 0, 6))
	e.request("textDocument/definition", at(99, 99), `"result":null`)
	e.request("textDocument/documentSymbol", "{"+doc+"}", `"name":"S"`, `"children":[{"name":"FULL"`)
	e.notify("textDocument/didChange", fmt.Sprintf(`{%s,"contentChanges":[{"text":"P = (a -> Q)."}]}`, doc))
	e.expect(`"severity":2`)
	e.notify("textDocument/didClose", "{"+doc+"}")
	e.expect(`"diagnostics":[]`)
	e.request("textDocument/completion", at(0, 0), `"result":null`)

	e.open("file:///b.DMTS", "S = a.")
	e.expect("b.DMTS", `"severity":1`)

	e.request("textDocument/signatureHelp", at(0, 0), `"code":-32601`)
	e.request("textDocument/completion", `{"position":3}`, `"code":-32602`)
	fmt.Fprint(e.out, frame("{"))
	e.expect(`"code":-32700`)
	e.request("shutdown", "null", `"result":null`)
	e.notify("exit", "null")
	if err := <-e.result; err != nil {
		t.Error(err)
	}
}

func TestEndings(t *testing.T) {
	serve := func(input string) error { return Serve(t.Context(), strings.NewReader(input), io.Discard, Options{}) }
	if err := serve(""); err != nil {
		t.Errorf("the end of the input gives %v", err)
	}
	if err := serve(frame(`{"method":"exit"}`)); !errors.Is(err, ErrNoShutdown) {
		t.Errorf("a bare exit gives %v", err)
	}
	for _, input := range []string{"hello\n", "Content-Length: 99999999999\r\n\r\n", "Content-Length: 5\r\n\r\n{}", "Content-Length: 5"} {
		if serve(input) == nil {
			t.Errorf("%q is accepted", input)
		}
	}
}

func FuzzServe(f *testing.F) {
	f.Add(`{"id":1,"method":"textDocument/completion","params":{"textDocument":{"uri":"u"},"position":{"line":0,"character":6}}}`)
	f.Add(`{"id":1,"method":"textDocument/didChange","params":{"textDocument":{"uri":"u"},"contentChanges":[{"range":` + span(0, 5, 2) + `,"text":"é"}]}}`)
	f.Fuzz(func(t *testing.T, body string) {
		var out strings.Builder
		input := frame(`{"id":0,"method":"initialize","params":{}}`) +
			frame(`{"method":"textDocument/didOpen","params":{"textDocument":{"uri":"u","text":"P = (a -> P)."}}}`) + frame(body)
		err := Serve(context.Background(), strings.NewReader(input), &out, Options{})
		if err != nil && !errors.Is(err, ErrNoShutdown) || strings.Contains(out.String(), "a fault in Mayhap") {
			t.Errorf("%v\n%s", err, &out)
		}
	})
}
