package scenario

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"mayhap/core/logic/omega"
	"mayhap/core/logic/scenario/scenariotest"
	"mayhap/core/model/evidence"
	answer "mayhap/core/scenario"
	"mayhap/lang/source"
)

func TestTheMonitorAgreesWithTheDefinition(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		tr := drawRules(t, rapid.IntRange(1, 2).Draw(t, "rules"), events)
		monitor := must(tr.Monitor(ctx, tr.All()))
		var seen []omega.Letter
		goesOn := func(w omega.Word) bool {
			return scenariotest.SatisfiesAll(omega.Word{Prefix: slices.Concat(seen, w.Prefix), Cycle: w.Cycle}, tr.Rules)
		}
		for _, letter := range scenariotest.Words(events).Draw(t, "trace").Prefix {
			before := must(monitor.Outcome(ctx))
			if before.Status == answer.Violated {
				break
			}
			if before.Status == answer.Open && !goesOn(wordOf(before.Continuation)) {
				t.Fatalf("after %v, %v does not satisfy the rules", seen, before.Continuation)
			}
			monitor.Step(letter.Action)
			seen = append(seen, letter)
		}
		o := must(monitor.Outcome(ctx))
		if o.Steps != int64(len(seen)) {
			t.Fatalf("it took %d steps of %v", o.Steps, seen)
		}
		for range 6 {
			if w := scenariotest.Words(events).Draw(t, "future"); o.Status != answer.Open && goesOn(w) != (o.Status == answer.Satisfied) {
				t.Fatalf("%v is %s, but may go on with %v", seen, o.Status, w)
			}
		}
	})
}

func TestALoopingTraceIsNeverLeftOpen(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		tr, w := drawRules(t, 2, events), scenariotest.Words(events).Draw(t, "word")
		o := must(must(tr.Monitor(ctx, tr.All())).Follow(ctx, tr.trace(w).Run()))
		if o.Verdict != evidence.VerdictOf(scenariotest.SatisfiesAll(w, tr.Rules)) {
			t.Fatalf("%v is %s", w, o.Status)
		}
	})
}

const office = `events ask, give, leave, café, desk.1
	rule Served { when { r: ask } then { g: give; r < g without leave } }
	rule Asked { when { g: give } then { r: ask; r < g without give } }
	never Idle { p: café; q: desk.1; p < q without ask }`

func watchLog(t testing.TB, rules string, log io.Reader) (*answer.Outcome, error) {
	t.Helper()
	tr := read(t, rules)
	return must(tr.Monitor(t.Context(), tr.All())).ReadLog(t.Context(), "x.log", log)
}

func wordsOf(o *answer.Outcome) string {
	var lines []string
	for _, r := range o.Results() {
		lines = append(append(lines, r.Summary), r.Details...)
	}
	return strings.Join(lines, "\n")
}

func TestAnOutcomeSaysWhatIsOwed(t *testing.T) {
	for log, wanted := range map[string][]string{
		"ask\ngive\nsneeze\nask\nask\n": {"open after 5 steps", "Pending: ask at step 4: waits for give, without leave.", "among them sneeze",
			"It is violated if the next event is one of: leave."},
		"# note\nask\n\ntau\nleave\ngive\n":          {"violated at step 2 (line 5)", "Matched ask at step 1: cannot be met."},
		"# mayhap trace 1\nask @1\n# cycle\ncafé @1": {"violated once its cycle repeats for ever"},
	} {
		got := wordsOf(must(watchLog(t, office, strings.NewReader(log))))
		for _, want := range wanted {
			if !strings.Contains(got, want) {
				t.Errorf("%q: no %q in\n%s", log, want, got)
			}
		}
	}
}

func TestRulesThatFailOnlyTogether(t *testing.T) {
	const rules = "events a, b, c\nrule Owes { when { p: a } then { x: b; p < x } }\nnever Bars { p: c; x: b; p < x }"
	o := must(watchLog(t, rules, strings.NewReader("c\nc\na\nc\n")))
	if o.Status != answer.Violated || o.Steps != 3 || !slices.Equal(o.Conflict, []string{"Owes", "Bars"}) {
		t.Errorf("got %+v", o)
	}
}

func TestLogsReadAlikeInEveryForm(t *testing.T) {
	for _, log := range []string{"ask\ngive\ncafé\ndesk[1]\n", "# mayhap trace 1\nask @1\ngive\nsecret hidden\ncafé maybe\ndesk.1\n"} {
		for form, text := range map[string]string{
			"plain": log, "CRLF": strings.ReplaceAll(log, "\n", "\r\n"), "CR": strings.ReplaceAll(log, "\n", "\r"),
			"marked": "\ufeff" + log, "unended": strings.TrimSpace(log), "spaced": "\n \n" + strings.ReplaceAll(log, "\n", " \t\n\n  "),
			"Windows-1252": must(charmap.Windows1252.NewEncoder().String(log)),
			"UTF-16LE":     must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(log)),
			"UTF-16BE":     must(unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String(log)),
		} {
			for _, in := range []io.Reader{strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text))} {
				if o, err := watchLog(t, office, in); err != nil || o.Status != answer.Violated || o.Steps != 4 || o.Rules[2].Status != answer.Violated || o.Undeclared != nil {
					t.Errorf("%s of %q: %+v, %v", form, log, o, err)
				}
			}
		}
	}
}

func TestBadLogsHaveTheirPlace(t *testing.T) {
	for want, log := range map[string]io.Reader{
		"x.log:2:1: error: this line is longer than 65536 bytes": strings.NewReader("ask\n" + strings.Repeat("a", MaxLogLine+1)),
		"x.log:3:1: error: this is not text":                     strings.NewReader("ask\ngive\nsome\x00thing\n"),
		"x.log:2:1: error: cannot be read: unplugged":            io.MultiReader(strings.NewReader("ask\n"), iotest.ErrReader(errors.New("unplugged"))),
		"x.log:3:1: error: expected hidden, maybe or @":          strings.NewReader("\n# mayhap trace 1\nask twice\n"),
	} {
		if _, err := watchLog(t, office, log); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// endless repeats a text.
type endless struct {
	text []byte
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.text[e.at:])
	e.at = (e.at + n) % len(e.text)
	return n, nil
}

func TestALogIsReadOnlyUpToItsViolation(t *testing.T) {
	if o := must(watchLog(t, office, &endless{text: []byte("ask\ngive\ngive\n")})); o.Status != answer.Violated || o.Steps != 3 {
		t.Errorf("got %+v", o)
	}
}

// busyOffice has rules about the past and the future, a fluent and a ghost.
const busyOffice = office + `
	events open, close, log
	fluent answer.Open = <open, close>
	ghosts due
	never Closed { p: ask && !answer.Open }
	rule Logged { when { o: open; c: close; o next c } then { g: give; l: log; o < g; g < l; l < c } }
	never Unmarked { p: give && !due }
	rule Settled { when { p: due } then { l: log; p < l without close } }`

// workingDays gives a log of so many events, a multiple of ten, that keeps the rules of busyOffice.
func workingDays(events int) io.Reader {
	const day = "open\nask\ngive\ncafé\nask\ndesk.1\nphone\ngive\nlog\nclose\n"
	return io.LimitReader(&endless{text: bytes.Repeat([]byte(day), 100)}, int64(events/10*len(day)))
}

func TestMemoryDoesNotGrowWithTheLog(t *testing.T) {
	allocated := func(events int) uint64 {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		if o := must(watchLog(t, busyOffice, workingDays(events))); o.Status != answer.Open || o.Steps != int64(events) {
			t.Fatalf("got %+v", o)
		}
		runtime.ReadMemStats(&after)
		return after.TotalAlloc - before.TotalAlloc
	}
	const slack = 200_000 // less than a byte for every second event
	if short, long := allocated(100), allocated(500_000); long > short+slack {
		t.Errorf("%d bytes for a short log, and %d for a long one", short, long)
	}
}

// BenchmarkMonitor includes reading the rules and translating them.
func BenchmarkMonitor(b *testing.B) {
	for _, events := range []int{1_000_000, 10_000_000} {
		b.Run(fmt.Sprint(events), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if o := must(watchLog(b, busyOffice, workingDays(events))); o.Steps != int64(events) {
					b.Fatalf("got %+v", o)
				}
			}
			b.ReportMetric(float64(events*b.N)/b.Elapsed().Seconds(), "events/s")
		})
	}
}

func FuzzReadLog(f *testing.F) {
	f.Add("ask\r\n\"give\"\n# note\ndesk[1]?\n")
	f.Add("# mayhap trace 1\n# model M\nask @1,0\n# cycle\n\"a b\" hidden maybe @-1\n")
	f.Add("\xff\xfea\x00s\x00k\x00\n\x00")
	tr := read(f, office)
	f.Fuzz(func(t *testing.T, log string) {
		o, err := must(tr.Monitor(t.Context(), tr.All())).ReadLog(t.Context(), "x.log", strings.NewReader(log))
		if faults, ok := errors.AsType[source.Diagnostics](err); ok && faults[0].File == "x.log" {
			return
		}
		if err != nil || o.Steps > int64(len(log))+1 || len(o.Results()) != 1+len(tr.Rules) {
			t.Fatalf("got %+v, %v", o, err)
		}
	})
}
