package cli

import (
	"encoding/json"
	"testing"

	"mayhap/core"
	"mayhap/internal/crosscheck"
)

func TestEveryCellThroughTheCommandLine(t *testing.T) {
	commandLine := func(request crosscheck.Request) crosscheck.Reply {
		args := append([]string{"check", request.Path + ":" + request.Target, "--json"}, crosscheck.Flags(request.Options)...)
		for _, check := range request.Checks {
			args = append(args, flagFor(check))
		}
		var answer struct {
			Results []core.Result
			Errors  []struct{ Message string }
		}
		printed := piped(t, "", args...)
		if err := json.Unmarshal([]byte(printed.out), &answer); err != nil {
			t.Fatalf("%v in %s", err, printed.out)
		}
		reply := crosscheck.Reply{Results: answer.Results}
		for _, fault := range answer.Errors {
			reply.Refusal += fault.Message
		}
		return reply
	}
	for _, behaviour := range crosscheck.Behaviours() {
		crosscheck.Run(t, t.TempDir(), behaviour, crosscheck.Options(), commandLine)
	}
}

func flagFor(check crosscheck.Check) string {
	switch {
	case check.RulesPath != "":
		return "--rules=" + check.RulesPath + ":" + check.Name
	case check.Kind == core.ProgressCheck && check.Name != "":
		return "--progress-property=" + check.Name
	case check.Name+check.Text != "":
		return "--" + string(check.Kind) + "=" + check.Name + check.Text
	}
	return "--" + string(check.Kind)
}
