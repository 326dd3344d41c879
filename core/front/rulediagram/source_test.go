package rulediagram

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/mts/mtstest"
	"mayhap/lang/fvs"
	"mayhap/lang/source"
)

func TestMain(m *testing.M) { mtstest.Seeded(m) }

func read(text string) *Source { return Read(source.New("", text)) }

func TestDrawingARuleFromNothing(t *testing.T) {
	text := read("").AddRule(false)
	text, p := read(text).Edit(0).AddPoint(0, fvs.Place{X: 10, Y: 20})
	text, _ = read(text).Edit(0).SetLabel(p, "ask")
	text, q := read(text).Edit(0).AddPoint(1, fvs.Place{X: 200, Y: 20})
	text, _ = read(text).Edit(0).SetLabel(q, "give||deny")
	text, link, _ := read(text).Edit(0).Connect(0, p, q)
	text, _ = read(text).Edit(0).SetLabel(link, "ask")
	text = read(text).Edit(0).Tidy()
	text = read(text).Declare(read(text).Undeclared(), nil, nil)
	const want = "events ask, give, deny\n\nrule Untitled {\n  when { p: ask }\n  then { q: give || deny; p < q without ask }\n}\n"
	if text != want {
		t.Errorf("got\n%s", text)
	}
}

// The file is as the sketcher saves it. It must keep its meaning and its picture in every release.
func TestAStoredSketchOpensAsItWasDrawn(t *testing.T) {
	data, err := os.ReadFile("testdata/sketched.fvs")
	s := Read(source.Decode("sketched.fvs", data))
	if err != nil || len(s.Problems()) > 0 {
		t.Fatal(err, s.Problems())
	}
	var got []string
	for i := range s.Rules() {
		d := s.Diagram(i)
		for _, p := range d.Points {
			got = append(got, fmt.Sprint(p.ID, " ", p.Label, " ", p.At, " ", p.Ghostly))
		}
		for _, l := range d.Links {
			got = append(got, strings.TrimSpace(fmt.Sprint(l.Part, ": ", l.From, " ", l.Relation, " ", l.To, " ", l.Without)))
		}
	}
	want := []string{
		"point 0 p request {0 0} false", "point 0 q grant {260 0} false", "point 1 r password {130 90} false", "point 2 s password {-110 -80} false",
		"0: point 0 p next point 0 q logout", "1: point 0 p < point 1 r", "1: point 1 r < point 0 q", "2: point 2 s previous point 0 p logout || deny",
		"point 0 p grant && odd {40 -30} true", "point 0 q Busy {40 60} false", "0: point 0 p = point 0 q", "0: start < point 0 p request",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
	if moved := s.Edit(0).Move(nil); moved != s.Text() {
		t.Errorf("it is saved again as\n%s", moved)
	}
}

func TestStartAndEndStayStillAsPointsAreAdded(t *testing.T) {
	empty := read(read("").AddRule(false)).Edit(0)
	text, _ := empty.AddPoint(0, fvs.Place{X: 30, Y: -40})
	if before, after := empty.Diagram(), read(text).Diagram(0); before.StartAt != after.StartAt || before.EndAt != after.EndAt {
		t.Errorf("%+v became %+v", before, after)
	}
}

func TestAnEventBecomesAGhostAndBack(t *testing.T) {
	text := "// Heading\n\nevents a, /* kept */ b, c\nnever N { p: c }\n"
	for _, step := range []struct {
		name  string
		ghost bool
		want  string
	}{
		{"c", true, "ghosts c\nevents a, /* kept */ b\n"}, {"c", false, "events a, /* kept */ b, c\n"}, {"a", true, "ghosts a\nevents b, c\n"},
	} {
		if text = read(text).SetGhost(step.name, step.ghost); text != "// Heading\n\n"+step.want+"never N { p: c }\n" {
			t.Fatalf("got\n%s", text)
		}
	}
}

func TestFaultsAreOnTheirElements(t *testing.T) {
	d := read("events a\nrule R { when { p: a; q: oops; p < q; q < p } then { p < z } }").Diagram(0)
	var got []string
	for _, p := range d.Points {
		got = append(got, p.Fault)
	}
	for _, l := range d.Links {
		got = append(got, l.Fault)
	}
	unknown := "there is no point named z; the points here are p, q"
	if want := []string{"", "the event oops is not declared", unknown, "", "the order is cyclic: q < p < q", unknown}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestTimeRunsFromLeftToRight(t *testing.T) {
	d := read("events a\nrule R { when { p: a; q: a; p < q } then { x: a; p < x; x < q } then { x: a; y: a; x < p; y = q; q < end } }").Diagram(0)
	at := func(id ID) fvs.Place {
		if p := d.Point(id); p != nil {
			return p.At
		}
		return d.EndAt
	}
	for _, l := range d.Links {
		if from, to := at(l.From), at(l.To); from == to || l.Relation.IsOrder() != (from.X < to.X) {
			t.Errorf("%+v runs from %v to %v", l, from, to)
		}
	}
}

func TestATraceBecomesARuleOrAnAntiScenario(t *testing.T) {
	text, _ := read("events a\n").AddTrace([]string{"a", "b.1", "odd one"})
	const want = "events a, b.1, \"odd one\"\n\nnever Observed { p1: a; p2: b.1; p1 next p2; p3: \"odd one\"; p2 next p3 }\n"
	if got := read(text).Edit(0).Forbid(); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestEditsKeepTheTextReadableAndItsComments(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.SampledFrom([]string{
			"events a // kept\nrule R { when { p: a; q: a; p < q } then { x: a; p < x } }",
			"events a\nrule R {\n  when {\n    p: a // kept\n    q: a\n  }\n  then {}\n}\n",
			"events a\nnever R { /* kept */ p: a\n  p < end; }",
		}).Draw(t, "text")
		for range 12 {
			e := read(text).Edit(0)
			ids := []ID{Start, End}
			for _, p := range e.diagram.Points {
				ids = append(ids, p.ID)
			}
			for _, l := range e.diagram.Links {
				ids = append(ids, l.ID)
			}
			id := func() ID { return rapid.SampledFrom(ids).Draw(t, "id") }
			part, next, err := rapid.IntRange(0, e.diagram.Consequents).Draw(t, "part"), text, error(nil)
			switch rapid.IntRange(0, 8).Draw(t, "edit") {
			case 0:
				next, _ = e.AddPoint(part, fvs.Place{X: 1, Y: 2})
			case 1:
				if from, to := id(), id(); e.diagram.Link(from) == nil && e.diagram.Link(to) == nil {
					next, _, err = e.Connect(part, from, to)
				}
			case 2:
				next = e.Delete(id(), id())
			case 3:
				next, _, err = e.SetPart(id(), part)
			case 4:
				next = e.AddConsequent()
			case 5:
				next, err = e.SetLabel(id(), "!a")
			case 6:
				next = e.Move(map[ID]fvs.Place{id(): {X: 5}})
			case 7:
				next = e.Tidy()
			case 8:
				if part > 0 {
					next = e.RemoveConsequent(part)
				}
			}
			if err != nil {
				continue
			}
			_, problems := fvs.Parse(source.New("", next))
			if len(problems) > 0 || !strings.Contains(next, "kept") || strings.Contains(read(next).problems.Error(), "no point named") {
				t.Fatalf("%s\nbecame\n%s\n%v", text, next, read(next).problems)
			}
			text = next
		}
	})
}

// A sketch is drawn and edited whatever its faults, so no text may make an edit panic or break the syntax.
func FuzzEdit(f *testing.F) {
	f.Add("events a\nrule R { when { p: a @(1, 2); p: b; p < z; end < p } then { q: a; q = p; q < q } then { start next y } }")
	f.Add("ghosts g; never N { p: g\n p != start without g\n} unless { p: a } rule S { when { } }")
	f.Fuzz(func(t *testing.T, text string) {
		s := Read(source.Decode("", []byte(text)))
		for rule := range min(len(s.Rules()), 3) {
			e := s.Edit(rule)
			added, id := e.AddPoint(0, fvs.Place{})
			edits, ids := []string{added, e.Tidy(), e.AddConsequent(), e.Remove(), s.SetGhost("a", true)}, []ID{id, End}
			for _, p := range e.diagram.Points {
				ids = append(ids, p.ID)
			}
			for _, l := range e.diagram.Links {
				ids = append(ids, l.ID)
			}
			for _, id := range ids[:min(len(ids), 10)] {
				labelled, _ := e.SetLabel(id, "a")
				moved, _, _ := e.SetPart(id, e.diagram.Consequents)
				edits = append(edits, labelled, moved, e.Delete(id), e.Reverse(id))
			}
			for _, edited := range edits {
				if s.IsWellFormed() && !read(edited).IsWellFormed() {
					t.Fatalf("%q became %q", s.Text(), edited)
				}
			}
		}
	})
}
