package cli

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"mayhap/core"
)

const desk = `
DESK = (ring[i:1..2] -> ASKED[i]), ASKED[i:1..2] = (serve[i] -> DESK | stall -> ASKED[i]).
controllerSpec G = { controllable = {serve[1..2], stall} liveness = {forall [i:1..2] [](ring[i] -> <>serve[i])} }
controllerSpec H = { controllable = {serve[1..2]} liveness = {serve[1]} }
controller ||NONE = (DESK)~{H}.
SPIN = (left -> right -> SPIN).
CHATTY = (beep -> (beep -> CHATTY | poke -> CHATTY)).
VAGUE = (a -> b -> VAGUE | a -> c -> VAGUE).
controller ||C = (DESK)~{G}.`

// running gives the status, the output and the complaints of run.
func running(t testing.TB, target string, in io.Reader, flags ...string) (status, string, string) {
	path := filepath.Join(t.TempDir(), "desk.lts")
	if err := os.WriteFile(path, []byte(desk), 0o600); err != nil {
		t.Fatal(err)
	}
	var out, complaints strings.Builder
	code := Run(t.Context(), append([]string{"run", path + target}, flags...), Host{In: in, Out: &out, Err: &complaints})
	return status(code), out.String(), complaints.String()
}

func TestRun(t *testing.T) {
	for _, c := range []struct {
		target, flags, in string
		status            status
		out, says         string
	}{
		{"", "", "ring.1\r\n\n# a note\nring[2]", statusTrue, "serve.1 serve.2", ""},
		{"", "", "", statusTrue, "", ""},
		{"", "", "ring.1\nring.3\nring.1\n", statusFalse, "serve.1", "trace:    ring.1, serve.1\n  expected: ring.1 or ring.2"},
		{"", "", "serve.1\n", statusFalse, "", "for the controller to take"},
		{"", "", strings.Repeat("x", 1<<17), statusBadInput, "", "longer than the limit"},
		{":NONE", "", "ring.1\n", statusFalse, "", "No controller exists"},
		{":DESK", "", "", statusBadInput, "", "not a control problem"},
		{":SPIN", "--controllable left,right", "", statusTrue, "left right left right", "an empty line"},
		{":SPIN", "--controllable left,right --burst 1", "\n\n", statusTrue, "left right left", "an empty line"},
		{":CHATTY", "--controllable beep", "poke\n", statusTrue, "beep beep beep beep beep beep", ""},
		{":VAGUE", "--controllable b,c", "a\n", statusBadInput, "", "must be deterministic"},
		{":SPIN", "--controllable up", "", statusBadInput, "", "has no action up"},
	} {
		code, out, complaints := running(t, c.target, strings.NewReader(c.in), strings.Fields(c.flags)...)
		if code != c.status || strings.Join(strings.Fields(out), " ") != c.out || !strings.Contains(complaints, c.says) || c.says == "" && complaints != "" {
			t.Errorf("%s %s on %.40q gives %d, %q and %q", c.target, c.flags, c.in, code, out, complaints)
		}
	}
}

func TestALongRunRecallsItsLastStepsAndLogsThemAll(t *testing.T) {
	log := filepath.Join(t.TempDir(), "run.trace")
	_, _, complaints := running(t, "", strings.NewReader(strings.Repeat("ring.2\n", 500)+"knock\n"), "--log", log)
	if !strings.Contains(complaints, "900 earlier steps, then ring.2") {
		t.Errorf("it says %s", complaints)
	}
	file, _ := core.ReadFile(t.Context(), log)
	run, err := core.ReadTrace(file)
	if err != nil || len(run.Prefix) != 1000 {
		t.Fatalf("the log gives %v", err)
	}
	doc, _ := core.Parse(t.Context(), core.NewFile("desk.lts", desk), core.Options{})
	m, _ := doc.Model(t.Context(), "C")
	atlas, _ := m.Atlas(t.Context())
	if _, err := core.Replay(t.Context(), atlas, run); err != nil {
		t.Error(err)
	}
	rules := fileWith(t, filepath.Join(t.TempDir(), "r.fvs"), "events ring.2, serve.2\nrule R { when { r: serve.2 } then { s: ring.2; s < r } }")
	piped(t, "", "scenario", "monitor", rules, log).want(t, statusTrue)
}

// rings gives so many lines, and notes the heap that is in use early on and at the end.
type rings struct {
	left, early int
	heaps       []uint64
}

func (r *rings) Read(p []byte) (int, error) {
	if r.left == 0 || r.left <= r.early && r.heaps == nil {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		r.heaps = append(r.heaps, stats.HeapAlloc)
	}
	if r.left == 0 {
		return 0, io.EOF
	}
	const line = "ring.1\n"
	lines := min(r.left, len(p)/len(line))
	r.left -= lines
	return copy(p, bytes.Repeat([]byte(line), lines)), nil
}

func BenchmarkRun(b *testing.B) {
	const events = 2_000_000
	path := filepath.Join(b.TempDir(), "desk.lts")
	if err := os.WriteFile(path, []byte(desk), 0o600); err != nil {
		b.Fatal(err)
	}
	var in *rings
	for b.Loop() {
		in = &rings{left: events, early: events * 9 / 10}
		if code := Run(b.Context(), []string{"run", path}, Host{In: in, Out: io.Discard, Err: os.Stderr}); code != 0 {
			b.Fatal(fmt.Sprint("status ", code))
		}
	}
	b.ReportMetric(events*float64(b.N)/b.Elapsed().Seconds(), "events/s")
	b.ReportMetric(float64(in.heaps[len(in.heaps)-1])/float64(in.heaps[0]), "growth")
}
