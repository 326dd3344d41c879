package cli

import (
	"encoding/json"
	"errors"

	"mayhap/core"
)

// besideVerdict takes the outcome of writing a file that goes with a verdict, such as a report or a witness.
// If the file could not be written, that is reported and counts for the exit status, and the command goes on
// to give its verdict. Any other error comes back.
func (s *session) besideVerdict(err error) error {
	if _, unwritten := errors.AsType[*core.WriteError](err); !unwritten {
		return err
	}
	f := failureOf(err)
	s.status = worse(s.status, f.status)
	s.unwritten = append(s.unwritten, f.Errors...)
	if !s.json {
		s.progress.clear()
		f.print(s.Err)
	}
	return nil
}

// withErrors adds to the errors of a JSON object.
func withErrors(object []byte, more core.Diagnostics) ([]byte, error) {
	var fields map[string]json.RawMessage
	var known struct{ Errors []json.RawMessage }
	if err := errors.Join(json.Unmarshal(object, &fields), json.Unmarshal(object, &known)); err != nil {
		return nil, err
	}
	for _, fault := range more {
		data, err := marshal(fault)
		if err != nil {
			return nil, err
		}
		known.Errors = append(known.Errors, data)
	}
	all, err := marshal(known.Errors)
	if err != nil {
		return nil, err
	}
	fields["errors"] = all
	return marshal(fields)
}
