package core_test

import (
	"context"
	"errors"
	"fmt"
	"hash/fnv"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"mayhap/core"
	"mayhap/examples"
)

var identifier = regexp.MustCompile(`[\pL_][\pL\pM\d_]*`)

// behaviourOf is the same for systems that are bisimilar as far as it looks, under a spelling of their actions.
func behaviourOf(system *core.System, spell func(string) string) string {
	const depth = 12
	labels := make([]string, system.NumLabels())
	for l := range labels {
		labels[l] = identifier.ReplaceAllStringFunc(system.LabelName(core.Label(l)), spell)
	}
	hash := func(text string) uint64 {
		h := fnv.New64a()
		h.Write([]byte(text))
		return h.Sum64()
	}
	hashes := make([]uint64, len(labels))
	for l, label := range labels {
		hashes[l] = hash(label)
	}
	colours := make([]uint64, system.NumStates())
	colour := func(s core.State) uint64 {
		if int(s) < 0 || int(s) >= len(colours) {
			return 1
		}
		return colours[s]
	}
	for range depth {
		next := make([]uint64, len(colours))
		for s := range core.State(len(colours)) {
			next[s] = 2
			if system.IsEnd(s) {
				next[s] = 3
			}
			for _, move := range system.Moves(s) {
				mixed := (hashes[move.Label()] + colour(move.To)) * 0x9E3779B97F4A7C15
				if move.IsRequired() {
					mixed++
				}
				next[s] += (mixed ^ mixed>>29) * 0xBF58476D1CE4E5B9
			}
		}
		colours = next
	}
	return fmt.Sprint(system.NumStates(), colour(system.Initial()), slices.Sorted(slices.Values(labels)))
}

// meaningOf lists, without using Names, what each target of a text is and what its checks give.
// A limit makes a line "?".
func meaningOf(ctx context.Context, doc *core.Document, limits core.Limits, spell func(string) string) (lines []string) {
	for _, target := range doc.Targets() {
		limited, done := core.WithLimits(ctx, limits)
		line, err := meaningOfTarget(limited, doc, target, spell)
		done()
		if _, stopped := errors.AsType[*core.Stopped](err); stopped {
			line = "?"
		} else if err != nil {
			line += " fails"
		}
		lines = append(lines, line)
	}
	return lines
}

func sameIfKnown(a, b string) bool { return a == b || a == "?" || b == "?" }

func meaningOfTarget(ctx context.Context, doc *core.Document, target string, spell func(string) string) (string, error) {
	m, err := doc.Model(ctx, target)
	if err != nil {
		return "", err
	}
	system, err := m.System(ctx)
	if err != nil {
		return "", err
	}
	line := behaviourOf(system, spell)
	if target != doc.DefaultTarget() {
		return line, nil
	}
	results, err := m.Check(ctx, m.DeclaredChecks(), core.CheckOptions{Engine: core.Explicit})
	for _, result := range results {
		line += fmt.Sprint(" ", result.Verdict, result.Caveat)
	}
	return line, err
}

// renameSome gives a suffix to some names that are spread over a text, one after another, and lists the refusals.
func renameSome(t *testing.T, file *core.File, suffix string, most int) (_ *core.Document, count int, refusals []string) {
	doc, _ := core.Parse(t.Context(), file, core.Options{})
	refused := map[string]bool{}
	for offset := 0; ; {
		word := identifier.FindStringIndex(doc.File().Text[offset:])
		if word == nil || count == most {
			return doc, count, refusals
		}
		start, name := offset+word[0], doc.File().Text[offset+word[0]:offset+word[1]]
		offset += word[1]
		if strings.HasSuffix(name, suffix) || refused[name] {
			continue
		}
		if e, _ := doc.Explain(t.Context(), start); e == nil || e.Name != name {
			continue
		}
		edits, err := doc.Rename(t.Context(), start, name+suffix)
		if err != nil {
			refused[name], refusals = true, append(refusals, err.Error())
			continue
		}
		for _, edit := range edits {
			if edit.File == doc.File() && edit.Span.Start <= start {
				offset += len(suffix)
			}
		}
		count++
		offset = min(offset+len(file.Text)/(most+2), len(doc.File().Text))
		doc, _ = core.Parse(t.Context(), core.NewFile(file.Name, core.Edited(doc.File(), edits)), core.Options{})
	}
}

func TestRenamingInTheExamplesKeepsTheirMeaning(t *testing.T) {
	const suffix = "0q"
	fixed, total := regexp.MustCompile("is part of the language|is the hidden action|is a step of the update|stands for the hidden"), 0
	for i, example := range examples.All() {
		if testing.Short() && i%4 != 0 {
			continue
		}
		file := core.NewFile(example.File, example.Text)
		before, _ := core.Parse(t.Context(), file, core.Options{})
		after, count, refusals := renameSome(t, file, suffix, 4)
		total += count
		for _, refusal := range refusals {
			if !fixed.MatchString(refusal) && (len(before.Imports()) == 0 || !strings.Contains(refusal, "cannot be read")) {
				t.Error(refusal)
			}
		}
		plain := func(word string) string { return strings.TrimSuffix(word, suffix) }
		limits := core.Limits{Timeout: 300 * time.Millisecond}
		want, got := meaningOf(t.Context(), before, limits, plain), meaningOf(t.Context(), after, limits, plain)
		if !slices.EqualFunc(want, got, sameIfKnown) {
			t.Errorf("%s means\n%q\nand once renamed\n%q\n%s", example.File, want, got, after.File().Text)
		}
	}
	if t.Logf("%d names were renamed", total); total < 30 {
		t.Error("that is too few")
	}
}

// tangledText draws a text with so few names that they shadow each other, and clash when they are renamed.
func tangledText(t *rapid.T) string {
	pick := func(options ...string) string { return rapid.SampledFrom(options).Draw(t, "choice") }
	upper, action, variable := func() string { return pick("A", "B", "C") }, func() string { return pick("a", "b", "i") }, func() string { return pick("i", "j") }
	value := func() string { return pick("0", "1", "i", "j", "A", "B", "A+1") }
	label := func() string {
		return pick(action(), action()+"."+action(), action()+"["+value()+"]", action()+"["+variable()+":0.."+value()+"]", "{"+action()+"}")
	}
	body := func(self string) string {
		next := func() string { return pick(self, self, "C", "Q[1]", "Q[j]", "STOP") }
		return "(" + label() + " -> " + label() + " -> " + next() + " | " + label() + " -> " + next() + ")"
	}
	process := func(name string) string {
		return fmt.Sprintf("%s%s = (go[i:0..1][j:0..1] -> %s),\n  Q[i:0..1] = (c[j:0..1] -> %s),\n  C = %s%s.\n",
			name, pick("", "(A=0)", "(B=A)"), body(name), body(name), pick(name, "Q[0]"), pick("", `\{a}`, "/{b/a}"))
	}
	return "const A = 1\n" + pick("const B = 2\n", "const B = 0\nrange A = 0..2\n", "const B = 1\nset C = {a, b}\n") +
		process("P") + process(pick("R", "Q2")) +
		fmt.Sprintf("fluent %s = <a, {b, go[0][0]}>\nassert %s = []<>%s\n", pick("F", "F", upper()), pick("G1", upper()), pick("F", "a", upper())) +
		"||S = (P || " + pick("a:P", "b[i:0..1]:P", "{a, b}::P", "P") + ")" + pick("", "<<{a}", "@{a, go}") + ".\n"
}

func TestAnyRenameThatIsAllowedKeepsTheMeaning(t *testing.T) {
	names := strings.Fields("A B C F P Q R S X U G1 a b c i j go when if forall rigid tau STOP END True DEFAULT D E k d")
	allowed, refused := 0, 0
	rapid.Check(t, func(rt *rapid.T) {
		file := core.NewFile("tangled.lts", tangledText(rt))
		before, _ := core.Parse(t.Context(), file, core.Options{})
		unchanged := meaningOf(t.Context(), before, core.Limits{}, func(word string) string { return word })
		for range 2 {
			word := rapid.SampledFrom(identifier.FindAllStringIndex(file.Text, -1)).Draw(rt, "word")
			old := file.Text[word[0]:word[1]]
			ofSameCase := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name[0] < 'a' != (old[0] < 'a') })
			name := rapid.SampledFrom(append(ofSameCase, "Fresh", "fresh")).Draw(rt, "name")
			edits, err := before.Rename(t.Context(), word[0], name)
			if err != nil {
				refused++
				continue
			}
			allowed++
			e, _ := before.Explain(t.Context(), word[0])
			after, _ := core.Parse(t.Context(), core.NewFile(file.Name, core.Edited(file, edits)), core.Options{})
			back := func(word string) string {
				if word == name && e.Kind == "action" {
					return old
				}
				return word
			}
			if got := meaningOf(t.Context(), after, core.Limits{}, back); !slices.Equal(got, unchanged) {
				rt.Fatalf("%s to %s changes\n%s\nfrom %q\nto %q", old, name, file.Text, unchanged, got)
			}
		}
	})
	if t.Logf("%d renames were allowed, and %d refused", allowed, refused); allowed == 0 || refused == 0 {
		t.Error("the texts do not try both")
	}
}
