package animate_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core"
	"mayhap/examples"
)

var imported = map[string]string{
	"lib.lts":   "GATE = (open -> shut -> GATE).\nLOOSE = (a -> b -> LOOSE | a -> LOOSE).",
	"door.dmts": "Shut = {push.Ajar | kick.Broken} + ?knock.Shut\nAjar = pull.Shut",
	"flag.mc2":  "vars up\nrules raise: !up -> up; lower: up -> !up\ninit",
	"tick.aut":  "des (0,1,1)\n(0,\"tick\",0)\n",
}

type placed struct {
	*core.Animation
	text *core.SourceMap
}

func placedIn(t rapid.TB, name, text, target string) placed {
	t.Helper()
	ctx := context.Background()
	unsaved := func(path string) *core.File {
		if text, ok := imported[path]; ok {
			return core.NewFile(path, text)
		}
		return nil
	}
	doc, err := core.Parse(ctx, core.NewFile(name, text), core.Options{Unsaved: unsaved})
	if err != nil {
		t.Fatal(err)
	}
	model, err := doc.Model(ctx, target)
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return placedOf(t, model)
}

func placedOf(t rapid.TB, model *core.Model) placed {
	atlas, err := model.Atlas(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	text, err := model.SourceMap(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	return placed{core.Animate(atlas), text}
}

func (p placed) state() []core.Place { return p.text.State(p.Atlas(), p.Trace()[:p.Position()]) }

func textAt(p core.Place) string { return p.File.Text[p.Span.Start:p.Span.End] }

// spelt writes each place as Process/Name (Values) file:line «text», with ~ for computed and ! for failing.
func spelt(places []core.Place) string {
	var all []string
	for _, p := range places {
		word := p.Name
		if p.Process != "" {
			word = p.Process + "/" + word
		}
		if p.Values != "" {
			word += " (" + p.Values + ")"
		}
		word += " "
		if !strings.HasPrefix(p.File.Name, "m.") {
			word += p.File.Name + ":"
		}
		word += fmt.Sprintf("%d«%s»", p.File.Position(p.Span.Start).Line, textAt(p))
		if p.Computed {
			word += "~"
		}
		if p.Fails {
			word += "!"
		}
		if p.Fails && p.Property {
			word += "property"
		}
		all = append(all, word)
	}
	return strings.Join(all, "; ")
}

func TestPlaces(t *testing.T) {
	const count = "C = C[0],\nC[i:0..2] = (when (i < 1) inc -> C[i+1]\n| when (i > 0) inc -> C[i+2]).\n"
	const pair = "A = (a -> s -> A).\nB = (s? -> B).\n"
	for _, c := range []struct{ name, file, text, trace, step, state string }{
		{"the start", "m.lts", count, "", "", "C[0] (i = 0) 2«C[i:0..2]»"},
		{"indices and guards", "m.lts", count, "inc", "inc (i = 0) 2«inc -> C[i+1]»", "C[1] (i = 1) 2«C[i:0..2]»"},
		{"an index out of range", "m.lts", count, "inc inc", "inc (i = 1) 3«inc -> C[i+2]»!", "ERROR (i = 1) 3«inc -> C[i+2]»!"},
		{"within a chain", "m.lts", "B(N=3) = (in[i:1..N] -> out[i] -> B).", "in.2", "in.2 (i = 2) 1«in[i:1..N]»", "B after in.2 (i = 2) 1«out[i]»"},
		{"a nested choice", "m.lts", "P = (a -> (b -> P | c -> P)).", "a", "a 1«a»", "P after a 1«(b -> P | c -> P)»"},
		{"foreach", "m.lts", "P = (foreach [k:1..2] a[k] -> P).", "a.2", "a.2 (k = 2) 1«a[k] -> P»", "P 1«P»"},
		{"the STOP that is reached", "m.lts", "P = (a -> STOP\n| b -> if 1 then\nSTOP).", "b", "b 2«b»", "STOP 3«STOP»"},
		{"a missing else", "m.lts", "P = (b -> if 0 then P).", "b", "b 1«b»", "STOP 1«if 0 then P»"},
		{"two ways", "m.lts", "P = (a -> P\n| b -> P)/{a/b}.", "a", "a 1«a -> P»; b 2«b -> P»", "P 1«P»"},
		{"swapped names", "m.lts", "P = (a -> P\n| b -> P)/{a/b, b/a}.", "a", "b 2«b -> P»", "P 1«P»"},
		{"own hiding", "m.lts", "P = (a -> h -> P)\\{h}.\n||S = (x:P).", "x.a h", "h 1«h -> P»", "P 1«P»"},
		{"a hidden name used again", "m.lts", "Q = (h -> END)\\{h}.\nP = Q; (h -> P).\n||T = (P).", "h h", "h 2«h -> P»", "Q/Q 1«Q»"},
		{"sharing", "m.lts", "R = (get -> put -> R).\n||S = ({x,y}::R).", "y.get", "get 1«get»", "R after get 1«put»"},
		{"a joint step, hidden", "m.lts", pair + "||S = (A || B)\\{s}.", "a s", "s 1«s -> A»; s 2«s? -> B»", "A 1«A»; B 2«B»"},
		{"merged rules", "m.lts", pair + "||S = (A || B).\n||T = (S)/{z/{a, s}}.", "z z", "s 1«s -> A»; s 2«s? -> B»", "A 1«A»; B 2«B»"},
		{"a stored priority", "m.lts", pair + "||S = (A || B) >> {a}.\n||T = (x:S).", "x.a", "A/a 1«a»", "A/A after a 1«s»; B/B 2«B»"},
		{"a sequence", "m.lts", "W(N=0) = (go[N] -> on -> END).\nP = W(1); W(2); END.\n||T = (P).", "go.1 on go.2", "W(2)/go.2 1«go[N]»", "W(2)/W after go.2 1«on»"},
		{"after a sequence", "m.lts", "W = (go -> END).\nP = W; (b -> P).\n||T = (P).", "go", "W/go 1«go -> END»", "P after W 2«(b -> P)»"},
		{"the end of a sequence", "m.lts", "W = (go -> END).\nP = W; END.\n||T = (P).", "go", "W/go 1«go -> END»", "END 2«END»"},
		{"a composite in sequence", "m.lts", "W = (go -> END).\n||S = (x:W || y:W).\nP = S; END.\n||T = (P).", "y.go", "S.y:W/go 1«go -> END»", "S.x:W/W 1«W»; S.y:W/END 1«END»"},
		{"a property", "m.lts", "U = (b -> U).\nproperty O = (a -> b -> O).\n||S = (U || O).", "b", "b 1«b -> U»; b 2«O»!property", "U 1«U»; ERROR 2«O»!property"},
		{"a composite property", "m.lts", "O = (a -> b -> O).\nproperty ||S = (O).", "a a", "a 1«b»!property", "ERROR 1«b»!property"},
		{"a decided property", "m.lts", "U = (b? -> U).\nproperty O = (a -> b -> O).\n||S = (U || O).\n||D = (S) decide {reject a -> b}.", "b", "S.U/b 1«b? -> U»; S.O/b 2«O»!property", "S.U/U 1«U»; S.O/ERROR 2«O»!property"},
		{"a decision", "m.lts", pair + "||D = (A || B) decide {accept a -> s}.", "a s", "A/s 1«s -> A»; B/s 2«s? -> B»; s 3«accept a -> s»", "A/A 1«A»; B/B 2«B»"},
		{"a decision under hiding", "m.lts", "P = (a -> h? -> P)\\{h}.\n||D = (P) decide {accept a -> h}.", "a h", "h 1«h? -> P»; h 2«accept a -> h»", "P 1«P»"},
		{"minimal", "m.lts", "minimal P = (a -> a -> P).\n||S = (x:P).", "x.a", "x.a 1«P»~", "P 1«P»~"},
		{"a merge", "m.lts", "A = (a? -> A).\nB = (a -> B).\n||S = (A ++ B).", "a", "a 3«++»~", "A_B 3«++»~"},
		{"an import", "m.lts", "import G = \"lib.lts:GATE\"\n||S = (x:G).", "x.open", "open lib.lts:1«open»", "GATE after open lib.lts:1«shut»"},
		{"an imported property", "m.lts", "property import G = \"lib.lts:GATE\"", "shut", "shut lib.lts:1«GATE»!property", "ERROR lib.lts:1«GATE»!property"},
		{"a determinised import", "m.lts", "property import G = \"lib.lts:LOOSE\"", "a", "a 1«G»~", "1 1«G»~"},
		{"an imported sketch", "m.lts", "import D = \"door.dmts\"\n||S = (x:D).", "x.push", "push door.dmts:1«push.Ajar»", "Ajar door.dmts:2«Ajar»"},
		{"imported rules", "m.lts", "import F = \"flag.mc2\"", "raise", "raise flag.mc2:2«raise: !up -> up»", "true flag.mc2:1«up»"},
		{"an imported table", "m.lts", "import T = \"tick.aut\"", "tick", "tick 1«T»~", "0 1«T»~"},
		{"a state with no line", "m.dmts", imported["door.dmts"], "kick", "kick 1«kick.Broken»", "Broken 1«Broken»"},
		{"nested steps", "m.dmts", "S = coin.?tea.S", "coin tea", "tea 1«tea.S»", "S 1«S»"},
		{"rules of one name", "m.mc2", "vars n: 0..2\nrules go: n == 0 -> n := 1;\ngo: n > 0 -> n := 2\ninit", "go go", "go 3«go: n > 0 -> n := 2»", "2 1«n»"},
	} {
		t.Run(c.name, func(t *testing.T) {
			p, step := placedIn(t, c.file, c.text, ""), ""
			for action := range strings.FieldsSeq(c.trace) {
				i := slices.IndexFunc(p.Enabled(), func(t core.Transition) bool { return t.Action == action })
				if i < 0 {
					t.Fatalf("%s is not among %v", action, p.Enabled())
				}
				step = spelt(p.text.Step(p.Atlas(), p.Enabled()[i]))
				p.Take(p.Enabled()[i])
			}
			if last := p.Position() - 1; last >= 0 && len(p.Atlas().Parts()) == 1 && c.file == "m.dmts" {
				if own := spelt(p.text.Share(p.Atlas().Shares(p.Trace()[last])[0])); own != step {
					t.Errorf("the only share is at %s", own)
				}
			}
			if state := spelt(p.state()); step != c.step || state != c.state {
				t.Errorf("the step is at\n%s, not\n%s, and the state at\n%s, not\n%s", step, c.step, state, c.state)
			}
		})
	}
}

// The naive twin reads the text itself: each share of a step is an alternative on the line of its state.
func TestEachShareIsTheAlternativeThatMakesIt(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := placedIn(t, "m.lts", network(t), "")
		for range 12 {
			if len(p.Enabled()) == 0 {
				return
			}
			step, before := rapid.SampledFrom(p.Enabled()).Draw(t, "step"), p.state()
			p.Take(step)
			places, after := p.text.Step(p.Atlas(), step), p.state()
			if len(places) == 0 || slices.ContainsFunc(places, func(p core.Place) bool { return p.Fails }) != (step.To == core.ErrorState) {
				t.Fatalf("%v is at %s", step, spelt(places))
			}
			for _, place := range places {
				action, target, _ := strings.Cut(textAt(place), " -> ")
				from := before[place.Part]
				between := from.File.Text[min(from.Span.End, place.Span.Start):place.Span.Start]
				inState := from.Span.End < place.Span.Start && strings.Count(between, "=") == 1 && textAt(from) == from.Name
				if strings.TrimSuffix(action, "?") != step.Action || !inState || step.To != core.ErrorState && target != after[place.Part].Name {
					t.Fatalf("%v from %s to %s is at %s", step, spelt(before), spelt(after), spelt(places))
				}
			}
		}
	})
}

// Storing a composite, as a priority makes its users do, changes no place of a visible step.
func TestAStoredCompositeHasThePlacesOfItsNetwork(t *testing.T) {
	spans := func(places []core.Place) (spans []core.Span) {
		for _, p := range places {
			spans = append(spans, p.Span)
		}
		return spans
	}
	ways := func(p placed, s core.State) (ways []string) {
		for _, t := range p.Atlas().Moves(s) {
			if !t.Hidden {
				ways = append(ways, fmt.Sprint(strings.TrimPrefix(t.Action, "x."), spans(p.text.Step(p.Atlas(), t))))
			}
		}
		return slices.Sorted(slices.Values(ways))
	}
	rapid.Check(t, func(t *rapid.T) {
		text := network(t)
		name := strings.Fields(text[strings.Index(text, "\n||")+3:])[0]
		text += "\n||LOW = (" + name + ") >> {none}.\n||STORED = (x:LOW)."
		var all [2][]string
		for i, target := range []string{name, "STORED"} {
			p := placedIn(t, "m.lts", text, target)
			survey, _ := p.Atlas().Survey(context.Background(), 1000)
			for _, s := range survey.States {
				path, _, _ := p.Atlas().PathTo(context.Background(), s)
				var names []string
				for _, place := range p.text.State(p.Atlas(), path) {
					names = append(names, place.Name)
				}
				all[i] = append(all[i], fmt.Sprint(names, ways(p, s)))
			}
			slices.Sort(all[i])
		}
		if !slices.Equal(all[0], all[1]) {
			t.Fatalf("%v, and stored %v, in\n%s", all[0], all[1], text)
		}
	})
}

func TestEveryStepOfEveryExampleHasItsText(t *testing.T) {
	for _, example := range examples.All() {
		doc, _ := core.Parse(t.Context(), core.NewFile(example.File, example.Text), core.Options{})
		if doc.Language() == core.FVS || len(doc.ControlProblems()) > 0 && example.File != "canal_lock.lts" {
			continue // the first have no states in their text, and the others take long to compile
		}
		for _, target := range doc.Targets() {
			model, err := doc.Model(t.Context(), target)
			if err != nil {
				continue // it imports a file, or is meant not to exist
			}
			p := placedOf(t, model)
			if err := p.Walk(t.Context(), 1, 30, nil); err != nil {
				t.Fatal(err)
			}
			for i, step := range p.Trace() {
				shares, state := p.text.Step(p.Atlas(), step), p.text.State(p.Atlas(), p.Trace()[:i+1])
				unplaced := func(p core.Place) bool { return p.File == nil || p.Name == "" || textAt(p) == "" }
				if len(shares) == 0 || len(state) == 0 || slices.ContainsFunc(slices.Concat(shares, state), unplaced) {
					t.Fatalf("%s in %s: %v is at %v, and leads to %v", target, example.File, step, shares, state)
				}
			}
		}
	}
}
