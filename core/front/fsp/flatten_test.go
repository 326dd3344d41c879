package fsp

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
)

// naiveProduct composes two systems straight from the definition.
func naiveProduct(a, b *mts.System) *mts.System {
	type pair [2]mts.State
	builder, numbers := mts.NewBuilder(slices.Concat(a.Alphabet(), b.Alphabet())...), map[pair]mts.State{}
	var queue []pair
	number := func(p pair) mts.State {
		if slices.Contains(p[:], mts.Error) {
			return mts.Error
		}
		if _, ok := numbers[p]; !ok {
			numbers[p], queue = builder.AddState(), append(queue, p)
		}
		return numbers[p]
	}
	initial, sides := number(pair{a.Initial(), b.Initial()}), [2]*mts.System{a, b}
	for from := 0; from < len(queue); from++ {
		for side, own := range sides {
			for _, move := range own.Moves(queue[from][side]) {
				name, next, other := own.LabelName(move.Label()), queue[from], sides[1-side]
				next[side] = move.To
				label, shared := other.LabelOf(name)
				if !shared || label == mts.Tau {
					builder.Add(mts.State(from), mts.NewMove(builder.Label(name), number(next), move.IsRequired()))
					continue
				}
				for _, partner := range other.MovesOn(queue[from][1-side], label) {
					next[1-side] = partner.To
					builder.Add(mts.State(from), mts.NewMove(builder.Label(name), number(next), move.IsRequired() && partner.IsRequired()))
				}
			}
		}
	}
	return builder.Build(initial)
}

// operandCase is a phrase of a composite's body, and what it means when every step is built.
type operandCase struct {
	text   string
	system *mts.System
	leaves int
}

func renamedAtRandom(t *rapid.T, o operandCase) operandCase {
	prefixed := func(prefixes ...string) *mts.System {
		return o.system.Rename(func(action string) (images []string) {
			for _, prefix := range prefixes {
				images = append(images, prefix+"."+action)
			}
			return images
		})
	}
	switch rapid.IntRange(0, 4).Draw(t, "renaming") {
	case 0:
		return operandCase{"x:" + o.text, prefixed("x"), o.leaves}
	case 1:
		return operandCase{"{x, y}::" + o.text, prefixed("x", "y"), o.leaves}
	case 2:
		return o
	}
	old := rapid.SampledFrom([]string{"a", "b", "x", "y"}).Draw(t, "old")
	images := rapid.SliceOfN(rapid.SampledFrom([]string{"a", "b", "c", "x"}), 1, 2).Draw(t, "new")
	return operandCase{fmt.Sprintf("%s/{{%s}/%s}", o.text, strings.Join(images, ","), old), o.system.Rename(func(action string) (all []string) {
		if !extends(action, old) {
			return []string{action}
		}
		for _, image := range images {
			all = append(all, image+action[len(old):])
		}
		return all
	}), o.leaves}
}

func extends(action, name string) bool { return strings.HasPrefix(action+".", name+".") }

func TestFlatteningAgreesWithBuildingEachLevel(t *testing.T) {
	shape := mtstest.Shape{States: 3, Alphabet: []string{"a", "b", "c"}, Maybe: true, Tau: true, Error: true}
	rapid.Check(t, func(t *rapid.T) {
		var text bytes.Buffer
		var defined []operandCase
		for _, name := range []string{"A", "B"} {
			system := mtstest.Systems(shape).Draw(t, name)
			if err := Write(context.Background(), &text, name, system); err != nil {
				t.Fatal(err)
			}
			defined = append(defined, operandCase{name, system, 1})
		}
		for _, name := range []string{"C", "D", "T"} {
			left := renamedAtRandom(t, defined[len(defined)-1])
			right := renamedAtRandom(t, rapid.SampledFrom(defined).Filter(func(o operandCase) bool {
				return o.leaves == 1 || left.leaves == 2
			}).Draw(t, "right"))
			hidden := rapid.SampledFrom([]string{"none", "a", "x"}).Draw(t, "hidden")
			fmt.Fprintf(&text, "||%s = (%s || %s)%s.\n", name, left.text, right.text, strings.TrimSuffix(`\{`+hidden+"}", `\{none}`))
			system := naiveProduct(left.system, right.system).Hide(func(action string) bool { return extends(action, hidden) })
			defined = append(defined, operandCase{name, system, left.leaves + right.leaves})
		}
		if got, want := composed(t, programOf(text.String(), Options{}), "T"), defined[len(defined)-1].system; !alike(got, want) {
			t.Fatalf("%s\ngives %s\nand not %s", &text, mtstest.Format(got), mtstest.Format(want))
		}
	})
}

func TestAnOperandWhoseRulesWouldMultiplyIsBuilt(t *testing.T) {
	p := programOf(`P = (a[1..50] -> P). Q = (b -> Q). ||S = (P || Q).
||Merged = S / {a/a[1..50]}. ||T = forall [i:1..6] Merged.`, Options{})
	if rules := len(targetOf(t, p, "T").Network.Rules); rules > mostJointRules {
		t.Errorf("there are %d rules", rules)
	}
	if got := composed(t, p, "T"); !alike(got, mtstest.Parse("0 a 0; 0 b 0")) {
		t.Errorf("got %s", mtstest.Format(got))
	}
}

func TestExportCompilesBack(t *testing.T) {
	labels := rapid.OneOf(rapid.StringMatching(`[^\r\n]{1,4}`), rapid.SampledFrom([]string{
		"a", "a.0.b", "0", "-1.x", "007", "a..b", "Up", "a?", `say "hi"`, "when", "if", "foreach.1", "set", "hidden", "hidden.x", "never", "tau.x", "→", "é",
	})).Filter(func(label string) bool { return label != mts.TauName })
	rapid.Check(t, func(t *rapid.T) {
		alphabet := rapid.SliceOfNDistinct(labels, 1, 4, rapid.ID).Draw(t, "alphabet")
		want := mtstest.Systems(mtstest.Shape{States: 6, Alphabet: alphabet, Maybe: true, Tau: true, Error: true, End: true}).Draw(t, "system")
		if rapid.Bool().Draw(t, "hide") {
			want = want.Hide(func(action string) bool { return action == alphabet[0] })
		}
		var text bytes.Buffer
		name := rapid.OneOf(rapid.String(), rapid.SampledFrom([]string{"Q0", "STOP", "end", "a || b"})).Draw(t, "name")
		if err := Write(context.Background(), &text, name, want); err != nil {
			t.Fatal(err)
		}
		p := programOf(text.String(), Options{})
		got, ends := composed(t, p, p.DefaultTarget()), 0
		for s := range mts.State(want.NumStates()) {
			if want.IsEnd(s) {
				ends++
			}
		}
		if ends <= 1 && !alike(got, want) || !mtstest.Equivalent(got, want) || len(targetOf(t, p, p.DefaultTarget()).Warnings) > 0 {
			t.Fatalf("%s\ngives %s\nand not %s", &text, mtstest.Format(got), mtstest.Format(want))
		}
	})
}

func TestExportRefusesAFork(t *testing.T) {
	var text bytes.Buffer
	if err := Write(t.Context(), &text, "P", mtstest.Parse("0 a 0 | b 0")); err == nil || text.Len() > 0 {
		t.Errorf("got %q and %v", &text, err)
	}
}
