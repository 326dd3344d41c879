package mc2

import (
	"slices"
	"strconv"
	"strings"

	"mayhap/core/mts"
	syntax "mayhap/lang/mc2"
	"mayhap/lang/source"
)

// spelling is a word that can start an action's name, with the indices, numbers and data after it.
type spelling struct {
	head  string
	span  source.Span
	parts []*syntax.ActionPart
}

// spellings cuts a dotted text before each word.
func spellings(a *syntax.Action) []spelling {
	all := []spelling{{head: a.Head, span: a.Span()}}
	for _, part := range a.Parts {
		if part.Word != nil {
			all = append(all, spelling{head: part.Word.Text, span: part.Word.Span()})
		} else {
			all[len(all)-1].parts = append(all[len(all)-1].parts, part)
		}
	}
	return all
}

// canonical is the same for the texts of one action of mCRL2, whatever their spaces and the order of their parts.
func canonical(action string) string {
	parts := strings.Split(strings.ReplaceAll(action, " ", ""), "|")
	slices.Sort(parts)
	return strings.Join(parts, "|")
}

// spelt gives the names that some words stand for together. The first may name a set.
func (r *resolver) spelt(words []spelling) []string {
	names := []string{words[0].head}
	if r.Sets != nil && !r.alphabet[names[0]] {
		if members, ok := r.Sets(names[0]); ok {
			names = slices.Clone(members)
		}
	}
	add := func(text string) {
		for i := range names {
			names[i] += text
		}
	}
	for i, word := range words {
		if i > 0 {
			add("." + word.head)
		}
		for _, part := range word.parts {
			switch {
			case part.Index != nil:
				names = r.extend(names, part.Index)
			case part.Data != nil:
				add(string(*part.Data))
			case part.With != "":
				add("|" + part.With)
			default:
				add("." + part.Number)
			}
		}
	}
	for i, name := range names {
		names[i] = r.ownName(name)
	}
	return names
}

// ownName gives the model's name for an action that has several.
func (r *resolver) ownName(name string) string {
	switch {
	case r.alphabet[name]:
	case name == r.Tau && name != "":
		return mts.TauName
	case strings.ContainsAny(name, "(|") && r.byCanonical[canonical(name)] != "":
		return r.byCanonical[canonical(name)]
	}
	return name
}

// constant reads true and false. An action named true goes in quotes.
func (r *resolver) constant(words []spelling) (actions *regular, ok bool) {
	switch word := words[0]; {
	case len(words) > 1 || word.parts != nil:
	case word.head == "true":
		return &regular{op: allOf}, true
	case word.head == "false" && !r.isAction("false"):
		return &regular{op: anyOf}, true
	}
	return nil, false
}

// isAction reports whether the space has an action, be it hidden.
func (r *resolver) isAction(name string) bool {
	_, known := r.alphabet[name]
	return known
}

// action gives a whole text as one action, or as the set that it names.
func (r *resolver) action(a *syntax.Action) *regular {
	if a.Quoted != "" {
		name, err := strconv.Unquote(a.Quoted)
		if err != nil || name == "" {
			r.fail(a.Span(), `a quoted name must not be empty, and a backslash in it is written \\`)
			return &regular{op: oneOf}
		}
		return r.named(a.Span(), []string{r.ownName(name)})
	}
	return r.step(spellings(a))
}

func (r *resolver) step(words []spelling) *regular {
	if actions, ok := r.constant(words); ok {
		return actions
	}
	return r.named(words[0].span, r.spelt(words))
}

// named keeps only what the model has, so that a wide range costs no more than the alphabet.
func (r *resolver) named(span source.Span, names []string) *regular {
	lacked := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return r.alphabet[name] })
	if len(lacked) > 0 {
		r.warn(span, "the model has no action "+lacked[0]+", so it never happens")
		r.missing[span] = append(r.missing[span], lacked...)
	}
	return &regular{op: oneOf, names: slices.DeleteFunc(names, func(name string) bool { return !r.alphabet[name] })}
}

// steps cuts a dotted text into actions of the model, the longest first. Words
// that fit no action, of which it leaves as few as it can, stay together as a missing one.
func (r *resolver) steps(a *syntax.Action) []*regular {
	words := spellings(a)
	if len(words) == 1 {
		return []*regular{r.action(a)}
	}
	if len(words) <= maxDepth {
		whole := r.spelt(words)
		if len(whole) == 0 || slices.ContainsFunc(whole, r.isAction) {
			return []*regular{r.named(a.Span(), whole)}
		}
		r.joined = append(r.joined, whole...)
	}
	ends := r.cutsOf(words)
	var steps []*regular
	for start := 0; start < len(words); {
		end := ends[start]
		if end == 0 {
			for end = start; end < len(words) && ends[end] == 0; {
				end++
			}
		}
		steps, start = append(steps, r.step(words[start:end])), end
	}
	return steps
}

// cutsOf gives, for each word, where the action that starts with it ends, or 0 if it is best left over.
func (r *resolver) cutsOf(words []spelling) []int {
	ends, leftOver := make([]int, len(words)), make([]int, len(words)+1)
	for start := range slices.Backward(words) {
		leftOver[start] = leftOver[start+1] + 1
		for end := start + 1; end <= min(start+max(r.mostWords, 1), len(words)) && r.spend(words[start].span); end++ {
			_, isConstant := r.constant(words[start:end])
			if leftOver[end] <= leftOver[start] && (isConstant || slices.ContainsFunc(r.spelt(words[start:end]), r.isAction)) {
				ends[start], leftOver[start] = end, leftOver[end]
			}
		}
	}
	return ends
}
