package cli

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"slices"

	"mayhap/core"
)

// emit prints a command's answer: under --json the struct, with the warnings so
// far added to it, and otherwise whatever text writes.
func emit[T any](s *session, answer T, text func(w io.Writer)) error {
	s.progress.clear()
	out := bufio.NewWriter(s.Out)
	if !s.json {
		text(out)
		return outputError(out.Flush())
	}
	data, err := marshal(answer)
	if err == nil && len(s.unwritten) > 0 {
		data, err = withErrors(data, s.unwritten)
	}
	if err != nil {
		return err
	}
	if len(s.warnings) > 0 {
		warnings, err := marshal(s.warnings.Sorted())
		if err != nil {
			return err
		}
		data, s.warnings = slices.Concat(data[:len(data)-1], []byte(`,"warnings":`), warnings, []byte("}")), nil
	}
	out.Write(data)
	out.WriteByte('\n')
	return outputError(out.Flush())
}

// marshal leaves < and & readable, since formulas are full of them.
func marshal[T any](value T) ([]byte, error) {
	var data bytes.Buffer
	encoder := json.NewEncoder(&data)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(value)
	return bytes.TrimSpace(data.Bytes()), err
}

func outputError(err error) error {
	if err == nil {
		return nil
	}
	return &core.WriteError{Path: "standard output", Err: err}
}

// warn shows warnings on standard error, or under --json keeps them for the answer.
func (s *session) warn(warnings core.Diagnostics) {
	if s.json {
		s.warnings = append(s.warnings, warnings...)
	} else if len(warnings) > 0 {
		s.progress.clear()
		printDiagnostics(s.Err, warnings.Sorted())
	}
}

func printDiagnostics(w io.Writer, diagnostics core.Diagnostics) {
	for _, d := range diagnostics {
		fmt.Fprintln(w, d.Error())
		if excerpt := d.Excerpt(); excerpt != "" {
			fmt.Fprintln(w, excerpt)
		}
		if d.Cause != nil {
			fmt.Fprintf(w, "in %s:\n%s\n", d.Cause.File, d.Cause.Excerpt())
		}
	}
}
