package cli

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"mayhap/internal/promise"
)

func TestCommandsAndFlagsKeepTheirPromises(t *testing.T) {
	var lines []string
	var walk func(*cobra.Command)
	walk = func(cmd *cobra.Command) {
		lines = append(lines, strings.Join(append([]string{cmd.CommandPath()}, cmd.Aliases...), " or "))
		cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) {
			lines = append(lines, strings.TrimSuffix(fmt.Sprint(cmd.CommandPath(), " --", flag.Name, " -", flag.Shorthand), " -"))
			if words, ok := flag.Value.(interface{ Words() []string }); ok {
				for _, word := range words.Words() {
					lines = append(lines, fmt.Sprint(cmd.CommandPath(), " --", flag.Name, "=", word))
				}
			}
		})
		for _, sub := range cmd.Commands() {
			walk(sub)
		}
	}
	walk(Command())
	promise.Keep(t, "testdata/flags.txt", lines)
}

// shapes lists the path and the kind of each value in some JSON.
func shapes(path string, value json.RawMessage) (lines []string) {
	var object map[string]json.RawMessage
	var list []json.RawMessage
	switch {
	case value[0] == '{' && json.Unmarshal(value, &object) == nil:
		for key, member := range object {
			lines = append(lines, shapes(path+"."+key, member)...)
		}
	case value[0] == '[' && json.Unmarshal(value, &list) == nil:
		for _, member := range list {
			lines = append(lines, shapes(path+"[]", member)...)
		}
	case value[0] == '"':
		return []string{path + " string"}
	case value[0] == 't' || value[0] == 'f':
		return []string{path + " boolean"}
	case value[0] != 'n':
		return []string{path + " number"}
	}
	return lines
}

func TestJSONAndExitStatusKeepTheirPromises(t *testing.T) {
	promised, _ := filepath.Abs("testdata/json.txt")
	t.Chdir(t.TempDir())
	piped(t, "", "examples", "-o", ".").want(t, statusTrue)
	fileWith(t, "bad.lts", "P = (a -> -> P).")
	fileWith(t, "odd.lts", "P = (a -> e -> P | c? -> STOP)+{b}\\{e, d}.")
	fileWith(t, "either.lts", "P = (a? -> P | b? -> P).")
	fileWith(t, "huge.lts", hopelessModel)
	fileWith(t, "r.fvs", "events a, b, c\nrule Often { when { p: a }\n then { q: b; p < q } }\nrule Next { when { p: a }\n then { q: b; p < q without a || c } }\nnever NoC { p: c }\n")
	fileWith(t, "asserts.lts", "P = (a -> P).\nassert A = a\nassert OFTEN = []<>A\nassert ABSENT = []!b")
	fileWith(t, "run.log", "a\nb\na\n")
	var lines []string
	for line, want := range map[string]status{
		"list dining.lts":     statusTrue,
		"list bad.lts":        statusBadInput,
		"list asserts.lts":    statusTrue,
		"check asserts.lts":   statusTrue,
		"compose odd.lts":     statusTrue,
		"compose bad.lts":     statusBadInput,
		"minimise dining.lts": statusTrue,
		"export parcels.dmts": statusTrue,
		"random --forks 1":    statusTrue,
		"examples":            statusTrue,
		"bench hull --from 2000 --to 2000 --density 6n --run-timeout 1ms": statusTrue,
		"bench hull --to 10":                         statusTrue,
		"check dining.lts:TABLE":                     statusFalse,
		"check odd.lts --deadlock":                   statusMaybe,
		"check printer.lts:BUSY_OFFICE":              statusFalse,
		"check mine_pump.lts":                        statusMaybe,
		"decide lift_door.lts:LIFT -o decided.lts":   statusTrue,
		"decide odd.lts --ltl []!a":                  statusFalse,
		"decide either.lts --ltl []<>a --ltl []<>b":  statusMaybe,
		"check river.mc2":                            statusFalse,
		"check odd.lts bad.lts":                      statusBadInput,
		"check odd.lts --rules r.fvs":                statusFalse,
		"check huge.lts --memory 16MB":               statusStopped,
		"refine drinks.lts:OWNER drinks.lts:MACHINE": statusTrue,
		"refine drinks.lts:OWNER drinks.lts:OFFER --both --semantics thorough": statusFalse,
		"apply hull parcels.dmts":                       statusTrue,
		"apply conjunction dining.lts kettle.lts":       statusFalse,
		"states jugs.mc2 --mu large==4":                 statusTrue,
		"diagram jugs.mc2 --mu large==4":                statusTrue,
		"automaton --ltl a":                             statusTrue,
		"run water_tank.lts":                            statusTrue,
		"synth courier_drone.lts:OPTIMIST":              statusFalse,
		"synth canal_lock.lts":                          statusTrue,
		"synth cooling_tower.lts":                       statusTrue,
		"scenario anti r.fvs:Often":                     statusTrue,
		"scenario automaton r.fvs":                      statusTrue,
		"scenario compare r.fvs Often Next":             statusFalse,
		"scenario consistency r.fvs":                    statusTrue,
		"scenario monitor r.fvs run.log":                statusMaybe,
		"scenario process r.fvs:NoC":                    statusTrue,
		"scenario samples r.fvs":                        statusTrue,
		"scenario from asserts.lts:OFTEN":               statusTrue,
		"scenario monitor r.fvs run.log --simultaneous": statusMaybe,
		"scenario samples r.fvs:Often":                  statusTrue,
	} {
		args := strings.Fields(line)
		got := piped(t, "", append(args, "--json")...)
		if got.status != want || !json.Valid([]byte(got.out)) {
			t.Errorf("%s: got status %d and %.300s%s", line, got.status, got.out, got.err)
			continue
		}
		command, _, _ := Command().Find(args)
		lines = append(lines, shapes(command.CommandPath()+": ", json.RawMessage(got.out))...)
	}
	slices.Sort(lines)
	promise.Keep(t, promised, slices.Compact(lines))
}
