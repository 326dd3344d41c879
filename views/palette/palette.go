// Package palette is a dialog that finds a command by part of its name. It imports Fyne and parts.
package palette

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/theme"

	"mayhap/views/parts"
)

// Entry is something that can be found and run.
type Entry struct {
	// Menu is where else it is to be found, such as "File > Export model". Keys may be empty.
	Name, Menu, Keys string
	// An entry that IsOn has a tick. One that IsDisabled is listed, but cannot be run.
	IsOn, IsDisabled bool
	Run              func()
}

type palette struct {
	entries []Entry
	field   *parts.Field
	list    *parts.List
	dialog  dialog.Dialog
}

// Show opens the dialog. The chosen entry runs once it has closed.
func Show(window fyne.Window, title, placeholder string, entries []Entry) {
	p := &palette{entries: entries, list: parts.NewList()}
	p.field = parts.NewField(placeholder, p.list.Choose, nil)
	p.field.Step, p.field.OnChanged = p.list.Step, func(string) { p.filter() }
	p.list.ShowCursor()
	content := parts.Sized(44, 24, parts.Down(p.field, p.list, nil))
	p.dialog = parts.Dialog(window, title, content, parts.Answer{Label: "Choose", Run: p.list.Choose, Stays: true})
	p.filter()
	window.Canvas().Focus(p.field)
}

func (p *palette) filter() {
	var items []parts.Item
	for _, entry := range Find(p.entries, p.field.Text) {
		item := parts.Item{Text: entry.Name, Detail: entry.Menu, Faded: entry.IsDisabled}
		if entry.Keys != "" {
			item.Detail += "  ·  " + entry.Keys
		}
		if entry.IsOn {
			item.Icon = theme.ConfirmIcon()
		}
		if entry.IsDisabled {
			item.Text += " (not available now)"
		}
		// The cursor stops at a disabled entry too, lest Enter run another than the one that was named.
		item.Tapped = func() {
			if !entry.IsDisabled {
				p.dialog.Hide()
				entry.Run()
			}
		}
		items = append(items, item)
	}
	if items == nil {
		items = []parts.Item{{Text: "Nothing has that name.", Faded: true}}
	}
	p.list.SetItems(items)
	p.list.SetCursor(0)
}

// A rank says how well an entry fits what was typed. The least is the best.
type rank int

const (
	wholeName rank = iota
	startOfName
	// startsOfWords is for a query each of whose words begins a word of the name.
	startsOfWords
	withinName
	// withinPlace needs the menu or the keys too.
	withinPlace
	noFit
)

// Find lists the entries that hold every word of a query, whatever the case. The best fits come first, and among
// equals those that can be run.
func Find(entries []Entry, query string) []Entry {
	type fit struct {
		Entry
		rank rank
	}
	var fits []fit
	for _, entry := range entries {
		if r := rankOf(entry, query); r != noFit {
			fits = append(fits, fit{entry, r})
		}
	}
	order := func(f fit) int {
		if f.IsDisabled {
			return 2*int(f.rank) + 1
		}
		return 2 * int(f.rank)
	}
	slices.SortStableFunc(fits, func(a, b fit) int { return cmp.Compare(order(a), order(b)) })
	found := make([]Entry, len(fits))
	for i, f := range fits {
		found[i] = f.Entry
	}
	return found
}

func rankOf(entry Entry, query string) rank {
	wanted, words := wordsOf(query), wordsOf(entry.Name)
	phrase, name := strings.Join(wanted, " "), strings.Join(words, " ")
	place := strings.Join(wordsOf(entry.Menu+" "+entry.Keys), " ")
	all := func(holds func(part string) bool) bool {
		return !slices.ContainsFunc(wanted, func(part string) bool { return !holds(part) })
	}
	switch {
	case name == phrase && phrase != "":
		return wholeName
	case strings.HasPrefix(name, phrase):
		return startOfName
	case all(func(part string) bool { return strings.Contains(" "+name, " "+part) }):
		return startsOfWords
	case all(func(part string) bool { return strings.Contains(name, part) }):
		return withinName
	case all(func(part string) bool { return strings.Contains(name+" "+place, part) }):
		return withinPlace
	}
	return noFit
}

// spellings lets a name be typed on any keyboard, and in American.
var spellings = strings.NewReplacer("μ", "mu", "ü", "u", "iz", "is")

func wordsOf(text string) []string {
	isGap := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return strings.FieldsFunc(spellings.Replace(strings.ToLower(text)), isGap)
}
