package fsp

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/lang/source"
)

// wantWarning checks that the default target and the whole file each give just one warning, or none for "".
func wantWarning(t *testing.T, text, want string) {
	t.Helper()
	p := programOf(text, Options{})
	for _, found := range []source.Diagnostics{targetOf(t, p, p.DefaultTarget()).Warnings, checkOf(t, p)} {
		got := strings.Replace(strings.TrimPrefix(found.Error(), "t.lts:"), " warning:", "", 1)
		if len(found) != min(len(want), 1) || !strings.HasPrefix(got, want) {
			t.Errorf("%s\ngives %s", text, got)
		}
	}
}

func pairOf(one, other string) string {
	return fmt.Sprintf("A = (%s -> done -> A).\nB = (%s -> done -> B).\n||T = (A || B).", one, other)
}

func TestSlipsInAnAction(t *testing.T) {
	for right, slips := range map[string][]string{
		"acquire":   {"acqire", "accquire", "acqiure", "acqUire", "acquir", "acquires", "acquare", "cquire", "caquire"},
		"get":       {"gte", "gett", "gET"},
		"tick":      {"tik"},
		"pressStop": {"presStop", "pressstop", "press_stop", "press.stop", "pressSotp"},
		"get[1]":    {"get1", "get", "gte[1]", "get[1][2]"},
		"door.open": {"dor.open", "door.opne", "doorOpen"},
	} {
		for _, slip := range slips {
			found := checkOf(t, programOf(pairOf(right, slip), Options{}))
			shown := strings.NewReplacer("[", ".", "]", "").Replace(slip)
			if len(found) != 1 || !strings.Contains(found[0].Message, "B has "+shown) {
				t.Errorf("%s and %s give %v", right, slip, found)
			}
		}
	}
}

func TestNamesThatAreMeantToDiffer(t *testing.T) {
	for _, pair := range []string{
		"get set", "lock block", "ack nack", "close closed", "read ready", "send sent", "moveX moveY", "go goA",
		"get1 get2", "get[1] get[11]", "a[1][12] a[11][2]", "a[1] a[-1]", "a.get b.get", "go_a_x go_b_x", "ab ba", "on no",
	} {
		one, other, _ := strings.Cut(pair, " ")
		wantWarning(t, pairOf(one, other), "")
	}
}

func TestActionsThatAreNotShared(t *testing.T) {
	const user, lock = "USER = (take -> use -> release -> USER).\n", "LOCK = (take -> release -> LOCK).\n"
	const slip, safe = "LOCK = (take -> relase -> LOCK).\n", "property SAFE = (take -> release -> SAFE).\n"
	const apart = "2:17: LOCK has relase and USER has release, so they never synchronise"
	for _, c := range [][2]string{
		{user + lock + "||T = (USER || LOCK).", ""},
		{user + slip + "||T = (USER || LOCK).", apart},
		{user + slip, apart},
		{user + slip + "minimal ||S = (USER || LOCK) << {use} \\ {release}. ||T = (x:S).", apart},
		{user + slip + "||T = (USER || LOCK) / {release/relase}.", ""},
		{user + slip + "||T = (u[1..9]:USER || u[1..9]::LOCK).", "2:17: {u.1,"},
		{user + slip + safe + "||T = (USER || LOCK || SAFE).", apart},
		{user + "LOCK = (take -> (release -> LOCK | use -> relase -> LOCK)).", "2:43: LOCK has relase and USER has"},
		{user + lock + "||T = (north:USER || nroth:LOCK).", "3:8: north:USER has north.take and nroth:LOCK has"},
		{user + "||T = (left:USER || lefts:USER || USER).", ""},
		{user + lock + "||T = ({a, b}:USER || LOCK).", "3:23: LOCK shares no action with the rest of T; it has take where a:USER has a.take"},
		{user + lock + "||T = (USER || {a, b}::LOCK).", "3:8: USER shares no action with the rest of T"},
		{user + lock + "||T = (USER || a:LOCK).", ""},
		{user + lock + "property SAFE = (take -> relese -> SAFE).\n||T = (USER || LOCK || SAFE).", "3:26: SAFE has relese and USER has release"},
		{user + safe + "||T = (a:USER || SAFE).", "3:18: the property SAFE shares no action with the processes of T, so it says nothing about them; it has take where"},
		{user + "property SAFE = (on -> off -> SAFE).\n||T = (USER || SAFE).", "3:16: the property SAFE shares no action"},
		{user + "property SAFE = (take -> drop -> SAFE).\n||T = (USER || SAFE).", "3:16: no process of T has drop, so the property SAFE can take it"},
		{user + "property SAFE = (take -> drop -> SAFE). D = (drop -> D). ||S = (USER || SAFE). ||T = (S || D).", ""},
		{user + safe + "||S = USER \\ {release}. ||T = (S || SAFE).", "3:37: no process of T has release, so the property SAFE can take it at any time; release is hidden in S.USER"},
		{user + safe + "property P = (use -> P). ||BOTH = (SAFE || P). ||T = (USER || BOTH).", ""},
	} {
		wantWarning(t, c[0], c[1])
	}
}

func TestPropertiesThatNothingComposes(t *testing.T) {
	const models = "A = (a -> A). B = (b -> B).\n"
	const lone = "the property P is not checked"
	for _, c := range [][2]string{
		{models + "property P = (a -> P). ||T = (A || B).", "2:10: " + lone},
		{models + "property P = (c -> P). ||T = (A || B).", "2:10: " + lone},
		{models + "ltl_property P = []!a ||T = (A || B).", "2:14: " + lone},
		{models + "property ||P = (A). ||T = (A || B).", "2:12: " + lone},
		{models + "property P = (a -> P).", ""},
		{models + "property P = (a -> P). ||S = (A || forall [i:0..0] if 1 then P). ||T = (A || B).", ""},
		{models + "ltl_property P = []!a assert Q = P ||T = (A || B).", ""},
		{models + "property P = (a -> P). controllerSpec G = { safety = {P} } ||T = (A || B).", ""},
	} {
		wantWarning(t, c[0], c[1])
	}
	p := programOf(models+"property P = (a -> P). ltl_property L = []!a ||T = (A || B).", Options{})
	for target, want := range map[string]int{"T": 2, "A": 2, "B": 0, "P": 0} {
		if got := targetOf(t, p, target).Warnings; len(got) != want {
			t.Errorf("%s gets %v", target, got)
		}
	}
}

func TestIndicesOutOfRange(t *testing.T) {
	const lead = " is out of range, so this leads to ERROR; if that is not meant, "
	for _, c := range [][2]string{
		{"T = Q[0], Q[n:0..2] = (down -> Q[n-1]).", "1:32: Q[-1]" + lead + "add the guard when (n > 0)"},
		{"T = Q[0], Q[n:0..2] = (up -> Q[n+1]).", "1:30: Q[3]" + lead + "add the guard when (n < 2)"},
		{"T(M=2) = Q[0], Q[n:0..M] = (up -> Q[n+2]).", "1:35: Q[3]" + lead + "add the guard when (n+2 <= M)"},
		{"const M = 2 range R = 1..M\nT = Q[1][1], Q[R][k:R] = (up -> Q[1][k+1]).", "2:33: Q[1][3]" + lead + "add the guard when (k < M)"},
		{"T = Q[1], Q[0] = STOP, Q[n:1..2] = (down -> Q[n-2]).", "1:45: Q[-1]" + lead + "add the guard when (n-2 >= 0)"},
		{"T = Q[0], Q[n:0..2] = (add[k:1..1] -> Q[n+k]).", "1:39: Q[3]" + lead + "keep the index within 0..2"},
		{"T = Q['a], Q[{a, b}] = (go -> Q['c]).", "1:31: Q[c]" + lead + "add a guard, or widen the range"},
		{"P = Q[0], Q[n:0..2] = (up -> Q[n+1]). ||T = {a, b}:P.", "1:30: Q[3]" + lead},
		{"property T = Q[3], Q[0..2] = STOP.", "1:14: Q[3]" + lead + "keep the index within 0..2"},
		{"property T = Q[0], Q[n:0..2] = (up -> Q[n+1]).", ""},
		{"property T = (up -> U).", "1:21: U leads to ERROR"},
		{"P = Q[0], Q[n:0..2] = (up -> Q[n+1]). U = (up -> STOP). ||T = (P || U).", ""},
	} {
		wantWarning(t, c[0], c[1])
	}
}

func TestTheSpellerFindsWhatComparingAllPairsFinds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		word := rapid.StringMatching(`ab[abé]{0,3}[bB1]?ab?`)
		words := rapid.SliceOfNDistinct(word, 2, mostInBucket, rapid.ID).Draw(t, "words")
		spell := speller{}
		for i, word := range words {
			want := slices.DeleteFunc(slices.Clone(words[:i]), func(w string) bool { return likenessOf(w, word) == unlike })
			got := spell.add(word)
			slices.Sort(want)
			if slices.Sort(got); !slices.Equal(got, want) {
				t.Fatalf("%s is like %v, and the speller gives %v", word, want, got)
			}
		}
	})
}

func BenchmarkSharing(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		text := fmt.Sprintf("A = (request[0..%d] -> A). B = (reqest[0..%[1]d] -> B). ||T = (A || B).", n)
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				if _, err := programOf(text, Options{}).Target(b.Context(), "T"); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
